//! A witness uses only what a caller can supply.

// The twins need no proof here; they must just never be said to diverge.
#![allow(noether::conditional_loop, noether::open_ended_loop, noether::external_loop)]
#![allow(noether::stalled_loop, noether::unproved_loop)]

use std::io::{self, BufRead, Read, Write};

fn step_down(mut n: u64, step: u64) -> u64 {
    while n >= step {
        n -= step;
    }
    n
}

pub fn last_digit(n: u64) -> u64 {
    step_down(n, 10)
}

fn step_up(mut n: u32, step: u32) -> u32 {
    while n < 100 { //~ diverging_loop
        n += step;
    }
    n
}

pub fn align(n: u32, size: u8) -> u32 {
    step_up(n, u32::from(size) / 2)
}

pub struct Checked {
    step: u64,
}

impl Checked {
    pub fn new(step: u64) -> Option<Self> {
        (step > 0).then_some(Checked { step })
    }

    pub fn reduce(&self, mut n: u64) -> u64 {
        while n >= self.step {
            n -= self.step;
        }
        n
    }
}

pub struct Unchecked {
    step: u64,
}

impl Unchecked {
    pub fn new(step: u64) -> Result<Self, String> {
        if step < 100 { Ok(Unchecked { step }) } else { Err(String::from("too long")) }
    }

    pub fn reduce(&self, mut n: u64) -> u64 {
        while n >= self.step { //~ diverging_loop
            n -= self.step;
        }
        n
    }
}

/// # Safety
/// `step` must not be zero.
pub unsafe fn trusting(mut n: u64, step: u64) {
    while n >= step {
        n -= step;
    }
}

pub fn send(mut to: impl Write, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() { //~ diverging_loop
        bytes = &bytes[to.write(bytes)?..];
    }
    Ok(())
}

pub fn skip(from: &mut dyn BufRead, mut count: usize) -> io::Result<()> {
    while count > 0 { //~ diverging_loop
        let taken = from.fill_buf()?.len().min(count);
        from.consume(taken);
        count -= taken;
    }
    Ok(())
}

pub fn skip_to_zero(mut from: impl Read) -> io::Result<()> {
    let mut byte = [1];
    while byte != [0] {
        from.read_exact(&mut byte)?;
    }
    Ok(())
}

pub fn exhaust(mut items: impl Iterator<Item = u8>) {
    while items.next().is_some() {}
}

pub fn wait_for(mut items: impl Iterator<Item = u8>, wanted: u8) {
    while items.next() != Some(wanted) {} //~ diverging_loop
}

pub fn refill(stack: &mut Vec<u32>, mut visit: impl FnMut(&mut Vec<u32>)) {
    while stack.pop().is_some() { //~ diverging_loop
        visit(stack);
    }
}

pub enum Shape {
    Dot,
    Line { length: i8 },
    Group(Vec<Shape>),
}

pub fn first_dot(mut shape: &Shape) -> bool {
    loop { //~ diverging_loop
        match shape {
            Shape::Dot => return true,
            Shape::Line { .. } => return false,
            Shape::Group(parts) => shape = parts.first().unwrap_or(shape),
        }
    }
}

pub fn climb<T: Ord>(heap: &mut [T], mut i: usize) {
    while heap[i] >= heap[i / 2] { //~ diverging_loop
        heap.swap(i, i / 2);
        i /= 2;
    }
}

pub struct Lines<'a> {
    rest: &'a [u8],
    started: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Lines { rest: text, started: false }
    }
}

impl Iterator for Lines<'_> {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        while self.started && self.rest.first() != Some(&b'\n') { //~ diverging_loop
            self.rest = self.rest.get(1..).unwrap_or_default();
        }
        self.started = true;
        Some(())
    }
}

pub trait Parse<R>: Sized {
    fn parse(reader: R) -> Self;
}

pub struct Padding;

impl<R: std::io::Read> Parse<R> for Padding {
    fn parse(mut reader: R) -> Self {
        while reader.read(&mut [0]).is_ok() {} //~ diverging_loop
        Padding
    }
}

pub struct Token {
    pub r#type: u8,
}

impl Token {
    pub fn r#match(&self) {
        while self.r#type > 0 {} //~ diverging_loop
    }
}

pub struct Defaulted<T = u8>(T);

impl<T> Defaulted<T> {
    pub fn spin<const N: usize>() {
        while N > 0 {} //~ diverging_loop
    }
}
