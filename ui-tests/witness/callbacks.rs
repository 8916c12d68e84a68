//! Code of the user's that std runs, as often as it sees fit. Each loop has few enough inputs for
//! all of them to be run, so a model that ran the code once too often would give a false verdict.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BinaryHeap, HashMap};
use std::hash::{BuildHasher, DefaultHasher};
use std::iter;

/// Clears its cell whenever it is asked for a hasher.
struct Seed<'a>(&'a Cell<u8>);

impl BuildHasher for Seed<'_> {
    type Hasher = DefaultHasher;

    fn build_hasher(&self) -> DefaultHasher {
        self.0.set(0);
        DefaultHasher::new()
    }
}

pub fn own_hasher(n: u8) {
    let i = Cell::new(0);
    let mut map = HashMap::with_hasher(Seed(&i));
    while i.get() < n % 4 { // expect: hangs (witness: 2)
        map.insert(0, 0);
        i.set(i.get() + 1);
    }
}

pub fn std_hasher(n: u8) {
    let mut map = HashMap::new();
    while *map.entry(0).or_insert(n) % 4 != 0 { // expect: proved
        map.insert(0, map[&0].wrapping_add(3));
    }
}

/// Counts its comparisons.
struct Counted<'a>(u8, &'a Cell<u8>);

impl PartialEq for Counted<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Counted<'_> {}

impl PartialOrd for Counted<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Counted<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.set(self.1.get().wrapping_add(1));
        self.0.cmp(&other.0)
    }
}

// A search of a tree stops at the first key that is not less.
pub fn asks_every_key(n: u8) {
    let asked = Cell::new(n);
    let mut map = BTreeMap::new();
    map.insert(Counted(1, &asked), ());
    map.insert(Counted(2, &asked), ());
    loop { // expect: hangs (witness: 0)
        asked.set(0);
        map.contains_key(&Counted(0, &asked));
        if asked.get() == 2 {
            return;
        }
    }
}

pub fn asks_one_key(n: u8) {
    let asked = Cell::new(n);
    let mut map = BTreeMap::new();
    map.insert(Counted(1, &asked), ());
    map.insert(Counted(2, &asked), ());
    loop { // expect: ends
        asked.set(0);
        map.contains_key(&Counted(0, &asked));
        if asked.get() == 1 {
            return;
        }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Derived(u8);

pub fn derived_order(mut n: u8) {
    while n != 7 { // expect: proved
        let mut heap = BinaryHeap::new();
        heap.push(Derived(0));
        heap.push(Derived(n.wrapping_add(3)));
        n = vec![heap.pop().unwrap(); 2][0].0;
    }
}

pub fn derived_order_with_a_floor(mut n: u8) {
    while n != 7 { // expect: hangs (witness: 8)
        let mut heap = BinaryHeap::new();
        heap.push(Derived(8));
        heap.push(Derived(n.wrapping_add(3)));
        n = vec![heap.pop().unwrap(); 2][0].0;
    }
}

/// Its `clone` is not its copy.
#[derive(Copy)]
struct Halving(u8);

impl Clone for Halving {
    fn clone(&self) -> Self {
        Halving(self.0 / 2)
    }
}

// The last item of `vec![x; n]` is `x` itself.
pub fn last_of_copies(mut n: u8) {
    while n > 0 { // expect: hangs (witness: 1)
        n = vec![Halving(n); 2][1].0;
    }
}

pub fn own_clone(mut n: u8) {
    while n > 0 { // expect: proved
        n = Some(Halving(n)).clone().unwrap().0;
    }
}

/// Claims to be fused, and is not.
struct Blinking(bool);

impl Iterator for Blinking {
    type Item = ();

    fn next(&mut self) -> Option<()> {
        self.0 = !self.0;
        self.0.then_some(())
    }
}

impl iter::FusedIterator for Blinking {}

pub fn two_gaps(is_on: bool) {
    let mut blinks = Blinking(is_on).fuse();
    while blinks.next().is_some() || blinks.next().is_some() {} // expect: hangs (witness: true)
}

/// A `Vec<u8>` that is collected from these is empty.
struct Dropped;

impl FromIterator<Dropped> for Vec<u8> {
    fn from_iter<I: IntoIterator<Item = Dropped>>(_: I) -> Self {
        Vec::new()
    }
}

pub fn own_collection(n: u8) {
    let mut all = vec![n; 0];
    while all.is_empty() { // expect: hangs (witness: 0)
        all = iter::once(Dropped).collect();
    }
}

pub fn std_collection(n: u8) {
    let mut all = vec![n; 0];
    while all.is_empty() { // expect: proved
        all = iter::once(n).collect();
    }
}

// A search for a character stops at the first that will do.
pub fn asks_every_character(n: u8) {
    let mut asked = n;
    while asked != 2 { // expect: hangs (witness: 0)
        asked = 0;
        "ab".find(|_| {
            asked += 1;
            true
        });
    }
}

pub fn maps_every_character(n: u8) {
    let mut asked = n;
    while asked != 2 { // expect: proved
        asked = 0;
        "ab".chars().map(|_| asked += 1).for_each(drop);
    }
}
