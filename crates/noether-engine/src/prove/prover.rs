//! The ways of trying a loop that the strategies are made of.

use std::rc::Rc;

use super::judge::{Failed, Judge, Outcome};
use super::proved::Proved;
use super::{calls, iterators};
use crate::flow::Flow;
use crate::interpret::{Breach, Entry, Machine, Query, Visit};
use crate::ir::FnId;
use crate::limits;
use crate::logic::Formula;
use crate::memory::Mode;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub budget_percent: u32,
    /// Whether proofs carry their obligations as SMT-LIB.
    pub keeps_certificates: bool,
}

impl Settings {
    /// A number of steps from [`limits`], under the user's budget.
    pub(super) fn scaled(self, steps: u64) -> u64 {
        steps / 100 * u64::from(self.budget_percent)
    }
}

/// Works on one function, in a memory of its own.
pub(crate) struct Prover<'p> {
    pub machine: Machine<'p>,
    pub settings: Settings,
}

impl Prover<'_> {
    /// Runs the function once. Gives an outcome for each cycle of the query, and the hints that fail.
    pub(super) fn run(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        query: &Query,
    ) -> (Vec<Outcome>, Vec<Breach>) {
        let Ok(mut records) = self.machine.explore(flow, entry, query.clone()) else {
            return (query.cycles.iter().map(|_| Outcome::Exhausted).collect(), Vec::new());
        };
        let mut judge = Judge {
            machine: &mut self.machine,
            flow,
            entry,
            query,
            notes: &records.notes,
            work: records.work,
            is_hasty: query.is_hasty(),
            keeps_certificates: self.settings.keeps_certificates,
            breaches: records.breaches,
        };
        let outcome = |&cycle: &_| {
            judge.visits(records.visits.extract_if(.., |it| it.cycle == cycle).collect())
        };
        (query.cycles.iter().map(outcome).collect(), judge.breaches)
    }

    /// The same, for a query with one cycle.
    pub(super) fn run_one(&mut self, flow: &Rc<Flow>, entry: &Entry, query: &Query) -> Outcome {
        self.run(flow, entry, query).0.remove(0)
    }

    /// A proof of loop `index` for one instance or call of its function.
    pub(super) fn prove_entry(
        &mut self,
        entry: &Entry,
        index: usize,
        query: &Query,
    ) -> Option<Proved> {
        let flow = self.machine.flow(entry.function)?;
        let source = flow.body.loops.get(index)?;
        iterators::by_type(self.machine.courses, &flow.body, source).or_else(|| {
            let mut query = Query { cycles: vec![flow.cycle_at(source.head)?], ..query.clone() };
            loop {
                match self.run_one(&flow, entry, &query) {
                    Outcome::Fails(mut failed) => query.mode = self.deeper(&mut failed)?,
                    outcome => return outcome.proved(),
                }
            }
        })
    }

    /// A proof of loop `index` that covers every call of its function, if all calls are known.
    pub(super) fn prove_calls(
        &mut self,
        function: FnId,
        index: usize,
        query: &Query,
    ) -> Option<Proved> {
        let mut known = 0;
        for depth in 1..=limits::CALLER_DEPTH {
            let (entries, runs) = calls::covering(&mut self.machine, function, depth)?;
            (std::mem::replace(&mut known, runs) != runs).then_some(())?;
            if let Some(proved) =
                Proved::all(entries.iter().map(|it| self.prove_entry(it, index, query)))
            {
                return Some(proved);
            }
        }
        None
    }

    /// A proof for the calls that meet a condition, from the paths that a failed run has recorded.
    /// The condition must not just keep the loop from running.
    pub(super) fn prove_under(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        failed: &Failed,
        condition: &Formula,
    ) -> Option<Proved> {
        let memory = &mut self.machine.memory;
        let visits: Vec<Visit> =
            failed.visits.iter().filter_map(|it| it.assuming(memory, condition)).collect();
        let mut judge = Judge {
            machine: &mut self.machine,
            flow,
            entry,
            query: &failed.query,
            notes: &failed.notes,
            work: failed.work,
            is_hasty: true,
            keeps_certificates: self.settings.keeps_certificates,
            breaches: Vec::new(),
        };
        (!visits.is_empty()).then(|| judge.visits(visits).proved())?
    }

    /// A mode that follows more of the calls that a failure depends on, if there is one.
    pub(super) fn deeper(&mut self, failed: &mut Failed) -> Option<Mode> {
        let (callees, reads_cell) =
            failed.failure.unfollowed(&mut self.machine.memory, &failed.iteration.head);
        // Unknown code changes a cell without leaving its name on the content.
        let through_cell = reads_cell && failed.notes.matters.shared;
        let mut wanted = Mode { deep: through_cell, shared: through_cell, ..Mode::default() };
        let types = self.machine.memory.types;
        for (callee, changes_gauge) in callees {
            let Some(flow) = self.machine.flow(callee) else { continue };
            let mut args = flow.body.args().map(|arg| flow.body.local(arg).ty);
            wanted.shared |= args.any(|ty| types.holds_shared(ty));
            let gives_number = types.holds_number(flow.body.locals[0].ty);
            wanted.deep |= changes_gauge || wanted.shared || gives_number;
        }
        let mode = failed.query.mode | (wanted & failed.notes.matters);
        (mode != failed.query.mode).then_some(mode)
    }
}
