//! Loops that end because of their highest or lowest bit, or that halve a distance.

pub fn from_the_top(mut bits: u64) {
    while bits != 0 { bits ^= 1 << (63 - bits.leading_zeros()) } // expect: proved
}

pub fn the_wrong_bit(mut bits: u64) {
    while bits != 0 { bits ^= 1 << bits.leading_zeros() } // expect: hangs (witness: 1)
}

pub fn by_logarithm(mut bits: u32) {
    while bits != 0 { bits &= !(1 << bits.ilog2()) } // expect: proved
}

pub fn shifted_out(mut bits: u64) {
    while bits != 0 { bits <<= 8 } // expect: proved
}

pub fn shifted_in(mut bits: u64) {
    while bits != 0 { bits = bits << 1 | 1 } // expect: hangs (witness: 1)
}

pub fn tripled(mut bits: u64) {
    while bits != 0 { bits = bits.wrapping_mul(3) } // expect: hangs (witness: 1)
}

pub fn normalised(mut bits: u64) {
    assert!(bits != 0);
    while bits & 1 << 63 == 0 { bits <<= 1 } // expect: proved
}

pub fn zero_normalised(mut bits: u64) {
    while bits & 1 << 63 == 0 { bits <<= 1 } // expect: hangs (witness: 0)
}

pub fn carries(mut sum: u32, mut carry: u32) {
    while carry != 0 { (sum, carry) = (sum ^ carry, (sum & carry) << 1) } // expect: ends
}

pub fn signed_prefix(mut index: i32) {
    while index > 0 { index -= index & -index } // expect: proved
}

pub fn down_the_tree(mut seat: u32, wanted: u32) {
    while seat != wanted { // expect: proved
        let stride = (seat & seat.wrapping_neg()) / 2;
        if stride == 0 { break }
        if seat < wanted { seat += stride } else { seat -= stride }
    }
}

pub fn past_the_leaves(mut seat: u32, wanted: u32) {
    while seat != wanted { // expect: hangs (witness: 1, 2)
        let stride = (seat & seat.wrapping_neg()) / 2;
        if seat < wanted { seat += stride } else { seat -= stride }
    }
}

pub fn by_whole_bits(mut seat: u32, wanted: u32) {
    while seat != wanted { // expect: hangs (witness: 1, 3)
        let stride = seat & seat.wrapping_neg();
        if seat < wanted { seat += stride } else { seat -= stride }
    }
}

pub fn roots(mut number: u64) {
    while number > 1 { number = number.isqrt() } // expect: proved
}

pub fn roots_of_one(mut number: u64) {
    while number > 0 { number = number.isqrt() } // expect: hangs (witness: 1)
}

pub fn bisection(mut good: usize, mut bad: usize, works: fn(usize) -> bool) {
    while bad - good > 1 { // expect: proved
        let probe = good + (bad - good) / 2;
        if works(probe) { good = probe } else { bad = probe }
    }
}

pub fn until_equal(mut good: usize, mut bad: usize, works: fn(usize) -> bool) {
    while bad - good > 0 { // expect: hangs (witness: 0, 1, |_| true)
        let probe = good + (bad - good) / 2;
        if works(probe) { good = probe } else { bad = probe }
    }
}

pub fn crossed_ends(mut low: u64, mut high: u64) {
    while high - low > 1 { (low, high) = (low + 1, high - 1) } // expect: hangs (witness: 1, 0)
}
