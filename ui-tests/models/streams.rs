//! Readers and writers. End of file and errors use nothing up.

use std::io::{BufRead, BufReader, Cursor, ErrorKind, Read, Result, Seek, Write};

pub fn reads_to_the_end(mut reader: impl Read) -> Result<()> {
    while reader.read(&mut [0; 8])? > 0 {} // expect: finite
    Ok(())
}

pub fn reads_past_the_end(mut reader: impl Read, mut wanted: usize) -> Result<()> {
    while wanted > 0 { // expect: hangs (witness: std::io::empty(), 1)
        wanted = wanted.saturating_sub(reader.read(&mut [0; 8])?);
    }
    Ok(())
}

pub fn retries_interruptions(mut reader: impl Read) {
    while reader.read(&mut [0; 8]).is_err_and(|e| e.kind() == ErrorKind::Interrupted) {} // expect: finite
}

pub fn retries_every_error(mut reader: impl Read) {
    while reader.read_exact(&mut [0; 8]).is_err() {} // expect: hangs (witness: std::io::empty())
}

pub fn reads_records(mut t: &[u8]) {
    while t.read_exact(&mut [0; 8]).is_ok() {} // expect: proved
}

pub fn reads_records_of_any_size(mut reader: impl Read, record: &mut [u8]) {
    while reader.read_exact(record).is_ok() {} // expect: hangs (witness: std::io::empty(), &mut [])
}

pub fn consumes_what_was_shown(mut reader: impl BufRead) -> Result<()> {
    loop { // expect: finite
        let shown = reader.fill_buf()?.len();
        if shown == 0 { return Ok(()) }
        reader.consume(shown);
    }
}

pub fn consumes_half(mut reader: impl BufRead) -> Result<()> {
    loop { // expect: hangs (witness: &b"a"[..])
        let shown = reader.fill_buf()?.len();
        if shown == 0 { return Ok(()) }
        reader.consume(shown / 2);
    }
}

pub fn rewinds(mut reader: impl Read + Seek) -> Result<()> {
    while reader.read(&mut [0; 8])? > 0 { reader.rewind()? } // expect: hangs (witness: Cursor::new([0]))
    Ok(())
}

pub fn rewinds_through_a_take(reader: &mut Cursor<Vec<u8>>) -> Result<()> {
    while reader.read(&mut [0; 8])? > 0 { // expect: hangs (witness: &mut Cursor::new(vec![0]))
        reader.take(1).into_inner().set_position(0);
    }
    Ok(())
}

pub fn replaces_through_a_take<'a>(reader: &mut BufReader<&'a [u8]>, t: &'a [u8]) -> Result<()> {
    while reader.read(&mut [0; 8])? > 0 { // expect: hangs (witness: &mut BufReader::new(&[0][..]), &[0])
        *reader.take(1).into_inner() = BufReader::new(t);
    }
    Ok(())
}

pub fn writes_until_refused(mut writer: impl Write, mut t: &[u8]) -> Result<()> {
    while !t.is_empty() { // expect: proved
        match writer.write(t)? {
            0 => break,
            written => t = &t[written..],
        }
    }
    Ok(())
}

pub fn writes_although_refused(mut writer: impl Write, mut t: &[u8]) -> Result<()> {
    while !t.is_empty() { t = &t[writer.write(t)?..] } // expect: hangs (witness: &mut [0_u8; 0][..], &[0])
    Ok(())
}

pub fn rewinds_through_a_copy<R>(shared: &R) -> Result<()> where for<'a> &'a R: Read + Seek {
    let (mut reader, mut other) = (shared, shared);
    while reader.read(&mut [0; 8])? > 0 { other.rewind()? } // expect: hangs (witness: &std::fs::File::open(std::env::current_exe().unwrap()).unwrap())
    Ok(())
}

pub fn writes_to_a_growing_cursor(writer: &mut Cursor<Vec<u8>>) -> Result<()> {
    while writer.write(&[0])? > 0 {} // expect: hangs (witness: &mut Cursor::default())
    Ok(())
}

pub fn skips_chunks(mut reader: impl Read + Seek) -> Result<()> {
    let mut len = [0];
    while reader.stream_position()? < 1000 { // expect: finite
        reader.read_exact(&mut len)?;
        reader.seek(std::io::SeekFrom::Current(len[0].into()))?;
    }
    Ok(())
}

pub fn skips_chunks_of_any_sign(mut reader: impl Read + Seek) -> Result<()> {
    let mut len = [0];
    loop { // expect: hangs (witness: Cursor::new([255]))
        reader.read_exact(&mut len)?;
        reader.seek_relative((len[0] as i8).into())?;
    }
}

pub fn skips_past_the_end(mut reader: impl Read + Seek) -> Result<()> {
    while reader.read(&mut [0])? == 0 { reader.seek_relative(0)? } // expect: hangs (witness: Cursor::new([0; 0]))
    Ok(())
}
