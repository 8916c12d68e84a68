//! The rows of the table, bounds and orders. The comments are read as in `ranges.rs`.

use std::collections::BinaryHeap;

pub fn gcd(a: u64, b: u64) -> u64 {
    assert!(a > 0 && b > 0);
    let (mut m, mut n) = (a, b);
    // shows order: MAXINT
    // shows set: m > 0
    // shows initialization: m = a
    // shows body: m' = m - n
    // shows exit: m == n
    // shows bound: max(b, a)
    while m != n {
        if m > n { m -= n } else { n -= m }
    }
    m
}

pub fn empty_range(first: i64, end: i64) -> i64 {
    let mut i = first;
    // shows bound: max(end - first, 0)
    // hides postcondition: i == end
    while i < end {
        i += 1;
    }
    i
}

pub fn refilled(mut major: u32, mut minor: u32, mut refill: impl FnMut() -> u32) {
    // shows order: LEX
    // hides bound:
    while major > 0 {
        if minor > 0 {
            minor -= 1;
        } else {
            major -= 1;
            minor = refill();
        }
    }
}

pub fn reached_in_two_states(from_the_top: bool) -> u32 {
    let (mut i, end) = if from_the_top { (50, 100) } else { (0, 10) };
    // hides set: i <= 10
    // hides set: i >= 50
    // hides initialization: i = 0
    while i < end {
        i += 1;
    }
    i
}

pub fn changed_on_the_way_out(n: u32) -> u32 {
    let mut i = 0;
    // shows set: i <= n
    // hides postcondition: i == n
    loop {
        if i == n {
            i /= 2;
            break;
        }
        i += 1;
    }
    i
}

pub fn merge_weights(heap: &mut BinaryHeap<u32>) {
    // shows order: INDUCED
    while heap.len() > 1 {
        let (a, b) = (heap.pop().unwrap(), heap.pop().unwrap());
        heap.push(a ^ b);
    }
}

pub fn empty(heap: &mut BinaryHeap<u32>) {
    // shows order: SUPSET
    while heap.len() > 1 {
        heap.pop();
    }
}

pub fn both_ends(t: &mut [u8]) {
    let (mut a, mut b) = (0, t.len());
    // shows order: SUPINTERVAL
    while a + 1 < b {
        t.swap(a, b - 1);
        a += 1;
        b -= 1;
    }
}

pub fn without_a_proof(mut n: u32, step: u32) {
    // shows attempts: INTGREATER
    // shows attempts: it can stay the same on the path
    // hides bound:
    while n > 0 && n >= step { //~ diverging_loop
        n -= step;
    }
}
