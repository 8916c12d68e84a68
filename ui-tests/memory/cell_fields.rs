//! Cells in different fields of one struct are different cells, and a `RefCell` keeps its content
//! from one guard to the next.

use std::cell::{Cell, RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

#[derive(Default)]
pub struct Parser {
    pub left: Cell<u32>,
    pub depth: Cell<u32>,
    pub stack: RefCell<Vec<u8>>,
    pub errors: RefCell<Vec<u8>>,
}

pub fn parser() -> &'static Parser {
    let parser: &Parser = Box::leak(Box::default());
    parser.left.set(1);
    parser.stack.borrow_mut().push(0);
    parser
}

impl Parser {
    fn nest(&self) {
        self.depth.set(1);
    }

    fn pop(&self) -> Option<u8> {
        self.stack.borrow_mut().pop()
    }

    fn stack(&self) -> RefMut<'_, Vec<u8>> {
        self.stack.borrow_mut()
    }
}

pub fn two_fields(p: &Parser) {
    while p.left.get() > 0 { // expect: proved
        p.left.set(p.left.get() - 1);
        p.nest();
        p.errors.borrow_mut().push(0);
    }
}

fn reset(cell: &Cell<u32>) {
    cell.set(1);
}

pub fn field_and_any_cell(p: &Parser, other: &Cell<u32>) {
    while p.left.get() > 0 { // expect: hangs (call: { let p = parser(); field_and_any_cell(p, &p.left) })
        p.left.set(p.left.get() - 1);
        reset(other);
    }
}

pub fn read_after_a_write_to_any_cell(p: &Parser, other: &Cell<u32>, mut n: u32) {
    assert!(p.left.get() == 1);
    other.set(0);
    while n > 0 { // expect: hangs (call: { let p = parser(); read_after_a_write_to_any_cell(p, &p.left, 1) })
        n -= p.left.get();
    }
}

pub fn cell_picked_anew(p: &Parser, others: &[&Cell<u32>], pick: &[usize]) {
    let mut turn = 0;
    while p.left.get() > 0 { // expect: hangs (call: { let p = parser(); cell_picked_anew(p, &[&p.left], &[0, 0]) })
        p.left.set(p.left.get() - 1);
        turn = 1 - turn;
        reset(others[pick[turn]]);
    }
}

pub struct Shared {
    pub left: Rc<Cell<u32>>,
    pub depth: Rc<Cell<u32>>,
}

pub fn two_shared_fields(s: &Shared) {
    while s.left.get() > 0 { // expect: hangs (call: { let c = Rc::new(Cell::new(1)); two_shared_fields(&Shared { left: c.clone(), depth: c }) })
        s.left.set(s.left.get() - 1);
        s.depth.set(1);
    }
}

pub fn a_guard_each_time(p: &Parser) {
    while let Some(top) = p.pop() { // expect: proved
        p.errors.borrow_mut().push(top);
    }
}

pub fn put_back_through_another_name(p: &Parser, other: &RefCell<Vec<u8>>) {
    while let Some(top) = p.pop() { // expect: hangs (call: { let p = parser(); put_back_through_another_name(p, &p.stack) })
        other.borrow_mut().push(top);
    }
}

pub fn filled(p: &Parser, n: usize) {
    while p.stack.borrow().len() < n { // expect: proved
        p.stack().push(0);
    }
}

pub fn guard_dropped_elsewhere(p: &Parser) {
    while let Some(top) = p.pop() { // expect: hangs (witness: parser())
        let guard = p.stack();
        let mut mapped = RefMut::map(guard, |stack| stack);
        mapped.push(top);
    }
}

pub fn guard_moved_on_one_path(p: &Parser, flag: bool) {
    while let Some(top) = p.pop() { // expect: hangs (witness: parser(), true)
        let guard = p.stack();
        if flag {
            let mut moved = guard;
            moved.push(top);
        }
    }
}

pub fn tried(p: &Parser) {
    while let Some(top) = p.pop() { // expect: hangs (witness: parser())
        if let Ok(mut stack) = p.stack.try_borrow_mut() {
            stack.push(top);
        }
    }
}

pub fn formats_a_number(left: &Cell<u8>) {
    while left.get() > 0 { // expect: proved
        left.set(left.get() - 1);
        let _ = format!("{} left", left.get()) + &'.'.to_string();
    }
}

struct Refill<'a>(&'a Cell<u8>);

impl fmt::Display for Refill<'_> {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
        self.0.set(1);
        Ok(())
    }
}

pub fn formats_with_an_effect(left: &Cell<u8>) {
    while left.get() > 0 { // expect: hangs (witness: &Cell::new(1))
        left.set(left.get() - 1);
        let _ = format!("{} {}", 1, Refill(left));
    }
}
