//! An atomic or a lock is part of the outside world only if something else can reach it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};

#[derive(Default)]
pub struct Task {
    is_done: AtomicBool,
    left: Mutex<u32>,
}

impl Task {
    fn is_done(&self) -> bool {
        self.is_done.load(SeqCst)
    }
}

pub fn shared(task: &Task) {
    while !task.is_done() {} // expect: external
}

pub fn borrowed_exclusively(task: &mut Task) {
    while !task.is_done() {} // expect: hangs (witness: &mut Task::default())
}

pub fn owned(task: Box<Task>) {
    while !task.is_done.load(SeqCst) {} // expect: hangs (witness: Box::default())
}

pub fn shared_lock(task: &Task) {
    while *task.left.lock().unwrap() == 0 {} // expect: external
}

pub fn exclusive_lock(task: &mut Task) {
    while *task.left.lock().unwrap() == 0 {} // expect: hangs (witness: &mut Task::default())
}

pub fn never_unlocks(task: &Task) {
    let left = task.left.lock().unwrap();
    while *left == 0 {} // expect: hangs (witness: &Task::default())
}

pub fn expects_a_constant(lock: &AtomicBool) {
    while lock.compare_exchange(false, true, SeqCst, SeqCst).is_err() {} // expect: external
}

pub fn expects_an_argument(cell: &AtomicU32, old: u32) {
    while cell.compare_exchange(old, 0, SeqCst, SeqCst).is_err() {} // expect: hangs (witness: &AtomicU32::new(1), 2)
}

pub fn loads_again(cell: &AtomicU32, mut old: u32) {
    while cell.compare_exchange(old, old / 2, SeqCst, SeqCst).is_err() { // expect: external
        old = cell.load(SeqCst);
    }
}

pub fn refreshes_the_expected_value(cell: &AtomicU32, mut old: u32, new: u32) {
    while let Err(found) = cell.compare_exchange(old, new, SeqCst, SeqCst) { // expect: external
        old = found;
    }
}

pub fn refreshes_the_new_value(cell: &AtomicU32, old: u32, mut new: u32) {
    while let Err(found) = cell.compare_exchange(old, new, SeqCst, SeqCst) { // expect: hangs (witness: &AtomicU32::new(1), 2, 3)
        new = found;
    }
}
