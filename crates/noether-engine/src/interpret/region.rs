//! Runs the blocks of a function or of one iteration, in an order that meets each block once.

use std::collections::BTreeMap;

use super::{Exhausted, Run};
use crate::flow::CycleId;
use crate::ir::{
    BlockId, CastKind, Local, Operand, Place, Rvalue, Statement, TerminatorKind, TypeKind,
};
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{State, Value};
use crate::std_items::Std;

/// Where the paths through a region end.
#[derive(Default)]
pub(super) struct Ends {
    /// Back at the head of the loop.
    pub backs: Vec<State>,
    /// At a block outside the loop.
    pub exits: Vec<(BlockId, State)>,
    pub returns: Vec<State>,
    pub hint_values: Vec<(State, Vec<Value>)>,
}

/// How far a part of a run goes.
#[derive(Clone, Copy)]
struct Bounds<'a> {
    cycle: Option<CycleId>,
    /// On a detour: the block at which it ends, and the state in which it began.
    until: Option<BlockId>,
    fork: Option<&'a State>,
}

/// The states that wait at each block, in the order in which the blocks are run.
type Pending = BTreeMap<(u32, BlockId), Vec<State>>;

impl Run<'_, '_> {
    /// Runs from `start` to the boundary of `cycle`, or to the end of the function.
    pub(super) fn region(
        &mut self,
        cycle: Option<CycleId>,
        start: BlockId,
        state: State,
    ) -> Result<Ends, Exhausted> {
        let mut ends = Ends::default();
        let fork = self.is_on_detour.then(|| state.clone());
        let pending = BTreeMap::from([((self.watch.flow.position(start), start), vec![state])]);
        self.run_pending(Bounds { cycle, until: None, fork: fork.as_ref() }, pending, &mut ends)?;
        Ok(ends)
    }

    /// Returns the states that come to the end of a detour.
    fn run_pending(
        &mut self,
        bounds: Bounds,
        mut pending: Pending,
        ends: &mut Ends,
    ) -> Result<Vec<State>, Exhausted> {
        let (flow, mut arrived) = (self.watch.flow.clone(), Vec::new());
        while let Some(((_, block), states)) = pending.pop_first() {
            if bounds.until == Some(block) {
                arrived.extend(states);
                continue;
            }
            let inner = flow.cycle_at(block).filter(|&inner| Some(inner) != bounds.cycle);
            let mut next = Vec::new();
            for state in self.thin_out(block, states, inner.is_some(), bounds.fork) {
                match inner {
                    Some(inner) => next.extend(self.cycle(inner, state)?),
                    None => self.block(bounds.cycle, block, state, &mut next, ends)?,
                }
            }
            self.route(bounds.cycle, next, &mut pending, ends);
        }
        Ok(arrived)
    }

    /// Joins the states at a block until they are few enough. On a detour, one is enough.
    fn thin_out(
        &mut self,
        block: BlockId,
        mut states: Vec<State>,
        is_head: bool,
        fork: Option<&State>,
    ) -> Vec<State> {
        let is_join = self.watch.flow.is_join(block);
        if !is_join
            && states.len() <= limits::STATES
            && !block.0.is_multiple_of(limits::SWEEP_INTERVAL)
        {
            return states;
        }
        states.iter_mut().for_each(|state| self.sweep(state, block));
        if let Some(fork) = fork.filter(|_| is_join && states.len() > 1) {
            return vec![self.joiner().blur(states, fork)];
        }
        // Between a call and the test of its result, the outcomes must stay apart.
        let limit = match self.grain() {
            grain if is_head => grain.entries,
            // A summary groups the states that return in its own way, and once.
            _ if self.query.returns && self.watch.flow.is_epilogue(block) => limits::RETURNS,
            grain if is_join => grain.states,
            _ if self.only_sorts(block) => limits::RETURNS,
            _ => limits::STATES,
        };
        self.joiner().reduce(states, limit)
    }

    /// Whether the block is one of those that `?` and `match` take to tell a result's variants apart.
    fn only_sorts(&self, block: BlockId) -> bool {
        let (body, types) = (&self.watch.flow.body, self.machine.memory.types);
        let is_result = |place: &Place| {
            matches!(
                types.get(body.local(place.local).ty).std_id(),
                Some(Std::Result | Std::Option)
            )
        };
        match &body.block(block).terminator.kind {
            TerminatorKind::Call { callee, args, .. } => {
                self.machine.program.function(*callee).std.is_some()
                    && matches!(&args[..], [arg] if arg.place().is_some_and(is_result))
            }
            _ => true,
        }
    }

