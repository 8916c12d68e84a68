//! Loops whose progress is made or undone out of sight: aliases, closures, cells, destructors, overloading.
//! A witness is the argument list of the enclosing function.
#![allow(unused_mut, unused_variables, unused_assignments)]

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::HashSet;
use std::hash::{Hash, Hasher};
use std::mem;
use std::ops::{Add, Deref};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub fn alias_advances(n: u32) -> u32 {
    let mut i = 0;
    while i < n { // expect: proved PREDECESSOR
        let r = &mut i;
        *r += 1;
    }
    i
}

pub fn alias_chosen(n: u32, other: bool) -> u32 {
    let (mut i, mut j) = (0, 0);
    while i < n { // expect: hangs (witness: 1, true)
        let r = if other { &mut j } else { &mut i };
        *r += 1;
    }
    i ^ j
}

fn keep_even(x: &mut u32) {
    *x &= !1;
}

pub fn callee_touches_other(n: u32, mut j: u32) -> u32 {
    let mut i = 0;
    while i < n { // expect: proved PREDECESSOR
        i += 1;
        keep_even(&mut j);
    }
    j
}

pub fn callee_touches_counter(n: u32, mut j: u32) -> u32 {
    let mut i = 0;
    while i < n { // expect: hangs (witness: 1, 0)
        i += 1;
        keep_even(&mut i);
    }
    j
}

pub fn visitor_reads(v: &mut Vec<u32>, mut visit: impl FnMut(&Vec<u32>)) {
    while v.pop().is_some() { // expect: proved SUPSET
        visit(v);
    }
}

pub fn visitor_writes(v: &mut Vec<u32>, mut visit: impl FnMut(&mut Vec<u32>)) {
    while v.pop().is_some() { // expect: hangs (witness: &mut vec![1], |v| v.push(1))
        visit(v);
    }
}

pub fn closure_borrows(mut n: u32) -> u32 {
    while n > 0 { // expect: proved SUCCESSOR
        let mut step = || n -= 1;
        step();
    }
    n
}

pub fn closure_copies(mut n: u32) -> u32 {
    while n > 0 { // expect: hangs (witness: 1)
        let mut step = move || n -= 1;
        step();
    }
    n
}

pub fn cell_private(n: u32, hook: impl Fn()) {
    let left = Cell::new(n);
    while left.get() > 0 { // expect: proved SUCCESSOR
        left.set(left.get() - 1);
        hook();
    }
}

pub fn cell_shared(n: u32, hook: impl Fn(&Cell<u32>)) {
    let left = Cell::new(n);
    while left.get() > 0 { // expect: hangs (witness: 1, |c| c.set(1))
        left.set(left.get() - 1);
        hook(&left);
    }
}

pub fn cell_transfer(cells: &[Cell<u32>], from: usize, to: usize) {
    let (from, to) = (&cells[from], &cells[to]);
    while from.get() > 0 { // expect: hangs (witness: &[Cell::new(1)], 0, 0)
        from.set(from.get() - 1);
        to.set(to.get() + 1);
    }
}

pub fn exclusive_transfer(from: &mut u32, to: &mut u32) {
    while *from > 0 { // expect: proved SUCCESSOR
        *from -= 1;
        *to += 1;
    }
}

pub fn indexed_transfer(t: &mut [u32], from: usize, to: usize) {
    while t[from] > 0 { // expect: hangs (witness: &mut [1], 0, 0)
        t[from] -= 1;
        t[to] += 1;
    }
}

pub fn raw_pointer_reads(n: u32, mut f: impl FnMut(u32)) -> u32 {
    let mut i = 0;
    while i < n { // expect: proved PREDECESSOR
        i += 1;
        let p = std::ptr::addr_of!(i);
        f(unsafe { p.read() });
    }
    i
}

pub fn raw_pointer_resets(n: u32) -> u32 {
    let mut i = 0;
    while i < n { // expect: hangs (witness: 1)
        i += 1;
        let p = std::ptr::addr_of_mut!(i);
        unsafe { p.write(0) };
    }
    i
}

pub fn raw_pointer_copied(n: u32) -> u32 {
    let mut i = 0;
    let p = std::ptr::addr_of_mut!(i);
    let q = p;
    unsafe {
        while *p < n { // expect: hangs (witness: 1)
            *p += 1;
            *q = 0;
        }
    }
    i
}

static mut FUEL: u32 = 0;

unsafe fn top_up() {
    FUEL |= 1;
}

/// # Safety
/// Must not run on two threads at once.
pub unsafe fn static_refilled(n: u32) {
    FUEL = n;
    while FUEL > 0 { // expect: hangs (witness: 1)
        FUEL -= 1;
        top_up();
    }
}

static CALLS: AtomicU32 = AtomicU32::new(0);

pub fn static_unrelated(mut n: u32) {
    while n > 0 { // expect: proved SUCCESSOR
        n -= 1;
        CALLS.fetch_add(1, Relaxed);
    }
}

struct Refund<'a>(&'a mut u32);

impl Drop for Refund<'_> {
    fn drop(&mut self) {
        *self.0 += 1;
    }
}

pub fn guard_dropped(mut n: u32) {
    while n > 0 { // expect: hangs (witness: 1)
        n -= 1;
        let _guard = Refund(&mut n);
    }
}

pub fn guard_forgotten(mut n: u32) {
    while n > 0 { // expect: proved SUCCESSOR
        n -= 1;
        mem::forget(Refund(&mut n));
    }
}

pub trait Stride {
    fn after(&self, i: u32) -> u32 {
        i + 1
    }
}

