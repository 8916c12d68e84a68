//! That a wide counter does not overflow is a quiet assumption only if no step can break it at once.
//! Each loop calls `visit`, which keeps a witness from deciding the verdict.

pub fn wide_counter(n: u64, visit: fn()) {
    let mut at = 0;
    while at <= n { visit(); at += 1 } // expect: finite
}

pub fn narrow_counter(n: u8, visit: fn()) {
    let mut at = 0;
    while at <= n { visit(); at += 1 } // expect: hangs (witness: u8::MAX, || ())
}

pub fn narrow_lengths(lengths: &[u32], end: u64, visit: fn()) {
    let mut at = 0;
    while at < end { visit(); at += 1; at += u64::from(lengths[0]) } // expect: finite
}

pub fn wide_lengths(lengths: &[u64], end: u64, visit: fn()) {
    let mut at = 0;
    while at < end { visit(); at += 1; at += lengths[0] } // expect: hangs (witness: &[u64::MAX], 1, || ())
}

pub fn checked_lengths(lengths: &[usize], end: usize, visit: fn()) {
    let mut at = 0;
    while at < end { // expect: finite
        visit();
        assert!(lengths[0] <= lengths.len());
        at += 1;
        at += lengths[0];
    }
}

pub fn length_of_a_text(text: &str, end: usize, visit: fn()) {
    let mut at = 0;
    while at < end { visit(); at += 1; at += text.len() } // expect: finite
}

pub fn length_in_a_text(text: &str, end: u64, visit: fn()) {
    let mut at = 0;
    while at < end { // expect: hangs (witness: &u64::MAX.to_string(), 1, || ())
        visit();
        at += 1;
        at += text.parse::<u64>().unwrap();
    }
}