    fn route(
        &mut self,
        cycle: Option<CycleId>,
        next: Vec<(BlockId, State)>,
        pending: &mut Pending,
        ends: &mut Ends,
    ) {
        let flow = &self.watch.flow;
        for (target, mut state) in next.into_iter().filter(|next| !next.1.facts.is_impossible()) {
            match cycle {
                Some(cycle) if flow.cycles[cycle].head == target => {
                    self.sweep(&mut state, target);
                    ends.backs.push(state);
                }
                Some(cycle) if !flow.contains(cycle, target) => ends.exits.push((target, state)),
                None if !self.useful[target.0 as usize] => {}
                _ => pending.entry((flow.position(target), target)).or_default().push(state),
            }
        }
    }

    /// Where the arms of the block's branch meet again, if the slice has no use for them.
    fn end_of_detour(&self, cycle: Option<CycleId>, block: BlockId) -> Option<BlockId> {
        let flow = &self.watch.flow;
        let TerminatorKind::Switch { .. } = flow.body.block(block).terminator.kind else {
            return None;
        };
        let end = self.slice.as_ref()?.end_of_detour(block).filter(|_| !flow.is_check(block))?;
        cycle.is_none_or(|cycle| flow.contains(cycle, end)).then_some(end)
    }

    /// Runs all the arms of a branch without telling them apart, and gives one state for their end.
    fn detour(
        &mut self,
        cycle: Option<CycleId>,
        (block, end): (BlockId, BlockId),
        fork: State,
        ends: &mut Ends,
    ) -> Result<Option<State>, Exhausted> {
        let (mut arms, mut pending) = (Vec::new(), Pending::new());
        self.is_on_detour = true;
        self.terminator(block, fork.clone(), &mut arms, ends);
        self.route(cycle, arms, &mut pending, ends);
        let arrived =
            self.run_pending(Bounds { cycle, until: Some(end), fork: Some(&fork) }, pending, ends);
        self.is_on_detour = false;
        let mut arrived = arrived?;
        arrived.iter_mut().for_each(|state| self.sweep(state, end));
        Ok((!arrived.is_empty()).then(|| self.joiner().blur(arrived, &fork)))
    }

    pub(super) fn sweep(&self, state: &mut State, block: BlockId) {
        state.sweep(&self.machine.memory.symbols, self.since, |root| {
            root.checked_sub(self.base)
                .is_none_or(|local| self.watch.flow.is_live(block, Local(local)))
        });
    }

    fn block(
        &mut self,
        cycle: Option<CycleId>,
        id: BlockId,
        mut state: State,
        successors: &mut Vec<(BlockId, State)>,
        ends: &mut Ends,
    ) -> Result<(), Exhausted> {
        let body = self.watch.flow.body.clone();
        let block = body.block(id);
        self.spend(4)?;
        self.machine.memory.notes.is_hurried = self.grain().is_hurried;
        match self.query.field_claim.clone() {
            Some(claim) => {
                self.records.breaks_field_claim |=
                    !self.frame().statements_keeping(&claim, block, &mut state)
            }
            None => {
                block.statements.iter().for_each(|statement| self.statement(&mut state, statement))
            }
        }
        match self.end_of_detour(cycle, id).filter(|_| !self.is_on_detour) {
            Some(end) => successors
                .extend(self.detour(cycle, (id, end), state, ends)?.map(|state| (end, state))),
            None => self.terminator(id, state, successors, ends),
        }
        Ok(())
    }

    fn statement(&mut self, state: &mut State, statement: &Statement) {
        use Rvalue::*;
        let only_reads = matches!(
            statement.value,
            Use(_) | Unary(..) | Binary(..) | Cast(CastKind::Numeric, _) | Discriminant(_) | Len(_)
        );
        if only_reads && self.is_idle(&statement.place) {
            return state.unset(self.local(statement.place.local).root);
        }
        self.machine.memory.symbols.charge(|work| *work += 2);
        self.frame().statement(state, statement);
    }

