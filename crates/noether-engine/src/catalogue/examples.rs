//! One loop for each relation, as `cargo noether orders` shows it.
//!
//! An example is a paragraph that opens with the relation's name, so it has no blank line inside.
//! The file is also a library by itself, so that tests can run the prover on it.
#![allow(dead_code, reason = "these functions are analysed, not called")]

use std::collections::{BTreeSet, HashSet};
use std::path::Path;

// SUCCESSOR
pub fn power(base: u64, mut exponent: u32) -> u64 {
    let mut product = 1u64;
    while exponent != 0 {
        product = product.wrapping_mul(base);
        exponent -= 1;
    }
    product
}

// INTGREATER
pub fn digit_sum(mut n: u64) -> u64 {
    let mut sum = 0;
    while n != 0 {
        sum += n % 10;
        n /= 10;
    }
    sum
}

// PREDECESSOR
pub fn sum_of_squares(first: i64, end: i64) -> i64 {
    let (mut i, mut sum) = (first, 0);
    while i < end {
        sum += i * i;
        i += 1;
    }
    sum
}

// INTLESSER
pub fn count_unescaped(text: &[u8]) -> usize {
    let (mut at, mut count) = (0, 0);
    while at < text.len() {
        at += if text[at] == b'\\' { 2 } else { 1 };
        count += 1;
    }
    count
}

// INTDIFF
pub fn ride_lift(mut floor: i16, wanted: i16, mut announce: impl FnMut(i16)) {
    while floor != wanted {
        floor += if floor > wanted { -1 } else { 1 };
        announce(floor);
    }
}

// INTSUM
pub fn duel(mut red: u8, mut blue: u8, mut red_scores: impl FnMut() -> bool) -> bool {
    while red != 0 && blue != 0 {
        if red_scores() { blue -= 1 } else { red -= 1 }
    }
    red != 0
}

// MAXINT
pub fn common_heap_ancestor(mut x: usize, mut y: usize) -> usize {
    while x != y {
        (x, y) = (x.min(y), x.max(y) / 2);
    }
    x
}

// MININT
pub fn underbid(mut ours: u32, mut theirs: u32, mut reply: impl FnMut() -> u32) {
    while ours != 0 && theirs != 0 {
        let best = ours.min(theirs) - 1;
        (ours, theirs) = if ours < theirs { (reply(), best) } else { (best, reply()) };
    }
}

// SUPINTERVAL
pub fn has_pair_with_sum(sorted: &[i64], sum: i64) -> bool {
    let (mut start, mut end) = (0, sorted.len());
    while start < end && sorted[start] + sorted[end - 1] != sum {
        if sorted[start] + sorted[end - 1] < sum { start += 1 } else { end -= 1 }
    }
    start < end
}

// INTERVAL
pub fn focus(mut left: u64, mut right: u64, mut aim: impl FnMut() -> u32) -> u64 {
    while left < right {
        let narrower = (right - left) / 3;
        left = u64::from(aim());
        right = left + narrower;
    }
    left
}

// SUBINTERVAL
pub fn grow_downhill(heights: &[u8], centre: usize) -> &[u8] {
    let (mut start, mut end) = (centre, centre);
    while start > 0 && end < heights.len() {
        if heights[start - 1] < heights[end] { start -= 1 } else { end += 1 }
    }
    &heights[start..end]
}

// INTERVAL'
pub fn try_windows(size: u16, mut place: impl FnMut() -> u16) -> u16 {
    let (mut left, mut right) = (0, 0);
    while right - left < size {
        let wider = right - left + 1;
        left = place().min(size - wider);
        right = left + wider;
    }
    left
}

// SUPSET
pub fn print_in_order(mut names: BTreeSet<String>, mut print: impl FnMut(String)) {
    while let Some(name) = names.pop_first() {
        print(name);
    }
}

// SUBSET
pub fn draw_until_repeat(mut draw: impl FnMut() -> u8) -> usize {
    let mut drawn = HashSet::new();
    while drawn.insert(draw()) {}
    drawn.len()
}

// INTERVALSUPSET
pub fn free_extents(mut extents: BTreeSet<(u64, u64)>) -> u64 {
    let mut freed = 0;
    while let Some((start, end)) = extents.pop_last() {
        freed += end.saturating_sub(start);
    }
    freed
}

// INTERVALSUBSET
pub fn book_until_duplicate(mut request: impl FnMut() -> (u8, u8)) -> usize {
    let mut booked = BTreeSet::new();
    loop {
        let (from, until) = request();
        if from > until || until > 24 || !booked.insert((from, until)) {
            return booked.len();
        }
    }
}

