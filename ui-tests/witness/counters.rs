//! Hangs in which no state repeats for billions of iterations, each beside a twin that ends.

// The twins need no proof here; they must just never be said to diverge.
#![allow(noether::conditional_loop, noether::open_ended_loop, noether::external_loop)]
#![allow(noether::stalled_loop, noether::unproved_loop)]

pub fn through(n: u32) -> u64 {
    let (mut i, mut sum) = (0, 0u64);
    while i <= n { //~ diverging_loop
        sum = sum.wrapping_add(u64::from(i));
        i += 1;
    }
    sum
}

pub fn through_widened(n: u32) -> u64 {
    let (mut i, mut sum) = (0, 0u64);
    while i <= u64::from(n) {
        sum = sum.wrapping_add(i);
        i += 1;
    }
    sum
}

pub fn by_fours(mut from: u64, to: u64) {
    while from != to { //~ diverging_loop
        from = from.wrapping_add(4);
    }
}

pub fn by_fives(mut from: u32, to: u32) {
    while from != to {
        from = from.wrapping_add(5);
    }
}

pub fn logged_stall(x: i32, log: &mut Vec<u64>) {
    let (mut rest, mut count) = (x, 0u64);
    while rest != 0 { //~ diverging_loop
        count += 1;
        if count % 1000 == 0 {
            log.push(count);
        }
        rest >>= 1;
    }
}

pub fn stall_with_a_limit(x: i32) {
    let (mut rest, mut count) = (x, 0u64);
    while rest != 0 && count < 1_000_000 {
        count += 1;
        rest >>= 1;
    }
}

pub fn stall_with_an_index(x: i32, marks: &mut [bool; 200]) {
    let (mut rest, mut count) = (x, 0);
    while rest != 0 {
        marks[count] = true;
        count += 1;
        rest >>= 1;
    }
}

pub fn guarded_in_debug(mut n: u32, step: u32) {
    debug_assert!(step > 0);
    while n > step { //~ diverging_loop
        n -= step;
    }
}

pub fn guarded(mut n: u32, step: u32) {
    assert!(step > 0);
    while n > step {
        n -= step;
    }
}

pub fn scale(mut x: f32) -> f32 {
    while x > 1.0 { //~ diverging_loop
        x /= 10.0;
    }
    x
}

pub fn scale_finite(mut x: f32) -> f32 {
    while x > 1.0 && x.is_finite() {
        x /= 10.0;
    }
    x
}
