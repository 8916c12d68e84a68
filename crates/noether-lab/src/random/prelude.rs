// What every random program can use.

use std::cell::Cell;

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Start,
    Work,
    Done,
}

pub struct Cursor<T> {
    pub pos: usize,
    pub left: T,
}

impl<T> Cursor<T> {
    fn peek(&self, text: &[u8]) -> Option<u8> {
        text.get(self.pos).copied()
    }

    fn skip(&mut self, count: usize) {
        self.pos += count;
    }
}

/// Stores its value when it is dropped.
struct Later<'a, T: Copy>(&'a mut T, T);

impl<T: Copy> Drop for Later<'_, T> {
    fn drop(&mut self) {
        *self.0 = self.1;
    }
}

fn store<T>(place: &mut T, value: T) {
    *place = value;
}

fn call(action: impl FnOnce()) {
    action();
}

fn either<'a, T>(first: bool, one: &'a mut T, other: &'a mut T) -> &'a mut T {
    if first { one } else { other }
}
