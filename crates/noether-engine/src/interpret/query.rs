//! What a run starts from, what it is asked, and what it records.

use super::{Breach, FieldClaim, Mode, Visit};
use crate::flow::CycleId;
use crate::ir::{FnId, Span};
use crate::logic::Var;
use crate::memory::{Address, State, Value};
use std::rc::Rc;

/// What the caller of a run wants to know.
#[derive(Clone, Default)]
pub(crate) struct Query {
    pub mode: Mode,
    /// The loops to record visits of.
    pub cycles: Vec<CycleId>,
    /// The definition to record calls of.
    pub calls_of: Option<u32>,
    /// Whether outer loops are run again once their invariants are known.
    pub thorough: bool,
    /// Whether the loops are run for their tables or hints: exits and all, no iteration on its own.
    pub exits: bool,
    /// The worklist whose takings and puttings are counted from the head of the first loop.
    pub worklist: Option<Address>,
    /// Whether to start at the head of the first loop, knowing nothing, and run that loop alone.
    /// Unless the query is `thorough` too, no invariant is looked for.
    pub from_head: bool,
    /// A claim about a struct's fields that the whole body is to keep.
    pub field_claim: Option<Rc<FieldClaim>>,
}

impl Query {
    pub fn is_hasty(&self) -> bool {
        self.from_head && !self.thorough
    }
}

/// A way into a function: its arguments and what is known about them.
#[derive(Clone)]
pub(crate) struct Entry {
    pub function: FnId,
    pub state: State,
    pub args: Vec<Value>,
    /// The root of the function's local 0.
    pub base: u32,
    /// Symbols older than this belong to the callers.
    pub since: Var,
    /// The call, if the entry stands for just one.
    pub span: Option<Span>,
}

/// What a run has recorded.
#[derive(Default)]
pub(crate) struct Records {
    pub visits: Vec<Visit>,
    pub calls: Vec<Entry>,
    pub breaches: Vec<Breach>,
    pub breaks_field_claim: bool,
    /// The parts of the mode that make a difference to the run.
    pub matters: Mode,
    /// The wide operations that might overflow; in `no_overflow` mode, assumed not to.
    pub overflows: Vec<(Span, u8)>,
    /// The steps charged to the run itself.
    pub work: u64,
}

/// How much had been recorded at some time.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub visits: usize,
    pub calls: usize,
    breaches: usize,
}

impl Records {
    pub(super) fn mark(&self) -> Mark {
        Mark { visits: self.visits.len(), calls: self.calls.len(), breaches: self.breaches.len() }
    }

    pub(super) fn rewind(&mut self, mark: Mark) {
        self.visits.truncate(mark.visits);
        self.calls.truncate(mark.calls);
        self.breaches.truncate(mark.breaches);
    }
}
