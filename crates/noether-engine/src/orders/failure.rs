//! What is left when no order is found, and what it says about trying again.

use super::{Measure, Path};
use crate::hull::Hull;
use crate::interpret::Iteration;
use crate::ir::FnId;
use crate::logic::{Formula, Var};
use crate::memory::{Memory, Root};
use crate::symbols::{Node, Source};

/// Why no order was found.
#[derive(Default)]
pub(crate) struct Failure {
    /// The paths that no measure could set aside.
    pub paths: Vec<Path>,
    /// The measures tried on them, each with a path on which it does not fall.
    pub tried: Vec<(Measure, usize)>,
}

impl Failure {
    /// The functions that were not followed although the paths depend on them, each with whether it
    /// changes a gauge, and whether the paths look into a cell.
    pub fn unfollowed(&mut self, memory: &mut Memory, head: &Hull) -> (Vec<(FnId, bool)>, bool) {
        let mut callees = Vec::new();
        let mut reads_cell =
            head.places.iter().any(|place| matches!(place.0.address.root, Root::Cell(_)));
        let callee = |memory: &Memory, var: Var| match memory.symbols[var].source {
            Source::Call(callee) => Some(callee),
            _ => None,
        };
        for path in &mut self.paths {
            let mut tested = Vec::new();
            Formula::all(path.conditions(memory, head)).each_var(|var| {
                tested.extend(callee(memory, var));
                reads_cell |=
                    matches!(memory.symbols[memory.symbols.origin(var)].node, Node::Content { .. });
            });
            for gauge in &head.gauges {
                let is_tested = !path.facts.is_free(&memory.symbols, gauge.var);
                for var in path.next(memory, &gauge.term()).vars().filter(|&var| var != gauge.var) {
                    let changes =
                        callee(memory, var).filter(|callee| is_tested || tested.contains(callee));
                    callees.extend(changes.map(|callee| (callee, true)));
                }
            }
            callees.extend(tested.into_iter().map(|callee| (callee, false)));
        }
        callees.sort();
        callees.dedup();
        (callees, reads_cell)
    }

    /// Whether every path does to some number what a measure could use.
    pub fn all_move(&mut self, memory: &mut Memory, head: &Hull) -> bool {
        !self.paths.iter_mut().any(|path| path.is_stuck(memory, head))
    }

    /// Whether some path moves nothing in a way that is understood, and depends on code that is
    /// not. Knowing more about the state on entry is then unlikely to help.
    pub fn is_opaque(&mut self, memory: &mut Memory, iteration: &Iteration) -> bool {
        let head = &iteration.head;
        self.paths.iter_mut().any(|path| {
            let is_opaque = |memory: &Memory, var: Var| {
                matches!(memory.symbols[var].source, Source::Call(_))
                    && !memory.symbols.is_older(var, head.since)
            };
            let mut is_blind = !Formula::all(path.conditions(memory, head))
                .all_vars(|var| !is_opaque(memory, var));
            let tested = path.tested(memory, iteration);
            for gauge in &head.gauges {
                let next = path.next(memory, &gauge.term());
                let is_wild = next.as_var().is_some_and(|var| {
                    var != gauge.var
                        && is_opaque(memory, var)
                        && path.facts.is_free(&memory.symbols, var)
                });
                if tested.contains(&gauge.var) {
                    is_blind |= is_wild;
                    if !is_wild && next != gauge.term() {
                        return false;
                    }
                }
            }
            is_blind
        })
    }
}
