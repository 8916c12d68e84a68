//! The position of a `Cursor`, and the buffer that a reader appends to.

use std::io::{BufRead, Cursor, Read, Result, Seek, SeekFrom};

pub fn records(data: &[u8]) -> Result<()> {
    let (mut cursor, mut len) = (Cursor::new(data), [0]);
    while cursor.position() < cursor.get_ref().len() as u64 { // expect: proved
        cursor.read_exact(&mut len)?;
        cursor.seek(SeekFrom::Current(len[0].into()))?;
    }
    Ok(())
}

pub fn offsets_that_go_back(data: &[u8]) -> Result<()> {
    let (mut cursor, mut offset) = (Cursor::new(data), [0]);
    while cursor.position() < data.len() as u64 { // expect: hangs (call: _ = offsets_that_go_back(&[255]))
        cursor.read_exact(&mut offset)?;
        cursor.seek(SeekFrom::Current((offset[0] as i8).into()))?;
    }
    Ok(())
}

pub fn byte_by_byte(data: &[u8]) -> Result<()> {
    let mut cursor = Cursor::new(data);
    while cursor.position() < data.len() as u64 { // expect: proved
        cursor.read(&mut [0])?;
    }
    Ok(())
}

pub fn reads_nothing(data: &[u8], into: &mut [u8]) -> Result<()> {
    let mut cursor = Cursor::new(data);
    while cursor.position() < data.len() as u64 { // expect: hangs (call: _ = reads_nothing(&[0], &mut []))
        cursor.read(into)?;
    }
    Ok(())
}

pub fn up_to_a_blank_line(reader: &mut impl BufRead) -> Result<()> {
    loop { // expect: finite
        let mut line = String::new();
        reader.read_line(&mut line)?;
        if line.trim().is_empty() {
            return Ok(());
        }
    }
}

pub fn buffer_never_cleared(reader: &mut impl BufRead) -> Result<()> {
    let mut line = String::new();
    loop { // expect: hangs (call: _ = buffer_never_cleared(&mut &b"a"[..]))
        reader.read_line(&mut line)?;
        if line.is_empty() {
            return Ok(());
        }
    }
}

pub fn consumes_what_was_shown(mut cursor: Cursor<&[u8]>) -> Result<()> {
    while let shown @ 1.. = cursor.fill_buf()?.len() { // expect: proved
        cursor.consume(shown);
    }
    Ok(())
}

pub fn consumes_all_the_way_round(mut cursor: Cursor<&[u8]>) {
    while cursor.read_exact(&mut [0]).is_ok() { // expect: hangs (witness: Cursor::new(&[1]))
        cursor.consume(usize::MAX);
    }
}