pub struct Plain;
pub struct Stuck;

impl Stride for Plain {}

impl Stride for Stuck {
    fn after(&self, i: u32) -> u32 {
        i
    }
}

pub fn default_method(s: &Plain, n: u32) {
    let mut i = 0;
    while i < n { // expect: proved PREDECESSOR
        i = s.after(i);
    }
}

pub fn overridable_method(s: &impl Stride, n: u32) {
    let mut i = 0;
    while i < n { // expect: hangs (witness: &Stuck, 1)
        i = s.after(i);
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Offset(pub u32);

pub fn derived_order(mut a: Offset, b: Offset) {
    while a < b { // expect: proved PREDECESSOR
        a.0 += 1;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Lane(pub u32);

impl PartialOrd for Lane {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.0 % 4).partial_cmp(&other.0)
    }
}

pub fn custom_order(mut a: Lane, b: Lane) {
    while a < b { // expect: hangs (witness: Lane(0), Lane(4))
        a.0 += 1;
    }
}

impl Add<u32> for Offset {
    type Output = Offset;
    fn add(self, n: u32) -> Offset {
        Offset((self.0 + n) % 4096)
    }
}

pub fn custom_add(mut a: Offset, b: Offset) {
    while a < b { // expect: hangs (witness: Offset(0), Offset(4096))
        a = a + 1;
    }
}

pub struct OrDefault(pub Vec<u8>);

impl Deref for OrDefault {
    type Target = [u8];
    fn deref(&self) -> &[u8] {
        if self.0.is_empty() { b"-" } else { &self.0 }
    }
}

pub fn custom_deref(mut v: OrDefault) {
    while !v.is_empty() { // expect: hangs (witness: OrDefault(vec![]))
        v.0.pop();
    }
}

/// Equal to every other key, but hashed by its number.
pub struct Loose(pub u8);

impl PartialEq for Loose {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Loose {}

impl Hash for Loose {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u8(self.0);
    }
}

/// Unequal even to itself, like a NaN.
#[derive(Clone, Hash)]
pub struct Unique;

impl PartialEq for Unique {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

impl Eq for Unique {}

pub fn clear_by_key<K: Clone + Eq + Hash>(mut set: HashSet<K>) {
    while let Some(k) = set.iter().next().cloned() { // expect: hangs (witness: HashSet::from([Unique]))
        set.remove(&k);
    }
}

pub fn drain_custom_keys(mut set: HashSet<Loose>, mut f: impl FnMut(u8)) {
    for k in set.drain() { // expect: proved SUPSET
        f(k.0);
    }
}

pub fn shadowed_counter(n: u32, mut f: impl FnMut(u32)) {
    let mut i = 0;
    while i < n { // expect: hangs (witness: 1, |_| ())
        let i = i + 1;
        f(i);
    }
}

pub fn range_ignores_writes(mut n: u32) -> u32 {
    for mut i in 0..n { // expect: proved PREDECESSOR
        i = 0;
        n = n.wrapping_add(1);
    }
    n
}

pub fn labelled_break(rows: &[Vec<usize>]) -> usize {
    let mut r = 0;
    'rows: while r < rows.len() { // expect: proved PREDECESSOR
        for &x in &rows[r] { // expect: proved SUPINTERVAL
            if x == 0 {
                break 'rows;
            }
        }
        r += 1;
    }
    r
}

pub fn labelled_continue(rows: &[Vec<usize>]) -> usize {
    let mut r = 0;
    'rows: while r < rows.len() { // expect: hangs (witness: &[vec![0]])
        for &x in &rows[r] { // expect: proved SUPINTERVAL
            if x == 0 {
                continue 'rows;
            }
        }
        r += 1;
    }
    r
}

pub mod vec {
    pub struct Vec<T>(pub Option<T>);

    impl<T: Copy> Vec<T> {
        pub fn pop(&mut self) -> Option<T> {
            self.0
        }
    }
}

pub fn lookalike_vec(mut v: vec::Vec<u8>, mut f: impl FnMut(u8)) {
    while let Some(x) = v.pop() { // expect: hangs (witness: vec::Vec(Some(1)), |_| ())
        f(x);
    }
}

pub fn swap_then_pop(a: &mut Vec<u32>, b: &mut Vec<u32>) {
    while a.pop().is_some() { // expect: proved INTSUM
        mem::swap(a, b);
    }
}

pub fn swap_buffers(a: &mut Vec<u32>, b: &mut Vec<u32>) {
    while let Some(x) = a.pop() { // expect: hangs (witness: &mut vec![1], &mut vec![])
        b.push(x);
        mem::swap(a, b);
    }
}

pub fn replace_returns_old(mut n: u32) {
    while n > 0 { // expect: hangs (witness: 1)
        let less = n - 1;
        n = mem::replace(&mut n, less);
    }
}

#[repr(C)]
pub union Word {
    pub count: u32,
    pub flags: u32,
}

pub fn union_overlap(n: u32) {
    let mut w = Word { count: n };
    unsafe {
        while w.count > 0 { // expect: hangs (witness: 1)
            w.count -= 1;
            w.flags |= 1;
        }
    }
}

pub fn pairs_of_bytes(t: &[u8]) -> usize {
    let mut i = 0;
    while i < t.len() { // expect: proved INTLESSER
        i += 2;
    }
    i
}

/// Only a slice of zero-sized items can be `usize::MAX` long.
pub fn pairs_of_anything<T>(t: &[T]) -> usize {
    let mut i = 0;
    while i < t.len() { // expect: overflows (witness: &[(); usize::MAX])
        i += 2;
    }
    i
}
