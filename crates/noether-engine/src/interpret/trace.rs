//! Runs one iteration again, path by path, and writes down each step.
//!
//! ```text
//! let mid = lo + (hi - lo) / 2;       // Assign to `mid`
//! if good(mid) { lo = mid }           // Call, Branch taken as `true`, Assign to `lo`
//! ```
//!
//! A proof joins paths and forgets variables as early as it can, which leaves nothing to point at.
//! A trace does neither, so it is made only for a loop that the user will read about.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::places::Location;
use super::region::Ends;
use super::watch::Watch;
use super::{Entry, Exhausted, Machine, Query, Run};
use crate::flow::{CycleId, Flow};
use crate::hull::Hull;
use crate::ir::{BlockId, FnId, Local, Place, Span, Terminator, TerminatorKind, TyId, TypeKind};
use crate::limits;
use crate::logic::{Formula, Var};
use crate::memory::{Address, Event, Mode, Stakes, State, Value};

#[derive(Clone)]
pub(crate) struct Trace {
    /// Traces share their steps up to the point at which they part.
    pub steps: Vec<Rc<Step>>,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum End {
    /// At the head again.
    Back,
    /// At the code that follows the loop.
    After,
    /// On its way to a `return`, or to the head or the end of an outer loop.
    Elsewhere,
}

pub(crate) struct Step {
    pub block: BlockId,
    pub span: Span,
    pub action: Action,
    /// The places that it may write to.
    pub targets: Vec<Address>,
    /// What it decided, first to last.
    pub events: Vec<Event>,
    /// The symbols born at this time or later are of its making.
    pub since: Var,
    /// The state that it leaves.
    pub state: State,
}

pub(crate) enum Action {
    /// A write to anything but a temporary. `local` is set if the whole variable is written.
    Assign {
        local: Option<Local>,
        value: Value,
        ty: TyId,
    },
    Call {
        callee: FnId,
        args: Vec<Value>,
        local: Option<Local>,
        value: Value,
        ty: TyId,
    },
    /// `truth` is set for a test of a `bool`.
    Branch {
        truth: Option<bool>,
    },
    InnerLoop,
    Other,
}

impl Step {
    pub fn condition(&self) -> Formula {
        Formula::all(self.events.iter().map(|event| event.condition.clone()))
    }
}

impl Machine<'_> {
    /// Up to `most` paths round the loop and as many out of it, and whether they are all there are.
    /// Those that change the least are run first, since they are the likeliest to stall.
    pub fn traces(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        (cycle, mode): (CycleId, Mode),
        head: &Hull,
        most: usize,
    ) -> (Vec<(End, Trace)>, bool) {
        let useful = (0..flow.body.blocks.len() as u32).map(|id| flow.continues(BlockId(id)));
        let steps = Some(self.budget / limits::TRACE_SHARE);
        let query = Query { mode, steps, ..Query::default() };
        let mut run = Run::new(self, flow, entry, query, useful.collect());
        run.watch = Watch::new(run.machine.code, flow.clone(), vec![cycle], false);
        run.iteration = head.since;
        run.anchors.push(head.state.clone());
        let mut traces = Vec::new();
        let is_complete = run.trace(cycle, head, most, &mut traces).is_ok();
        (traces, is_complete)
    }
}

impl Run<'_, '_> {
    fn trace(
        &mut self,
        cycle: CycleId,
        head: &Hull,
        most: usize,
        traces: &mut Vec<(End, Trace)>,
    ) -> Result<(), Exhausted> {
        let mut start = Trace { steps: Vec::new(), state: head.state.clone() };
        start.state.waits.remove(Stakes::TIME | Stakes::exit_of(cycle));
        let mut pending =
            BTreeMap::from([((0, Reverse(0)), (self.watch.flow.cycles[cycle].head, start))]);
        let (mut serial, mut rounds, mut result) = (0, 0, Ok(()));
        while let Some((_, (block, trace))) = pending.pop_first() {
            for (target, trace) in self.advance(cycle, block, trace)? {
                match self.watch.flow.end_at(cycle, target) {
                    Some(End::Back) if rounds == most => return Err(Exhausted),
                    Some(End::Back) => {
                        rounds += 1;
                        traces.push((End::Back, trace));
                    }
                    Some(_) if traces.len() - rounds == most => result = Err(Exhausted),
                    Some(end) => traces.push((end, trace)),
                    None => {
                        serial += 1;
                        let key = (self.changes(head, &trace.state), Reverse(serial));
                        pending.insert(key, (target, trace));
                    }
                }
            }
        }
        result
    }

    /// The states in which control gets from an exit of the loop to the code that follows it.
    pub(super) fn arrivals(
        &mut self,
        cycle: CycleId,
        exits: &[(BlockId, State)],
    ) -> Result<Vec<State>, Exhausted> {
        // Where the end of the loop is not known, no way out is let off.
        if self.watch.flow.after(cycle).is_none() {
            return Ok(exits.iter().map(|exit| exit.1.clone()).collect());
        }
        let trace = |state: &State| Trace { steps: Vec::new(), state: state.clone() };
        let mut pending: Vec<_> = exits.iter().map(|exit| (exit.0, trace(&exit.1))).collect();
        let mut arrivals = Vec::new();
        while let Some((block, trace)) = pending.pop() {
            match self.watch.flow.end_at(cycle, block) {
                Some(End::After) => arrivals.push(trace.state),
                Some(_) => {}
                None => pending.extend(self.advance(cycle, block, trace)?),
            }
        }
        Ok(arrivals)
    }

