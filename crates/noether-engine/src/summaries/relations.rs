//! The summary of a small function: its paths, with all that they know.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::errors;
use super::projection::project;
use crate::flow::Flow;
use crate::hull::Joiner;
use crate::interpret::{Entry, Machine, Query, Summary};
use crate::ir::FnId;
use crate::limits;
use crate::logic::{Formula, Var};
use crate::memory::{Memory, Mode, Notes, Root, Stakes, State, Value};
use crate::solver::Facts;
use crate::symbols::{Key, Symbols};

/// The summary that every callee gets, unless that is dear.
pub(super) fn brief(
    mut machine: Machine,
    function: FnId,
    flow: &Rc<Flow>,
    mode: Mode,
) -> Option<Summary> {
    (size(flow) <= limits::BRIEF_BLOCKS).then_some(())?;
    let entry = machine.any_entry(function, flow);
    let query = Query { mode, steps: Some(limits::BRIEF_STEPS), ..Query::default() };
    let (states, notes) = returns(&mut machine, flow, &entry, query)?;
    summary(machine.memory, flow, &entry, states, notes)
}

/// The blocks from which the function can return.
pub(super) fn size(flow: &Flow) -> usize {
    flow.leading_to(flow.returns()).into_iter().filter(|&is_useful| is_useful).count()
}

pub(super) fn summary(
    mut memory: Memory,
    flow: &Flow,
    entry: &Entry,
    states: Vec<State>,
    notes: Notes,
) -> Option<Summary> {
    let mut joiner = Joiner { memory: &mut memory, anchors: &[entry.with_args(&flow.body)] };
    let states = errors::merge(&mut joiner, states, flow.body.locals[0].ty);
    let states = joiner.reduce(states, limits::OUTCOMES);
    let mut outcomes: Vec<_> =
        states.into_iter().map(|it| condensed(&mut joiner, it, entry.since)).collect();
    if outcomes.iter().all(|outcome| look_alike(&memory, &outcome.1, &outcomes[0].1, entry.since)) {
        // An answer that the caller cannot see, such as whether a lazy static was ready, is no wait.
        for (_, state) in outcomes.iter_mut().filter(|outcome| !outcome.1.waits.has(Stakes::TIME)) {
            state.waits.remove(Stakes::RESULT | Stakes::WRITES);
        }
    }

    (!memory.symbols.is_exhausted())
        .then(|| Summary::new(memory, entry, flow.body.locals[0].ty, outcomes, notes))
}

/// The states in which the function returns, without the variables that die with it.
pub(super) fn returns(
    machine: &mut Machine,
    flow: &Rc<Flow>,
    entry: &Entry,
    query: Query,
) -> Option<(Vec<State>, Notes)> {
    let mut records = machine.explore(flow, entry, Query { returns: true, ..query }).ok()?;
    for state in &mut records.returns {
        state.sweep(&machine.memory.symbols, entry.since, |local| local == 0);
        state.exposed.retain(|extent| extent.address.root.var().is_some());
    }
    errors::blur(&mut machine.memory, &mut records.returns, flow.body.locals[0].ty);
    Some((records.returns, records.notes))
}

/// The state with the facts that a caller can use, which are kept to a moderate size.
pub(super) fn condensed(joiner: &mut Joiner, mut state: State, inputs: Var) -> (Formula, State) {
    let symbols = &joiner.memory.symbols;
    let mut facts = project(symbols, &state, inputs, relevant_facts(symbols, &state, inputs));
    if facts.iter().map(Formula::size).sum::<usize>() > limits::OUTCOME_ATOMS {
        let on_inputs = |fact: &&Formula| {
            fact.size() <= 8 && fact.all_vars(|var| symbols.is_older(var, inputs))
        };
        let kept = facts.iter().filter(on_inputs).take(limits::OUTCOME_ATOMS / 4).cloned();
        let kept = Facts::default().with(symbols, &Formula::all(kept));
        state = joiner.condense(state, inputs, kept);
        facts = relevant_facts(&joiner.memory.symbols, &state, inputs);
    }
    (Formula::all(facts), state)
}

/// Whether both give the same variant or constant, and make the same writes through their arguments.
fn look_alike(memory: &Memory, a: &State, b: &State, inputs: Var) -> bool {
    let constants = |state: &State| {
        let (mut value, mut all) = (state.get(Root::Local(0)), Vec::new());
        while let Some(outer) = value {
            let tag = outer.get(&Key::TAG);
            if let Value::Int(term) = tag.unwrap_or(outer) {
                all.extend(term.as_constant());
            }
            value =
                tag.and(outer.listed().iter().find(|part| part.0 != Key::TAG)).map(|part| &part.1);
        }
        all
    };
    let is_lent = |root| matches!(root, Root::Heap(var) if memory.symbols.is_older(var, inputs));
    let mut roots = a.slots.iter().chain(b.slots.iter()).map(|slot| slot.root);
    constants(a) == constants(b) && roots.all(|root| !is_lent(root) || a.get(root) == b.get(root))
}

/// The facts connected to the arguments or to the values left in memory.
fn relevant_facts(symbols: &Symbols, state: &State, inputs: Var) -> Vec<Formula> {
    fn touches(symbols: &Symbols, var: Var, inputs: Var, reached: &FxHashSet<Var>) -> bool {
        let mut found = symbols.is_older(var, inputs) || reached.contains(&var);
        symbols[var]
            .node
            .each_operand(|operand| found = found || touches(symbols, operand, inputs, reached));
        found
    }
    let mut reached = FxHashSet::default();
    for slot in state.slots.iter() {
        slot.value.each_var(|var| symbols.add_with_operands(var, &mut reached));
    }
    let facts = state.facts.beyond(symbols, &Facts::default());
    let mut kept = vec![false; facts.len()];
    while let Some(index) = (0..facts.len())
        .find(|&i| !kept[i] && !facts[i].all_vars(|var| !touches(symbols, var, inputs, &reached)))
    {
        kept[index] = true;
        facts[index].each_var(|var| symbols.add_with_operands(var, &mut reached));
    }
    facts.into_iter().zip(kept).filter_map(|(fact, kept)| kept.then_some(fact)).collect()
}
