//! Cursors, shrinking slices, length-prefixed records, string searches, readers and varints.
//! A witness is the argument list of the enclosing function.

use std::io::{self, BufRead, ErrorKind, Read};

pub struct Cursor<'a> {
    src: &'a [u8],
    pos: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(src: &'a [u8]) -> Self {
        Cursor { src, pos: 0 }
    }

    fn peek(&self) -> Option<u8> {
        self.src.get(self.pos).copied()
    }

    fn at_end(&self) -> bool {
        self.pos >= self.src.len()
    }

    fn bump(&mut self) -> Option<u8> {
        let b = self.peek()?;
        self.pos += 1;
        Some(b)
    }

    fn eat(&mut self, b: u8) -> bool {
        let found = self.peek() == Some(b);
        if found {
            self.pos += 1;
        }
        found
    }

    fn digits(&mut self) -> bool {
        let start = self.pos;
        while matches!(self.peek(), Some(b'0'..=b'9')) { // expect: proved PREDECESSOR
            self.bump();
        }
        self.pos > start
    }
}

pub fn skip_blanks(c: &mut Cursor) {
    while c.eat(b' ') || c.eat(b'\t') { // expect: proved PREDECESSOR
    }
}

pub fn skip_comment(c: &mut Cursor) {
    while !c.at_end() && !c.eat(b'\n') { // expect: proved PREDECESSOR
        c.bump();
    }
}

pub fn skip_comment_past_end(c: &mut Cursor) {
    while !c.eat(b'\n') { // expect: hangs (witness: &mut Cursor::new(b"note"))
        c.bump();
    }
}

pub fn string_body(c: &mut Cursor) -> bool {
    loop { // expect: proved INTLESSER
        match c.bump() {
            Some(b'"') => return true,
            Some(b'\\') => _ = c.bump(),
            None => return false,
            _ => {}
        }
    }
}

pub fn string_body_without_eof_arm(c: &mut Cursor) -> bool {
    loop { // expect: hangs (witness: &mut Cursor::new(b"abc"))
        match c.bump() {
            Some(b'"') => return true,
            Some(b'\\') => _ = c.bump(),
            _ => {}
        }
    }
}

pub fn count_numbers(c: &mut Cursor) -> usize {
    let mut n = 0;
    while !c.at_end() { // expect: proved INTLESSER
        if c.digits() {
            n += 1;
        } else {
            c.bump();
        }
    }
    n
}

pub fn count_numbers_without_recovery(c: &mut Cursor) -> usize {
    let mut n = 0;
    while !c.at_end() { // expect: hangs (witness: &mut Cursor::new(b"1;2"))
        if c.digits() {
            n += 1;
        } else {
            c.eat(b',');
        }
    }
    n
}

pub fn fractions_backtracking(c: &mut Cursor) {
    while c.eat(b'.') { // expect: hangs (witness: &mut Cursor::new(b".x"))
        if !c.digits() {
            c.pos -= 1;
        }
    }
}

pub fn records(mut data: &[u8], mut f: impl FnMut(&[u8])) {
    while let [len, rest @ ..] = data { // expect: proved SUPINTERVAL
        let (body, tail) = rest.split_at(*len as usize);
        f(body);
        data = tail;
    }
}

pub fn records_counting_header(mut data: &[u8], mut f: impl FnMut(&[u8])) {
    while let [len, ..] = data { // expect: hangs (witness: &[0], |_| ())
        let (body, tail) = data.split_at(*len as usize);
        f(body);
        data = tail;
    }
}

pub fn options(data: &[u8]) -> Option<usize> {
    let (mut at, mut n) = (0, 0);
    while at + 2 <= data.len() { // expect: proved INTLESSER
        let len = data[at + 1] as usize;
        if len < 2 {
            return None;
        }
        at += len;
        n += 1;
    }
    Some(n)
}

pub fn chunks_with_wide_length(words: &[usize]) -> usize {
    let (mut at, mut n) = (0, 0);
    while at < words.len() { // expect: hangs (witness: &[usize::MAX])
        at += 1 + words[at];
        n += 1;
    }
    n
}

pub fn name_end_following_pointers(packet: &[u8], mut at: usize) -> Option<usize> {
    loop { // expect: hangs (witness: &[0xC0, 0], 0)
        match *packet.get(at)? {
            0 => return Some(at),
            0xC0.. => at = *packet.get(at + 1)? as usize,
            len => at += 1 + len as usize,
        }
    }
}

pub fn name_end_limited(packet: &[u8], mut at: usize) -> Option<usize> {
    let mut jumps = 16u8;
    loop { // expect: proved LEX
        match *packet.get(at)? {
            0 => return Some(at),
            0xC0.. => {
                jumps = jumps.checked_sub(1)?;
                at = *packet.get(at + 1)? as usize;
            }
            len => at += 1 + len as usize,
        }
    }
}

