//! What a run finds out about a loop.

use crate::flow::CycleId;
use crate::hull::{Hull, Induction};
use crate::ir::Hint;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Memory, State, Substitution};

/// One time that a run came to a loop. The loop ends if it ends on every visit.
pub(crate) struct Visit {
    pub cycle: CycleId,
    /// The state in which the loop was reached.
    pub initial: State,
    /// `None` if no path comes back to the head.
    pub iteration: Option<Iteration>,
}

/// The relation between two visits of the head.
#[derive(Clone)]
pub(crate) struct Iteration {
    pub head: Hull,
    /// Facts about the head that hold in the entries and that the paths keep.
    pub invariants: Vec<Formula>,
    /// The initial state, or the states after the first iteration if that was run on its own.
    pub entries: Vec<Substitution>,
    /// The states at the back edges. Each reads a term about the head as its next value.
    pub paths: Vec<Substitution>,
    /// Earlier states, from which the distance of a number may be an invariant.
    pub origins: Vec<Substitution>,
    /// The measures that hints give, each as terms about the head.
    pub hinted: Vec<(Hint, Vec<Linear>)>,
}

impl Visit {
    /// The same visit in the calls whose arguments meet a condition, unless it then has no iteration.
    pub fn assuming(&self, memory: &mut Memory, condition: &Formula) -> Option<Visit> {
        let (mut initial, mut iteration) = (self.initial.clone(), self.iteration.clone()?);
        initial.facts.add(&memory.symbols, condition);
        let Iteration { head, entries, paths, .. } = &mut iteration;
        head.state.facts.add(&memory.symbols, condition);
        for readings in [entries, paths] {
            readings.retain_mut(|reading| reading.state.facts.assume(&memory.symbols, condition));
            (!readings.is_empty()).then_some(())?;
        }
        iteration.strengthen(memory);
        Some(Visit { cycle: self.cycle, initial, iteration: Some(iteration) })
    }
}

impl Iteration {
    /// Looks for further invariants, and says whether it found any.
    pub fn strengthen(&mut self, memory: &mut Memory) -> bool {
        let Iteration { head, invariants, entries, paths, origins, .. } = self;
        let mut more = Induction { hull: head, entries, paths }.invariants(memory, origins);
        more.retain(|invariant| !invariants.contains(invariant));
        invariants.extend(more.iter().cloned());
        !more.is_empty()
    }
}

/// A hint that could not be proved.
pub(crate) struct Breach {
    pub hint: Hint,
    pub fault: Fault,
}

/// What shows it. Each formula is the hint's claim in the terms of the state or head beside it.
pub(crate) enum Fault {
    OnEntry(State, Formula),
    NotKept(Iteration, Formula),
    /// The state after the loop, and the time at which the last iteration began.
    AtExit(State, Formula, Var),
    NoDescent(Iteration, Vec<Linear>),
}
