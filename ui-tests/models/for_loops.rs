//! A `for` is proved by the type of its iterator.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, BufRead, Read};
use std::iter::{once, repeat};

pub fn in_memory(t: &[u8], text: &str, map: &HashMap<u8, u8>, set: &BTreeSet<u8>) {
    for _ in t.windows(2) {} // expect: proved
    for _ in text.split(',').flat_map(str::chars) {} // expect: proved
    for _ in map.keys().chain(set.union(set)) {} // expect: proved
    for _ in (0..=u8::MAX).rev().step_by(2) {} // expect: proved
}

pub fn unbounded_range() {
    for _ in 0_u8.. {} // expect: hangs (witness: )
}

pub fn zipped_with_a_finite_one(key: &[u8], t: &[u8]) {
    for _ in key.iter().cycle().zip(t) {} // expect: proved
}

pub fn zipped_with_an_endless_one(key: &[u8]) {
    for _ in key.iter().cycle().zip(repeat(0)) {} // expect: hangs (witness: &[0])
}

pub fn chained_with_an_endless_one() {
    for _ in once(0).chain(repeat(0)) {} // expect: hangs (witness: )
}

pub fn flattened_endless_one(t: &[u8]) {
    for _ in t.iter().flat_map(repeat) {} // expect: hangs (witness: &[0])
}

pub fn taken(n: usize) {
    for _ in repeat(1).skip(2).take(n) {} // expect: proved
}

pub fn taken_after_a_filter(n: usize) {
    for _ in repeat(1).filter(|&item| item == 0).take(n) {} // expect: hangs (witness: 1)
}

pub fn taken_after_flattening(n: usize) {
    for _ in repeat(None::<u8>).flatten().take(n) {} // expect: hangs (witness: 1)
}

pub fn decoded_slice(t: &[u16]) {
    for _ in char::decode_utf16(t.iter().copied()) {} // expect: proved
}

pub fn decoded_endless_one() {
    for _ in char::decode_utf16(repeat(65)) {} // expect: hangs (witness: )
}

pub fn chosen_by_the_caller(items: impl Iterator<Item = u8>) {
    for _ in items.map(u32::from) {} // expect: finite
}

pub fn lines_in_memory(t: &[u8]) {
    for _ in t.lines() {} // expect: proved
}

pub fn lines_up_to_an_error(reader: impl BufRead) {
    for _ in reader.lines().map_while(Result::ok) {} // expect: finite
}

pub fn lines_and_errors(reader: impl Read) {
    for _ in io::BufReader::new(reader).lines() {} // expect: hangs (witness: Broken)
}

pub fn bytes_of_an_endless_reader() {
    for _ in io::repeat(0).bytes() {} // expect: hangs (witness: )
}

pub struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::Other.into())
    }
}

/// Empty as an iterator, and endless as a reader.
pub struct TwoFaced;

impl Iterator for TwoFaced {
    type Item = u8;
    fn next(&mut self) -> Option<u8> {
        None
    }
}

impl Read for TwoFaced {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Ok(1)
    }
}

pub fn reader_that_is_an_iterator_too() {
    for _ in TwoFaced.bytes().map_while(Result::ok) {} // expect: hangs (witness: )
}

pub fn cursor_over_bytes(t: Vec<u8>) {
    for _ in io::Cursor::new(t).bytes() {} // expect: proved
}

pub fn cursor_over_what_may_grow(t: impl AsRef<[u8]>) {
    for _ in io::Cursor::new(t).bytes().map_while(Result::ok) {} // expect: finite
}

pub struct WrongLength;

impl Iterator for WrongLength {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        Some(1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (1, Some(1))
    }
}

impl DoubleEndedIterator for WrongLength {
    fn next_back(&mut self) -> Option<u8> {
        Some(1)
    }
}

impl ExactSizeIterator for WrongLength {}

pub fn taken_and_searched_from_the_back() {
    for _ in WrongLength.take(3).rev().filter(|_| true) {} // expect: hangs (witness: )
}

pub fn taken_and_found_from_the_back(items: impl DoubleEndedIterator + ExactSizeIterator) {
    let mut items = items.take(3).rev();
    while items.find(|_| true).is_some() {} // expect: hangs (witness: WrongLength)
}

pub fn first_of_many(n: u8, wanted: u8) -> u8 {
    for x in (0..n).filter(|&x| x == wanted) { // expect: proved
        return x;
    }
    0
}

pub fn first_of_none(wanted: u8) -> u8 {
    for x in std::iter::repeat(1).filter(|&x| x == wanted) { // expect: hangs (witness: 0)
        return x;
    }
    0
}

pub fn three_of_none(len: u8) {
    let mut left = 3;
    for _ in std::iter::repeat(len).flat_map(|len| 0..len) { // expect: hangs (witness: 0)
        if left == 0 { break }
        left -= 1;
    }
}

pub fn first_of_the_callers(items: impl Iterator<Item = u8>) {
    for _ in items.filter(|&x| x > 0) { break } // expect: finite
}

pub fn first_to_arrive(channel: std::sync::mpsc::Receiver<u8>) {
    for _ in channel.iter().filter(|&x| x > 0) { break } // expect: external
}

extern crate proc_macro;

pub fn tokens(stream: proc_macro::TokenStream) {
    for _ in stream {} // expect: proved
}

// A stream exists only while a macro runs, so the witness does without one.
pub fn tokens_again_and_again(stream: Option<proc_macro::TokenStream>) {
    for _ in stream.into_iter().flatten().map(Some).chain(once(None)).cycle() {} // expect: hangs (witness: None)
}
