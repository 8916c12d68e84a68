//! The abstract interpreter: runs a body on symbolic values, a few states at a time.
//!
//! ```text
//! while self.pos < self.src.len() {     // head: pos is a fresh symbol p
//!     if !self.eat(b' ') { break }      // one state for each outcome of the summary of `eat`
//! }                                     // one path back to the head, with pos = p + 1
//! ```
//!
//! What it leaves behind for each loop is a [`Visit`]: the head, its invariants and the paths round
//! the loop. Finding an order for those is the business of [`orders`](crate::orders).

mod calls;
mod fields;
mod grain;
mod hints;
mod loops;
mod mode;
mod operands;
mod operators;
mod query;
mod recursion;
mod region;
mod rvalues;
mod summary;
mod trace;
mod writes;

use std::rc::Rc;

pub(crate) use calls::Outcomes;
pub(crate) use fields::FieldClaim;
pub(crate) use hints::{Breach, Fault};
pub(crate) use loops::{Iteration, Visit};
pub(crate) use mode::Mode;
use query::Mark;
pub(crate) use query::{Entry, Query, Records};
use recursion::Summaries;
use rustc_hash::FxHashMap;
pub(crate) use trace::{Action, End, Step, Trace};
use writes::Writes;

use crate::flow::{CycleId, Flow};
use crate::hull::{Footprint, Joiner};
use crate::ir::{BlockId, FnId, Function, Local, Program, TyId};
use crate::logic::{Formula, Var};
use crate::memory::{Address, Memory, Root, State};
use crate::models::Courses;

/// A hasty run, or one that only looks for calls, gets this share of the budget.
const HASTY_SHARE: u64 = 10;

/// What the runs of one program share.
pub(crate) struct Machine<'p> {
    pub program: &'p dyn Program,
    pub memory: Memory<'p>,
    pub courses: Courses,
    /// The steps that one run of one body may take.
    pub budget: u64,
    /// Once the total work passes this, no new summary is started.
    pub deadline: u64,
    flows: FxHashMap<FnId, Option<Rc<Flow>>>,
    functions: FxHashMap<FnId, Rc<Function>>,
    summaries: Summaries,
    writes: Writes,
}

/// The run took more steps than its budget allows.
#[derive(Debug)]
pub(crate) struct Exhausted;

/// One activation of one body.
pub(crate) struct Run<'m, 'p> {
    pub machine: &'m mut Machine<'p>,
    pub flow: Rc<Flow>,
    pub query: Query,
    pub records: Records,
    /// Symbols older than this are fixed for as long as the function under proof runs. `None` in a
    /// summary, whose arguments may change from one iteration of its caller's loop to the next.
    pub fixed: Option<Var>,
    base: u32,
    since: Var,
    /// The blocks worth running.
    useful: Vec<bool>,
    /// The states at the entry and at the heads of the loops being run.
    anchors: Vec<State>,
    /// When the innermost iteration began.
    iteration: Var,
    footprints: FxHashMap<CycleId, Footprint>,
    /// The total work at which the run gives up. Work on summaries pushes it back.
    limit: u64,
    /// The steps that it was given.
    budget: u64,
    /// The steps spent when the run came to the innermost loop under proof that it is in.
    proof_start: Option<u64>,
    /// Whether the run is for a summary that is wanted only if it is cheap.
    is_light: bool,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p dyn Program, budget: u64) -> Self {
        Machine {
            program,
            memory: Memory::new(program),
            courses: Courses::default(),
            budget,
            deadline: u64::MAX,
            flows: FxHashMap::default(),
            functions: FxHashMap::default(),
            summaries: Summaries::default(),
            writes: Writes::default(),
        }
    }

    pub fn work(&self) -> u64 {
        self.memory.symbols.work()
    }

    pub fn flow(&mut self, function: FnId) -> Option<Rc<Flow>> {
        let flow = || Flow::new(self.program.body(function)?).map(Rc::new);
        self.flows.entry(function).or_insert_with(flow).clone()
    }

    pub fn function(&mut self, function: FnId) -> Rc<Function> {
        self.functions.entry(function).or_insert_with(|| self.program.function(function)).clone()
    }

    /// An entry that stands for every call.
    pub fn any_entry(&mut self, function: FnId, flow: &Flow) -> Entry {
        let state = State::new(self.memory.new_epoch());
        let args = flow.body.args().map(|arg| self.memory.fresh(flow.body.local(arg).ty)).collect();
        Entry { function, state, args, base: 0, since: self.memory.symbols.now(), span: None }
    }

    /// Runs as much of a body as the query needs.
    pub fn explore(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        query: Query,
    ) -> Result<Records, Exhausted> {
        let heads = query.cycles.iter().map(|&cycle| flow.cycles[cycle].head);
        let mut targets: Vec<BlockId> = heads.collect();
        if let Some(definition) = query.calls_of {
            targets.extend(flow.blocks_ending(|kind| {
                matches!(kind, crate::ir::TerminatorKind::Call { callee, .. }
                    if self.program.function(*callee).definition == definition)
            }));
        }
        if query.field_claim.is_some() {
            targets.extend(flow.blocks_ending(|_| true));
        }
        let mut useful = flow.leading_to(targets);
        let alone = query.cycles.first().copied().filter(|_| query.from_head);
        if let Some(cycle) = alone {
            useful.fill(false);
            flow.cycles[cycle].blocks.iter().for_each(|block| useful[block.0 as usize] = true);
        }
        let budget = if query.is_hasty() || query.calls_of.is_some() {
            self.budget / HASTY_SHARE
        } else {
            self.budget
        };
        let mut run = Run::new(self, flow, entry, query, useful);
        run.allow(budget);
        run.fixed = Some(entry.since);
        if run.query.mode.weights {
            crate::models::mark_as_inputs(&mut run.machine.memory, &mut run.anchors[0]);
        }
        match alone {
            Some(cycle) => run.cycle_alone(cycle)?,
            None => _ = run.function()?,
        }
        run.spend(0)?;
        Ok(Records { work: run.spent(), ..run.records })
    }
}