    fn changes(&mut self, head: &Hull, state: &State) -> usize {
        let memory = self.memory();
        let places = head.places.iter().map(|place| &place.0.address);
        places.filter(|place| memory.read(state, place) != memory.read(&head.state, place)).count()
    }

    /// Runs one block, or the whole of the inner loop that starts there.
    fn advance(
        &mut self,
        cycle: CycleId,
        id: BlockId,
        mut trace: Trace,
    ) -> Result<Vec<(BlockId, Trace)>, Exhausted> {
        let flow = self.watch.flow.clone();
        let (block, since) = (flow.body.block(id), self.machine.memory.symbols.now());
        // Each step keeps a copy of the state and of the steps before it, which a long body makes dear.
        let copies = (trace.steps.len() + 4 * trace.state.slots.len()) as u64 / 64;
        self.spend(8 + copies + (2 + copies) * block.statements.len() as u64)?;
        if let Some(inner) = flow.cycle_at(id).filter(|&inner| inner != cycle) {
            let source = flow.cycles[inner].source.map(|index| &flow.body.loops[index]);
            let span = source.map_or(block.terminator.span, |source| source.span);
            let exits = self.cycle(inner, trace.state.clone())?.into_iter();
            let step = |state| trace.then((id, since), span, Action::InnerLoop, Vec::new(), state);
            return Ok(exits.map(|(to, state)| (to, step(state))).collect());
        }
        for statement in &block.statements {
            let place = &statement.place;
            if place.projections.is_empty() && flow.body.local(place.local).name.is_none() {
                self.frame().statement(&mut trace.state, statement);
                continue;
            }
            let mut state = trace.state.clone();
            let targets = self.address(&state, place).into_iter().collect();
            self.frame().statement(&mut state, statement);
            let (value, ty) = self.frame().read_place(&state, place);
            let action = Action::Assign { local: whole(place), value, ty };
            trace = trace.then((id, since), statement.span, action, targets, state);
        }
        let mut successors = Vec::new();
        let terminator = &block.terminator;
        self.terminator(id, trace.state.clone(), &mut successors, &mut Ends::default());
        let step = |(to, state): (BlockId, State)| {
            let (action, targets) = self.action(terminator, &trace.state, to, &state);
            (to, trace.then((id, since), terminator.span, action, targets, state))
        };
        Ok(successors.into_iter().map(step).collect())
    }

    fn action(
        &mut self,
        terminator: &Terminator,
        before: &State,
        to: BlockId,
        after: &State,
    ) -> (Action, Vec<Address>) {
        match &terminator.kind {
            TerminatorKind::Switch { value, cases, .. } => {
                let ty = self.frame().operand(&mut before.clone(), value).1;
                let is_flag = self.memory().types.get(ty).kind == TypeKind::Bool;
                let truth = cases.first().filter(|_| is_flag);
                let truth = truth.map(|&(case, target)| (case != 0) == (target == to));
                (Action::Branch { truth }, Vec::new())
            }
            TerminatorKind::Call { callee, args: operands, result, .. } => {
                let mut targets: Vec<_> = self.address(before, result).into_iter().collect();
                let mut args = Vec::new();
                for operand in operands {
                    let (value, ty) = self.frame().operand(&mut before.clone(), operand);
                    self.memory()
                        .each_borrow(&value, ty, &mut |_, lent| targets.push(lent.address));
                    args.push(value);
                }
                let (value, ty) = self.frame().read_place(after, result);
                (Action::Call { callee: *callee, args, local: whole(result), value, ty }, targets)
            }
            _ => (Action::Other, Vec::new()),
        }
    }

    fn address(&mut self, state: &State, place: &Place) -> Option<Address> {
        match self.frame().locate(state, place).0 {
            Location::At(address) => Some(address),
            Location::Within(..) | Location::Raw => None,
        }
    }
}

impl Trace {
    fn then(
        &self,
        (block, since): (BlockId, Var),
        span: Span,
        action: Action,
        targets: Vec<Address>,
        state: State,
    ) -> Trace {
        let count = state.trail.depth().saturating_sub(self.state.trail.depth());
        let mut events: Vec<_> = state.trail.events().take(count as usize).cloned().collect();
        events.reverse();
        let step =
            Rc::new(Step { block, span, action, targets, events, since, state: state.clone() });
        Trace { steps: self.steps.iter().cloned().chain([step]).collect(), state }
    }
}

impl Flow {
    /// How a trace of the cycle ends when it comes to this block, unless it goes on. The statements
    /// before a `break` lie outside the cycle, so it goes on through those.
    fn end_at(&self, cycle: CycleId, block: BlockId) -> Option<End> {
        match self.after(cycle) {
            _ if block == self.cycles[cycle].head => Some(End::Back),
            _ if self.contains(cycle, block) => None,
            Some(after) if block == after => Some(End::After),
            Some(after) if self.leads_on_to(cycle, block, after) => None,
            _ => Some(End::Elsewhere),
        }
    }

    fn after(&self, cycle: CycleId) -> Option<BlockId> {
        self.body.loops[self.cycles[cycle].source?].after
    }

    /// Whether control can get from a block behind the cycle's head to the target without going
    /// round a loop that holds the cycle.
    fn leads_on_to(&self, cycle: CycleId, from: BlockId, target: BlockId) -> bool {
        let first = self.position(self.cycles[cycle].head);
        let (mut pending, mut seen) = (vec![from], FxHashSet::default());
        while let Some(block) = pending.pop() {
            if block == target {
                return true;
            }
            if self.position(block) > first && seen.insert(block) {
                pending.extend(self.body.block(block).terminator.kind.successors());
            }
        }
        false
    }
}

fn whole(place: &Place) -> Option<Local> {
    place.projections.is_empty().then_some(place.local)
}
