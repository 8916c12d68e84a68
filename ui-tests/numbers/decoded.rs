//! A step that is decoded from 64 bits of input can wrap at once. A narrower one cannot.

fn wide(data: &[u8], at: usize) -> usize {
    u64::from_le_bytes(data[at..at + 8].try_into().unwrap()) as usize
}

fn narrow(data: &[u8], at: usize) -> usize {
    u32::from_le_bytes(data[at..at + 4].try_into().unwrap()) as usize
}

pub fn skips_wide_records(data: &[u8]) {
    let mut at = 0;
    while at + 8 <= data.len() { at += 8 + wide(data, at) } // expect: hangs (witness: &(-8_i64).to_le_bytes())
}

pub fn skips_padded_records(data: &[u8]) {
    let mut at = 0;
    while at + 8 <= data.len() { at += 8 + ((wide(data, at) + 7) & !7) } // expect: hangs (witness: &(-8_i64).to_le_bytes())
}

pub fn skips_big_endian_records(data: &[u8]) {
    let mut at = 0;
    while at + 8 <= data.len() { // expect: hangs (witness: &(-8_i64).to_be_bytes())
        at += 8 + usize::from_be_bytes(data[at..at + 8].try_into().unwrap());
    }
}

pub fn decodes_byte_by_byte(data: &[u8]) {
    let mut at = 0;
    while at + 8 <= data.len() { // expect: hangs (witness: &(-8_i64).to_be_bytes())
        let mut len = 0;
        for &byte in &data[at..at + 8] { len = len << 8 | usize::from(byte) } // expect: proved
        at += 8 + len;
    }
}

pub fn skips_narrow_records(data: &[u8]) {
    let mut at = 0;
    while at < data.len() { at += 4 + narrow(data, at) } // expect: proved
}

pub fn checks_the_length(data: &[u8]) {
    let mut at = 0;
    while at < data.len() { // expect: proved
        let len = wide(data, at);
        if len > data.len() - at - 8 { break }
        at += 8 + len;
    }
}

pub fn folded_length(data: &[u8]) {
    let mut at = 0;
    while at < data.len() { at += 1 + data[at..].iter().fold(0, |n, &byte| n << 8 | usize::from(byte)) } // expect: hangs (witness: &[255; 8])
}
