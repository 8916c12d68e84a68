//! Results that std leaves open. A loop that turns on one is neither proved nor said to diverge.

use std::collections::VecDeque;
use std::mem::MaybeUninit;

pub fn first_of_equals(mut n: u8) {
    while [n / 2, 200, 200, 200].binary_search(&200) != Ok(1) { // expect: hangs (witness: 0)
        n = n.wrapping_add(1);
    }
}

pub fn only_match(mut n: u8) {
    while [n / 2, 200, 201].binary_search(&100) != Ok(0) { // expect: proved
        n = n.wrapping_add(1);
    }
}

// The drain is leaked by a union, and takes the rest of the queue with it.
pub fn drain_in_a_union(n: u8) {
    let mut queue = VecDeque::from([n, n]);
    while queue.len() != 1 { // expect: hangs (witness: 0)
        queue = VecDeque::from([n, n]);
        MaybeUninit::new(queue.drain(..1));
    }
}

pub fn drain_consumed(n: u8) {
    let mut queue = VecDeque::from([n, n]);
    while queue.len() != 1 { // expect: proved
        queue = VecDeque::from([n, n]);
        queue.drain(..1).rev().for_each(drop);
    }
}

pub fn inverted_take(start: u8) {
    let mut range = start..4;
    while range.start != range.end { // expect: ends
        range.by_ref().take(2).nth(0);
    }
}

// Making room for the items fails before the first of them is made.
pub fn too_many_to_collect(n: u64) -> Vec<u64> {
    let stuck = |item| {
        while item == 0 {} // expect: ends
        item
    };
    (0..=n | u64::MAX >> 1).map(stuck).collect()
}
