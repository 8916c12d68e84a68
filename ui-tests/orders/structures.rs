//! Owned structures have a depth, and a worklist descends in the multiset of its items' weights.

use std::cell::RefCell;
use std::rc::Rc;

pub struct List {
    pub next: Option<Box<List>>,
}

pub fn walks_a_list(mut at: &List) {
    while let Some(next) = &at.next { at = next } // expect: proved
}

pub fn walks_and_appends(mut at: &mut List) {
    while let Some(next) = &mut at.next { // expect: hangs (witness: Box::leak(Box::new(List { next: Some(Box::new(List { next: None })) })))
        next.next = Some(Box::new(List { next: None }));
        at = next;
    }
}

pub struct Ring {
    pub next: Option<&'static Ring>,
}

pub static RING: Ring = Ring { next: Some(&RING) };

pub fn walks_references(mut at: &Ring) {
    while let Some(next) = at.next { at = next } // expect: hangs (witness: &RING)
}

pub struct Frozen {
    pub next: Option<Rc<Frozen>>,
}

pub fn walks_shared_nodes(mut at: Rc<Frozen>) {
    while let Some(next) = at.next.clone() { at = next } // expect: proved
}

pub struct Linked {
    pub next: RefCell<Option<Rc<Linked>>>,
}

pub fn knot() -> Rc<Linked> {
    let node = Rc::new(Linked { next: RefCell::new(None) });
    node.next.replace(Some(node.clone()));
    node
}

pub fn walks_through_cells(mut at: Rc<Linked>) {
    loop { // expect: hangs (witness: knot())
        let Some(next) = at.next.borrow().clone() else { return };
        at = next;
    }
}

pub struct Tree {
    pub children: Vec<Tree>,
}

pub fn visits_children(root: &Tree) {
    let mut todo = vec![root];
    while let Some(node) = todo.pop() { todo.extend(&node.children) } // expect: proved
}

pub fn visits_the_root_again(root: &Tree) {
    let mut todo = vec![root];
    while let Some(node) = todo.pop() { // expect: hangs (witness: &Tree { children: Vec::new() })
        todo.extend(&node.children);
        todo.push(root);
    }
}

pub fn splits_intervals(n: usize) {
    let mut todo = vec![(0, n)];
    while let Some((lo, hi)) = todo.pop() { // expect: proved
        if lo < hi && hi - lo > 1 {
            let mid = lo + (hi - lo) / 2;
            todo.push((lo, mid));
            todo.push((mid, hi));
        }
    }
}

pub fn splits_single_items(n: usize) {
    let mut todo = vec![(0, n)];
    while let Some((lo, hi)) = todo.pop() { // expect: hangs (witness: 1)
        if lo < hi {
            let mid = lo + (hi - lo) / 2;
            todo.push((lo, mid));
            todo.push((mid, hi));
        }
    }
}

pub fn makes_an_item_heavier(mut todo: Vec<u32>) {
    while let Some(n) = todo.pop() { // expect: hangs (witness: vec![1])
        if n > 0 {
            todo.push(n - 1);
            todo[0] = n;
        }
    }
}
