//! Neither the end of memory nor the 2^64 values of a counter is a way for a loop to end.

use std::collections::HashSet;

pub fn narrow_counter_goes_round(mut i: u8, n: u8) {
    while i != n { i = i.wrapping_sub(1) } // expect: proved
}

pub fn wide_counter_from_above(mut i: u64, n: u64) {
    assert!(i >= n);
    while i != n { i -= 1 } // expect: proved
}

pub fn wide_counter_goes_round_downwards(mut i: u64, n: u64) {
    while i != n { i = i.wrapping_sub(1) } // expect: hangs (witness: 0, 1)
}

pub fn wide_counter_goes_round_upwards(mut i: u64) {
    while i != 0 { i = i.wrapping_add(1) } // expect: hangs (witness: 1)
}

pub fn tested_after_a_safe_step(mut i: usize) {
    assert!(i > 0);
    loop { i -= 1; if i == 0 { break } } // expect: proved
}

pub fn wraps_on_the_first_step(mut i: usize) {
    loop { i -= 1; if i == 0 { break } } // expect: hangs (witness: 0)
}

pub fn always_wraps_on_the_first_step() {
    let mut i = 0_usize;
    loop { i -= 1; if i == 0 { break } } // expect: hangs (witness: )
}

pub fn bounds_cross_by_wrapping(mut i: usize, mut j: usize, low: bool) {
    loop { // expect: hangs (witness: 0, 0, false)
        if low { i += 1 } else { j -= 1 }
        if i >= j { break }
    }
}

pub fn wraps_where_the_counter_is_known(t: &[u8]) {
    let (mut i, mut j) = (0, t.len());
    loop { // expect: hangs (witness: &[])
        if t.get(i) == Some(&0) { i += 1 } else { j -= 1 }
        if i >= j { break }
    }
}

pub fn index_stops_the_wrap(t: &[u8], mut i: usize) {
    loop { i -= 1; if t[i] == 0 { break } } // expect: proved
}

pub fn stops_right_after_the_wrap(t: &[u8], mut i: usize) {
    while i < t.len() { i = i.wrapping_sub(1) } // expect: proved
}

pub fn wraps_to_zero(mut i: usize, n: usize) {
    loop { i += 1; if i >= n { break } } // expect: proved
}

pub fn until_overflow(mut i: u64) {
    while let Some(more) = i.checked_add(1) { i = more } // expect: hangs (witness: 0)
}

pub fn grows_to_a_bound(items: &mut Vec<u8>, n: usize) {
    while items.len() < n { items.push(0) } // expect: proved
}

pub fn grows_for_ever(items: &mut Vec<u8>) {
    let mut i = 0;
    while i < items.len() { items.push(0); i += 1 } // expect: hangs (witness: &mut vec![0])
}

pub fn grows_by_huge_items(items: &mut Vec<[u8; 1 << 30]>, item: fn() -> [u8; 1 << 30]) {
    loop { items.push(item()) } // expect: exhausts
}

pub fn collects_an_endless_iterator(items: &mut Vec<u8>) {
    let mut endless = std::iter::repeat(0);
    endless.next();
    while let Some(item) = endless.next() { items.push(item) } // expect: hangs (witness: &mut Vec::new())
}

pub fn sized_items_leave_room(t: &[u8]) {
    let mut i = 0;
    while i <= t.len() { i += 1 } // expect: proved
}

pub fn empty_items_leave_none(t: &[()]) {
    let mut i = 0;
    while i <= t.len() { i += 1 } // expect: hangs (witness: &[(); usize::MAX])
}

pub fn small_universe(mut key: u16, next: fn(u16) -> u16) {
    let mut seen = HashSet::new();
    while seen.insert(key) { key = next(key) } // expect: proved
}

pub fn huge_universe(mut key: u64, next: fn(u64) -> u64) {
    let mut seen = HashSet::new();
    while seen.insert(key) { key = next(key) } // expect: hangs (witness: 0, |key| key + 1)
}
