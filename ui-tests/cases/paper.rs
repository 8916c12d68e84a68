//! The loops of section 5 of Meyer's "The nature of loops in programming", each with broken twins.
//! A witness is the argument list of the enclosing function.

use std::cmp::Ordering;
use std::collections::BTreeSet;

pub fn gcd_sub(mut m: u64, mut n: u64) -> u64 {
    if m == 0 || n == 0 {
        return m | n;
    }
    while m != n { // expect: proved MAXINT
        if m > n { m -= n } else { n -= m }
    }
    m
}

pub fn gcd_sub_unguarded(mut m: u64, mut n: u64) -> u64 {
    while m != n { // expect: hangs (witness: 0, 1)
        if m > n { m -= n } else { n -= m }
    }
    m
}

pub fn gcd_sub_weak_guard(mut m: u64, mut n: u64) -> u64 {
    if m == 0 && n == 0 {
        return m | n;
    }
    while m != n { // expect: hangs (witness: 6, 0)
        if m > n { m -= n } else { n -= m }
    }
    m
}

pub fn gcd_sub_signed(mut m: i32, mut n: i32) -> i32 {
    assert!(m > 0 && n > 0);
    while m != n { // expect: proved INTSUM
        if m > n { m -= n } else { n -= m }
    }
    m
}

pub fn gcd_sub_debug_guard(mut m: i32, mut n: i32) -> i32 {
    debug_assert!(m > 0 && n > 0);
    while m != n { // expect: hangs (witness: 0, 5)
        if m > n { m -= n } else { n -= m }
    }
    m
}

pub fn gcd_rem(mut a: u64, mut b: u64) -> u64 {
    while b != 0 { // expect: proved INTGREATER
        (a, b) = (b, a % b);
    }
    a
}

pub fn gcd_quotient(mut a: u64, mut b: u64) -> u64 {
    while b != 0 { // expect: hangs (witness: 1, 1)
        (a, b) = (b, a / b);
    }
    a
}

pub fn gcd_rem_signed(mut a: i64, mut b: i64) -> u64 {
    while b != 0 { // expect: proved INDUCED
        let r = a % b;
        a = b;
        b = r;
    }
    a.unsigned_abs()
}

pub fn sequential_search<T: PartialEq>(t: &[T], x: &T) -> bool {
    let mut i = 0;
    while i != t.len() && t[i] != *x { // expect: proved SUBINTERVAL
        i += 1;
    }
    i != t.len()
}

pub fn sequential_search_circular(t: &[i32], x: i32) -> bool {
    let mut i = 0;
    while i != t.len() && t[i] != x { // expect: hangs (witness: &[1, 2], 3)
        i = (i + 1) % t.len();
    }
    i != t.len()
}

pub fn sentinel_search(t: &[i32], x: i32) -> usize {
    let mut i = 0;
    while t[i] != x { // expect: proved SUBINTERVAL
        i += 1;
    }
    i
}

pub fn sentinel_search_narrow(t: &[i32], x: i32) -> u8 {
    let mut i = 0u8;
    while t[i as usize] != x { // expect: hangs (witness: &[0; 256], 1)
        i += 1;
    }
    i
}

pub fn binary_search<T: Ord>(t: &[T], x: &T) -> Option<usize> {
    let (mut lo, mut hi) = (0, t.len());
    while lo < hi { // expect: proved SUPINTERVAL
        let mid = lo + (hi - lo) / 2;
        match t[mid].cmp(x) {
            Ordering::Equal => return Some(mid),
            Ordering::Less => lo = mid + 1,
            Ordering::Greater => hi = mid,
        }
    }
    None
}

pub fn binary_search_keeps_mid<T: Ord>(t: &[T], x: &T) -> Option<usize> {
    let (mut lo, mut hi) = (0, t.len());
    while lo < hi { // expect: hangs (witness: &[1], &2)
        let mid = lo + (hi - lo) / 2;
        match t[mid].cmp(x) {
            Ordering::Equal => return Some(mid),
            Ordering::Less => lo = mid,
            Ordering::Greater => hi = mid,
        }
    }
    None
}

pub fn binary_search_closed(t: &[i32], x: i32) -> bool {
    let (mut lo, mut hi) = (0isize, t.len() as isize - 1);
    while lo <= hi { // expect: proved SUPINTERVAL
        let mid = lo + (hi - lo) / 2;
        if t[mid as usize] == x {
            return true;
        }
        if t[mid as usize] < x { lo = mid + 1 } else { hi = mid - 1 }
    }
    false
}

pub fn binary_search_mixed_bounds(t: &[i32], x: i32) -> bool {
    let (mut lo, mut hi) = (0isize, t.len() as isize - 1);
    while lo <= hi { // expect: hangs (witness: &[1], 0)
        let mid = lo + (hi - lo) / 2;
        if t[mid as usize] == x {
            return true;
        }
        if t[mid as usize] < x { lo = mid + 1 } else { hi = mid }
    }
    false
}

