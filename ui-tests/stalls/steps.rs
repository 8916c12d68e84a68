//! Steps that are skipped, too short, too long or made on the wrong variable.

pub fn total(items: &[i32]) -> i32 {
    let (mut i, mut sum) = (0, 0);
    while i < items.len() { //~ diverging_loop
        if items[i] < 0 {
            continue;
        }
        sum ^= items[i];
        i += 1;
    }
    sum
}

pub fn find(items: &[u32], wanted: u32) -> usize {
    let (mut lo, mut hi) = (0, items.len());
    while lo < hi { //~ diverging_loop
        let mid = lo + (hi - lo) / 2;
        if items[mid] < wanted {
            lo = mid;
        } else {
            hi = mid;
        }
    }
    lo
}

pub fn levels(top: u8, mut show: impl FnMut(u8)) {
    let mut level = 0;
    while level <= top { //~ diverging_loop
        show(level);
        level += 1;
    }
}

pub fn by_twos(end: u16, mut show: impl FnMut(u16)) {
    let mut i = 0;
    while i != end { //~ diverging_loop
        show(i);
        i += 2;
    }
}

pub fn row(width: u32, mut y: u32) -> u32 {
    let mut x = 0;
    while x < width { //~ diverging_loop
        y += 1;
    }
    y
}

pub fn hidden(n: u32, mut show: impl FnMut(u32)) {
    let i = 0;
    while i < n { //~ diverging_loop
        let i = i + 1;
        show(i);
    }
}

pub fn stride(end: u8, step: u8) -> u32 {
    let mut at = 0;
    while at < u32::from(end) { //~ diverging_loop
        at += u32::from(step);
    }
    at
}
