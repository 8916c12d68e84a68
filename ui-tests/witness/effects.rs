//! Code that runs out of sight: destructors, borrows of a `RefCell`, aliases and other threads.

// The twins need no proof here; they must just never be said to diverge.
#![allow(noether::conditional_loop, noether::open_ended_loop, noether::external_loop)]
#![allow(noether::stalled_loop, noether::unproved_loop)]

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, Ordering};

struct Tick<'a>(&'a Cell<u32>);

impl Drop for Tick<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get().saturating_sub(1));
    }
}

pub fn forgotten(n: u32) {
    let left = Cell::new(n);
    while left.get() > 0 { //~ diverging_loop
        std::mem::forget(Tick(&left));
    }
}

pub fn dropped(n: u32) {
    let left = Cell::new(n);
    while left.get() > 0 {
        let _ticks = (1, Some(Box::new(Tick(&left))));
    }
}

pub fn cleared(n: u32) {
    let left = Cell::new(n);
    let mut ticks = Vec::new();
    while left.get() > 0 {
        ticks.push(Tick(&left));
        ticks.clear();
    }
}

pub fn skipped(n: u32) {
    let left = Cell::new(n);
    let mut ticks = std::iter::repeat_with(|| Tick(&left));
    while left.get() > 0 {
        std::mem::forget(ticks.nth(1));
    }
}

pub fn shared(n: u32) {
    let left = Cell::new(n);
    while left.get() > 0 {
        let _tick = std::rc::Rc::new(Tick(&left));
    }
}

pub fn borrowed_in_turn(cell: &RefCell<u32>) {
    while *cell.borrow() > 0 { //~ diverging_loop
        *cell.borrow_mut() |= 1;
    }
}

pub fn borrowed_twice(cell: &RefCell<u32>) {
    let held = cell.borrow();
    while *held > 0 {
        *cell.borrow_mut() |= 1;
    }
}

pub fn moved_under_a_pointer(n: u32) {
    let (mut a, mut b) = (Box::new(n), Box::new(n));
    let first = &raw mut *a;
    std::mem::swap(&mut a, &mut b);
    while *b > 0 {
        unsafe { *first = 0 };
    }
}

struct Loud<'a>(&'a Cell<bool>);

impl std::fmt::Display for Loud<'_> {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.set(true);
        Ok(())
    }
}

pub fn formatted() {
    let shown = Cell::new(false);
    while !shown.get() {
        let _ = format!("{}", Loud(&shown));
    }
}

pub fn spin(ready: &AtomicBool) {
    while !ready.load(Ordering::Acquire) {}
}
