//! All that is known about one loop, while the strategies work on it and afterwards.

use std::rc::Rc;

use super::judge::{Failed, Outcome};
use super::proved::Proved;
use crate::flow::{CycleId, Flow};
use crate::interpret::{Breach, Entry, Query};
use crate::ir::{FnId, Instance, Loop, Span, TyId};
use crate::logic::Formula;
use crate::memory::Memory;
use crate::models::Need;
use crate::verdict::Witness;

pub(crate) struct Case {
    pub flow: Rc<Flow>,
    /// It stands for every call of the function.
    pub entry: Entry,
    /// Its place among the body's loops.
    pub index: usize,
    /// `None` while the loop is open.
    pub conclusion: Option<Conclusion>,
    /// The latest run that got through the loop, if it found no order.
    pub failed: Option<Box<Failed>>,
    /// A condition on the inputs, with a proof for the calls that meet it.
    pub conditional: Option<(Formula, Proved)>,
    /// An implementation of a trait with which the loop has no proof.
    pub unkept: Option<Box<Unkept>>,
    pub witness: Option<Witness>,
    pub breaches: Vec<Breach>,
    pub broken_calls: Vec<Broken>,
}

pub(crate) struct Unkept {
    pub instance: Instance,
    /// The loop in that instance.
    pub case: Case,
    /// Whether the loop ends with some other implementation, so that this one is to blame.
    pub is_odd: bool,
}

pub(crate) enum Conclusion {
    Ends(Proved),
    /// It ends if the case's [`conditional`](Case::conditional) is met.
    EndsIf,
    Waits(Wait),
    Unproved(Obstacle),
}

pub(crate) enum Wait {
    /// Every path without progress waits, for instance here.
    At(Span),
    /// Its iterator waits for items, and may discard them.
    ForItems,
    /// It has no exit, and its function never returns.
    OnPurpose,
}

/// What stands in the way of a proof, other than a path that does not descend.
pub(crate) enum Obstacle {
    /// The checker refused this claim.
    Refused(Box<str>),
    /// Its iterator may discard items for ever.
    Discards,
    /// It may draw on a source of this type, which never runs out.
    Endless(TyId),
    /// It may refill the channel or rewind the file that it reads.
    Refills,
}

/// A call in this crate that does not keep to what the loop's proof assumes.
pub(crate) struct Broken {
    pub caller: FnId,
    pub call: Span,
    pub assumed: Assumed,
}

#[derive(Clone, Copy)]
pub(crate) enum Assumed {
    Need(Need),
    Precondition,
}

impl Case {
    pub(super) fn new(flow: Rc<Flow>, entry: Entry, index: usize) -> Self {
        let (failed, conditional, witness, breaches, broken_calls) = Default::default();
        let repeats = flow.cycle_at(flow.body.loops[index].head).is_some();
        let conclusion = (!repeats).then(|| Conclusion::Ends(Proved::default()));
        Case {
            flow,
            entry,
            index,
            conclusion,
            failed,
            conditional,
            unkept: None,
            witness,
            breaches,
            broken_calls,
        }
    }

    /// Its place among the body's cycles. A loop that never comes round has none, and is never open.
    pub fn cycle(&self) -> CycleId {
        self.flow.cycle_at(self.source().head).expect("it comes round")
    }

    pub fn source(&self) -> &Loop {
        &self.flow.body.loops[self.index]
    }

    /// Whether any loop of the function has a hint.
    pub(super) fn has_hints(&self) -> bool {
        self.flow.body.loops.iter().any(|source| !source.hints.is_empty())
    }

    /// A query for this loop alone, in the mode of the latest run.
    pub(super) fn query(&self) -> Query {
        let latest = self.failed.as_ref().map(|failed| failed.query.clone());
        Query { cycles: vec![self.cycle()], ..latest.unwrap_or_default() }
    }

    /// Whether a run from the entry has failed, on paths that depend only on code that was followed.
    /// Only then can it help to know more about the inputs.
    pub(super) fn is_understood(&mut self, memory: &mut Memory) -> bool {
        self.failed.as_mut().is_some_and(|failed| {
            !failed.query.from_head && !failed.failure.is_opaque(memory, &failed.iteration)
        })
    }

    /// Takes note of what a run for every call of the function has shown.
    pub(super) fn learn(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Ends(proved) => self.ends(Some(proved)),
            Outcome::Waits(span) => self.conclusion = Some(Conclusion::Waits(Wait::At(span))),
            Outcome::Refused(claim) => {
                self.conclusion = Some(Conclusion::Unproved(Obstacle::Refused(claim)))
            }
            Outcome::Fails(failed) => self.failed = Some(failed),
            Outcome::Exhausted => {}
        }
    }

    pub(super) fn ends(&mut self, proved: Option<Proved>) {
        self.conclusion = proved.map(Conclusion::Ends);
    }

    /// The proof, with or without a precondition.
    pub(super) fn proved(&mut self) -> Option<&mut Proved> {
        match self.conclusion.as_mut()? {
            Conclusion::Ends(proved) => Some(proved),
            Conclusion::EndsIf => self.conditional.as_mut().map(|conditional| &mut conditional.1),
            Conclusion::Waits(_) | Conclusion::Unproved(_) => None,
        }
    }
}