impl<'m, 'p> Run<'m, 'p> {
    fn new(
        machine: &'m mut Machine<'p>,
        flow: &Rc<Flow>,
        entry: &Entry,
        query: Query,
        useful: Vec<bool>,
    ) -> Self {
        machine.memory.keeps_totals = query.mode.weights;
        let mut state = entry.state.clone();
        for (arg, value) in flow.body.args().zip(&entry.args) {
            state.set(Root::Local(entry.base + arg.0), flow.body.local(arg).ty, value.clone());
        }
        Run {
            limit: machine.work().saturating_add(machine.budget),
            budget: machine.budget,
            machine,
            flow: flow.clone(),
            query,
            records: Records::default(),
            fixed: None,
            base: entry.base,
            since: entry.since,
            useful,
            anchors: vec![state],
            iteration: entry.since,
            footprints: FxHashMap::default(),
            proof_start: None,
            is_light: false,
        }
    }

    /// The states in which the function returns.
    fn function(&mut self) -> Result<Vec<State>, Exhausted> {
        Ok(self.region(None, BlockId(0), self.anchors[0].clone())?.returns)
    }

    pub fn memory(&mut self) -> &mut Memory<'p> {
        &mut self.machine.memory
    }

    /// Symbols older than this were there before the run.
    pub fn inputs(&self) -> Var {
        self.since
    }

    fn joiner(&mut self) -> Joiner<'_, 'p> {
        Joiner {
            memory: &mut self.machine.memory,
            anchors: &self.anchors,
            weights: self.query.mode.weights,
        }
    }

    fn local(&self, local: Local) -> Address {
        Address::new(Root::Local(self.base + local.0), self.local_ty(local))
    }

    fn local_ty(&self, local: Local) -> TyId {
        self.flow.body.local(local).ty
    }

    fn allow(&mut self, budget: u64) {
        (self.budget, self.limit) = (budget, self.machine.work() + budget);
    }

    /// The steps charged to this run so far.
    fn spent(&self) -> u64 {
        self.budget.saturating_sub(self.limit.saturating_sub(self.machine.work()))
    }

    fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        self.machine.memory.symbols.charge(|work| *work += steps);
        if self.machine.work() > self.limit { Err(Exhausted) } else { Ok(()) }
    }

    /// Whether the condition depends on what the outside world said in this iteration.
    pub fn is_decided_outside(&self, condition: &Formula) -> bool {
        !condition.all_vars(|var| self.machine.memory.symbols[var].outside < Some(self.iteration))
    }

    /// Does work that is cached for everyone, and so not charged to this run.
    pub fn aside<T>(&mut self, task: impl FnOnce(&mut Machine<'p>) -> T) -> T {
        let before = self.machine.work();
        let result = task(self.machine);
        self.machine.memory.keeps_totals = self.query.mode.weights;
        if self.limit > 0 {
            self.limit = self.limit.saturating_add(self.machine.work() - before);
        }
        result
    }
}