    pub(super) fn terminator(
        &mut self,
        block: BlockId,
        mut state: State,
        successors: &mut Vec<(BlockId, State)>,
        ends: &mut Ends,
    ) {
        let body = self.watch.flow.body.clone();
        let kind = &body.block(block).terminator.kind;
        match kind {
            TerminatorKind::Goto(next) => successors.push((*next, state)),
            TerminatorKind::Switch { value, cases, otherwise } => {
                self.switch(block, state, value, (cases, *otherwise), successors);
            }
            TerminatorKind::Call { callee, args, result, next } => {
                let wanted = next.filter(|&next| self.is_wanted(next));
                let states = self.call(block, state, (*callee, args), result, wanted.is_some());
                successors.extend(wanted.into_iter().cycle().zip(states));
            }
            TerminatorKind::Drop { place, next } => {
                successors
                    .extend(self.drop_place(block, state, place).into_iter().map(|s| (*next, s)));
            }
            TerminatorKind::Yield { resume, next } => {
                self.memory().clobber(&mut state);
                self.frame().assign(&mut state, resume, |frame, _, ty| frame.memory.fresh(ty));
                successors.push((*next, state));
            }
            TerminatorKind::Return => ends.returns.push(state),
            TerminatorKind::HintValue(values) => {
                let values =
                    values.iter().map(|value| self.frame().operand(&mut state, value).0).collect();
                ends.hint_values.push((state, values));
            }
            TerminatorKind::Panic | TerminatorKind::Unreachable => {}
        }
    }

    fn is_wanted(&self, block: BlockId) -> bool {
        self.useful[block.0 as usize] || (self.query.exits && self.watch.flow.continues(block))
    }

    fn switch(
        &mut self,
        block: BlockId,
        mut state: State,
        value: &Operand,
        (cases, otherwise): (&[(i128, BlockId)], BlockId),
        successors: &mut Vec<(BlockId, State)>,
    ) {
        let span = self.watch.flow.body.block(block).terminator.span;
        let (value, ty) = self.frame().operand(&mut state, value);
        let value = self.memory().as_int(&value, ty);
        let memory = &self.machine.memory;
        let symbols = &memory.symbols;
        // The cases of a `u128` are bit patterns, and no symbol reaches the largest ones.
        let is_wide = memory.types.int(ty).is_some_and(|int| int.bits > 64);
        let is_exact = |case: i128| !is_wide || (0..Interval::HUGE).contains(&case);
        if let Some(known) = state.facts.constant(symbols, &value).filter(|&known| is_exact(known))
        {
            let target = cases.iter().find(|case| case.0 == known).map_or(otherwise, |case| case.1);
            return successors.push((target, state));
        }

        if value.vars().any(|var| symbols[var].outside >= Some(self.iteration)) {
            state.waits.add(self.watch.stakes(block, |slice| slice.keeps(block)), span);
        }
        if self.is_on_detour {
            let mut targets = self.watch.flow.successors(block);
            targets.sort_unstable();
            targets.dedup();
            targets.retain(|&target| self.is_wanted(target));
            return successors.extend(targets.into_iter().map(|target| (target, state.clone())));
        }
        let mut arms: BTreeMap<BlockId, Vec<i128>> = BTreeMap::new();
        for &(case, target) in cases.iter().filter(|case| case.1 != otherwise) {
            arms.entry(target).or_default().push(case);
        }
        let mut listed: Vec<i128> =
            arms.values().flatten().copied().filter(|&case| is_exact(case)).collect();
        let is_bool = memory.types.shape(ty).ty.kind == TypeKind::Bool;
        let among = |values: &mut Vec<i128>, exactly: bool| match values[..] {
            [0] if is_bool => !symbols.holds(&value),
            [1] if is_bool => symbols.holds(&value),
            _ if !values.iter().all(|&case| is_exact(case)) => Formula::TRUE,
            _ => symbols.spelt_out(&is_among(&value, values, exactly)),
        };
        let mut branches: Vec<_> =
            arms.iter_mut().map(|(&to, values)| (to, among(values, false))).collect();
        branches.push((otherwise, !among(&mut listed, true)));

        branches.retain(|branch| self.watch.flow.continues(branch.0) || self.is_wanted(branch.0));
        let is_choice = branches.len() > 1;
        for (target, condition) in branches.into_iter().filter(|branch| self.is_wanted(branch.0)) {
            let mut state = state.clone();
            if is_choice {
                if !state.facts.assume(symbols, &condition) {
                    continue;
                }
                state.trail.push(span, symbols.now(), condition);
            } else if state.facts.simplify(symbols, &condition) == Formula::FALSE {
                continue;
            } else {
                state.facts.add(symbols, &condition);
            }
            successors.push((target, state));
        }
    }
}

/// That the term has one of the values. With too many of them the formula is approximate: it takes
/// in more values, or fewer if `at_most` is set.
fn is_among(term: &Linear, values: &mut [i128], at_most: bool) -> Formula {
    values.sort_unstable();
    let runs = values.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1]));
    let mut runs: Vec<_> = runs.collect();
    if runs.len() > limits::ARM_RANGES {
        if at_most {
            runs.truncate(limits::ARM_RANGES);
        } else {
            runs = vec![(values[0], values[values.len() - 1])];
        }
    }
    Formula::any(runs.into_iter().map(|(lo, hi)| term.between(lo, hi)))
}
