//! At least one loop per relation of section 4 of Meyer's note, plus LEX and MULTISET, and twins that hang.
//! A witness is the argument list of the enclosing function.

use std::collections::BTreeSet;

pub fn repeat_n(mut n: u32, mut f: impl FnMut()) {
    while n > 0 { // expect: proved SUCCESSOR
        f();
        n -= 1;
    }
}

pub fn retry_n(mut n: u32, mut busy: impl FnMut() -> bool) {
    while n > 0 { // expect: hangs (witness: 1, || true)
        if busy() {
            continue;
        }
        n -= 1;
    }
}

pub fn reduce(mut n: u32, d: u32) -> u32 {
    while d > 0 && n >= d { // expect: proved INTGREATER
        n -= d;
    }
    n
}

pub fn reduce_by_any(mut n: u32, d: u32) -> u32 {
    while n > 0 && n >= d { // expect: hangs (witness: 1, 0)
        n -= d;
    }
    n
}

pub fn visit_between(mut i: i32, end: i32, mut f: impl FnMut(i32)) {
    while i < end { // expect: proved PREDECESSOR
        f(i);
        i += 1;
    }
}

pub fn hop(t: &[u8]) -> usize {
    let mut i = 0;
    while i < t.len() { // expect: proved INTLESSER
        i += 1 + t[i] as usize;
    }
    i
}

pub fn hop_narrow_sum(t: &[u8]) -> usize {
    let mut i = 0;
    while i < t.len() { // expect: hangs (witness: &[255])
        i += (1 + t[i]) as usize;
    }
    i
}

pub fn approach(mut x: i32, target: i32) -> i32 {
    while x != target { // expect: proved INTDIFF
        if x < target { x += 1 } else { x -= 1 }
    }
    x
}

pub fn approach_both(mut x: i32, mut y: i32) -> i32 {
    while x != y { // expect: hangs (witness: 0, 1)
        let d = if x < y { 1 } else { -1 };
        x += d;
        y -= d;
    }
    x
}

pub fn take_turns(mut a: u32, mut b: u32, mut left: impl FnMut() -> bool) -> u32 {
    while a > 0 && b > 0 { // expect: proved INTSUM
        if left() { a -= 1 } else { b -= 1 }
    }
    a | b
}

pub fn take_turns_until_both(mut a: u32, mut b: u32, mut left: impl FnMut() -> bool) -> u32 {
    while a > 0 || b > 0 { // expect: hangs (witness: 1, 1, || true)
        if left() { a -= 1 } else { b -= 1 }
    }
    a | b
}

pub fn mip_levels(mut w: u32, mut h: u32) -> u32 {
    let mut levels = 1;
    while w > 1 || h > 1 { // expect: proved MAXINT
        w = (w / 2).max(1);
        h = (h / 2).max(1);
        levels += 1;
    }
    levels
}

pub fn mip_levels_to_zero(mut w: u32, mut h: u32) -> u32 {
    let mut levels = 1;
    while w > 0 || h > 0 { // expect: hangs (witness: 4, 4)
        w = (w / 2).max(1);
        h = (h / 2).max(1);
        levels += 1;
    }
    levels
}

pub fn lower_the_least(mut m: u32, mut n: u32, mut any: impl FnMut() -> u32) {
    while m > 0 && n > 0 { // expect: proved MININT
        if m < n {
            (m, n) = (any(), m - 1);
        } else {
            (m, n) = (n - 1, any());
        }
    }
}

pub fn lower_the_greatest(mut m: u32, mut n: u32, mut any: impl FnMut() -> u32) {
    while m > 0 && n > 0 { // expect: hangs (witness: 5, 5, || 5)
        if m > n {
            (m, n) = (any(), m - 1);
        } else {
            (m, n) = (n - 1, any());
        }
    }
}

pub fn reverse<T>(t: &mut [T]) {
    let (mut a, mut b) = (0, t.len().saturating_sub(1));
    while a < b { // expect: proved SUPINTERVAL
        t.swap(a, b);
        a += 1;
        b -= 1;
    }
}

