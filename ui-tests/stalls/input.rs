//! Loops that go on after their input has ended, or after a record of no length.

use std::io::{self, BufRead, Read, Write};

pub fn skip(reader: &mut impl BufRead, mut left: usize) -> io::Result<()> {
    while left > 0 { //~ diverging_loop
        let taken = reader.fill_buf()?.len().min(left);
        reader.consume(taken);
        left -= taken;
    }
    Ok(())
}

fn pull(reader: &mut impl Read) -> io::Result<usize> {
    let mut block = [0; 16];
    reader.read(&mut block)
}

pub fn discard(reader: &mut impl Read, total: usize) -> io::Result<()> {
    let mut done = 0;
    while done < total { //~ diverging_loop
        done += pull(reader)?;
    }
    Ok(())
}

pub fn send(writer: &mut impl Write, mut data: &[u8]) -> io::Result<()> {
    while !data.is_empty() { //~ diverging_loop
        let sent = writer.write(data)?;
        data = &data[sent..];
    }
    Ok(())
}

pub struct Lexer<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl Lexer<'_> {
    fn take(&mut self) -> Option<u8> {
        if self.at >= self.text.len() {
            return None;
        }
        self.at += 1;
        Some(self.text[self.at - 1])
    }

    pub fn skip_quoted(&mut self) {
        loop { //~ diverging_loop
            if let Some(b'\'') = self.take() {
                return;
            }
        }
    }
}

pub fn count_records(data: &[u8]) -> usize {
    let (mut at, mut count) = (0, 0);
    while at < data.len() { //~ diverging_loop
        let size = data[at] as usize;
        at += size;
        count += 1;
    }
    count
}
