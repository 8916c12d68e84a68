//! One try at proving some loops of a function: run it, rank each visit, check the certificate.

mod boxed;
mod context;
mod fields;
mod hints;
mod iterators;
mod own_iterators;
mod preconditions;
mod wrapping;

use std::rc::Rc;

pub(crate) use iterators::{by_type, with_discards};
pub(crate) use own_iterators::iterator;

use crate::describe;
use crate::flow::{CycleId, Flow};
use crate::interpret::{Breach, Entry, Iteration, Machine, Mode, Query, Visit};
use crate::ir::{FnId, Span};
use crate::memory::State;
use crate::orders::{Failure, Path, Search};
use crate::verdict::{Assumption, AssumptionKind, Proof};

pub(crate) enum Outcome {
    Ends(Proof),
    /// Every path without progress waits, for instance here.
    Waits(Span),
    Fails(Box<(Iteration, Failure)>),
    Exhausted,
    /// The checker refused this obligation.
    Refused(String),
}

pub(crate) struct Try {
    /// One for each cycle of the query.
    pub outcomes: Vec<Outcome>,
    pub breaches: Vec<Breach>,
    /// The parts of the mode that make a difference.
    pub matters: Mode,
    /// Whether some loop was seen to come round.
    pub repeats: bool,
    /// The steps that the run took, without those of summaries and of the search for an order.
    pub work: u64,
}

pub(crate) struct Prover<'p> {
    pub machine: Machine<'p>,
    /// Whether proofs carry their obligations as SMT-LIB.
    pub certificates: bool,
}

impl Outcome {
    pub fn proof(self) -> Option<Proof> {
        match self {
            Outcome::Ends(proof) => Some(proof),
            _ => None,
        }
    }
}

impl Prover<'_> {
    pub fn attempt(&mut self, flow: &Rc<Flow>, entry: &Entry, query: &Query) -> Try {
        attempt(&mut self.machine, flow, entry, query, self.certificates)
    }

    /// The mode in which the calls that a failure depends on are followed, if that may help.
    pub fn deeper(&mut self, iteration: &Iteration, failure: &mut Failure) -> Option<Mode> {
        let (callees, reads_cell) = failure.unfollowed(&mut self.machine.memory, &iteration.head);
        let mut mode = Mode::default();
        for (callee, changes_gauge) in callees {
            let Some(flow) = self.machine.flow(callee) else { continue };
            let types = &self.machine.memory.types;
            let mut args = flow.body.args().map(|arg| flow.body.local(arg).ty);
            mode.shared |= (reads_cell && changes_gauge) || args.any(|ty| types.holds_shared(ty));
            mode.deep |=
                changes_gauge || mode.shared || types.int(flow.body.locals[0].ty).is_some();
        }
        mode.deep.then_some(mode)
    }

    /// The outcome for a loop from any state at its head, which spares running the code before it.
    /// `None` if the function has hints.
    pub fn alone(
        &mut self,
        function: FnId,
        flow: &Rc<Flow>,
        cycle: CycleId,
        thorough: bool,
    ) -> Option<Outcome> {
        flow.body.loops.iter().all(|source| source.hints.is_empty()).then(|| {
            let entry = self.machine.any_entry(function, flow);
            let query = Query { from_head: true, thorough, ..Query::default() };
            self.attempt_one(flow, &entry, cycle, &query)
        })
    }

    /// The outcome for one loop, on every call of the function.
    pub fn attempt_one(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        cycle: CycleId,
        query: &Query,
    ) -> Outcome {
        self.attempt(flow, entry, &Query { cycles: vec![cycle], ..query.clone() })
            .outcomes
            .remove(0)
    }
}

