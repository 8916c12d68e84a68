//! Bits, remainders, and counters that carry into another.

pub fn lowest_bits(mut set: u64) {
    while set != 0 { // expect: proved
        set ^= 1 << set.trailing_zeros();
    }
}

pub fn shift_by_less(mut set: u64) {
    while set != 0 { // expect: hangs (witness: 1 << 32)
        set &= !u64::from(1_u32.wrapping_shl(set.trailing_zeros()));
    }
}

pub fn binary_gcd(mut a: u64, mut b: u64) -> u64 {
    assert!(a > 0 && b > 0);
    a >>= a.trailing_zeros();
    loop { // expect: proved
        b >>= b.trailing_zeros();
        (a, b) = if a > b { (b, a - b) } else { (a, b - a) };
        if b == 0 {
            return a;
        }
    }
}

pub fn zeros_of_another_number(mut a: u64, mut b: u64) {
    assert!(a > 0);
    a >>= b.trailing_zeros();
    while b > a { // expect: hangs (witness: 1, 2)
        b -= a;
    }
}

pub fn remainder_by_hand(mut a: u64, mut b: u64) {
    while b != 0 { // expect: proved
        (a, b) = (b, a - a / b * b);
    }
}

pub fn remainder_by_the_wrong_number(mut a: u64, mut b: u64) {
    while b != 0 { // expect: hangs (witness: 1, 2)
        b -= a / b * a;
    }
}

pub fn padded(message: &mut Vec<u8>) {
    while message.len() % 64 != 56 { // expect: proved
        message.push(0);
    }
}

pub fn padded_by_twos(message: &mut Vec<()>) {
    while message.len() % 64 != 56 { // expect: hangs (witness: &mut vec![()])
        message.extend(std::iter::repeat(()).take(2));
    }
}

pub struct Bits<'a> {
    pub data: &'a [u8],
    pub at: usize,
    pub left: u32,
}

impl Bits<'_> {
    fn skip(&mut self, count: u32) -> Option<()> {
        for _ in 0..count {
            if self.left == 0 {
                self.data.get(self.at)?;
                (self.at, self.left) = (self.at + 1, 8);
            }
            self.left -= 1;
        }
        Some(())
    }
}

pub fn fields(bits: &mut Bits) {
    while bits.skip(1).is_some() && bits.skip(2).is_some() {} // expect: proved
}

pub fn fields_of_any_width(bits: &mut Bits, width: u8) {
    while bits.skip((width & 7).into()).is_some() {} // expect: hangs (witness: &mut Bits { data: &[], at: 0, left: 0 }, 0)
}

pub fn wraps_into_a_bounds_check(data: &[u8], mut at: usize, first: usize) {
    while data[at] != 0 && at != first { // expect: proved
        at -= 1;
    }
}

pub fn wraps_unchecked(mut at: usize, first: usize) {
    while at != first { // expect: hangs (witness: 0, 1)
        at = at.wrapping_sub(1);
    }
}
