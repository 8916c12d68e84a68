//! Chains of indices that the crate fills itself, and loops that hang on them although they have no cycle.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::ops::{Index, IndexMut};

pub struct Node {
    value: u32,
    next: Option<usize>,
    prev: Option<usize>,
}

#[derive(Default)]
pub struct List {
    nodes: Vec<Node>,
    head: Option<usize>,
    tail: Option<usize>,
}

impl List {
    pub fn of(values: &[u32]) -> Self {
        let mut list = List::default();
        values.iter().for_each(|&value| list.push(value));
        list
    }

    pub fn push(&mut self, value: u32) {
        let at = self.nodes.len();
        self.nodes.push(Node { value, next: None, prev: self.tail });
        match self.tail.replace(at) {
            Some(tail) => self.nodes[tail].next = Some(at),
            None => self.head = Some(at),
        }
    }

    fn pop(&mut self) -> Option<usize> {
        let first = self.head?;
        self.head = self.nodes[first].next;
        match self.head {
            Some(head) => self.nodes[head].prev = None,
            None => self.tail = None,
        }
        Some(first)
    }

    fn after(&self, at: Option<usize>) -> Option<usize> {
        at.map_or(self.head, |at| self.nodes[at].next)
    }

    pub fn contains(&self, value: u32) -> bool {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: finite
            if self.nodes[at].value == value {
                return true;
            }
            cursor = self.nodes[at].next;
        }
        false
    }

    pub fn first_by_reference(&self, at: usize) -> u32 {
        let mut node = &self.nodes[at];
        while let Some(prev) = node.prev { // expect: finite
            node = &self.nodes[prev];
        }
        node.value
    }

    pub fn doubles(&mut self) {
        let mut last = None;
        while let Some(at) = self.after(last) { // expect: finite
            self.nodes[at].value *= 2;
            last = Some(at);
        }
    }

    pub fn drains(&mut self, mut visit: impl FnMut(u32)) {
        while let Some(at) = self.pop() { // expect: finite
            visit(self.nodes[at].value);
        }
    }

    pub fn reverses(&mut self) {
        let (mut done, mut cursor) = (None, self.head);
        while let Some(at) = cursor { // expect: finite
            cursor = std::mem::replace(&mut self.nodes[at].next, done);
            done = Some(at);
        }
        self.head = done;
    }

    pub fn removes_zeros(&mut self, mut kept: usize) {
        let mut cursor = self.nodes[kept].next;
        while let Some(at) = cursor { // expect: finite
            cursor = self.nodes[at].next;
            if self.nodes[at].value == 0 {
                self.nodes[kept].next = cursor;
            } else {
                kept = at;
            }
        }
    }

    pub fn sums_by_successors(&self) -> u32 {
        let mut sum = 0;
        for at in std::iter::successors(self.head, |&at| self.nodes[at].next) { // expect: finite
            sum += self.nodes[at].value;
        }
        sum
    }

    pub fn prints(&self) {
        for (number, value) in (Values { list: self, cursor: self.head }).enumerate() { // expect: finite
            println!("{number}: {value}");
        }
    }

    pub fn merges(&self, other: &List, out: &mut Vec<u32>) {
        let (mut left, mut right) = (self.head, other.head);
        while let (Some(a), Some(b)) = (left, right) { // expect: finite
            if self.nodes[a].value < other.nodes[b].value {
                out.push(self.nodes[a].value);
                left = self.nodes[a].next;
            } else {
                right = other.nodes[b].next;
            }
        }
    }

    pub fn laps(&self, mut laps: usize) {
        let mut cursor = self.head;
        while laps > 0 { // expect: finite
            match cursor {
                Some(at) => cursor = self.nodes[at].next,
                None => (cursor, laps) = (self.head, laps - 1),
            }
        }
    }

    pub fn laps_uncounted(&self, laps: usize) {
        let mut cursor = self.head;
        while laps > 0 { // expect: hangs (call: List::of(&[1]).laps_uncounted(1))
            match cursor {
                Some(at) => cursor = self.nodes[at].next,
                None => cursor = self.head,
            }
        }
    }

    pub fn forgets_to_advance(&self) {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: hangs (call: List::of(&[77_777]).forgets_to_advance())
            if self.nodes[at].value.wrapping_mul(3) == 233_331 {
                continue;
            }
            cursor = self.nodes[at].next;
        }
    }

    pub fn reads_the_wrong_node(&self, first: usize) {
        let mut cursor = self.head;
        while let Some(_) = cursor { // expect: hangs (call: List::of(&[1, 2]).reads_the_wrong_node(0))
            cursor = self.nodes[first].next;
        }
    }

    pub fn starts_again(&self) {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: hangs (call: List::of(&[1]).starts_again())
            cursor = self.nodes[at].next.or(self.head);
        }
    }

    pub fn stays_on_the_last(&self, mut at: usize) {
        while self.nodes[at].value != 0 { // expect: hangs (call: List::of(&[1]).stays_on_the_last(0))
            at = self.nodes[at].next.unwrap_or(at);
        }
    }

    pub fn goes_both_ways(&self, value: u32) {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: hangs (call: List::of(&[1, 3]).goes_both_ways(2))
            let node = &self.nodes[at];
            cursor = if node.value < value { node.next } else { node.prev };
        }
    }

    pub fn goes_there_and_back(&self, mut at: usize) {
        while let Some(next) = self.nodes[at].next { // expect: hangs (call: List::of(&[1, 2]).goes_there_and_back(0))
            at = self.nodes[next].prev.unwrap();
        }
    }

    pub fn is_off_by_one(&self, mut at: usize) {
        while let Some(next) = self.nodes[at].next { // expect: hangs (call: List::of(&[1, 2]).is_off_by_one(0))
            at = next - 1;
        }
    }

    pub fn appends_copies(&mut self) {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: hangs (call: List::of(&[1]).appends_copies())
            self.push(self.nodes[at].value);
            cursor = self.nodes[at].next;
        }
    }

    pub fn inserts_ahead(&mut self) {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: hangs (call: List::of(&[1]).inserts_ahead())
            let next = self.nodes[at].next;
            self.nodes[at].next = Some(self.nodes.len());
            self.nodes.push(Node { value: 0, next, prev: None });
            cursor = self.nodes[at].next;
        }
    }

    pub fn requeues(&mut self) {
        while let Some(at) = self.pop() { // expect: hangs (call: List::of(&[1]).requeues())
            self.push(self.nodes[at].value);
        }
    }

    pub fn rotates(&mut self, mut tail: usize) {
        let mut cursor = self.head;
        while let Some(at) = cursor { // expect: hangs (call: List::of(&[1, 2]).rotates(1))
            cursor = self.nodes[at].next.take();
            self.nodes[tail].next = Some(at);
            tail = at;
        }
    }

    pub fn peeks_for_ever(&self) {
        let mut values = Values { list: self, cursor: self.head };
        while values.clone().next().is_some() {} // expect: hangs (call: List::of(&[1]).peeks_for_ever())
        values.next();
    }
}

