//! Results that are kept for the whole program, with the bodies that they were made from.
//!
//! A front end that caches findings has to know which bodies each one depends on. It watches the
//! calls of [`Program::body`]. So a result that is used again asks for its bodies again.

use std::cell::{Cell, RefCell};
use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ir::{Body, FnId, Program};

#[derive(Default)]
pub(crate) struct Sources {
    bodies: Vec<FnId>,
    results: Vec<Rc<Sources>>,
    /// The latest round in which these were asked for.
    round: Cell<u32>,
}

pub(crate) struct Reads<'p> {
    program: &'p dyn Program,
    /// The sources of the results that are being made, outermost first.
    open: RefCell<Vec<Sources>>,
    round: Cell<u32>,
    is_watched: bool,
}

impl<'p> Reads<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        let is_watched = program.watches_bodies();
        Reads { program, open: RefCell::default(), round: Cell::new(0), is_watched }
    }

    /// Starts on another function.
    pub fn next_round(&self) {
        self.round.set(self.round.get() + 1);
    }

    pub fn body(&self, function: FnId) -> Option<Rc<Body>> {
        if self.is_watched
            && let Some(open) = self.open.borrow_mut().last_mut()
            && open.bodies.last() != Some(&function)
        {
            open.bodies.push(function);
        }
        self.program.body(function)
    }

    pub fn record<T>(&self, make: impl FnOnce() -> T) -> (T, Rc<Sources>) {
        self.open.borrow_mut().push(Sources { round: self.round.clone(), ..Sources::default() });
        let made = make();
        let sources = Rc::new(self.open.borrow_mut().pop().expect("pushed above"));
        self.rely_on(&sources);
        (made, sources)
    }

    fn rely_on(&self, sources: &Rc<Sources>) {
        if !self.is_watched {
            return;
        }
        if let Some(open) = self.open.borrow_mut().last_mut()
            && !open.results.last().is_some_and(|last| Rc::ptr_eq(last, sources))
        {
            open.results.push(sources.clone());
        }
        let (mut next, mut pending) = (Some(&**sources), Vec::new());
        while let Some(sources) = next {
            if sources.round.replace(self.round.get()) != self.round.get() {
                sources.bodies.iter().for_each(|&function| _ = self.program.body(function));
                pending.extend(sources.results.iter().map(|result| &**result));
            }
            next = pending.pop();
        }
    }
}

pub(crate) struct Memo<K, V>(RefCell<FxHashMap<K, (V, Rc<Sources>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    pub fn get(&self, reads: &Reads, key: &K) -> Option<V> {
        let known = self.0.borrow();
        let (value, sources) = known.get(key)?;
        reads.rely_on(sources);
        Some(value.clone())
    }

    pub fn insert(&self, key: K, value: V, sources: &Rc<Sources>) {
        self.0.borrow_mut().insert(key, (value, sources.clone()));
    }
}
