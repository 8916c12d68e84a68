pub fn counts(mut i: u32, n: u32) {
    while i < n {
        i += 1;
    }
}

pub fn halves(mut lo: u8, hi: u8) {
    while lo < hi {
        lo += (hi - lo) / 2;
    }
}

pub fn drains(items: impl Iterator) {
    for _ in items {}
}
