//! A link is not the crate's own if the input picks it, and a cursor may have a second name.

use std::cell::RefCell;
use std::collections::HashMap;

pub struct Parsed {
    parent: Vec<Option<usize>>,
}

impl Parsed {
    pub fn new(rows: &[(&str, &str)]) -> Self {
        let mut parent = Vec::new();
        for row in rows {
            parent.push(rows.iter().position(|other| other.0 == row.1));
        }
        Parsed { parent }
    }

    pub fn climb(&self, mut at: usize) {
        while let Some(parent) = self.parent[at] { at = parent } // expect: hangs (call: Parsed::new(&[("a", "a")]).climb(0))
    }
}

#[derive(Default)]
pub struct Aliases {
    next: Vec<Option<usize>>,
    names: HashMap<String, usize>,
}

impl Aliases {
    pub fn add(&mut self, name: &str) {
        self.names.insert(name.into(), self.next.len());
        self.next.push(None);
    }

    pub fn alias(&mut self, from: &str, to: &str) {
        self.next[self.names[from]] = Some(self.names[to]);
    }

    pub fn resolve(&self, mut at: usize) {
        while let Some(next) = self.next[at] { at = next } // expect: hangs (call: let mut all = Aliases::default(); all.add("a"); all.alias("a", "a"); all.resolve(0))
    }
}

pub struct Ranged {
    next: Vec<Option<usize>>,
}

impl Ranged {
    pub fn new(len: usize, from: usize) -> Self {
        let mut next = vec![None; len];
        for to in from..len {
            next[0] = Some(to);
        }
        Ranged { next }
    }

    pub fn walk(&self, mut at: usize) {
        while let Some(next) = self.next[at] { at = next } // expect: hangs (call: Ranged::new(1, 0).walk(0))
    }
}

pub struct Chain {
    older: Vec<Option<usize>>,
}

pub fn chain() -> Chain {
    let mut older = vec![None];
    older.push(Some(older.len() - 1));
    Chain { older }
}

pub fn walk(chain: &Chain, at: &mut [usize], i: usize) {
    while let Some(older) = chain.older[at[i]] { at[i] = older } // expect: finite
}

pub fn walk_beside(chain: &Chain, at: &mut [usize], i: usize, j: usize) {
    while let Some(older) = chain.older[at[i]] { // expect: hangs (witness: &chain(), &mut [1], 0, 0)
        let left = at[i];
        at[i] = older;
        at[j] = left;
    }
}

pub fn walk_in_cells(chain: &Chain, at: &RefCell<(usize, u8)>, last: &RefCell<(usize, u8)>) {
    loop { // expect: hangs (call: let at = RefCell::new((1, 0)); walk_in_cells(&chain(), &at, &at))
        let left = at.borrow().0;
        let Some(older) = chain.older[left] else { break };
        at.borrow_mut().0 = older;
        last.borrow_mut().0 = left;
    }
}
