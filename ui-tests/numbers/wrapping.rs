//! Arithmetic wraps, and a check that only a debug build makes is no exit.

pub fn below_a_bound(n: u64) {
    let mut i = 0;
    while i < n { i += 1 } // expect: proved
}

pub fn up_to_a_bound(n: u8) {
    let mut i = 0;
    while i <= n { i += 1 } // expect: hangs (witness: 255)
}

pub fn even_steps_to_an_even_bound(half: u16) {
    let mut i = 0;
    while i != 2 * u32::from(half) { i += 2 } // expect: proved
}

pub fn even_steps_to_any_bound(n: u32) {
    let mut i = 0;
    while i != n { i += 2 } // expect: hangs (witness: 1)
}

pub fn widened(n: u8) {
    let mut i = 0_u32;
    while i <= n as u32 { i += 1 } // expect: proved
}

pub fn narrowed(n: u32) {
    let mut i = 0_u32;
    while (i as u8 as u32) < n { i += 1 } // expect: hangs (witness: 256)
}

pub fn asserted(n: u32, step: u16) {
    assert!(step > 0 && n < 1 << 20);
    let mut i = 0;
    while i < n { i += step as u32 } // expect: proved
}

pub fn asserted_in_debug(n: u32, step: u16) {
    debug_assert!(step > 0 && n < 1 << 20);
    let mut i = 0;
    while i < n { i += step as u32 } // expect: hangs (witness: 1, 0)
}

pub fn small_state_asserted_in_debug(mut i: u8) {
    while i != 0 { // expect: hangs (witness: 1)
        debug_assert!(i % 2 == 0);
        i = i.wrapping_add(2);
    }
}

pub fn checked(mut i: u32) {
    while let Some(less) = i.checked_sub(3) { i = less } // expect: proved
}

pub fn saturating(mut i: u32, n: u32) {
    while i >= n { i = i.saturating_sub(3) } // expect: hangs (witness: 0, 0)
}

pub fn signed_step_that_fits(mut i: u64) {
    while i < 100 { i = i.wrapping_sub_signed(-1) } // expect: proved
}

pub fn signed_step_that_wraps(mut i: u32, n: u32) {
    while i <= n { i = i.wrapping_sub_signed(-1) } // expect: hangs (witness: 0, u32::MAX)
}

pub fn magnitude(mut i: i32) {
    while i < 0 { i = i.abs() } // expect: hangs (witness: i32::MIN)
}

pub fn halved(mut i: i32) {
    while i != 0 { i /= 2 } // expect: proved
}

pub fn shifted(mut i: i32) {
    while i != 0 { i >>= 1 } // expect: hangs (witness: -1)
}

pub fn shifted_by_the_width(mut i: u32, by: u32) {
    assert!(by > 0);
    while i != 0 { i >>= by } // expect: hangs (witness: 1, 32)
}

pub fn doubled(n: u16) {
    let mut i = 1_u32;
    while i < n as u32 { i *= 2 } // expect: proved
}

pub fn doubled_past_the_top(n: u32) {
    let mut i = 1_u32;
    while i < n { i <<= 1 } // expect: hangs (witness: u32::MAX)
}

pub fn lowest_bit(mut x: u32) {
    while x != 0 { x -= x & x.wrapping_neg() } // expect: proved
}

pub fn lowest_bit_of_one_byte(mut x: u32) {
    while x != 0 { x -= x & (-(x as i64) as u8 as u32) } // expect: hangs (witness: 256)
}

pub fn cleared_bit(mut x: u64) {
    while x != 0 { x ^= 1 << x.trailing_zeros() } // expect: ends
}

pub fn euclid(mut a: u64, mut b: u64) {
    while b != 0 { (a, b) = (b, a % b) } // expect: proved
}

pub fn euclid_by_subtraction(mut a: u64, mut b: u64) {
    while a != b { if a > b { a -= b } else { b -= a } } // expect: hangs (witness: 0, 1)
}

pub fn wide_descent(mut i: u128) {
    while i > 0 { i /= 10 } // expect: proved
}

pub fn wide_ascent(mut i: u128, n: u128) {
    while i <= n { i = i.saturating_add(1) } // expect: hangs (witness: u128::MAX, u128::MAX)
}

pub fn wide_constant(mut i: u128) {
    while i >= 1 << 127 { i |= 1 } // expect: hangs (witness: u128::MAX)
}

pub fn wide_match(i: u128) {
    while let u128::MAX = i {} // expect: hangs (witness: u128::MAX)
}

pub fn wide_sign(i: u128) {
    while (i as i128) < 0 {} // expect: hangs (witness: u128::MAX)
}

pub fn float_step(mut x: f32, n: f32) {
    while x < n { x += 1.0 } // expect: hangs (witness: 2e7, 3e7)
}

pub fn wide_sum(a: u128) {
    if a < 1 << 99 { return }
    let b = a * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4 * 4;
    while b == 0 {} // expect: hangs (witness: 1 << 99)
}

pub fn wide_sub(a: u128) {
    let b = 0 - a;
    while b > 5 {} // expect: hangs (witness: 1)
}

pub fn wide_shl_var(k: u32) {
    let b = 1_i128 << k;
    while b < 0 {} // expect: hangs (witness: 127)
}

pub fn nan_slices(t: &[f64]) {
    while t != t {} // expect: hangs (witness: &[f64::NAN])
}

#[repr(u128)]
pub enum Wide {
    Low = 1,
    High = u128::MAX,
}

pub fn wide_tag_cast() {
    let w = Wide::High;
    let n = w as u128;
    while n > 5 {} // expect: hangs (witness: )
}