pub fn pair_off(mut a: u32, mut b: u32, mut f: impl FnMut(u32, u32)) {
    while a != b { // expect: hangs (witness: 0, 3, |_, _| ())
        f(a, b);
        a += 1;
        b -= 1;
    }
}

pub fn widen_word(t: &[u8], at: usize) -> (usize, usize) {
    let (mut a, mut b) = (at, at);
    loop { // expect: proved SUBINTERVAL
        if a > 0 && t[a - 1] != b' ' {
            a -= 1;
        } else if b < t.len() && t[b] != b' ' {
            b += 1;
        } else {
            return (a, b);
        }
    }
}

pub fn zoom_in(mut a: u32, mut b: u32, mut origin: impl FnMut() -> u16) -> u32 {
    while a < b { // expect: proved INTERVAL
        let width = (b - a) / 2;
        a = origin() as u32;
        b = a + width;
    }
    a
}

pub fn zoom_out(n: u32, mut origin: impl FnMut() -> u32) -> (u32, u32) {
    let (mut a, mut b) = (0, 0);
    while b - a < n { // expect: proved INTERVAL'
        let width = b - a + 1;
        a = origin().min(n - width);
        b = a + width;
    }
    (a, b)
}

pub fn remove_pairs(set: &mut BTreeSet<u32>) {
    while let Some(&x) = set.first() { // expect: proved SUPSET
        set.remove(&x);
        set.remove(&(x ^ 1));
    }
}

pub fn remove_partners(set: &mut BTreeSet<u32>) {
    while let Some(&x) = set.first() { // expect: hangs (witness: &mut BTreeSet::from([2]))
        set.remove(&(x ^ 1));
    }
}

pub fn first_repeat(mut x: u8, mut f: impl FnMut(u8) -> u8) -> u8 {
    let mut seen = BTreeSet::new();
    while seen.insert(x) { // expect: proved SUBSET
        x = f(x);
    }
    x
}

pub fn release_spans(spans: &mut BTreeSet<(u32, u32)>) {
    while let Some((_, end)) = spans.pop_first() { // expect: proved INTERVALSUPSET
        spans.retain(|&(start, _)| start >= end);
    }
}

pub fn claim_spans(n: u8, mut ask: impl FnMut() -> (u8, u8)) -> usize {
    let mut claimed = BTreeSet::new();
    loop { // expect: proved INTERVALSUBSET
        let (a, b) = ask();
        if a > b || b > n || claimed.contains(&(a, b)) {
            return claimed.len();
        }
        claimed.insert((a, b));
    }
}

pub fn halve_spans(spans: &mut [(u32, u32)]) {
    while spans.iter().any(|&(a, b)| a < b) { // expect: ends INTERVALMAX
        spans.iter_mut().filter(|s| s.0 < s.1).for_each(|s| s.1 = s.0 + (s.1 - s.0) / 2);
    }
}

pub struct Tree {
    pub key: i32,
    pub children: Vec<Tree>,
}

pub fn leftmost(mut t: &Tree) -> i32 {
    while let Some(child) = t.children.first() { // expect: proved PARENT
        t = child;
    }
    t.key
}

pub fn leftmost_by_twos(mut t: &Tree) -> i32 {
    while let Some(child) = t.children.first() { // expect: proved ANCESTOR
        t = child.children.first().unwrap_or(child);
    }
    t.key
}

pub fn leftmost_grandchild(mut t: &Tree) -> i32 {
    while let Some(child) = t.children.first() { // expect: hangs (witness: &Tree { key: 0, children: vec![Tree { key: 1, children: vec![] }] })
        t = child.children.first().unwrap_or(t);
    }
    t.key
}

pub fn mark_to_root(marks: &mut [bool], mut node: usize) {
    while node > 0 { // expect: proved CHILD
        marks[node] = true;
        node = (node - 1) / 2;
    }
}

