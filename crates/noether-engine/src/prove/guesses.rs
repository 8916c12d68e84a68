//! Conditions on a function's inputs under which a loop that failed might end.

use crate::interpret::{Entry, Iteration, Machine};
use crate::limits;
use crate::logic::{Formula, Linear, Var};
use crate::orders::{Failure, Search};
use crate::symbols::{Key, Node, Op, Symbols};

/// The inputs that the failing paths use, those that go into a step first.
fn inputs(
    machine: &mut Machine,
    entry: &Entry,
    iteration: &mut Iteration,
    failure: &mut Failure,
) -> Vec<Var> {
    let memory = &mut machine.memory;
    let mut inputs = Vec::new();
    for gauge in &iteration.head.gauges {
        let tested =
            failure.paths.iter().any(|path| !path.facts.is_free(&memory.symbols, gauge.var));
        for path in failure.paths.iter_mut().filter(|_| tested) {
            let terms = [
                path.next(memory, &gauge.term()),
                iteration.entries[0].term(memory, &gauge.term()),
            ];
            terms
                .iter()
                .flat_map(Linear::vars)
                .for_each(|var| add_inputs(&memory.symbols, var, entry.since, &mut inputs));
        }
    }
    for path in &failure.paths {
        let conditions = Formula::all(path.conditions(memory, &iteration.head));
        conditions.each_var(|var| add_inputs(&memory.symbols, var, entry.since, &mut inputs));
    }
    inputs.truncate(limits::GUESSED_INPUTS);
    inputs
}

pub(super) fn positive_inputs(
    machine: &mut Machine,
    entry: &Entry,
    iteration: &mut Iteration,
    failure: &mut Failure,
) -> Vec<Formula> {
    inputs(machine, entry, iteration, failure)
        .into_iter()
        .take(limits::POSITIVE_INPUTS)
        .map(|input| Linear::from(input).ge(1))
        .collect()
}

/// Conditions on the inputs that the failing paths use, weakest first.
pub(super) fn guesses(
    machine: &mut Machine,
    entry: &Entry,
    iteration: &mut Iteration,
    failure: &mut Failure,
) -> Vec<Formula> {
    let inputs = inputs(machine, entry, iteration, failure);
    let memory = &mut machine.memory;
    let mut initial = Vec::new();
    for gauge in &iteration.head.gauges {
        let value = iteration.entries[0].term(memory, &gauge.term());
        value.vars().for_each(|var| add_inputs(&memory.symbols, var, entry.since, &mut initial));
    }
    let mut modulus = None;
    for path in &mut failure.paths {
        for gauge in &iteration.head.gauges {
            let next = path.next(memory, &gauge.term()).as_var();
            if let Some(Node::Op(Op::Modulo(k), _)) = next.map(|var| &memory.symbols[var].node) {
                modulus = Some(i128::from(*k));
            }
        }
    }
    let each = |guess: &dyn Fn(Linear, i128) -> Formula| -> Vec<_> {
        inputs.iter().map(|&var| guess(var.into(), memory.symbols[var].range.hi)).collect()
    };
    let positive = each(&|x, _| x.ge(1));
    let all = (inputs.len() > 1).then(|| Formula::all(positive[..2].to_vec()));
    let pairs = inputs.iter().flat_map(|&a| {
        inputs.iter().filter(move |&&b| a != b).map(move |&b| Linear::from(a).le(b))
    });
    let singles = [positive, each(&|x, most| x.lt(modulus.unwrap_or(most))), each(&|x, _| x.ge(2))];
    let mut guesses: Vec<_> = singles.into_iter().flatten().chain(all).chain(pairs).collect();

    // A guess about values that the loop leaves alone can be tried on the paths at hand.
    let all_move = failure.all_move(&mut machine.memory, &iteration.head);
    guesses.retain(|guess| {
        let symbols = &machine.memory.symbols;
        let mut paths = failure.paths.clone();
        paths.iter_mut().for_each(|path| path.facts.add(symbols, guess));
        (all_move && !guess.all_vars(|var| !initial.contains(&var)))
            || Search::new(machine, iteration, None).with_haste(true).rank(paths).is_ok()
    });
    guesses.truncate(limits::GUESSES);
    guesses
}

/// Adds the integers and lengths among the arguments that a symbol is computed from.
fn add_inputs(symbols: &Symbols, var: Var, since: Var, inputs: &mut Vec<Var>) {
    let symbol = &symbols[var];
    match symbol.node {
        Node::Op(..) | Node::Truth(_) => {
            symbol.node.each_operand(|operand| add_inputs(symbols, operand, since, inputs))
        }
        Node::Fresh
        | Node::Generic(..)
        | Node::Part(_, Key::Field { .. } | Key::Target | Key::LEN)
            if symbols.is_older(var, since)
                && symbol.range.upper().is_some_and(|most| most > 1)
                && !inputs.contains(&var)
                && !lies_in_item(symbols, var) =>
        {
            inputs.push(var);
        }
        _ => {}
    }
}

/// A condition on one item of a sequence would be an accident of the first iteration.
fn lies_in_item(symbols: &Symbols, var: Var) -> bool {
    matches!(&symbols[var].node, Node::Part(owner, key) if !key.terms().is_empty() || lies_in_item(symbols, *owner))
}
