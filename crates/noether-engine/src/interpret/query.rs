//! What a run starts from, what it is asked, and what it records.

use std::rc::Rc;

use super::{Breach, FieldClaim, Visit};
use crate::flow::CycleId;
use crate::ir::{Body, FnId, Span};
use crate::logic::Var;
use crate::memory::{Address, Mode, Notes, Root, State, Substitution, Value};

/// The run took more steps than it was allowed.
#[derive(Debug)]
pub(crate) struct Exhausted;

/// What the caller of a run wants to know.
#[derive(Clone, Default)]
pub(crate) struct Query {
    pub mode: Mode,
    /// The steps that the run may take, if not the machine's whole budget.
    pub steps: Option<u64>,
    /// Whether to keep as few states apart as will do, and take as many steps as the body's size asks for.
    pub is_coarse: bool,
    /// Whether to record the states in which the function returns, for a summary.
    pub returns: bool,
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

impl Entry {
    /// The function's first state.
    pub fn with_args(&self, body: &Body) -> State {
        let mut state = self.state.clone();
        for (arg, value) in body.args().zip(&self.args) {
            state.set(Root::Local(self.base + arg.0), body.local(arg).ty, value.clone());
        }
        state
    }

    /// Reads terms about this entry's unknown arguments as terms about those of a call.
    pub fn binding<'a>(
        &self,
        state: State,
        args: impl IntoIterator<Item = &'a Value>,
    ) -> Substitution {
        // Only the symbols that depend on no fresh one, born at time zero, mean the same there.
        let mut binding = Substitution::new(state, Var(1), Some(self.state.epoch));
        for (parameter, arg) in self.args.iter().zip(args) {
            parameter.each_var(|var| binding.bind(var, arg.clone()));
        }
        binding
    }
}

/// What a run has recorded.
#[derive(Default)]
pub(crate) struct Records {
    pub visits: Vec<Visit>,
    pub calls: Vec<Entry>,
    pub breaches: Vec<Breach>,
    pub breaks_field_claim: bool,
    pub returns: Vec<State>,
    pub notes: Notes,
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
