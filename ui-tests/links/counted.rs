//! Walks down trees of counted pointers that copy on write, or take the nodes apart.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone)]
pub enum Rope {
    Leaf(String),
    Branch { left_len: usize, children: [Arc<Rope>; 2] },
}

pub fn branch() -> Arc<Rope> {
    let leaf = Arc::new(Rope::Leaf(String::new()));
    Arc::new(Rope::Branch { left_len: 0, children: [leaf.clone(), leaf] })
}

pub fn copies_on_write(mut node: &mut Arc<Rope>, at: usize) {
    while let Rope::Branch { left_len, children } = Arc::make_mut(node) { // expect: proved
        *left_len += 1;
        node = &mut children[usize::from(at >= *left_len)];
    }
}

pub fn grows_on_the_way(mut node: &mut Arc<Rope>) {
    while let Rope::Branch { children, .. } = Arc::make_mut(node) { // expect: hangs (witness: &mut branch()) (rounds: 1000)
        children[0] = branch();
        node = &mut children[0];
    }
}

pub fn grows_a_neighbour(mut node: &mut Arc<Rope>, grown: usize, next: usize) {
    while let Rope::Branch { children, .. } = Arc::make_mut(node) { // expect: hangs (witness: &mut branch(), 0, 0) (rounds: 1000)
        children[grown] = branch();
        node = &mut children[next];
    }
}

#[derive(Clone)]
pub struct Trie<T> {
    pub value: T,
    pub children: Vec<Rc<Trie<T>>>,
}

pub fn last_leaf<T: Clone>(mut node: &mut Trie<T>) -> &mut T {
    while !node.children.is_empty() { // expect: proved
        let last = node.children.len() - 1;
        node = Rc::make_mut(&mut node.children[last]);
    }
    &mut node.value
}

pub struct Link<T> {
    pub value: T,
    pub next: Option<Rc<Link<T>>>,
}

pub fn link() -> Rc<Link<u8>> {
    Rc::new(Link { value: 0, next: None })
}

pub fn edits_while_unique(mut cursor: Option<&mut Rc<Link<u8>>>) {
    while let Some(link) = cursor.and_then(Rc::get_mut) { // expect: proved
        link.value += 1;
        cursor = link.next.as_mut();
    }
}

pub fn frees<T>(mut cursor: Option<Rc<Link<T>>>) {
    while let Some(link) = cursor { // expect: proved
        match Rc::try_unwrap(link) {
            Ok(mut link) => cursor = link.next.take(),
            Err(_) => break,
        }
    }
}

pub fn frees_by_into_inner<T>(mut cursor: Option<Rc<Link<T>>>) {
    while let Some(link) = cursor.and_then(Rc::into_inner) { // expect: proved
        cursor = link.next;
    }
}

pub fn retries_a_shared_one<T>(mut cursor: Option<Rc<Link<T>>>) {
    while let Some(link) = cursor { // expect: hangs (call: let it = link(); retries_a_shared_one(Some(it.clone())))
        cursor = match Rc::try_unwrap(link) {
            Ok(link) => link.next,
            Err(shared) => Some(shared),
        }
    }
}

/// Its copy is a longer chain.
pub struct Sprout {
    pub next: Option<Rc<Sprout>>,
    pub twin: Option<Rc<Sprout>>,
}

impl Clone for Sprout {
    fn clone(&self) -> Self {
        let next = Some(Rc::new(Sprout { next: None, twin: None }));
        Sprout { twin: next.clone(), next }
    }
}

pub fn copies_what_grows(mut node: &mut Rc<Sprout>) {
    while let Some(next) = &mut Rc::make_mut(node).next { // expect: hangs (call: let it = Rc::new(Sprout { next: None, twin: None }); copies_what_grows(&mut it.clone())) (rounds: 1000)
        node = next;
    }
}

#[derive(Default)]
pub struct Knot {
    pub next: RefCell<Option<Rc<Knot>>>,
}

pub fn goes_through_cells(mut knot: Rc<Knot>) {
    loop { // expect: hangs (call: let it = Rc::<Knot>::default(); it.next.replace(Some(it.clone())); goes_through_cells(it))
        let Some(next) = knot.next.borrow().clone() else { break };
        knot = next;
    }
}

pub struct Lent {
    pub next: Option<&'static Lent>,
}

pub static RING: Lent = Lent { next: Some(&RING) };

pub fn follows_references(mut node: &Lent) {
    while let Some(next) = node.next { // expect: hangs (witness: &RING)
        node = next;
    }
}