pub fn last_good(mut lo: u32, mut hi: u32, mut good: impl FnMut(u32) -> bool) -> u32 {
    while lo < hi { // expect: proved SUPINTERVAL
        let mid = hi - (hi - lo) / 2;
        if good(mid) { lo = mid } else { hi = mid - 1 }
    }
    lo
}

pub fn last_good_rounding_up(mut lo: u32, mut hi: u32, mut good: impl FnMut(u32) -> bool) -> u32 {
    while lo < hi { // expect: hangs (witness: 0, u32::MAX, |_| true)
        let mid = lo + (hi - lo + 1) / 2;
        if good(mid) { lo = mid } else { hi = mid - 1 }
    }
    lo
}

pub fn first_bad_summed_mid(mut lo: u32, mut hi: u32, mut bad: impl FnMut(u32) -> bool) -> u32 {
    while lo < hi { // expect: hangs (witness: 0, u32::MAX, |_| false)
        let mid = (lo + hi) / 2;
        if bad(mid) { hi = mid } else { lo = mid + 1 }
    }
    lo
}

pub fn general_search(t: &[i32], x: i32, mut probe: impl FnMut(usize, usize) -> usize) -> bool {
    let (mut lo, mut hi) = (0, t.len());
    while lo < hi { // expect: proved SUPINTERVAL
        let p = probe(lo, hi).clamp(lo, hi - 1);
        if t[p] == x {
            return true;
        }
        if t[p] < x { lo = p + 1 } else { hi = p }
    }
    false
}

pub fn general_search_loose_clamp(t: &[i32], x: i32, mut probe: impl FnMut(usize, usize) -> usize) -> bool {
    let (mut lo, mut hi) = (0, t.len());
    while lo < hi { // expect: hangs (witness: &[1, 5], 0, |_, _| 1)
        let p = probe(lo, hi).clamp(lo, hi);
        if t[p] == x {
            return true;
        }
        if t[p] < x { lo = p + 1 } else { hi = p }
    }
    false
}

pub fn search_by_exclusion(t: &[i32], x: i32, mut pick: impl FnMut() -> (usize, usize)) -> bool {
    let mut excluded = BTreeSet::new();
    loop { // expect: proved INTERVALSUBSET
        let (a, b) = pick();
        if t[a..b].contains(&x) {
            return true;
        }
        if !excluded.insert((a, b)) {
            return false;
        }
    }
}

pub fn search_by_exclusion_retrying(t: &[i32], x: i32, mut pick: impl FnMut() -> (usize, usize)) -> bool {
    let mut excluded = BTreeSet::new();
    loop { // expect: hangs (witness: &[1, 2], 2, || (0, 1))
        let (a, b) = pick();
        if t[a..b].contains(&x) {
            return true;
        }
        if excluded.insert((a, b)) && b - a == t.len() {
            return false;
        }
    }
}

pub fn partition(t: &mut [i32], pivot: i32) -> usize {
    let (mut a, mut b) = (0, t.len());
    while a < b { // expect: proved SUPINTERVAL
        if t[a] <= pivot {
            a += 1;
        } else if t[b - 1] >= pivot {
            b -= 1;
        } else {
            t.swap(a, b - 1);
            a += 1;
            b -= 1;
        }
    }
    a
}

pub fn partition_swap_only(t: &mut [i32], pivot: i32) -> usize {
    let (mut a, mut b) = (0, t.len());
    while a < b { // expect: hangs (witness: &mut [4, 4], 4)
        if t[a] < pivot {
            a += 1;
        } else if t[b - 1] > pivot {
            b -= 1;
        } else {
            t.swap(a, b - 1);
        }
    }
    a
}

fn place_pivot(t: &mut [i32], lo: usize, hi: usize) -> usize {
    let mut p = lo;
    for i in lo..hi - 1 { // expect: proved PREDECESSOR
        if t[i] < t[hi - 1] {
            t.swap(i, p);
            p += 1;
        }
    }
    t.swap(p, hi - 1);
    p
}

pub fn lampsort(t: &mut [i32]) {
    let mut todo = vec![(0, t.len())];
    while let Some((lo, hi)) = todo.pop() { // expect: proved MULTISET
        if hi - lo >= 2 {
            let p = place_pivot(t, lo, hi);
            todo.push((lo, p));
            todo.push((p + 1, hi));
        }
    }
}

pub fn lampsort_keeps_pivot(t: &mut [i32]) {
    let mut todo = vec![(0, t.len())];
    while let Some((lo, hi)) = todo.pop() { // expect: hangs (witness: &mut [1, 2])
        if hi - lo >= 2 {
            let p = place_pivot(t, lo, hi);
            todo.push((lo, p + 1));
            todo.push((p + 1, hi));
        }
    }
}

pub fn lampsort_in_rounds(t: &mut [i32]) {
    let mut round = vec![(0, t.len())];
    while !round.is_empty() { // expect: ends INTERVALMAX
        for (lo, hi) in std::mem::take(&mut round) { // expect: proved SUPSET
            if hi - lo >= 2 {
                let p = place_pivot(t, lo, hi);
                round.push((lo, p));
                round.push((p + 1, hi));
            }
        }
    }
}
