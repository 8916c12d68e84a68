//! The summary of a large or recursive function: for each outcome, which way its numbers move.
//!
//! ```text
//! fn value(&mut self) -> Result<()>      Ok:  pos ≥ pos₀ + 1, and `tokens` is as it was
//!                                        Err: pos ≥ pos₀
//! ```

use std::rc::Rc;

use super::relations::{self, condensed, returns};
use super::starts;
use crate::flow::Flow;
use crate::hull::{Gauge, Joiner, directions};
use crate::interpret::{Entry, Machine, Query, Summary};
use crate::ir::{FnId, TyId, TypeKind};
use crate::limits;
use crate::logic::{Formula, Var};
use crate::memory::{Class, Memory, Mode, Notes, Root, State, Value};
use crate::solver::Facts;
use crate::std_items::Std;
use crate::symbols::Source;

/// The summary of a function that never returns, which is what a recursion is first assumed to be.
pub(super) fn never(mut machine: Machine, function: FnId, flow: &Flow) -> Summary {
    let entry = machine.any_entry(function, flow);
    Summary::new(machine.memory, &entry, flow.body.locals[0].ty, Vec::new(), Notes::default())
}

/// The summary of a function outside any recursion. One run serves: it grows coarser as it goes on,
/// and if it has had to, only the progress of the states that have moved is kept.
pub(super) fn summarise(
    mut machine: Machine,
    function: FnId,
    flow: &Rc<Flow>,
    mode: Mode,
) -> Option<Summary> {
    let (entry, result) = (machine.any_entry(function, flow), flow.body.locals[0].ty);
    let (size, budget) = (relations::size(flow), machine.budget);
    let is_coarse = size > limits::SMALL_BLOCKS;
    let for_blocks = if is_coarse { 0 } else { size as u64 * (budget / limits::BLOCK_SHARE) };
    let steps = Some(budget / limits::SUMMARY_SHARE + for_blocks);
    let query = Query { mode, steps, is_coarse, ..Query::default() };
    let (states, notes) = returns(&mut machine, flow, &entry, query)?;
    if !is_coarse && machine.work() < budget / limits::SMALL_SHARE {
        return relations::summary(machine.memory, flow, &entry, states, notes);
    }
    let memory = &mut machine.memory;
    memory.notes.merge(notes);
    let (inputs, mut outcomes) = (inputs(memory, flow, &entry, &states), Vec::new());
    let gives_token = gives_token(memory, result, limits::OUTCOME_DEPTH + 1);
    for (case, group) in by_outcome(memory, &states, result) {
        // What it takes for nothing to move may be just what the caller has ruled out.
        let writes = group.iter().any(|state| state.slots.len() > 1);
        let (idle, busy): (Vec<_>, Vec<_>) =
            group.into_iter().partition(|state| writes && state.slots.len() == 1);
        outcomes.extend(progress(memory, (flow, &entry), &inputs, case, busy, gives_token));
        let mut joiner = Joiner { memory, anchors: &[entry.with_args(&flow.body)] };
        let idle = joiner.reduce(idle, 1);
        outcomes.extend(idle.into_iter().map(|it| condensed(&mut joiner, it, entry.since)));
    }
    closed(machine.memory, &entry, result, outcomes)
}

/// A summary that covers one run of the body, and all that an `earlier` one does. It is spelt in
/// one way only, so it equals the earlier one once there is nothing more to add.
pub(super) fn weaken(
    mut machine: Machine,
    function: FnId,
    flow: &Rc<Flow>,
    mode: Mode,
    earlier: &Summary,
) -> Option<Summary> {
    let (entry, result) = (machine.any_entry(function, flow), flow.body.locals[0].ty);
    let steps = Some(machine.budget / limits::PROGRESS_SHARE);
    let query = Query { mode, steps, is_coarse: true, ..Query::default() };
    let (mut states, notes) = returns(&mut machine, flow, &entry, query)?;
    let memory = &mut machine.memory;
    memory.notes = Notes { asked: Vec::new(), ..earlier.notes.clone() };
    states.splice(..0, earlier.instantiate(memory, &entry));
    memory.notes.merge(notes);

    let (inputs, groups) =
        (inputs(memory, flow, &entry, &states), by_outcome(memory, &states, result));
    let outcomes = |(case, group)| progress(memory, (flow, &entry), &inputs, case, group, false);
    let outcomes = groups.into_iter().flat_map(outcomes).collect();
    let (code, callees, budget) = (machine.code, machine.callees, machine.budget);
    let whole = closed(machine.memory, &entry, result, outcomes)?;

    // A copy has only the symbols that the outcomes speak of, in the order in which they do.
    let mut machine = Machine::new(code, callees, budget);
    let entry = machine.any_entry(function, flow);
    let outcomes = whole.instantiate(&mut machine.memory, &entry);
    // Making all of a recursion's summaries again costs far more than that assumption brings.
    machine.memory.notes.matters = Mode { no_overflow: false, ..whole.notes.matters };
    let symbols = &mut machine.memory.symbols;
    for var in (entry.since.0..symbols.now().0).map(Var) {
        if !symbols.is_older(var, entry.since) && symbols[var].source != Source::Clock {
            symbols.set_source(var, Source::Call(function));
        }
    }
    let outcomes = outcomes.into_iter().map(|it| with_condition(&machine.memory, it)).collect();
    closed(machine.memory, &entry, result, outcomes)
}

