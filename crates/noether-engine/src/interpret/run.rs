//! One activation of one body: its budget, and the part of the body that it is about.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::watch::Watch;
use super::{Entry, Exhausted, Frame, Machine, Query, Records};
use crate::flow::{CycleId, Flow, Goal, Slice};
use crate::hull::{Footprint, Joiner};
use crate::ir::{BlockId, Local, TerminatorKind};
use crate::limits;
use crate::logic::Var;
use crate::memory::{Address, Focus, Memory, Notes, Root, State};

pub(super) struct Run<'m, 'p> {
    pub machine: &'m mut Machine<'p>,
    pub watch: Watch<'p>,
    pub query: Query,
    pub records: Records,
    /// As in [`Site`](crate::models::Site).
    pub fixed: Option<Var>,
    pub since: Var,
    pub iteration: Var,
    pub base: u32,
    /// The blocks worth running, and what in them is worth working out, if not everything.
    pub useful: Vec<bool>,
    pub slice: Option<Rc<Slice>>,
    /// Whether the run is in a part of the body that lies outside the slice.
    pub is_on_detour: bool,
    /// The states at the entry and at the heads of the loops being run.
    pub anchors: Vec<State>,
    pub footprints: FxHashMap<CycleId, Footprint>,
    /// The total work at which the run began, and at which it gives up.
    start: u64,
    pub limit: u64,
    /// The steps spent when the run came to the innermost loop under proof that it is in.
    pub proof_start: Option<u64>,
}

impl Machine<'_> {
    /// Runs as much of a body as the query needs.
    pub fn explore(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        query: Query,
    ) -> Result<Records, Exhausted> {
        let is_watched = |kind: &TerminatorKind| {
            matches!(kind, TerminatorKind::Call { callee, .. }
                if query.calls_of == Some(self.program.function(*callee).definition))
        };
        let calls: Vec<_> =
            query.calls_of.iter().flat_map(|_| flow.blocks_ending(is_watched)).collect();
        let mut targets: Vec<_> =
            query.cycles.iter().map(|&cycle| flow.cycles[cycle].head).collect();
        targets.extend(&calls);
        targets.extend(flow.returns().filter(|_| query.returns));
        targets.extend(flow.blocks_ending(|_| query.field_claim.is_some()));
        let mut useful = flow.leading_to(targets);
        let alone = query.cycles.first().copied().filter(|_| query.from_head);
        if let Some(cycle) = alone {
            useful.fill(false);
            flow.cycles[cycle].blocks.iter().for_each(|block| useful[block.0 as usize] = true);
        }
        let slice = goal(flow, &query, calls).map(|goal| self.code.slice(flow, goal));
        let mut run = Run::new(self, flow, entry, query, useful);
        run.slice = slice;
        match alone {
            Some(cycle) => run.cycle_alone(cycle)?,
            None => {
                run.records.returns = run.region(None, BlockId(0), run.anchors[0].clone())?.returns
            }
        }
        run.spend(0)?;
        let notes = std::mem::take(&mut run.machine.memory.notes);
        Ok(Records { work: run.spent(), notes, ..run.records })
    }
}

/// What the body can be sliced for. Hints and tables may speak of anything, a loop without an exit
/// ends by any panic, and a slice of a small callee would cost more than it saves.
fn goal(flow: &Flow, query: &Query, calls: Vec<BlockId>) -> Option<Goal> {
    let has_exits = query.cycles.iter().all(|&cycle| flow.exits(cycle).next().is_some());
    match query.calls_of {
        _ if query.exits || query.field_claim.is_some() => None,
        _ if query.returns => query.mode.deep.then_some(Goal::Outputs),
        Some(_) => Some(Goal::Calls(calls)),
        None => has_exits.then(|| Goal::Exits(query.cycles.clone())),
    }
}

impl<'m, 'p> Run<'m, 'p> {
    pub fn new(
        machine: &'m mut Machine<'p>,
        flow: &Rc<Flow>,
        entry: &Entry,
        query: Query,
        useful: Vec<bool>,
    ) -> Self {
        (machine.memory.mode, machine.memory.notes) = (query.mode, Notes::default());
        machine.memory.focus = Focus::new(query.worklist.is_none() && !query.returns);
        let mut steps = query.steps.unwrap_or(machine.budget);
        if query.is_coarse {
            steps += machine.budget / limits::BLOCK_SHARE * flow.body.blocks.len() as u64;
        }
        Run {
            start: machine.work(),
            limit: machine.deadline.min(machine.work().saturating_add(steps)),
            watch: Watch::new(machine.code, flow.clone(), query.cycles.clone(), query.returns),
            machine,
            records: Records::default(),
            fixed: (!query.returns).then_some(entry.since),
            query,
            since: entry.since,
            iteration: entry.since,
            base: entry.base,
            useful,
            slice: None,
            is_on_detour: false,
            anchors: vec![entry.with_args(&flow.body)],
            footprints: FxHashMap::default(),
            proof_start: None,
        }
    }

    pub fn memory(&mut self) -> &mut Memory<'p> {
        &mut self.machine.memory
    }

    pub fn frame(&mut self) -> Frame<'_, 'p> {
        Frame { memory: &mut self.machine.memory, body: &self.watch.flow.body, base: self.base }
    }

    pub fn joiner(&mut self) -> Joiner<'_, 'p> {
        Joiner { memory: &mut self.machine.memory, anchors: &self.anchors }
    }

    pub fn local(&self, local: Local) -> Address {
        Address::new(Root::Local(self.base + local.0), self.watch.flow.body.local(local).ty)
    }

    pub fn spent(&self) -> u64 {
        self.machine.work() - self.start
    }

    pub fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        self.machine.memory.symbols.charge(|work| *work += steps);
        if self.machine.work() > self.limit { Err(Exhausted) } else { Ok(()) }
    }
}
