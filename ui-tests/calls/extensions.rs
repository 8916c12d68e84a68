//! A method of an extension trait is followed for a generic type, where only one `impl` can apply.

use std::io::{self, Read};

pub trait Words: Read {
    fn word(&mut self) -> io::Result<u16> {
        let mut bytes = [0; 2];
        self.read_exact(&mut bytes)?;
        Ok(u16::from_be_bytes(bytes))
    }

    fn word_or_zero(&mut self) -> io::Result<u16>;
}

impl<R: Read + ?Sized> Words for R {
    fn word_or_zero(&mut self) -> io::Result<u16> {
        self.word().or(Ok(0))
    }
}

pub fn words(mut reader: impl Read) {
    while reader.word().is_ok() {} // expect: finite
}

pub fn words_by_the_bound(mut reader: impl Words) {
    while reader.word().is_ok() {} // expect: finite
}

pub fn words_and_zeros(mut reader: impl Read) {
    while reader.word_or_zero().is_ok() {} // expect: hangs (witness: io::empty())
}

pub trait Step {
    fn step(&self) -> u8 { 1 }
}

pub trait Ordinary {}
impl<T: Ordinary + ?Sized> Step for T {}

pub struct Idle;

impl Step for Idle {
    fn step(&self) -> u8 { 0 }
}

pub fn ordinary_steps(by: impl Ordinary, mut left: u8) {
    while left > 0 { left -= by.step() } // expect: proved
}

pub fn any_steps(by: impl Step, mut left: u8) {
    while left > 0 { left -= by.step() } // expect: hangs (witness: Idle, 1)
}