#[derive(Clone)]
struct Values<'a> {
    list: &'a List,
    cursor: Option<usize>,
}

impl Iterator for Values<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let node = &self.list.nodes[self.cursor?];
        self.cursor = node.next;
        Some(node.value)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Id(NonZeroUsize);

struct Branch {
    key: u32,
    left: Option<Id>,
    right: Option<Id>,
}

#[derive(Default)]
pub struct Tree {
    branches: Vec<Branch>,
    root: Option<Id>,
}

impl Index<Id> for Tree {
    type Output = Branch;

    fn index(&self, id: Id) -> &Branch {
        &self.branches[id.0.get() - 1]
    }
}

impl IndexMut<Id> for Tree {
    fn index_mut(&mut self, id: Id) -> &mut Branch {
        &mut self.branches[id.0.get() - 1]
    }
}

impl Tree {
    pub fn insert(&mut self, key: u32) {
        self.branches.push(Branch { key, left: None, right: None });
        let new = NonZeroUsize::new(self.branches.len()).map(Id);
        let (mut parent, mut cursor) = (None, self.root);
        while let Some(id) = cursor { // expect: finite
            parent = cursor;
            cursor = if key < self[id].key { self[id].left } else { self[id].right };
        }
        match parent {
            Some(id) if key < self[id].key => self[id].left = new,
            Some(id) => self[id].right = new,
            None => self.root = new,
        }
    }
}

const END: u32 = u32::MAX;

enum Slot<T> {
    Full(T),
    Free(u32),
}

pub struct Pool<T> {
    slots: Vec<Slot<T>>,
    free: u32,
}

impl<T> Pool<T> {
    pub fn new() -> Self {
        Pool { slots: Vec::new(), free: END }
    }

    pub fn reserve(&mut self) {
        self.slots.push(Slot::Free(self.free));
        self.free = self.slots.len() as u32 - 1;
    }

    pub fn vacancies(&self) -> usize {
        let (mut count, mut at) = (0, self.free);
        while at != END { // expect: finite
            let Slot::Free(next) = self.slots[at as usize] else { unreachable!() };
            (count, at) = (count + 1, next);
        }
        count
    }
}

pub struct Sets {
    parent: Vec<usize>,
}

impl Sets {
    pub fn new(count: usize) -> Self {
        Sets { parent: (0..count).collect() }
    }

    pub fn root(&self, mut at: usize) -> usize {
        while self.parent[at] != at { // expect: finite
            at = self.parent[at];
        }
        at
    }

    pub fn root_halving(&mut self, mut at: usize) -> usize {
        while self.parent[at] != at { // expect: finite
            self.parent[at] = self.parent[self.parent[at]];
            at = self.parent[at];
        }
        at
    }

    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root_halving(b));
        self.parent[a] = b;
    }

    pub fn root_by_marker(&self, mut at: usize) -> usize {
        while self.parent[at] != usize::MAX { // expect: hangs (call: Sets::new(1).root_by_marker(0))
            at = self.parent[at];
        }
        at
    }

    pub fn climbs_to(&self, mut at: usize, ancestor: usize) {
        while at != ancestor { // expect: hangs (call: Sets::new(2).climbs_to(0, 1))
            at = self.parent[at];
        }
    }

    pub fn climbs_while_in_bounds(&self, mut at: usize) {
        while let Some(&parent) = self.parent.get(at) { // expect: hangs (call: Sets::new(1).climbs_while_in_bounds(0))
            at = parent;
        }
    }
}

#[derive(Default)]
pub struct Versions {
    replaced_by: HashMap<usize, usize>,
    texts: Vec<String>,
}

impl Versions {
    pub fn edit(&mut self, text: String) {
        self.replaced_by.insert(self.texts.len().wrapping_sub(1), self.texts.len());
        self.texts.push(text);
    }

    pub fn latest(&self, mut version: usize) -> usize {
        while let Some(&newer) = self.replaced_by.get(&version) { // expect: finite
            version = newer;
        }
        version
    }
}
