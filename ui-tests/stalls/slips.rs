//! Slips that are named whatever the callees do. No test can call these, so none gets a witness.

use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering::AcqRel, Ordering::Acquire};

pub async fn stale_exchange(flags: &AtomicUsize) {
    let old = flags.load(Acquire);
    while flags.compare_exchange(old, old | 1, AcqRel, Acquire).is_err() {} //~ unproved_loop
}

pub async fn ignored_count(input: &mut io::Cursor<Vec<u8>>) -> io::Result<()> {
    let mut byte = [1];
    while byte[0] != b'\n' { //~ unproved_loop
        input.read(&mut byte)?;
    }
    Ok(())
}

pub async fn search_from_the_front(text: &mut String, old: &str, new: &str) {
    while let Some(at) = text.find(old) { //~ unproved_loop
        text.replace_range(at..at + old.len(), new);
    }
}

pub async fn fresh_start(rows: &[u32], first: usize, last: u32) {
    loop { //~ unproved_loop
        let mut row = first;
        row += 1;
        if rows[row] >= last {
            break;
        }
    }
}

pub async fn dead_limit(is_enough: fn(usize) -> bool) {
    let mut buffer = Vec::<u8>::new();
    while !is_enough(buffer.capacity()) { //~ unproved_loop
        if buffer.len() > 1000 {
            break;
        }
        buffer.reserve(buffer.capacity() + 1);
    }
}

unsafe extern "C" {
    safe fn offset_of(line: usize) -> usize;
}

pub async fn bounds_off_the_middle(mut lo: usize, mut hi: usize, wanted: usize) {
    while lo < hi { //~ unproved_loop
        let offset = offset_of((lo + hi) / 2);
        if offset < wanted { lo = offset } else { hi = offset }
    }
}

pub async fn shifted_sign(number: impl Into<i32>, out: &mut impl Write) -> io::Result<()> {
    let mut number = number.into();
    loop { //~ stalled_loop
        out.write_all(&[number as u8])?;
        number >>= 8;
        if number == 0 {
            return Ok(());
        }
    }
}

pub struct Lexer<'a> {
    chars: std::str::Chars<'a>,
    current: char,
}

impl Lexer<'_> {
    fn bump(&mut self) {
        if let Some(next) = self.chars.next() {
            self.current = next;
        }
    }

    pub async fn silent_end(&mut self) {
        while self.current != '"' { //~ stalled_loop
            self.bump();
        }
    }
}