/// Whether the result holds one of the program's own enums, of which one variant may mean the end.
fn gives_token(memory: &Memory, ty: TyId, depth: usize) -> bool {
    let (types, shape) = (memory.types, memory.types.shape(ty));
    let mut fields =
        types.fields(ty).into_iter().filter(|it| it.0 == 0 || !shape.ty.is(Std::Result));
    (shape.class == Class::Enum && shape.ty.std().is_none())
        || (depth > 0 && fields.any(|field| gives_token(memory, field.2, depth - 1)))
}

fn arguments(memory: &mut Memory, flow: &Flow, entry: &Entry) -> Vec<Gauge> {
    let args = flow.body.args().zip(&entry.args);
    args.flat_map(|(arg, value)| Gauge::all(memory, value, flow.body.local(arg).ty, Var(1)))
        .collect()
}

/// The numbers in the arguments that a moving number is compared with.
fn inputs(memory: &mut Memory, flow: &Flow, entry: &Entry, states: &[State]) -> Vec<Gauge> {
    let mut inputs = arguments(memory, flow, entry);
    inputs.retain(|input| {
        input.guard == Formula::TRUE
            && states.iter().any(|it| !it.facts.is_free(&memory.symbols, input.var))
    });
    inputs.truncate(limits::COMPARED_INPUTS);
    inputs
}

/// The outcomes for the states in which the result has one case. Those that have advanced are kept
/// apart from the others if there is a lookahead, or `always`, unless the case is an error.
fn progress(
    memory: &mut Memory,
    (flow, entry): (&Flow, &Entry),
    inputs: &[Gauge],
    case: usize,
    states: Vec<State>,
    always: bool,
) -> Vec<(Formula, State)> {
    let result = flow.body.locals[0].ty;
    let is_error = memory.types.get(result).is(Std::Result)
        && states.first().and_then(|it| it.get(Root::Local(0))).cloned().is_some_and(|value| {
            cases(memory, &value, result, limits::OUTCOME_DEPTH).len() == case + 1
        });
    let mut joiner = Joiner { memory, anchors: std::slice::from_ref(&entry.state) };
    let groups = if is_error { vec![states] } else { joiner.by_advance(states, always) };
    let (arguments, is_split) = (arguments(memory, flow, entry), groups.len() > 1);
    let outcome = |states: Vec<State>| {
        let mut state = directions(memory, &entry.state, entry.since, inputs, &states);
        let value = state.get(Root::Local(0)).cloned().unwrap_or(Value::Moved);
        let case = cases(memory, &value, result, limits::OUTCOME_DEPTH).swap_remove(case);
        let ends = if is_split { starts::ends(memory, inputs, &states) } else { Formula::TRUE };
        state
            .facts
            .add(&memory.symbols, &(case & starts::variants(memory, &arguments, &states) & ends));
        with_condition(memory, state)
    };
    groups.into_iter().filter(|group| !group.is_empty()).map(outcome).collect()
}

fn with_condition(memory: &Memory, state: State) -> (Formula, State) {
    (Formula::all(state.facts.beyond(&memory.symbols, &Facts::default())), state)
}

fn closed(
    mut memory: Memory,
    entry: &Entry,
    result: TyId,
    outcomes: Vec<(Formula, State)>,
) -> Option<Summary> {
    let notes = std::mem::take(&mut memory.notes);
    (!memory.symbols.is_exhausted()).then(|| Summary::new(memory, entry, result, outcomes, notes))
}

/// For each of the result's [`cases`], its number and the states in which it is possible.
fn by_outcome(memory: &mut Memory, states: &[State], result: TyId) -> Vec<(usize, Vec<State>)> {
    let mut groups: Vec<(usize, Vec<State>)> = Vec::new();
    for state in states {
        let value = state.get(Root::Local(0)).cloned().unwrap_or(Value::Moved);
        for (number, case) in
            cases(memory, &value, result, limits::OUTCOME_DEPTH).iter().enumerate()
        {
            groups.extend((number == groups.len()).then(|| (number, Vec::new())));
            let mut state = state.clone();
            if state.facts.assume(&memory.symbols, case) {
                groups[number].1.push(state);
            }
        }
    }
    groups
}

/// The outcomes that are told apart, such as `Ok(true)`, `Ok(false)` and `Err(_)`. One of them holds.
fn cases(memory: &mut Memory, value: &Value, ty: TyId, depth: usize) -> Vec<Formula> {
    let shape = memory.types.shape(ty);
    if depth > 0 && shape.ty.kind == TypeKind::Bool {
        let flag = memory.as_int(value, ty);
        let holds = memory.symbols.holds(&flag);
        return vec![!&holds, holds];
    }
    let variants = shape.ty.adt().map_or(0, |adt| adt.variants.len());
    if depth == 0 || shape.class != Class::Enum || variants != 2 {
        return vec![Formula::TRUE];
    }
    let is_second = memory.is_variant(value, ty, 1);
    let mut all = Vec::new();
    for (variant, is_it) in [!&is_second, is_second].into_iter().enumerate() {
        let is_error = variant == 1 && shape.ty.is(Std::Result);
        let inner = match memory.field(value, ty, variant, 0).filter(|_| !is_error) {
            Some((payload, payload_ty)) => cases(memory, &payload, payload_ty, depth - 1),
            None => vec![Formula::TRUE],
        };
        all.extend(inner.into_iter().map(|inner| is_it.clone() & inner));
    }
    all
}
