//! The summaries that have been made, and the brief ones that are being made.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::flow::{Memo, Reads};
use crate::interpret::Summary;
use crate::ir::FnId;
use crate::memory::Mode;

pub(super) type Key = (FnId, Mode);

/// `None` for a function that is too large.
pub(super) type Made = Option<Rc<Summary>>;

#[derive(Default)]
pub(crate) struct Summaries {
    pub(super) done: Memo<Key, Made>,
    /// The brief summaries that are being made, outermost first.
    active: RefCell<Vec<Key>>,
    /// If the latest of those are a recursion: where it starts, and all its members.
    recursion: Cell<Option<usize>>,
    members: RefCell<Vec<Key>>,
}

impl Summaries {
    /// A brief summary, which `make` makes on demand. No member of a recursion has one. They all
    /// stop asking as soon as it is noticed, so it does not matter which was asked for first.
    pub(super) fn brief(
        &self,
        reads: &Reads,
        key: Key,
        make: impl FnOnce() -> Option<Summary>,
    ) -> Made {
        if self.recursion.get().is_some() {
            return None;
        }
        if let Some(made) = self.done.get(reads, &key) {
            return made;
        }
        let depth = self.active.borrow().len();
        if let Some(start) = self.active.borrow().iter().position(|active| *active == key) {
            self.recursion.set(Some(start));
            self.members.replace(self.active.borrow()[start..].to_vec());
            return None;
        }
        self.active.borrow_mut().push(key);
        let (made, sources) = reads.record(|| make().map(Rc::new));
        self.active.borrow_mut().pop();
        match self.recursion.get() {
            None => self.done.insert(key, made.clone(), &sources),
            Some(start) if start == depth => {
                self.recursion.set(None);
                self.members
                    .take()
                    .into_iter()
                    .for_each(|key| self.done.insert(key, None, &sources));
                return None;
            }
            Some(_) => return None,
        }
        made
    }
}