pub fn first_existing_by_twos(mut path: &std::path::Path, exists: impl Fn(&std::path::Path) -> bool) -> bool {
    while let Some(up) = path.parent() { // expect: proved DESCENDANT
        if exists(up) {
            return true;
        }
        path = up.parent().unwrap_or(up);
    }
    false
}

#[derive(Clone, Copy)]
pub enum Stage { Parse, Check, Optimise, Emit, Done }

pub fn pipeline(mut stage: Stage, fast: bool) {
    loop { // expect: proved ACYCLIC
        stage = match stage {
            Stage::Parse => Stage::Check,
            Stage::Check if fast => Stage::Emit,
            Stage::Check => Stage::Optimise,
            Stage::Optimise => Stage::Emit,
            Stage::Emit => Stage::Done,
            Stage::Done => return,
        };
    }
}

pub fn pipeline_rechecking(mut stage: Stage, fast: bool) {
    loop { // expect: hangs (witness: Stage::Parse, false)
        stage = match stage {
            Stage::Parse => Stage::Check,
            Stage::Check if fast => Stage::Emit,
            Stage::Check => Stage::Optimise,
            Stage::Optimise => Stage::Check,
            Stage::Emit => Stage::Done,
            Stage::Done => return,
        };
    }
}

pub fn trace_back(edges: &[(usize, usize)], mut node: usize) -> usize {
    while let Some(&(from, _)) = edges.iter().find(|&&(from, to)| to == node && from < to) { // expect: proved ACYCLIC'
        node = from;
    }
    node
}

pub fn trace_back_with_self_edges(edges: &[(usize, usize)], mut node: usize) -> usize {
    while let Some(&(from, _)) = edges.iter().find(|&&(from, to)| to == node && from <= to) { // expect: hangs (witness: &[(1, 1)], 1)
        node = from;
    }
    node
}

pub fn nested_budget(mut major: u32, mut minor: u32, mut refill: impl FnMut() -> u32) {
    while major > 0 { // expect: proved LEX
        if minor > 0 {
            minor -= 1;
        } else {
            major -= 1;
            minor = refill();
        }
    }
}

pub fn nested_budget_refunding(mut major: u32, mut minor: u32, mut refill: impl FnMut() -> u32) {
    while major > 0 { // expect: hangs (witness: 2, 0, || 1)
        if minor > 0 {
            minor -= 1;
            major += 1;
        } else {
            major -= 1;
            minor = refill();
        }
    }
}

pub fn split_tasks(depth: u8) {
    let mut tasks = vec![depth];
    while let Some(d) = tasks.pop() { // expect: proved MULTISET
        if d > 0 {
            tasks.push(d - 1);
            tasks.push(d / 2);
        }
    }
}

pub fn split_tasks_unevenly(size: u8) {
    let mut tasks = vec![size];
    while let Some(d) = tasks.pop() { // expect: hangs (witness: 1)
        if d > 0 {
            tasks.push(d - d / 2);
            tasks.push(d / 2);
        }
    }
}

fn pour_right((a, b): (u32, u32)) -> (u32, u32) {
    (a - 1, b + 1)
}

fn pour_left((a, b): (u32, u32)) -> (u32, u32) {
    (a + 1, b - 1)
}

pub fn empty_left(mut jugs: (u32, u32)) -> u32 {
    while jugs.0 > 0 { // expect: proved PROJECTION
        jugs = pour_right(jugs);
    }
    jugs.1
}

pub fn empty_right(mut jugs: (u32, u32)) -> u32 {
    while jugs.1 > 0 { // expect: proved PROJECTION
        jugs = pour_left(jugs);
    }
    jugs.0
}

/// Each step is Noetherian, as the two loops above show, but their composition is the identity.
pub fn compose_pours(mut jugs: (u32, u32)) -> u32 {
    while jugs.0 > 0 && jugs.1 > 0 { // expect: hangs (witness: (1, 1))
        jugs = pour_left(pour_right(jugs));
    }
    jugs.0
}
