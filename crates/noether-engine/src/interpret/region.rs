//! Runs the blocks of a function or of one iteration, in an order that meets each block once.

use std::collections::BTreeMap;

use super::{Exhausted, Run};
use crate::flow::CycleId;
use crate::ir::{BlockId, Local, Operand, Span, Terminator, TerminatorKind, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{State, Value};

/// The most states kept apart at any block.
const MAX_STATES: usize = 8;
/// A `match` arm with more ranges of values than this is known by their hull only.
const MAX_RANGES: usize = 10;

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

impl Run<'_, '_> {
    /// Runs from `start` to the boundary of `cycle`, or to the end of the function.
    pub(super) fn region(
        &mut self,
        cycle: Option<CycleId>,
        start: BlockId,
        state: State,
    ) -> Result<Ends, Exhausted> {
        let flow = self.flow.clone();
        let mut ends = Ends::default();
        let mut pending = BTreeMap::from([((flow.position(start), start), vec![state])]);
        while let Some(((_, block), mut states)) = pending.pop_first() {
            let inner = flow.cycle_at(block).filter(|&inner| Some(inner) != cycle);
            let grain = self.grain();
            if flow.is_join(block) || states.len() > MAX_STATES || block.0 % 8 == 0 {
                states.iter_mut().for_each(|state| self.sweep(state, block));
                // Between a call and the test of its result, the outcomes must stay apart.
                let limit = match inner {
                    Some(_) => grain.entries,
                    None if flow.is_join(block) => grain.states,
                    None => MAX_STATES,
                };
                states = self.joiner().reduce(states, limit);
            }
            let mut next = Vec::new();
            for state in states {
                match inner {
                    Some(inner) => next.extend(self.cycle(inner, state)?),
                    None => self.block(block, state, &mut next, &mut ends)?,
                }
            }
            for (target, mut state) in next.into_iter().filter(|next| !next.1.facts.is_impossible())
            {
                match cycle {
                    Some(cycle) if flow.cycles[cycle].head == target => {
                        self.sweep(&mut state, target);
                        ends.backs.push(state);
                    }
                    Some(cycle) if !flow.contains(cycle, target) => {
                        ends.exits.push((target, state))
                    }
                    _ if !self.useful[target.0 as usize] && cycle.is_none() => {}
                    _ => pending.entry((flow.position(target), target)).or_default().push(state),
                }
            }
        }
        Ok(ends)
    }

    pub(super) fn sweep(&self, state: &mut State, block: BlockId) {
        state.sweep(&self.machine.memory.symbols, self.since, |root| {
            root.checked_sub(self.base).is_none_or(|local| self.flow.is_live(block, Local(local)))
        });
    }

    fn block(
        &mut self,
        id: BlockId,
        mut state: State,
        successors: &mut Vec<(BlockId, State)>,
        ends: &mut Ends,
    ) -> Result<(), Exhausted> {
        let body = self.flow.body.clone();
        let block = body.block(id);
        self.spend(4 + 2 * block.statements.len() as u64)?;
        match self.query.field_claim.clone() {
            Some(claim) => self.statements_keeping(&claim, block, &mut state),
            None => {
                block.statements.iter().for_each(|statement| self.statement(&mut state, statement))
            }
        }
        self.terminator(&block.terminator, state, successors, ends);
        Ok(())
    }

    pub(super) fn terminator(
        &mut self,
        terminator: &Terminator,
        mut state: State,
        successors: &mut Vec<(BlockId, State)>,
        ends: &mut Ends,
    ) {
        let span = terminator.span;
        match &terminator.kind {
            TerminatorKind::Goto(next) => successors.push((*next, state)),
            TerminatorKind::Switch { value, cases, otherwise } => {
                self.switch(state, value, cases, *otherwise, span, successors);
            }
            TerminatorKind::Call { callee, args, result, next } => {
                let wanted = next.filter(|&next| self.is_wanted(next));
                let states = self.call(state, *callee, args, result, span, wanted.is_some());
                successors.extend(wanted.into_iter().cycle().zip(states));
            }
            TerminatorKind::Drop { place, next } => {
                successors
                    .extend(self.drop_place(state, place, span).into_iter().map(|s| (*next, s)));
            }
            TerminatorKind::Yield { resume, next } => {
                self.memory().clobber(&mut state);
                state.block(span);
                self.assign(&mut state, resume, |run, _, ty| run.memory().fresh(ty));
                successors.push((*next, state));
            }
            TerminatorKind::Return => ends.returns.push(state),
            TerminatorKind::HintValue(values) => {
                let values = values.iter().map(|value| self.operand(&mut state, value).0).collect();
                ends.hint_values.push((state, values));
            }
            TerminatorKind::Panic | TerminatorKind::Unreachable => {}
        }
    }

    fn is_wanted(&self, block: BlockId) -> bool {
        self.useful[block.0 as usize] || (self.query.exits && self.flow.continues(block))
    }

    fn switch(
        &mut self,
        mut state: State,
        value: &Operand,
        cases: &[(i128, BlockId)],
        otherwise: BlockId,
        span: Span,
        successors: &mut Vec<(BlockId, State)>,
    ) {
        let (value, ty) = self.operand(&mut state, value);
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

        branches.retain(|branch| self.flow.continues(branch.0) || self.is_wanted(branch.0));
        let is_choice = branches.len() > 1;
        if is_choice && value.vars().any(|var| symbols[var].outside >= Some(self.iteration)) {
            state.obey(span, symbols.now());
        }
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
    if runs.len() > MAX_RANGES {
        if at_most {
            runs.truncate(MAX_RANGES);
        } else {
            runs = vec![(values[0], values[values.len() - 1])];
        }
    }
    Formula::any(runs.into_iter().map(|(lo, hi)| term.between(lo, hi)))
}