pub fn checksum(text: &[u8]) -> u8 {
    let (mut i, mut sum) = (0, 0);
    while i < text.len() { // expect: proved PREDECESSOR
        let b = text[i];
        i += 1;
        if b == b'\r' {
            continue;
        }
        sum ^= b;
    }
    sum
}

pub fn checksum_late_advance(text: &[u8]) -> u8 {
    let (mut i, mut sum) = (0, 0);
    while i < text.len() { // expect: hangs (witness: b"a\r")
        let b = text[i];
        if b == b'\r' {
            continue;
        }
        i += 1;
        sum ^= b;
    }
    sum
}

pub fn occurrences(mut text: &str, needle: &str) -> usize {
    if needle.is_empty() {
        return 0;
    }
    let mut n = 0;
    while let Some(at) = text.find(needle) { // expect: proved SUPINTERVAL
        text = &text[at + needle.len()..];
        n += 1;
    }
    n
}

pub fn occurrences_of_anything(mut text: &str, needle: &str) -> usize {
    if text.is_empty() {
        return 0;
    }
    let mut n = 0;
    while let Some(at) = text.find(needle) { // expect: hangs (witness: "a", "")
        text = &text[at + needle.len()..];
        n += 1;
    }
    n
}

pub fn strip_dot_slash(mut path: &str) -> &str {
    while let Some(rest) = path.strip_prefix("./") { // expect: proved SUPINTERVAL
        path = rest;
    }
    path
}

pub fn strip_all<'a>(mut path: &'a str, prefix: &str) -> &'a str {
    while let Some(rest) = path.strip_prefix(prefix) { // expect: hangs (witness: "a", "")
        path = rest;
    }
    path
}

pub fn squeeze_spaces(mut text: String) -> String {
    while text.contains("  ") { // expect: ends INDUCED
        text = text.replace("  ", " ");
    }
    text
}

pub fn expand(mut text: String, value: &str) -> String {
    while text.contains("$X") { // expect: hangs (witness: "$X".into(), "$X")
        text = text.replace("$X", value);
    }
    text
}

pub fn byte_count(r: &mut impl Read) -> io::Result<u64> {
    let (mut buf, mut total) = ([0; 64], 0);
    loop { // expect: finite
        match r.read(&mut buf) {
            Ok(0) => return Ok(total),
            Ok(n) => total += n as u64,
            Err(e) if e.kind() == ErrorKind::Interrupted => {}
            Err(e) => return Err(e),
        }
    }
}

pub fn fill(r: &mut impl Read, mut buf: &mut [u8]) -> io::Result<()> {
    while !buf.is_empty() { // expect: proved SUPINTERVAL
        match r.read(buf)? {
            0 => return Err(ErrorKind::UnexpectedEof.into()),
            n => buf = &mut buf[n..],
        }
    }
    Ok(())
}

pub fn fill_ignoring_eof(r: &mut impl Read, mut buf: &mut [u8]) -> io::Result<()> {
    while !buf.is_empty() { // expect: hangs (witness: &mut std::io::empty(), &mut [0])
        let n = r.read(buf)?;
        buf = &mut buf[n..];
    }
    Ok(())
}

pub fn fill_retrying(r: &mut impl Read, mut buf: &mut [u8]) -> io::Result<()> {
    while !buf.is_empty() { // expect: finite
        match r.read(buf) {
            Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
            Ok(n) => buf = &mut buf[n..],
            Err(e) if e.kind() == ErrorKind::Interrupted => {}
            Err(e) => return Err(e),
        }
    }
    Ok(())
}

pub fn skip_headers(r: &mut impl BufRead) -> io::Result<()> {
    let mut line = String::new();
    while line != "\r\n" { // expect: hangs (witness: &mut std::io::empty())
        line.clear();
        r.read_line(&mut line)?;
    }
    Ok(())
}

pub fn write_varint(mut x: u64, mut emit: impl FnMut(u8)) {
    while x >= 0x80 { // expect: proved INTGREATER
        emit(x as u8 | 0x80);
        x >>= 7;
    }
    emit(x as u8);
}

pub fn write_varint_signed(mut x: i64, mut emit: impl FnMut(u8)) {
    while x & !0x7f != 0 { // expect: hangs (witness: -1, |_| ())
        emit(x as u8 | 0x80);
        x >>= 7;
    }
    emit(x as u8);
}

pub fn read_varint(bytes: &mut impl Iterator<Item = u8>) -> Option<u64> {
    let (mut value, mut shift) = (0, 0);
    while shift < 64 { // expect: proved INTLESSER
        let b = bytes.next()?;
        value |= u64::from(b & 0x7f) << shift;
        if b < 0x80 {
            return Some(value);
        }
        shift += 7;
    }
    None
}

pub fn skip_varint(bytes: &mut impl Iterator<Item = u8>) -> Option<()> {
    while bytes.next()? >= 0x80 { // expect: finite
    }
    Some(())
}
