//! One walk over links of many origins. Only those that the crate fills itself are trusted.

pub mod checked_parent {
    #[derive(Default)]
    pub struct Scopes(Vec<Scope>);

    struct Scope {
        parent: Option<usize>,
        name: String,
    }

    impl Scopes {
        pub fn root(&mut self) {
            self.0.push(Scope { parent: None, name: String::new() });
        }

        pub fn child(&mut self, parent: usize, name: String) {
            assert!(parent < self.0.len());
            self.0.push(Scope { parent: Some(parent), name });
        }

        pub fn outermost(&self, mut at: usize) -> &str {
            while let Some(parent) = self.0[at].parent { // expect: finite
                at = parent;
            }
            &self.0[at].name
        }
    }
}

pub mod queued_once {
    #[derive(Clone, Default)]
    struct Job {
        next: Option<usize>,
        is_queued: bool,
    }

    pub struct Jobs {
        jobs: Vec<Job>,
        first: Option<usize>,
    }

    impl Jobs {
        pub fn new(count: usize) -> Self {
            Jobs { jobs: vec![Job::default(); count], first: None }
        }

        pub fn queue(&mut self, key: usize) {
            if !std::mem::replace(&mut self.jobs[key].is_queued, true) {
                self.jobs[key].next = self.first.replace(key);
            }
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.jobs[at].next { // expect: finite
                at = next;
            }
            at
        }
    }
}

/// Two nodes without links, and a walk that the type's own methods decide about.
macro_rules! chain {
    () => {
        #[derive(Clone)]
        struct Node {
            next: Option<usize>,
            weight: usize,
        }

        pub struct Chain {
            nodes: Vec<Node>,
        }

        pub fn chain() -> Chain {
            Chain { nodes: vec![Node { next: None, weight: 0 }; 2] }
        }
    };
}

pub mod appended {
    chain!();

    impl Chain {
        pub fn grow(&mut self, weight: usize) {
            let last = self.nodes.len().checked_sub(1);
            self.nodes.push(Node { next: last, weight });
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: finite
                at = next;
            }
            at
        }
    }
}

pub mod unchecked_parent {
    chain!();

    impl Chain {
        pub fn add(&mut self, next: usize) {
            self.nodes.push(Node { next: Some(next), weight: 0 });
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.add(2); it.last(2))
                at = next;
            }
            at
        }
    }
}

pub mod checked_too_late {
    chain!();

    impl Chain {
        pub fn add(&mut self, next: usize) {
            self.nodes.push(Node { next: Some(next), weight: 0 });
            self.nodes[next].weight += 1;
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.add(2); it.last(2))
                at = next;
            }
            at
        }
    }
}

pub mod bounds_alone {
    chain!();

