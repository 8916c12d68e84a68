//! Sources that are not iterators, lookahead with a predicate, and `Pin`.

use std::iter::Peekable;
use std::pin::Pin;
use std::str::Chars;

pub struct Record(pub String);

pub trait Source {
    fn take(&mut self) -> Result<Option<Record>, ()>;
    fn copy(&mut self) -> Option<String>;
    fn look(&mut self) -> Option<u8>;
}

/// Has nothing to hand over, and always shows the same byte.
pub struct Spent;

impl Source for Spent {
    fn take(&mut self) -> Result<Option<Record>, ()> { Ok(None) }
    fn copy(&mut self) -> Option<String> { Some(String::new()) }
    fn look(&mut self) -> Option<u8> { Some(0) }
}

pub fn takes(source: &mut impl Source) -> Result<(), ()> {
    while source.take()?.is_some() {} // expect: finite
    Ok(())
}

pub fn takes_past_the_end(source: &mut impl Source) {
    while source.take().is_ok() {} // expect: hangs (witness: &mut Spent)
}

pub fn only_copies(source: &mut impl Source) {
    while source.copy().is_some() {} // expect: hangs (witness: &mut Spent)
}

pub fn only_looks(source: &mut impl Source) {
    while source.look().is_some() {} // expect: hangs (witness: &mut Spent)
}

fn skip_letters(chars: &mut Peekable<Chars>) {
    while chars.next_if(|c| c.is_alphabetic()).is_some() {} // expect: proved
}

pub fn words(text: &str) {
    let mut chars = text.chars().peekable();
    while let Some(&c) = chars.peek() { // expect: proved
        if c.is_alphabetic() { skip_letters(&mut chars) } else { chars.next(); }
    }
}

pub fn words_and_numbers(text: &str) {
    let mut chars = text.chars().peekable();
    while let Some(&c) = chars.peek() { // expect: hangs (witness: "1")
        if c.is_alphanumeric() { skip_letters(&mut chars) } else { chars.next(); }
    }
}

pub fn pinned(mut n: Pin<&mut u32>) {
    while *n > 0 { *n -= 1 } // expect: proved
}

pub fn pinned_and_refunded(mut n: Pin<&mut u32>) {
    while *n > 0 { *n -= 1; *n.as_mut() += 1 } // expect: hangs (witness: std::pin::Pin::new(&mut 1))
}

pub fn pads(bytes: &mut Vec<u8>) {
    while bytes.len() % 4 != 0 { bytes.push(0) } // expect: proved
}

pub fn pads_in_pairs(mut len: u64) {
    while len % 4 != 0 { len = len.wrapping_add(2) } // expect: hangs (witness: 1)
}

fn zeros() -> Box<dyn Iterator<Item = u8>> {
    Box::new(std::iter::repeat(0))
}

pub fn boxed_by_the_caller(bytes: Box<dyn Iterator<Item = u8>>) {
    for _ in bytes {} // expect: finite
}

pub fn boxed_here() {
    for _ in zeros() {} // expect: hangs (witness: )
}

pub struct Doubling(pub u64);

impl Iterator for Doubling {
    type Item = u64;
    fn next(&mut self) -> Option<u64> {
        self.0 = self.0.wrapping_mul(2);
        Some(self.0)
    }
}

pub fn own_and_boxed_here() {
    let items: Box<dyn Iterator<Item = u64>> = Box::new(Doubling(1).map(|n| n + 1));
    for _ in items {} // expect: hangs (witness: )
}

pub fn own_and_cut_short() {
    let items: Box<dyn Iterator<Item = u64>> = Box::new(Doubling(1).take(9));
    for _ in items {} // expect: finite
}

pub trait Entries {
    fn peek<T: Default>(&mut self) -> Result<Option<T>, ()>;
}

impl Entries for usize {
    fn peek<T: Default>(&mut self) -> Result<Option<T>, ()> { Ok((*self > 0).then(T::default)) }
}

#[derive(Default)]
pub enum Field { #[default] Name, Other }

pub fn only_peeks(mut entries: impl Entries) -> Result<(), ()> {
    while entries.peek::<Field>()?.is_some() {} // expect: hangs (witness: 1)
    Ok(())
}
