//! Slices, strings, vectors and paths, by their length.

use std::collections::{BinaryHeap, VecDeque};
use std::path::Path;

pub fn split_first(mut t: &[u8]) {
    while let Some((_, rest)) = t.split_first() { t = rest } // expect: proved
}

pub fn split_at_least_one(mut t: &[u8], n: usize) {
    while !t.is_empty() { t = t.split_at(n.clamp(1, t.len())).1 } // expect: proved
}

pub fn split_at_any(mut t: &[u8], n: usize) {
    while !t.is_empty() { t = t.split_at(n.min(t.len())).1 } // expect: hangs (witness: &[0], 0)
}

pub fn chunks_of_four(mut t: &[u8]) {
    while let Some((_, rest)) = t.split_first_chunk::<4>() { t = rest } // expect: proved
}

pub fn chunks_of_any<const N: usize>(mut t: &[u8], _: [(); N]) {
    while let Some((_, rest)) = t.split_first_chunk::<N>() { t = rest } // expect: hangs (witness: &[], [])
}

pub fn strips_a_literal(mut text: &str) {
    while let Some(rest) = text.strip_prefix("./") { text = rest } // expect: proved
}

pub fn strips_any(mut text: &str, prefix: &str) {
    while let Some(rest) = text.strip_prefix(prefix) { text = rest } // expect: hangs (witness: "", "")
}

pub fn splits_at_a_character(mut text: &str, at: char) {
    while let Some((_, rest)) = text.split_once(at) { text = rest } // expect: proved
}

pub fn finds_any(mut text: &str, word: &str) {
    while let Some(at) = text.find(word) { text = &text[at + word.len()..] } // expect: hangs (witness: "", "")
}

pub fn trims(mut text: &str) {
    while !text.is_empty() { text = text.trim_start() } // expect: hangs (witness: "a")
}

pub fn seeks_a_boundary(text: &str, mut at: usize) {
    while !text.is_char_boundary(at) { at -= 1 } // expect: proved
}

pub fn seeks_a_boundary_past_the_end(text: &str, mut at: usize) {
    while !text.is_char_boundary(at) { at = at.saturating_add(1) } // expect: hangs (witness: "", 1)
}

pub fn pops(text: &mut String, queue: &mut VecDeque<u8>, heap: &mut BinaryHeap<u8>) {
    while text.pop().is_some() {} // expect: proved
    while queue.pop_front().is_some() {} // expect: proved
    while heap.pop().is_some() {} // expect: proved
}

pub fn pops_and_pushes(queue: &mut VecDeque<u8>) {
    while let Some(item) = queue.pop_front() { queue.push_back(item) } // expect: hangs (witness: &mut [0].into())
}

pub fn removes_or_advances(items: &mut Vec<u8>) {
    let mut i = 0;
    while i < items.len() { // expect: proved
        if items[i] == 0 { items.swap_remove(i); } else { i += 1 }
    }
}

pub fn removes_what_may_be_missing(queue: &mut VecDeque<u8>) {
    while !queue.is_empty() { queue.remove(1); } // expect: hangs (witness: &mut [0].into())
}

pub fn retains(items: &mut Vec<u8>) {
    while !items.is_empty() { items.retain(|&item| item != 0) } // expect: hangs (witness: &mut vec![1])
}

pub fn truncates_to_half(items: &mut Vec<u8>) {
    while !items.is_empty() { items.truncate(items.len() / 2) } // expect: proved
}

pub fn truncates_to_any(items: &mut Vec<u8>, n: usize) {
    while !items.is_empty() { items.truncate(n) } // expect: hangs (witness: &mut vec![0], 1)
}

pub fn extends_by_any(items: &mut Vec<u8>, more: &[u8], n: usize) {
    while items.len() < n { items.extend(more) } // expect: hangs (witness: &mut Vec::new(), &[], 1)
}

pub fn takes_and_puts_back(items: &mut Vec<u8>) {
    while !items.is_empty() { // expect: proved
        let mut taken = std::mem::take(items);
        taken.pop();
        *items = taken;
    }
}

pub fn pops_a_copy(items: &mut Vec<u8>) {
    while items.clone().pop().is_some() {} // expect: hangs (witness: &mut vec![0])
}

pub fn climbs(mut path: &Path) {
    while let Some(parent) = path.parent() { path = parent } // expect: proved
}

pub fn climbs_past_the_root(mut path: &Path) {
    while !path.ends_with("src") { path = path.parent().unwrap_or(path) } // expect: hangs (witness: Path::new("/"))
}

pub unsafe fn walks_to_the_end(mut at: *const u32, end: *const u32) {
    while at < end { at = unsafe { at.add(1) } } // expect: proved
}

pub fn walks_over_empty_items<T>(t: &[T], end: *const T) {
    let mut at = t.as_ptr();
    while at < end { at = unsafe { at.add(1) } } // expect: hangs (witness: &[()], usize::MAX as *const ())
}

#[derive(Clone, Copy)]
pub struct Nothing;

impl Extend<Nothing> for Vec<u8> {
    fn extend<I: IntoIterator<Item = Nothing>>(&mut self, _: I) {}
}

pub fn extends_by_one(items: &mut Vec<u8>, item: u8) {
    while items.len() < 9 { items.extend([item]) } // expect: proved
}

pub fn extends_by_the_callers_impl<T: Copy>(items: &mut Vec<u8>, item: T) where Vec<u8>: Extend<T> {
    while items.len() < 9 { items.extend([item]) } // expect: hangs (witness: &mut Vec::new(), Nothing)
}
