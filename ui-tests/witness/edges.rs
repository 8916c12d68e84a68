//! Loops that turn on an edge of std, where a run on concrete values could differ from the real one.

use std::cell::Cell;
use std::cmp::{self, Ordering};
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{Hash, Hasher};
use std::iter;
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// Hashing it clears the cell.
struct Tag<'a>(u8, &'a Cell<u8>);

impl Hash for Tag<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.1.set(0);
        self.0.hash(state);
    }
}

impl PartialEq for Tag<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Tag<'_> {}

pub fn insert_tags(n: u8) -> usize {
    let i = Cell::new(0);
    let mut seen = HashSet::new();
    while i.get() < n % 4 { // expect: hangs (witness: 2)
        seen.insert(Tag(1, &i));
        i.set(i.get() + 1);
    }
    seen.len()
}

pub fn insert_tags_of_another_cell(n: u8) -> usize {
    let (mut i, other) = (0, Cell::new(0));
    let mut seen = HashSet::new();
    while i < n % 4 { // expect: proved
        seen.insert(Tag(1, &other));
        i += 1;
    }
    seen.len()
}

/// Counts its clones in the cell.
struct Ticket<'a>(&'a Cell<u8>);

impl Clone for Ticket<'_> {
    fn clone(&self) -> Self {
        self.0.set(self.0.get().wrapping_add(1));
        Ticket(self.0)
    }
}

// `Repeat::nth` clones once, whatever it skips.
pub fn third_ticket(start: u8) -> u8 {
    let clones = Cell::new(start);
    loop { // expect: hangs (witness: 0)
        clones.set(0);
        iter::repeat(Ticket(&clones)).nth(2);
        if clones.get() == 3 {
            return start;
        }
    }
}

pub fn three_tickets(start: u8) -> u8 {
    let clones = Cell::new(start);
    loop { // expect: ends
        clones.set(0);
        iter::repeat(Ticket(&clones)).take(3).for_each(drop);
        if clones.get() == 3 {
            return start;
        }
    }
}

// A deque that has wrapped answers at once when its second half starts with the key.
pub fn last_five_in_deque(mut first: u8) -> u8 {
    loop { // expect: hangs (witness: 0)
        let mut fives = VecDeque::new();
        fives.push_back(5);
        fives.push_back(5);
        fives.push_front(first % 5);
        if fives.binary_search(&5) == Ok(2) {
            return first;
        }
        first = first.wrapping_add(1);
    }
}

pub fn last_five_in_array(mut first: u8) -> u8 {
    loop { // expect: ends
        let fives = [first % 5, 5, 5];
        if fives.binary_search(&5) == Ok(2) {
            return first;
        }
        first = first.wrapping_add(1);
    }
}

// A drain that is never dropped leaves a `String` as it was.
pub fn leaked_drain(n: u8) -> usize {
    let mut text = String::from("abc");
    while text.len() > usize::from(n) { // expect: hangs (witness: 0)
        let _kept = ManuallyDrop::new(text.drain(..1));
    }
    text.len()
}

pub fn dropped_drain(n: u8) -> usize {
    let mut text = String::from("abc");
    while text.len() > usize::from(n) { // expect: proved
        text.drain(..1);
    }
    text.len()
}

/// Its `max` is the union of the bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
struct Flags(u8);

impl Ord for Flags {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn max(self, other: Self) -> Self {
        Flags(self.0 | other.0)
    }
}

// `cmp::max` calls the type's own `max`.
pub fn raise_flags(bits: u8) -> u8 {
    let mut flags = Flags(bits % 4);
    while flags.0 != 4 { // expect: hangs (witness: 1)
        flags = cmp::max(flags, Flags(4));
    }
    flags.0
}

pub fn raise_number(bits: u8) -> u8 {
    let mut level = bits % 4;
    while level != 4 { // expect: proved
        level = cmp::max(level, 4);
    }
    level
}

pub fn spread_flags(bits: u8) -> u8 {
    let mut flags = Flags(bits | 1);
    while flags.0.count_ones() < 8 { // expect: proved
        flags = cmp::max(flags, Flags(flags.0.rotate_left(1)));
    }
    flags.0
}

pub fn spread_number(bits: u8) -> u8 {
    let mut level = bits | 1;
    while level.count_ones() < 8 { // expect: hangs (witness: 0)
        level = cmp::max(level, level.rotate_left(1));
    }
    level
}

/// Zero is a null, which equals nothing.
struct Nullable(u8);

impl PartialEq for Nullable {
    fn eq(&self, other: &Self) -> bool {
        self.0 != 0 && self.0 == other.0
    }
}

impl Eq for Nullable {}

// Two handles to one allocation are equal without a call of `eq`.
pub fn until_null_shared(mut value: u8) -> u8 {
    loop { // expect: hangs (witness: 0)
        let a = Rc::new(Nullable(value));
        let b = Rc::clone(&a);
        if a != b {
            return value;
        }
        value /= 2;
    }
}

pub fn until_null_apart(mut value: u8) -> u8 {
    loop { // expect: proved
        let a = Rc::new(Nullable(value));
        let b = Rc::new(Nullable(value));
        if a != b {
            return value;
        }
        value /= 2;
    }
}

/// Zero on the left of `==` matches anything.
struct Glob(u8);

impl PartialEq for Glob {
    fn eq(&self, other: &Self) -> bool {
        self.0 == 0 || self.0 == other.0
    }
}

// `starts_with` puts the prefix on the left.
pub fn until_prefix_matches(mut head: u8) -> u8 {
    while ![Glob(head), Glob(9)].starts_with(&[Glob(255)]) { // expect: hangs (witness: 0)
        head /= 2;
    }
    head
}

pub fn until_head_matches(mut head: u8) -> u8 {
    while [Glob(head)] != [Glob(255)] { // expect: ends
        head /= 2;
    }
    head
}

// `nth` on a range that starts after its end moves the start back to the end.
pub fn step_inverted(start: u8) -> u8 {
    let mut range = start..4;
    while range.start != range.end { // expect: ends
        range.by_ref().step_by(2).next();
    }
    range.start
}

pub fn next_inverted(start: u8) -> u8 {
    let mut range = start..4;
    while range.start != range.end { // expect: hangs (witness: 5)
        range.next();
    }
    range.start
}

/// `<` goes the other way from `cmp`.
#[derive(PartialEq, Eq)]
struct Rank(u8);

impl PartialOrd for Rank {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.partial_cmp(&self.0)
    }
}

impl Ord for Rank {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

// Building a set in one go sorts with `<`.
pub fn lowest_rank_collected(mut rank: u8) -> u8 {
    while rank > 0 { // expect: hangs (witness: 1)
        let ranks: BTreeSet<_> = [Rank(rank), Rank(rank / 2)].into_iter().collect();
        rank = ranks.first().unwrap().0;
    }
    rank
}

pub fn lowest_rank_inserted(mut rank: u8) -> u8 {
    while rank > 0 { // expect: ends
        let mut ranks = BTreeSet::new();
        ranks.insert(Rank(rank));
        ranks.insert(Rank(rank / 2));
        rank = ranks.first().unwrap().0;
    }
    rank
}