// INTERVALMAX
pub fn bisection_depth(len: usize) -> u32 {
    let (mut level, mut depth) = (vec![(0, len)], 0);
    while !level.is_empty() {
        for (start, end) in std::mem::take(&mut level) {
            if end - start > 1 {
                let middle = start + (end - start) / 2;
                level.push((start, middle));
                level.push((middle, end));
            }
        }
        depth += 1;
    }
    depth
}

pub struct Link {
    pub value: i32,
    pub next: Option<Box<Link>>,
}

// PARENT
pub fn last_value(mut link: &Link) -> i32 {
    while let Some(next) = &link.next {
        link = next;
    }
    link.value
}

// ANCESTOR
pub fn last_value_skipping_zeros(mut link: &Link) -> i32 {
    while let Some(next) = &link.next {
        link = match &next.next {
            Some(after) if next.value == 0 => after,
            _ => next,
        };
    }
    link.value
}

// CHILD
pub fn depth(mut path: &Path) -> usize {
    let mut depth = 0;
    while let Some(folder) = path.parent() {
        path = folder;
        depth += 1;
    }
    depth
}

// DESCENDANT
pub fn climb(mut path: &Path, mut skip: impl FnMut(&Path) -> bool) -> &Path {
    while let Some(folder) = path.parent() {
        path = match folder.parent() {
            Some(above) if skip(folder) => above,
            _ => folder,
        };
    }
    path
}

pub enum Parcel {
    Ordered,
    Packed,
    Posted,
    Closed,
}

// ACYCLIC
pub fn fulfil(mut parcel: Parcel, in_stock: bool) {
    loop {
        parcel = match parcel {
            Parcel::Ordered if in_stock => Parcel::Packed,
            Parcel::Packed => Parcel::Posted,
            Parcel::Ordered | Parcel::Posted => Parcel::Closed,
            Parcel::Closed => break,
        };
    }
}

// ACYCLIC'
pub fn first_cause(caused_by: &[usize], mut event: usize) -> usize {
    while caused_by[event] < event {
        event = caused_by[event];
    }
    event
}

// INDUCED
pub fn pad(line: &mut Vec<u8>, width: usize) {
    while line.len() < width {
        line.push(b' ');
    }
}

pub struct Rocket {
    pub fuel: u32,
    pub height: u64,
}

// PROJECTION
pub fn burn(rocket: &mut Rocket) {
    while rocket.fuel > 0 {
        rocket.height += u64::from(rocket.fuel);
        rocket.fuel -= 1;
    }
}

// RESTRICT
pub fn factorial(mut n: i32) -> f64 {
    assert!(n >= 0);
    let mut product = 1.0;
    while n != 0 {
        product *= f64::from(n);
        n -= 1;
    }
    product
}

// SUBREL
pub fn count_bits(mut word: u64) -> u32 {
    let mut count = 0;
    while word != 0 {
        word &= word - 1;
        count += 1;
    }
    count
}

// INVERSE
pub fn fade_in(mut volume: u8, mut play: impl FnMut(u8)) {
    while volume != u8::MAX {
        volume = volume.saturating_add(16);
        play(volume);
    }
}

// CLOSURE
pub fn count_trailing_runs(mut stack: Vec<u8>) -> usize {
    let mut runs = 0;
    while let Some(top) = stack.pop() {
        while stack.last() == Some(&top) {
            stack.pop();
        }
        runs += 1;
    }
    runs
}

// COMPOSE
pub fn toll_gates(mut coins: u32) -> u32 {
    let mut gates = 0;
    while coins > 0 {
        coins -= 1;
        coins /= 2;
        gates += 1;
    }
    gates
}

// LEX
pub fn count_down(mut minutes: u32, mut seconds: u32, mut show: impl FnMut(u32, u32)) {
    while minutes > 0 || seconds > 0 {
        (minutes, seconds) = if seconds > 0 { (minutes, seconds - 1) } else { (minutes - 1, 59) };
        show(minutes, seconds);
    }
}

// MULTISET
pub fn fibonacci(n: u32) -> u32 {
    let (mut calls, mut sum) = (vec![n], 0);
    while let Some(k) = calls.pop() {
        if k < 2 {
            sum += k;
        } else {
            calls.push(k - 1);
            calls.push(k - 2);
        }
    }
    sum
}
