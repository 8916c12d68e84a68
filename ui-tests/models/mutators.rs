//! What the mutators of strings and collections, and formatting, do to a length.

use std::borrow::Cow;
use std::collections::binary_heap::{BinaryHeap, PeekMut};
use std::collections::{LinkedList, VecDeque};
use std::fmt::{self, Write};

pub fn leader(mut line: String, width: usize) {
    while line.len() < width { line += " ." } // expect: proved
}

pub fn leader_of(mut line: String, width: usize, fill: &str) {
    while line.len() < width { line = line + fill } // expect: hangs (witness: String::new(), 1, "")
}

pub fn zeros(mut number: String, width: usize) {
    while number.len() < width { number = format!("0{number}") } // expect: proved
}

pub fn cut_short(mut number: String, width: usize) {
    while number.len() < width { number = format!("0{number:.1}") } // expect: hangs (witness: String::new(), 3)
}

pub fn ruler(mut out: String, width: usize, unit: &str) {
    while out.len() < width { write!(out, "|{unit}").unwrap() } // expect: proved
}

pub fn no_ticks(mut out: String, width: usize, unit: &str) {
    while out.len() < width { write!(out, "{unit}").unwrap() } // expect: hangs (witness: String::new(), 1, "")
}

pub fn fails_first(mut out: String, width: usize) {
    while out.len() < width { _ = write!(out, "{}|", fmt::from_fn(|_| Err(fmt::Error))) } // expect: hangs (witness: String::new(), 1)
}

pub fn shorter(mut text: String) {
    while text.len() > 2 { text = format!("-{}", &text[2..]) } // expect: proved
}

pub fn padded(mut text: String) {
    while text.len() > 2 { text = format!("-{:2}", &text[2..]) } // expect: hangs (witness: "abc".into())
}

pub fn squeezed(mut path: String) {
    while let Some(at) = path.find("//") { path.replace_range(at..at + 2, "/") } // expect: proved
}

pub fn not_squeezed(mut path: String) {
    while let Some(at) = path.find("//") { path.replace_range(at..at + 1, "/") } // expect: hangs (witness: "//".into())
}

pub fn replaced(mut path: Cow<str>) {
    while path.contains("//") { path = path.replacen("//", "/", 1).into() } // expect: proved
}

pub fn never_replaced(mut path: String) {
    while path.contains("//") { path = path.replacen("//", "/", 0) } // expect: hangs (witness: "//".into())
}

pub fn repeated(mut key: Vec<u8>, len: usize) {
    while key.len() < len && !key.is_empty() { key = key.repeat(2) } // expect: proved
}

pub fn nothing_repeated(mut key: Vec<u8>, len: usize) {
    while key.len() < len { key = key.repeat(2) } // expect: hangs (witness: vec![], 1)
}

pub fn dedent(mut levels: Vec<usize>, column: usize) {
    while levels.pop_if(|level| *level > column).is_some() {} // expect: proved
}

pub fn refused(mut levels: Vec<usize>, column: usize) {
    while !levels.is_empty() { levels.pop_if(|level| *level > column); } // expect: hangs (witness: vec![0], 1)
}

pub fn changed_by_the_test(mut levels: [Vec<u8>; 1]) {
    let [levels] = &mut levels;
    while levels[0] > 0 { // expect: hangs (witness: [vec![1]])
        levels[0] -= 1;
        levels.pop_if(|level| std::mem::replace(level, 1) > 1);
    }
}

pub fn reduced(mut terms: Vec<u8>) {
    while terms.len() > 1 { terms.splice(..2, [0]); } // expect: proved
}

pub fn expanded(mut terms: Vec<u8>) {
    while terms.len() > 1 { terms.splice(..2, [0, 0]); } // expect: hangs (witness: vec![1, 2])
}

pub fn groups(mut items: Vec<u8>) {
    while let Some(&first) = items.first() { items.retain(|&it| it != first) } // expect: proved
}

pub fn larger_groups(mut items: Vec<u8>) {
    while let Some(&first) = items.first() { items.retain(|&it| it >= first) } // expect: hangs (witness: vec![1])
}

pub fn counting_out(mut circle: VecDeque<u8>) {
    while circle.len() > 1 { // expect: proved
        circle.rotate_left(1);
        circle.pop_front();
    }
}

pub fn due(mut heap: BinaryHeap<i8>) {
    while let Some(top) = heap.peek_mut() { PeekMut::pop(top); } // expect: proved
}

pub fn only_changed(mut heap: BinaryHeap<i8>) {
    while let Some(mut top) = heap.peek_mut() { *top = 0 } // expect: hangs (witness: [1].into())
}

pub fn linked(mut list: LinkedList<u8>) {
    while list.pop_front().is_some() {} // expect: proved
}

pub fn relinked(mut list: LinkedList<u8>) {
    while let Some(it) = list.pop_front() { list.push_back(it) } // expect: hangs (witness: [1].into())
}

pub fn by_capacity() {
    let mut room = Vec::<u8>::with_capacity(64);
    while room.capacity() < 4096 { room.reserve(2 * room.capacity()) } // expect: proved
}

pub fn from_no_capacity() {
    let mut room = Vec::<u8>::new();
    while room.capacity() < 4096 { room.reserve(2 * room.capacity()) } // expect: hangs (witness: )
}

pub fn shrunk_again(mut room: String) {
    while room.capacity() < 4096 { // expect: hangs (witness: String::new())
        room.reserve(room.capacity() + 1);
        room.shrink_to_fit();
    }
}
