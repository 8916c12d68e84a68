//! Writes an [`Iteration`] down for the checker. This is trusted, so it knows nothing of the search.

use crate::certificate::{Edge, Exchange, System, Transition};
use crate::interpret::Iteration;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Address, Memory, State};
use crate::models::NO_WEIGHT;
use crate::symbols::{Quantity, Symbols};

/// The loop, as yet without a [`next_value`] or [`meaning`]: there is no end to the symbols that
/// have one, so they are added as a proof mentions them.
pub(super) fn of(memory: &mut Memory, iteration: &Iteration, worklist: Option<&Address>) -> System {
    let head = &iteration.head.state;
    // The weights tell what one iteration has done only if they start afresh at the head.
    let worklist = worklist.filter(|address| {
        let Exchange { taken, put } = exchange(memory, head, address);
        taken == NO_WEIGHT.into() && put == taken
    });
    let entries = iteration
        .entries
        .iter()
        .map(|entry| Transition { facts: entry.state.facts.formulas(), ..Transition::default() });
    let paths = iteration.paths.iter().map(|path| Transition {
        facts: path.state.facts.formulas(),
        conditions: path.state.facts.beyond(&memory.symbols, &head.facts),
        exchange: worklist.map(|address| exchange(memory, &path.state, address)),
    });
    System {
        entries: entries.collect(),
        paths: paths.collect(),
        assumed: iteration.invariants.clone(),
        ..System::default()
    }
}

pub(super) fn next_value(
    memory: &mut Memory,
    iteration: &mut Iteration,
    edge: Edge,
    var: Var,
) -> Linear {
    match edge {
        Edge::Entry(index) => iteration.entries[index].term(memory, &var.into()),
        Edge::Path(index) => iteration.paths[index].term(memory, &var.into()),
    }
}

pub(super) fn meaning(symbols: &Symbols, var: Var) -> Formula {
    let symbol = &symbols[var];
    Linear::from(var).inside(symbol.range) & symbol.definition.clone().unwrap_or(Formula::TRUE)
}

pub(super) fn exchange(memory: &mut Memory, state: &State, worklist: &Address) -> Exchange {
    let value = memory.read(state, worklist);
    let [taken, put] =
        [Quantity::Taken, Quantity::Put].map(|it| memory.quantity(&value, worklist.ty(), it));
    Exchange { taken, put }
}
