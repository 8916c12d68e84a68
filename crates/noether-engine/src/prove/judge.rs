//! From what a run recorded about a loop to an outcome: ranks each visit and checks its certificate.

use std::rc::Rc;

use super::proved::{Proved, Ranked, Reason};
use super::wrapping;
use crate::flow::{CycleId, Flow};
use crate::interpret::{Breach, Entry, Fault, Iteration, Machine, Query, Visit, stake_of};
use crate::ir::{Hint, Span};
use crate::memory::{Memory, Notes, State};
use crate::models::Need;
use crate::orders::{Failure, Path, Ranking, Search};

pub(super) enum Outcome {
    Ends(Proved),
    /// Every path without progress waits, for instance here.
    Waits(Span),
    Fails(Box<Failed>),
    Exhausted,
    /// The checker refused this claim.
    Refused(Box<str>),
}

/// A run on which no order was found. Later strategies start from it.
pub(crate) struct Failed {
    pub query: Query,
    /// The visit that has no order, and the paths of it that are to blame.
    pub iteration: Iteration,
    pub failure: Failure,
    pub(super) visits: Vec<Visit>,
    pub(super) notes: Notes,
    /// The steps that the run took.
    pub(super) work: u64,
}

impl Failed {
    /// Whether it may help to assume that wide counters do not overflow.
    pub(super) fn may_overflow(&mut self, memory: &mut Memory) -> bool {
        self.notes.matters.no_overflow
            && !self.query.mode.no_overflow
            && self.failure.all_move(memory, &self.iteration.head)
    }
}

impl Outcome {
    pub fn proved(self) -> Option<Proved> {
        match self {
            Outcome::Ends(proved) => Some(proved),
            _ => None,
        }
    }
}

pub(super) struct Judge<'a, 'p> {
    pub machine: &'a mut Machine<'p>,
    pub flow: &'a Rc<Flow>,
    pub entry: &'a Entry,
    pub query: &'a Query,
    /// What the run noted, and the steps that it took.
    pub notes: &'a Notes,
    pub work: u64,
    /// Whether to try only the candidates for a measure.
    pub is_hasty: bool,
    pub keeps_certificates: bool,
    pub breaches: Vec<Breach>,
}

impl Judge<'_, '_> {
    /// The weakest outcome of all the visits of one loop.
    pub fn visits(&mut self, visits: Vec<Visit>) -> Outcome {
        let overflows = self.notes.overflows.iter().filter(|_| self.query.mode.no_overflow);
        let mut proved = Proved::default().assuming(overflows.map(|&it| Need::NoOverflow(it)));
        let mut waits = None;
        for Visit { cycle, initial, iteration } in &visits {
            let Some(iteration) = iteration else { continue };
            match self.visit(*cycle, initial, iteration) {
                Ok(Outcome::Ends(more)) => proved = proved.and(more),
                Ok(Outcome::Waits(span)) => waits = Some(span),
                Ok(other) => return other,
                Err(failure) => {
                    let (query, notes, iteration) =
                        (self.query.clone(), self.notes.clone(), iteration.clone());
                    return Outcome::Fails(Box::new(Failed {
                        query,
                        iteration,
                        failure,
                        visits,
                        notes,
                        work: self.work,
                    }));
                }
            }
        }
        waits.map_or(Outcome::Ends(proved), Outcome::Waits)
    }

    fn visit(
        &mut self,
        cycle: CycleId,
        initial: &State,
        iteration: &Iteration,
    ) -> Result<Outcome, Failure> {
        let (hint, hinted) = self.hinted(iteration).unzip();
        let found =
            hinted.map_or_else(|| self.rank(iteration, Path::all(iteration), self.is_hasty), Ok);
        let failure = match found {
            Ok(ranking)
                if !wrapping::counts_round(
                    &mut self.machine.memory,
                    initial,
                    iteration,
                    &ranking,
                ) =>
            {
                return Ok(self.certify(cycle, iteration.clone(), ranking, hint));
            }
            Ok(_) => Failure { paths: Path::all(iteration), tried: Vec::new() },
            Err(failure) => failure,
        };

        let stake = stake_of(self.machine.code, self.flow, cycle);
        let (waiting, busy): (Vec<_>, _) =
            Path::all(iteration).into_iter().partition(|path| path.state().waits.has(stake));
        let Some(path) = waiting.first().filter(|_| !self.is_hasty) else {
            return Err(failure);
        };
        let ranking = self.rank(iteration, busy.clone(), false)?;
        match wrapping::counts_round(&mut self.machine.memory, initial, iteration, &ranking) {
            true => Err(Failure { paths: busy, tried: Vec::new() }),
            false => Ok(Outcome::Waits(path.state().waits.span)),
        }
    }

    fn rank(
        &mut self,
        iteration: &Iteration,
        paths: Vec<Path>,
        is_hasty: bool,
    ) -> Result<Ranking, Failure> {
        Search::new(self.machine, iteration, self.query.worklist.as_ref())
            .with_haste(is_hasty)
            .rank(paths)
    }

    /// The ranking by a hinted measure. One that does not descend is recorded as a breach.
    fn hinted(&mut self, iteration: &Iteration) -> Option<(Hint, Ranking)> {
        let mut found = None;
        for (hint, terms) in &iteration.hinted {
            match Search::new(self.machine, iteration, None).rank_by(Path::all(iteration), terms) {
                Ok(ranking) => found = Some((hint.clone(), ranking)),
                Err(_) => {
                    let fault = Fault::NoDescent(iteration.clone(), terms.clone());
                    self.breaches.push(Breach { hint: hint.clone(), fault });
                }
            }
        }
        found
    }

    fn certify(
        &mut self,
        cycle: CycleId,
        mut iteration: Iteration,
        ranking: Ranking,
        hint: Option<Hint>,
    ) -> Outcome {
        let Some(certificate) = ranking.certificate(self.machine, &mut iteration) else {
            return Outcome::Exhausted;
        };
        if let Err(claim) = certificate.check() {
            return Outcome::Refused(claim);
        }
        let certificate = self.keeps_certificates.then(|| certificate.to_smt_lib());
        let (flow, entry, mode, needs) =
            (self.flow.clone(), self.entry.clone(), self.query.mode, ranking.needs.clone());
        let ranked = Ranked { flow, entry, cycle, mode, iteration, ranking, hint, certificate };
        Outcome::Ends(Proved::new(Reason::Ranked(Rc::new(ranked)), needs))
    }
}