    impl Chain {
        pub fn link(&mut self, from: usize, to: usize) {
            assert!(from != to && to < self.nodes.len());
            self.nodes[from].next = Some(to);
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0, 1); it.link(1, 0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod whole_node {
    chain!();

    impl Chain {
        pub fn link(&mut self, from: usize, to: usize) {
            assert!(to < self.nodes.len());
            self.nodes[from] = Node { next: Some(to), weight: 0 };
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0, 0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod through_a_helper {
    chain!();

    impl Chain {
        fn slot(&mut self, at: usize) -> &mut Option<usize> {
            &mut self.nodes[at].next
        }

        pub fn link(&mut self, to: usize) {
            self.slot(0).replace(to);
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod through_a_closure {
    chain!();

    impl Chain {
        pub fn link(&mut self, to: usize) {
            self.nodes.iter_mut().for_each(|node| node.next = Some(to));
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod through_a_field {
    chain!();

    impl Chain {
        pub fn mark(&mut self, weight: usize) {
            self.nodes[0].weight = weight;
        }

        pub fn link(&mut self) {
            self.nodes[1].next = Some(self.nodes[0].weight);
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.mark(1); it.link(); it.last(1))
                at = next;
            }
            at
        }
    }
}

pub mod lent_out {
    chain!();

    impl Chain {
        pub fn slot(&mut self) -> &mut Option<usize> {
            &mut self.nodes[0].next
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); *it.slot() = Some(0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod lent_to_a_callback {
    chain!();

    impl Chain {
        pub fn edit(&mut self, edit: impl FnOnce(&mut Option<usize>)) {
            edit(&mut self.nodes[0].next)
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.edit(|next| *next = Some(0)); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod decoded {
    chain!();

    impl Chain {
        pub fn load(&mut self, bytes: &[u8]) {
            for (node, &byte) in self.nodes.iter_mut().zip(bytes) {
                node.next = (byte != 255).then_some(byte.into());
            }
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.load(&[0]); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod parsed {
    chain!();

    impl Chain {
        pub fn load(&mut self, text: &str) {
            self.nodes[0].next = text.parse().ok();
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.load("0"); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod read {
    chain!();

    impl Chain {
        pub fn load(&mut self, mut input: impl std::io::Read) {
            let mut bytes = [0; 2];
            input.read_exact(&mut bytes).unwrap();
            self.nodes[0].next = Some(u16::from_le_bytes(bytes).into());
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.load(&[0, 0][..]); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod ring_by_remainder {
    chain!();

    impl Chain {
        pub fn close(&mut self) {
            for at in 0..self.nodes.len() {
                self.nodes[at].next = Some((at + 1) % self.nodes.len());
            }
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.close(); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod ring_to_the_first {
    chain!();

    impl Chain {
        pub fn close(&mut self) {
            self.nodes[0].next = Some(self.nodes.len() - 1);
            self.nodes.last_mut().unwrap().next = Some(0);
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.close(); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod own_parent {
    chain!();

    impl Chain {
        pub fn root(&mut self) {
            let at = self.nodes.len();
            self.nodes.push(Node { next: Some(at), weight: 0 });
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.root(); it.last(2))
                at = next;
            }
            at
        }
    }
}

pub mod made_its_own_parent {
    chain!();

    impl Chain {
        pub fn detach(&mut self) {
            let at = self.nodes.len() - 1;
            self.nodes[at].next = Some(at);
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.detach(); it.last(1))
                at = next;
            }
            at
        }
    }
}

pub mod callers_choice {
    chain!();

    impl Chain {
        pub fn link(&mut self, choose: impl Fn() -> usize) {
            self.nodes[0].next = Some(choose());
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(|| 0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub struct Open {
    pub next: Option<usize>,
    pub weight: usize,
}

pub fn public_links(nodes: &[Open], mut at: usize) {
    while let Some(next) = nodes[at].next { // expect: hangs (witness: &[Open { next: Some(0), weight: 0 }], 0)
        at = next;
    }
}

pub fn callers_table(parents: &[usize], mut at: usize) {
    while parents[at] != at { // expect: hangs (witness: &[1, 0], 0)
        at = parents[at];
    }
}

fn climbs(parents: &[usize], mut at: usize) {
    while parents[at] != at { // expect: hangs (witness: &[1, 0], 0)
        at = parents[at];
    }
}

pub fn hands_on_its_table(parents: Vec<usize>) {
    climbs(&parents, 0)
}

pub mod by_name {
    use std::collections::HashMap;

    #[derive(Default)]
    pub struct Classes {
        bases: Vec<Option<usize>>,
        ids: HashMap<String, usize>,
    }

    impl Classes {
        pub fn declare(&mut self, name: &str) {
            self.ids.insert(name.into(), self.bases.len());
            self.bases.push(None);
        }

        pub fn derive(&mut self, name: &str, base: &str) {
            self.bases[self.ids[name]] = Some(self.ids[base]);
        }

        pub fn root(&self, mut at: usize) -> usize {
            while let Some(base) = self.bases[at] { // expect: hangs (call: let mut it = Classes::default(); it.declare("a"); it.derive("a", "a"); it.root(0))
                at = base;
            }
            at
        }
    }
}

pub fn own_table(count: usize) -> usize {
    let mut before = vec![None; count];
    for at in 1..count {
        before[at] = Some(at - 1);
    }
    let mut at = count - 1;
    while let Some(earlier) = before[at] { // expect: finite
        at = earlier;
    }
    at
}

pub fn own_table_with_fixed_points(count: usize) -> usize {
    let mut before = vec![None; count];
    for at in 70..count {
        before[at] = Some(at);
    }
    let mut at = count - 1;
    while let Some(earlier) = before[at] { // expect: hangs (witness: 71)
        at = earlier;
    }
    at
}

pub mod only_pairs_are_refused {
    chain!();

    impl Chain {
        pub fn link(&mut self, from: usize, to: usize) {
            if self.nodes[to].next != Some(from) {
                self.nodes[from].next = Some(to);
            }
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0, 0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod end_linked_to_itself {
    chain!();

    impl Chain {
        pub fn link(&mut self, from: usize, to: usize) {
            if self.nodes[to].next.is_none() {
                self.nodes[from].next = Some(to);
            }
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0, 0); it.last(0))
                at = next;
            }
            at
        }
    }
}

pub mod copied_by_the_caller {
    chain!();

    impl Chain {
        pub fn grow(&mut self) {
            self.nodes.push(Node { next: Some(self.nodes.len() - 1), weight: 0 });
        }

        pub fn copy(&mut self, from: usize, to: usize) {
            self.nodes[to].next = self.nodes[from].next;
        }

        pub fn last(&self, mut at: usize) -> usize {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.grow(); it.copy(2, 1); it.last(1))
                at = next;
            }
            at
        }
    }
}

pub mod shuffled {
    pub struct Table(Vec<Option<usize>>);

    impl Table {
        pub fn new() -> Self {
            let mut table = Table(vec![None]);
            table.0.push(Some(table.0.len() - 1));
            table
        }

        pub fn swap(&mut self, a: usize, b: usize) {
            self.0.swap(a, b)
        }

        pub fn last(&self, mut at: usize) {
            while let Some(next) = self.0[at] { // expect: hangs (call: let mut it = Table::new(); it.swap(0, 1); it.last(0))
                at = next;
            }
        }
    }
}

pub mod circular {
    struct Seat {
        next: usize,
        guest: u8,
    }

    pub struct Round(Vec<Seat>);

    impl Round {
        pub fn new() -> Self {
            Round(vec![Seat { next: 0, guest: 0 }])
        }

        pub fn seat(&mut self, guest: u8) {
            let next = self.0[0].next;
            self.0[0].next = self.0.len();
            self.0.push(Seat { next, guest });
        }

        pub fn looks_for_a_root(&self, mut at: usize) {
            while self.0[at].next != at { // expect: hangs (call: let mut it = Round::new(); it.seat(1); it.looks_for_a_root(0))
                at = self.0[at].next;
            }
        }

        pub fn looks_for_a_guest(&self, mut at: usize, guest: u8) {
            while self.0[at].guest != guest { // expect: hangs (call: Round::new().looks_for_a_guest(0, 1))
                at = self.0[at].next;
            }
        }
    }
}

pub mod partly_cut {
    chain!();

    impl Chain {
        pub fn link(&mut self, from: usize, to: usize) {
            self.nodes[from].next = Some(to);
        }

        pub fn unlinks_the_light(&mut self, mut at: usize) {
            while let Some(next) = self.nodes[at].next { // expect: hangs (call: let mut it = chain(); it.link(0, 0); it.unlinks_the_light(0))
                if self.nodes[at].weight > 0 {
                    self.nodes[at].next = None;
                }
                at = next;
            }
        }
    }
}
