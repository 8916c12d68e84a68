//! What lies behind a cell or a raw pointer changes whenever other code may run.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::io::{Cursor, Write};
use std::rc::Rc;

pub fn only_writer(c: &Cell<u32>) {
    while c.get() > 0 { // expect: proved
        c.set(c.get() - 1);
    }
}

pub fn cells_may_be_one(c: &Cell<u32>, d: &Cell<u32>) {
    while c.get() > 0 { // expect: hangs (witness: shared(), shared())
        c.set(c.get() - 1);
        d.set(1);
    }
}

pub fn cell_that_nobody_else_has(n: u32, other: fn()) {
    let c = Cell::new(n);
    while c.get() > 0 { // expect: proved
        c.set(c.get() - 1);
        other();
    }
}

pub fn cell_that_others_may_have(c: &Cell<u32>, other: fn()) {
    while c.get() > 0 { // expect: hangs (witness: shared(), || shared().set(1))
        c.set(c.get() - 1);
        other();
    }
}

pub fn cloned_rc(c: Rc<Cell<u32>>) {
    let d = c.clone();
    while c.get() > 0 { // expect: hangs (witness: Rc::new(Cell::new(1)))
        c.set(c.get() - 1);
        d.set(1);
    }
}

pub fn cloned_cell(c: Cell<u32>) {
    let d = c.clone();
    while c.get() > 0 { // expect: hangs (witness: Cell::new(1))
        d.set(c.get() - 1);
    }
}

pub fn one_guard(list: &RefCell<Vec<u8>>) {
    let mut list = list.borrow_mut();
    while list.pop().is_some() {} // expect: proved
}

pub fn guard_after_guard(list: &RefCell<Vec<u8>>) {
    while list.borrow_mut().pop().is_some() { // expect: hangs (witness: &RefCell::new(vec![0]))
        list.borrow_mut().push(0);
    }
}

pub fn raw_write(mut i: u32) {
    let p = &raw mut i;
    while i > 0 { // expect: hangs (witness: 1)
        i -= 1;
        unsafe { *p = 1 };
    }
}

pub fn raw_read_only(mut i: u32, p: *const u32) -> u32 {
    let mut sum = 0;
    while i > 0 { // expect: proved
        i -= 1;
        sum ^= unsafe { *p };
    }
    sum
}

pub fn shared() -> &'static Cell<u32> {
    thread_local!(static CELL: &'static Cell<u32> = Box::leak(Box::new(Cell::new(1))));
    CELL.with(|cell| *cell)
}

/// Sets the shared cell whenever it is shown or dropped.
#[derive(Debug)]
pub struct Meddler;

impl fmt::Display for Meddler {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
        Ok(shared().set(1))
    }
}

impl Drop for Meddler {
    fn drop(&mut self) {
        shared().set(1);
    }
}

impl std::error::Error for Meddler {}

pub fn plain_items_are_dropped(c: &Cell<u32>, items: &mut Vec<String>) {
    while c.get() > 0 { // expect: proved
        c.set(c.get() - 1);
        items.clear();
    }
}

pub fn own_items_are_dropped(c: &Cell<u32>) {
    let mut items = vec![Meddler];
    c.set(0);
    items.clear();
    while c.get() > 0 {} // expect: hangs (witness: shared())
}

pub fn counting_drops_items(c: &Cell<u32>) {
    while c.get() > 0 { // expect: hangs (witness: shared())
        c.set(c.get() - 1);
        [Meddler].into_iter().count();
    }
}

pub fn formatting_runs_code(c: &Cell<u32>, out: &mut Cursor<Vec<u8>>, item: &Meddler) {
    while c.get() > 0 { // expect: hangs (witness: shared(), &mut Cursor::default(), &Meddler)
        c.set(c.get() - 1);
        std::mem::forget(write!(out, "{item}"));
    }
}

pub fn an_error_hides_code(c: &Cell<u32>) {
    let mut errors = vec![std::io::Error::other(Meddler)];
    c.set(0);
    errors.clear();
    while c.get() > 0 {} // expect: hangs (witness: shared())
}

pub fn cell_get_mut(mut c: Cell<u32>) {
    while c.get() > 0 { // expect: hangs (witness: Cell::new(1))
        c.set(c.get() - 1);
        *c.get_mut() = 1;
    }
}

pub fn cell_in_a_changing_ref<'a>(mut a: &'a Cell<u32>, mut b: &'a Cell<u32>) {
    while a.get() > 0 { // expect: hangs (witness: &Cell::new(2), &Cell::new(2))
        b.set(2);
        a.set(a.get().saturating_sub(1));
        std::mem::swap(&mut a, &mut b);
    }
}

pub fn repeated_cells() {
    let t = [const { Cell::new(1_u32) }; 2];
    t[0].set(0);
    while t[1].get() > 0 {} // expect: hangs (witness: )
}

pub fn static_counter() {
    static mut N: u32 = 5;
    fn reset() { unsafe { N = 5 } }
    unsafe { while N > 0 { N -= 1; reset() } } // expect: hangs (witness: )
}

fn two_cells(a: &Cell<u32>, b: &Cell<u32>) -> u32 {
    a.set(0);
    b.set(1);
    a.get()
}

pub fn summary_of_aliased_cells(c: &Cell<u32>) {
    while two_cells(c, c) > 0 {} // expect: hangs (witness: &Cell::new(0))
}

pub fn unused_predicate_is_dropped(c: &Cell<u32>) {
    let (meddler, mut none) = (Meddler, (0..0).peekable());
    c.set(0);
    none.next_if(move |_| { let _ = &meddler; true });
    while c.get() > 0 {} // expect: hangs (witness: shared())
}
