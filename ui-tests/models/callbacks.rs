//! A function of std has the effects of the code that its bounds bring along.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Bound, RangeBounds};

/// Each of its methods sets the counter back.
pub struct Reset<'a>(pub &'a Cell<u32>);

impl Hash for Reset<'_> {
    fn hash<H: Hasher>(&self, _: &mut H) {
        self.0.set(0)
    }
}

impl PartialEq for Reset<'_> {
    fn eq(&self, _: &Self) -> bool {
        self.0.set(0);
        true
    }
}

impl Eq for Reset<'_> {}

impl Clone for Reset<'_> {
    fn clone(&self) -> Self {
        self.0.set(0);
        Reset(self.0)
    }
}

impl fmt::Display for Reset<'_> {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
        self.0.set(0);
        Ok(())
    }
}

impl RangeBounds<usize> for Reset<'_> {
    fn start_bound(&self) -> Bound<&usize> {
        self.0.set(0);
        Bound::Unbounded
    }

    fn end_bound(&self) -> Bound<&usize> {
        Bound::Unbounded
    }
}

pub struct ResetOnDrop<'a>(pub &'a Cell<u32>);

impl Drop for ResetOnDrop<'_> {
    fn drop(&mut self) {
        self.0.set(0)
    }
}

fn counts(n: &Cell<u32>) -> bool {
    n.set(n.get().saturating_add(1));
    n.get() < 9
}

pub fn std_hash(n: &Cell<u32>, map: &HashMap<u8, u8>) {
    while counts(n) { map.contains_key(&0); } // expect: proved
}

pub fn own_hash(n: &Cell<u32>) {
    let map = HashMap::from([(Reset(n), 0)]);
    while counts(n) { map[&Reset(n)]; } // expect: hangs (witness: &Cell::new(0))
}

pub fn std_eq(n: &Cell<u32>, items: &[u8]) {
    while counts(n) { _ = items == items } // expect: proved
}

pub fn own_eq(n: &Cell<u32>) {
    let items = &[Reset(n)][..];
    while counts(n) { _ = items == items } // expect: hangs (witness: &Cell::new(0))
}

pub fn std_clone(n: &Cell<u32>, items: &Vec<u8>) {
    while counts(n) { _ = items.clone() } // expect: proved
}

pub fn own_clone(n: &Cell<u32>) {
    let items = vec![Reset(n)];
    while counts(n) { _ = items.clone() } // expect: hangs (witness: &Cell::new(0))
}

pub fn std_display(n: &Cell<u32>) {
    while counts(n) { 1.to_string(); } // expect: proved
}

pub fn own_display(n: &Cell<u32>) {
    while counts(n) { Reset(n).to_string(); } // expect: hangs (witness: &Cell::new(0))
}

pub fn own_range(n: &Cell<u32>, items: &mut [u8]) {
    while counts(n) { items.copy_within(Reset(n), 0) } // expect: hangs (witness: &Cell::new(0), &mut [])
}

pub fn no_destructor(n: &Cell<u32>, items: &mut Vec<u8>) {
    while counts(n) { items.push(0); items.clear() } // expect: proved
}

pub fn own_destructor<'a>(n: &'a Cell<u32>, items: &mut Vec<ResetOnDrop<'a>>) {
    while counts(n) { items.push(ResetOnDrop(n)); items.clear() } // expect: hangs (witness: &Cell::new(0), &mut Vec::new())
}
