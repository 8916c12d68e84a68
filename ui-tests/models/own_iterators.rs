//! An iterator written outside the standard library is proved from its `next`, for each way in
//! which it is driven.

use std::cell::Cell;
use std::iter::Peekable;

pub struct Countdown(pub u32);

impl Iterator for Countdown {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        self.0 = self.0.checked_sub(1)?;
        Some(self.0)
    }
}

impl DoubleEndedIterator for Countdown {
    fn next_back(&mut self) -> Option<u32> {
        Some(0)
    }
}

impl Iterator for &Countdown {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        Some(self.0)
    }
}

pub fn forwards(items: Countdown) {
    for _ in items.filter(|item| item % 2 == 0) {} // expect: proved
}

pub fn backwards(items: Countdown) {
    for _ in items.rev() {} // expect: hangs (witness: Countdown(0))
}

pub fn another_impl_for_a_reference(items: &Countdown) {
    for _ in items {} // expect: hangs (witness: &Countdown(0))
}

/// Starts again after each `None`, and promises not to.
pub struct Resuming(pub u32);

impl Iterator for Resuming {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        let item = self.0.checked_sub(1);
        self.0 = item.unwrap_or(1);
        item
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (2, Some(2))
    }
}

impl DoubleEndedIterator for Resuming {
    fn next_back(&mut self) -> Option<u32> {
        self.next()
    }
}

impl ExactSizeIterator for Resuming {}

pub fn up_to_the_first_none(items: Resuming) {
    for _ in items {} // expect: proved
}

pub fn past_a_none(items: Resuming) {
    let mut items = items.map(|item| item + 1);
    while items.next().is_some() { // expect: hangs (witness: Resuming(1))
        items.next();
    }
}

pub fn trusts_the_length(mut items: Resuming) {
    while items.len() > 0 { // expect: hangs (witness: Resuming(1))
        items.next();
    }
}

/// Always claims one item.
pub struct Ones;

impl Iterator for Ones {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        Some(1)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (1, Some(1))
    }
}

impl DoubleEndedIterator for Ones {
    fn next_back(&mut self) -> Option<u32> {
        Some(1)
    }
}

impl ExactSizeIterator for Ones {}

pub fn zip_lines_up_past_a_none(items: Resuming) {
    for _ in items.zip(Ones).rev() {} // expect: hangs (witness: Resuming(0))
}

/// Empty, unless it is searched.
pub struct Shortcuts;

impl Iterator for Shortcuts {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        None
    }
    fn find<P: FnMut(&u32) -> bool>(&mut self, _: P) -> Option<u32> {
        Some(0)
    }
}

pub fn stepped(items: Shortcuts) {
    for _ in items {} // expect: proved
}

pub fn searched(items: Shortcuts) {
    for _ in items.filter(|_| true) {} // expect: hangs (witness: Shortcuts)
}

pub fn found_in_a_slice(t: &[u32], mut n: u32) {
    let is_positive = |step: &u32| *step > 0;
    let Some(step) = t.iter().copied().find(is_positive) else { return };
    while n >= step { n -= step } // expect: proved
}

pub fn found_by_the_callers_code(mut items: impl Iterator<Item = u32>, mut n: u32) {
    let is_positive = |step: &u32| *step > 0;
    let Some(step) = items.find(is_positive) else { return };
    while n >= step { n -= step } // expect: hangs (witness: Shortcuts, 0)
}

pub struct Shared<'a>(pub &'a Cell<u32>);

impl Iterator for Shared<'_> {
    type Item = ();
    fn next(&mut self) -> Option<()> {
        Some(self.0.set(self.0.get().checked_sub(1)?))
    }
}

pub fn body_refills_the_iterator(left: &Cell<u32>) {
    for () in Shared(left) { left.set(1) } // expect: hangs (witness: &Cell::new(1))
}

/// Its `next` is first met while `drain` is being summarised.
pub struct Nested(pub u32);

impl Iterator for Nested {
    type Item = u32;
    fn next(&mut self) -> Option<u32> {
        Some(drain(None))
    }
}

fn drain(items: Option<&mut Peekable<Nested>>) -> u32 {
    match items {
        Some(items) => items.nth(1).unwrap_or(0),
        None => 0,
    }
}

pub fn recursion_through_an_iterator(mut items: Peekable<Nested>, n: u32) {
    drain(Some(&mut items));
    let mut i = 0;
    while i < n { i += 1 } // expect: proved
    while items.next().is_some() {} // expect: hangs (witness: Nested(0).peekable(), 0)
}

/// Has no items, except for those who fold it.
pub struct Folding;

impl Iterator for Folding {
    type Item = u8;
    fn next(&mut self) -> Option<u8> { None }
    fn try_fold<B, F: FnMut(B, u8) -> R, R>(&mut self, first: B, mut f: F) -> R { f(first, 1) }
}

impl Iterator for &&mut Folding {
    type Item = u8;
    fn next(&mut self) -> Option<u8> { Some(1) }
}

pub fn only_stepped() {
    for _ in Folding {} // expect: proved
}

pub fn folded() {
    for _ in Folding.filter(|_| true) {} // expect: hangs (witness: )
}

pub fn behind_two_references() {
    for _ in &&mut Folding {} // expect: hangs (witness: )
}

pub enum Children<'a> {
    None,
    One(Option<&'a u8>),
    Many(std::slice::Iter<'a, u8>),
    Three(Option<&'a u8>, Option<&'a u8>, Option<&'a u8>),
}

impl<'a> Iterator for Children<'a> {
    type Item = &'a u8;
    fn next(&mut self) -> Option<&'a u8> {
        match self {
            Children::None => None,
            Children::One(child) => child.take(),
            Children::Many(children) => children.next(),
            Children::Three(a, b, c) => a.take().or_else(|| b.take()).or_else(|| c.take()),
        }
    }
}

pub fn each_variant_in_its_own_way(children: Children) {
    for _ in children {} // expect: proved
}

pub enum Turns {
    Mine(u8),
    Yours(u8),
}

impl Iterator for Turns {
    type Item = ();
    fn next(&mut self) -> Option<()> {
        match self {
            Turns::Mine(0) => *self = Turns::Yours(3),
            Turns::Yours(0) => *self = Turns::Mine(3),
            Turns::Mine(left) | Turns::Yours(left) => *left -= 1,
        }
        Some(())
    }
}

pub fn from_variant_to_variant(turns: Turns) {
    for _ in turns {} // expect: hangs (witness: Turns::Mine(0))
}
