//! Everything that is known at one point of one path.

use std::rc::Rc;

use super::{Address, Root, Value};
use crate::ir::{FnId, Span, TyId};
use crate::logic::{Formula, Var};
use crate::solver::Facts;
use crate::symbols::Symbols;

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// Sorted by root. A heap or cell root that is missing still has its first value.
    pub slots: Vec<Slot>,
    pub facts: Facts,
    /// Changes whenever cells may have been written.
    pub epoch: Var,
    /// The places that raw pointers may write to.
    pub exposed: Vec<Extent>,
    /// How the path has waited on the outside world in this iteration.
    pub waited: Option<Wait>,
    pub trail: Trail,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wait {
    /// The call or branch.
    pub span: Span,
    /// When an answer from outside first decided the path, unless the path has blocked.
    pub decided: Option<Var>,
}

#[derive(Clone, Debug)]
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

/// The decisions that make up a path, latest first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail(Option<Rc<(Event, Trail)>>);

#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub span: Span,
    /// The symbols made before this time are shared with the paths that went the other way.
    pub time: Var,
    pub condition: Formula,
    /// The callee that decided, the variant that it returned, and its own trail.
    pub call: Option<Rc<(FnId, String, Trail)>>,
    depth: u32,
}

impl State {
    pub fn new(epoch: Var) -> Self {
        State {
            slots: Vec::new(),
            facts: Facts::default(),
            epoch,
            exposed: Vec::new(),
            waited: None,
            trail: Trail::default(),
        }
    }

    pub fn block(&mut self, span: Span) {
        self.waited = Some(Wait { span, decided: None });
    }

    /// Notes that an answer from outside has chosen this path, at the given time.
    pub fn obey(&mut self, span: Span, time: Var) {
        self.waited.get_or_insert(Wait { span, decided: Some(time) });
    }

    pub fn get(&self, root: Root) -> Option<&Value> {
        let index = self.slots.binary_search_by_key(&root, |slot| slot.root).ok()?;
        Some(&self.slots[index].value)
    }

    pub fn set(&mut self, root: Root, ty: TyId, value: Value) {
        match self.slots.binary_search_by_key(&root, |slot| slot.root) {
            Ok(index) => self.slots[index].value = value,
            Err(index) => self.slots.insert(index, Slot { root, ty, value }),
        }
    }

    pub fn has_same_memory(&self, other: &State) -> bool {
        self.slots.len() == other.slots.len()
            && self
                .slots
                .iter()
                .zip(&other.slots)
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
        self.slots.retain(|_| kept.next() == Some(true));
        self.exposed.retain(|extent| {
            !is_young(extent.address.root) || all_reached.contains(&key(extent.address.root))
        });
    }
}

impl Trail {
    pub fn push(&mut self, span: Span, time: Var, condition: Formula) {
        self.push_event(Event { span, time, condition, call: None, depth: 0 });
    }

    pub fn push_call(
        &mut self,
        span: Span,
        time: Var,
        condition: Formula,
        call: (FnId, String, Trail),
    ) {
        self.push_event(Event { span, time, condition, call: Some(Rc::new(call)), depth: 0 });
    }

    fn push_event(&mut self, event: Event) {
        let depth = self.depth() + 1;
        self.0 = Some(Rc::new((Event { depth, ..event }, self.clone())));
    }

    pub fn depth(&self) -> u32 {
        self.0.as_ref().map_or(0, |link| link.0.depth)
    }

    /// Latest first.
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        std::iter::successors(self.0.as_deref(), |link| link.1.0.as_deref()).map(|link| &link.0)
    }

    /// The trail that two paths share, and the time at which they parted.
    pub fn fork(&self, other: &Trail) -> (Trail, Option<Var>) {
        let (mut deeper, mut other, mut time) = (self, other, None);
        loop {
            if deeper.depth() < other.depth() {
                std::mem::swap(&mut deeper, &mut other);
            }
            match (&deeper.0, &other.0) {
                (Some(a), b) if b.as_ref().is_none_or(|b| !Rc::ptr_eq(a, b)) => {
                    time = Some(a.0.time.min(time.unwrap_or(a.0.time)));
                    deeper = &a.1;
                }
                _ => return (deeper.clone(), time),
            }
        }
    }
}

/// Unlinks one event at a time, since a long path would overflow the stack.
impl Drop for Trail {
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some((_, mut rest)) = next.and_then(Rc::into_inner) {
            next = rest.0.take();
        }
    }
}
