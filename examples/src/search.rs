//! Three ways to find out whether `x` is in `t`.

use std::collections::BTreeSet;

/// The first position of `x`, looking from left to right.
///
/// - Set: the intervals `0..i` in which `x` does not occur.
/// - Order: SUBINTERVAL, since that interval grows inside `0..t.len()`.
pub fn sequential(t: &[i32], x: i32) -> Option<usize> {
    let mut i = 0;
    while i != t.len() && t[i] != x {
        i += 1;
    }
    (i != t.len()).then_some(i)
}

/// A position of `x` in a sorted slice. `guess` says where in `lo..hi` to look next: the middle
/// makes this a binary search, and `lo` a sequential one.
///
/// - Set: the intervals `lo..hi` that hold `x` if `t` does.
/// - Order: SUPINTERVAL, since each probe cuts off a part, whatever the guess.
pub fn narrowing(t: &[i32], x: i32, mut guess: impl FnMut(usize, usize) -> usize) -> Option<usize> {
    let (mut lo, mut hi) = (0, t.len());
    while lo < hi {
        let probe = guess(lo, hi).clamp(lo, hi - 1);
        if t[probe] < x {
            // With `lo = probe`, an interval of one item would stay as it is.
            lo = probe + 1;
        } else if t[probe] > x {
            hi = probe;
        } else {
            return Some(probe);
        }
    }
    None
}

/// Whether `x` is in one of the intervals that `propose` gives. The search stops at the first
/// interval that comes twice, so `propose` should cover `t` before it repeats itself.
///
/// - Set: the sets of intervals in which `x` does not occur.
/// - Order: INTERVALSUBSET, since the set grows and `t` has only so many intervals.
///
/// # Panics
///
/// If an interval does not lie inside `t`. That is what keeps their number finite.
pub fn ruling_out(t: &[i32], x: i32, mut propose: impl FnMut() -> (usize, usize)) -> bool {
    let mut ruled_out = BTreeSet::new();
    loop {
        let (start, end) = propose();
        if t[start..end].contains(&x) {
            return true;
        }
        let is_new = ruled_out.insert((start, end));
        if !is_new {
            return false;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ODD: [i32; 6] = [1, 3, 5, 7, 9, 11];

    #[test]
    fn every_search_finds_exactly_what_is_there() {
        for (t, x) in (0..=ODD.len()).flat_map(|len| (0..13).map(move |x| (&ODD[..len], x))) {
            let position = t.binary_search(&x).ok();
            assert_eq!(sequential(t, x), position);
            assert_eq!(narrowing(t, x, usize::midpoint), position);
            assert_eq!(narrowing(t, x, |_, _| usize::MAX), position);

            let mut halves = [(t.len() / 2, t.len()), (0, t.len() / 2)].into_iter().cycle();
            assert_eq!(ruling_out(t, x, || halves.next().unwrap()), position.is_some());
        }
    }
}