fn attempt(
    machine: &mut Machine,
    flow: &Rc<Flow>,
    entry: &Entry,
    query: &Query,
    certificates: bool,
) -> Try {
    let Ok(mut records) = machine.explore(flow, entry, query.clone()) else {
        let outcomes = query.cycles.iter().map(|_| Outcome::Exhausted).collect();
        return Try {
            outcomes,
            breaches: Vec::new(),
            matters: Mode::default(),
            repeats: true,
            work: machine.budget,
        };
    };
    let repeats = records.visits.iter().any(|visit| visit.iteration.is_some());
    let mut judge = Judge { machine, flow, entry, query, certificates, breaches: records.breaches };
    let mut outcomes = Vec::new();
    for &cycle in &query.cycles {
        let mut outcome =
            judge.visits(records.visits.extract_if(.., |visit| visit.cycle == cycle).collect());
        if let (Outcome::Ends(proof), true) = (&mut outcome, query.mode.no_overflow) {
            proof.assumptions.extend(records.overflows.iter().map(|&(span, bits)| {
                let code = judge.machine.program.source_text(span);
                let code = code.map(|code| code.split_whitespace().collect::<Vec<_>>().join(" "));
                let operation = code.map_or("a counter".into(), |code| format!("`{code}`"));
                Assumption {
                    kind: AssumptionKind::NoOverflow { bits },
                    text: format!("{operation} does not overflow"),
                }
            }));
            proof.assumptions.sort();
            proof.assumptions.dedup();
        }
        outcomes.push(outcome);
    }
    let (breaches, matters) = (judge.breaches, records.matters);
    Try { outcomes, breaches, matters, repeats, work: records.work }
}

struct Judge<'a, 'p> {
    machine: &'a mut Machine<'p>,
    flow: &'a Rc<Flow>,
    entry: &'a Entry,
    query: &'a Query,
    certificates: bool,
    breaches: Vec<Breach>,
}

impl Judge<'_, '_> {
    /// The weakest outcome of the visits of one loop.
    fn visits(&mut self, visits: Vec<Visit>) -> Outcome {
        let (mut proof, mut waits) = (None::<Proof>, None);
        for visit in visits {
            let Some(iteration) = visit.iteration else { continue };
            match self.iteration(&visit.initial, iteration) {
                Outcome::Ends(new) => proof = Some(proof.map_or(new.clone(), |old| old.and(new))),
                Outcome::Waits(span) => waits = Some(span),
                failure => return failure,
            }
        }
        waits.map_or_else(
            || Outcome::Ends(proof.unwrap_or_else(Proof::without_iterations)),
            Outcome::Waits,
        )
    }

    fn iteration(&mut self, initial: &State, mut iteration: Iteration) -> Outcome {
        let paths = Path::all(&iteration);
        let wait = paths.iter().find_map(|path| Some(path.state().waited?.span));
        let busy: Vec<_> =
            paths.iter().filter(|path| path.state().waited.is_none()).cloned().collect();
        let worklist = self.query.worklist.as_ref();
        let (hinted, named) = self.hinted(&iteration).unzip();
        let ranked = match hinted {
            Some(ranking) => Ok(ranking),
            None => Search::new(self.machine, &iteration, worklist)
                .with_haste(self.query.is_hasty())
                .rank(paths),
        };
        let ranked = ranked.and_then(|ranking| {
            match wrapping::counts_round(&mut self.machine.memory, initial, &iteration, &ranking) {
                true => Err(Failure { paths: Path::all(&iteration), tried: Vec::new() }),
                false => Ok(ranking),
            }
        });
        let ranking = match (ranked, wait) {
            (Ok(ranking), _) => ranking,
            (Err(failure), None) => return Outcome::Fails(Box::new((iteration, failure))),
            (Err(_), Some(span)) => {
                return match Search::new(self.machine, &iteration, worklist).rank(busy) {
                    Ok(_) => Outcome::Waits(span),
                    Err(failure) => Outcome::Fails(Box::new((iteration, failure))),
                };
            }
        };
        let Some(certificate) = ranking.certificate(self.machine, &mut iteration) else {
            return Outcome::Exhausted;
        };
        if let Err(claim) = certificate.check() {
            return Outcome::Refused(claim.into());
        }
        let mut proof = describe::proof(
            &mut self.machine.memory,
            &self.flow.body,
            self.entry,
            &iteration,
            &ranking,
        );
        proof.order = named.flatten().unwrap_or(proof.order);
        proof.certificate = self.certificates.then(|| certificate.to_smt_lib());
        Outcome::Ends(proof)
    }
}

impl Proof {
    /// A proof for the cases of this one and those of another.
    pub(crate) fn and(mut self, other: Proof) -> Proof {
        let (certificate, assumptions) =
            (self.certificate.take(), std::mem::take(&mut self.assumptions));
        let mut both = if other.order == Proof::without_iterations().order {
            Proof { assumptions: other.assumptions.clone(), ..self }
        } else {
            other.clone()
        };
        both.assumptions.extend(assumptions);
        both.assumptions.sort();
        both.assumptions.dedup();
        both.certificate = match (certificate, other.certificate) {
            (Some(first), Some(second)) => Some(format!("{first}(reset)\n{second}")),
            (first, second) => first.or(second),
        };
        both
    }
}
