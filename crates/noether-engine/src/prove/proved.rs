//! Why a loop ends, as data.

use std::rc::Rc;

use crate::catalogue::Relation;
use crate::flow::{CycleId, Flow};
use crate::interpret::{Entry, Iteration};
use crate::ir::Hint;
use crate::memory::Mode;
use crate::models::Need;
use crate::orders::Ranking;

/// The default is the proof of a loop that never comes round.
#[derive(Clone, Default)]
pub(crate) struct Proved {
    /// One for each visit of the loop, in each call or instance that was proved on its own.
    pub reasons: Vec<Reason>,
    pub needs: Vec<Need>,
}

#[derive(Clone)]
pub(crate) enum Reason {
    /// It is a `for`, and the type of its iterator descends in this order.
    Iterator(Relation),
    /// Every input was run, and none took more iterations than this.
    AllRun {
        longest: u64,
    },
    /// Every path follows a link, of a chain that is known or assumed to end, in this order.
    Links(Relation),
    Ranked(Rc<Ranked>),
}

/// One visit of a loop, with an order whose certificate the checker has accepted.
pub(crate) struct Ranked {
    pub flow: Rc<Flow>,
    pub entry: Entry,
    pub cycle: CycleId,
    pub mode: Mode,
    pub iteration: Iteration,
    pub ranking: Ranking,
    /// The hint that gave the measure.
    pub hint: Option<Hint>,
    /// The certificate as SMT-LIB, if that was asked for.
    pub certificate: Option<String>,
}

impl Proved {
    pub fn new(reason: Reason, needs: Vec<Need>) -> Self {
        Proved { reasons: vec![reason], needs: Vec::new() }.assuming(needs)
    }

    pub fn assuming(mut self, needs: impl IntoIterator<Item = Need>) -> Self {
        for need in needs {
            if !self.needs.contains(&need) {
                self.needs.push(need);
            }
        }
        self
    }

    /// A proof for the cases of this one and those of another.
    pub fn and(mut self, other: Proved) -> Self {
        self.reasons.extend(other.reasons);
        self.assuming(other.needs)
    }

    /// A proof for all the cases, if each has one.
    pub fn all(cases: impl IntoIterator<Item = Option<Proved>>) -> Option<Proved> {
        cases.into_iter().try_fold(Proved::default(), |all, case| Some(all.and(case?)))
    }
}
