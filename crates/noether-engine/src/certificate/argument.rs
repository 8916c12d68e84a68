//! Why a loop ends.
//!
//! Suppose that a run never ends. A *way* is a path round the loop, or several in a row, with what
//! has been learnt about it so far. At first there is one way for each path. Each step shows that
//! from some point on the run takes only fewer or narrower ways, and when none is left there is no
//! such run. A step names a way by its index among those that are left.

use crate::logic::{Formula, Linear};

#[derive(Clone, Debug, Default)]
pub(crate) struct Argument {
    /// Facts that hold whenever a run is at the head.
    pub invariants: Vec<Formula>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// These ways are never taken.
    Impossible(Vec<usize>),
    /// Some way comes next, so these may assume the conditions that all ways share, at their end.
    LookAhead(Vec<usize>),
    /// A component of LEX: something that no way raises, and what each way does to it. It can fall
    /// only finitely often while it is above a floor.
    Component(Rank, Vec<Effect>),
    /// Groups of ways, such that a run never goes back to an earlier group. It stays in one for
    /// ever, so each has steps of its own.
    Phases(Vec<Phase>),
    /// Two iterations are taken as one. For each way, those that can follow it.
    Pairs(Vec<Vec<usize>>),
}

#[derive(Clone, Debug)]
pub(crate) enum Rank {
    /// A term about the head.
    Term(Linear),
    /// MULTISET: the weights on the worklist. They fall when the heaviest item that is taken
    /// outweighs all that are put, and a floor is a bound on that item.
    Worklist,
}

/// Floors are terms that no way changes. A way has to be at or above just one of them.
#[derive(Clone, Debug)]
pub(crate) enum Effect {
    /// It falls above a floor, so the way is done with.
    Falls(Vec<Linear>),
    /// Where it falls, it is above a floor. The way is left where it stays the same.
    MayFall(Vec<Linear>),
    /// The way is left where it stays the same or is already negative.
    Sinks,
    /// The way is left as it is.
    DoesNotRise,
}

#[derive(Clone, Debug)]
pub(crate) struct Phase {
    pub members: Vec<Member>,
    /// About the members that have a successor, in their order.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub way: usize,
    /// The ways of the same phase that can follow it.
    pub successors: Vec<usize>,
    /// Whether it learns that one of those comes next, or only the conditions that they share.
    pub learns_cases: bool,
}
