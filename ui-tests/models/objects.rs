//! A `dyn` source is assumed to run out, unless the crate is seen to make it from an endless one.

use std::io::{self, BufRead, BufReader, Read};
use std::iter;

pub fn upcast_from_a_range() {
    let items: Box<dyn DoubleEndedIterator<Item = i8>> = Box::new(0..9);
    for _ in items as Box<dyn Iterator<Item = i8>> {} // expect: finite
}

pub fn upcast_from_a_repeat() {
    let items: Box<dyn DoubleEndedIterator<Item = char>> = Box::new(iter::repeat('a'));
    for _ in items as Box<dyn Iterator<Item = char>> {} // expect: hangs (witness: )
}

pub fn reader_with_a_limit() -> io::Result<()> {
    let mut reader: Box<dyn Read> = Box::new(io::repeat(0).take(99));
    while reader.read(&mut [0; 8])? > 0 {} // expect: finite
    Ok(())
}

pub fn reader_without_a_limit() -> io::Result<()> {
    let mut reader: Box<dyn Read> = Box::new(io::repeat(0));
    while reader.read(&mut [0; 8])? > 0 {} // expect: hangs (witness: )
    Ok(())
}

pub fn lines_of_the_callers(reader: &mut dyn BufRead) -> io::Result<()> {
    for line in reader.lines() { line?; } // expect: finite
    Ok(())
}

pub fn lines_without_end() -> io::Result<()> {
    let reader: Box<dyn BufRead> = Box::new(BufReader::new(io::repeat(b'\n')));
    for line in reader.lines() { line?; } // expect: hangs (witness: )
    Ok(())
}
