//! Everything that is known at one point of one path.

use std::rc::Rc;

use super::{Address, Root, Trail, Value, Waits};
use crate::ir::TyId;
use crate::logic::Var;
use crate::solver::Facts;
use crate::symbols::Symbols;

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// Sorted by root. A heap or cell root that is missing still has its first value. Most copies of
    /// a state never write, so they share these.
    pub slots: Rc<Vec<Slot>>,
    pub facts: Facts,
    /// Changes whenever cells may have been written.
    pub epoch: Var,
    /// The places that raw pointers may write to.
    pub exposed: Vec<Extent>,
    pub waits: Waits,
    pub trail: Trail,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slot {
    pub root: Root,
    pub ty: TyId,
    pub value: Value,
}

/// A place that may change.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Extent {
    pub address: Address,
    /// Whether it is a sequence whose items may change but whose length cannot.
    pub keeps_len: bool,
}

impl State {
    pub fn new(epoch: Var) -> Self {
        State {
            slots: Rc::default(),
            facts: Facts::default(),
            epoch,
            exposed: Vec::new(),
            waits: Waits::default(),
            trail: Trail::default(),
        }
    }

    pub fn get(&self, root: Root) -> Option<&Value> {
        let index = self.slots.binary_search_by_key(&root, |slot| slot.root).ok()?;
        Some(&self.slots[index].value)
    }

    pub fn set(&mut self, root: Root, ty: TyId, value: Value) {
        match self.slots.binary_search_by_key(&root, |slot| slot.root) {
            Ok(index) => Rc::make_mut(&mut self.slots)[index].value = value,
            Err(index) => Rc::make_mut(&mut self.slots).insert(index, Slot { root, ty, value }),
        }
    }

    /// Makes a variable unknown.
    pub fn unset(&mut self, root: Root) {
        if let Ok(index) = self.slots.binary_search_by_key(&root, |slot| slot.root) {
            Rc::make_mut(&mut self.slots).remove(index);
        }
    }

    pub fn unset_where(&mut self, is_lost: impl Fn(Root) -> bool) {
        if self.slots.iter().any(|slot| is_lost(slot.root)) {
            Rc::make_mut(&mut self.slots).retain(|slot| !is_lost(slot.root));
        }
    }

    pub fn has_same_memory(&self, other: &State) -> bool {
        self.slots.len() == other.slots.len()
            && self
                .slots
                .iter()
                .zip(other.slots.iter())
                .all(|(a, b)| a.root == b.root && a.value == b.value)
    }

    /// Drops the variables that are not live and the memory that nothing can reach any more.
    /// Symbols older than `since` may be known elsewhere, so what they point to is kept.
    pub fn sweep(&mut self, symbols: &Symbols, since: Var, is_live: impl Fn(u32) -> bool) {
        let is_young = |root: Root| root.var().is_some_and(|var| symbols.origin(var) >= since);
        let is_kept = |slot: &Slot| match slot.root {
            Root::Local(local) => is_live(local),
            root => !is_young(root),
        };
        if self.slots.iter().all(is_kept)
            && !self.exposed.iter().any(|it| is_young(it.address.root))
        {
            return;
        }
        let mut all_reached = Vec::new();
        let mut kept: Vec<bool> = self.slots.iter().map(is_kept).collect();
        let mut pending: Vec<usize> = (0..kept.len()).filter(|&i| kept[i]).collect();
        let key = |root: Root| root.var().map_or(root, |var| Root::Heap(symbols.origin(var)));
        while let Some(index) = pending.pop() {
            self.slots[index].value.walk(&mut |value| {
                let reached = match value {
                    Value::Pointer(address) => Some(key(address.root)),
                    _ => value.base().map(|var| key(Root::Heap(var))),
                };
                let Some(reached) = reached else { return };
                all_reached.push(reached);
                for (other, slot) in self.slots.iter().enumerate() {
                    if !kept[other] && key(slot.root) == reached {
                        kept[other] = true;
                        pending.push(other);
                    }
                }
            });
        }
        let mut kept = kept.into_iter();
        Rc::make_mut(&mut self.slots).retain(|_| kept.next() == Some(true));
        self.exposed.retain(|extent| {
            !is_young(extent.address.root) || all_reached.contains(&key(extent.address.root))
        });
    }
}
