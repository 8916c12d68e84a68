//! A run that keeps more: the weights of a worklist's items, or the invariants of outer loops.
//!
//! ```text
//! while let Some((lo, hi)) = todo.pop() { .. todo.push((lo, mid)); todo.push((mid + 1, hi)) }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::{Iteration, Query};
use crate::logic::Var;
use crate::memory::{Address, Extent, Memory, Mode};
use crate::orders::Path;
use crate::prove::case::Case;
use crate::prove::prover::Prover;
use crate::symbols::{Key, Node};
use crate::{limits, models};

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::FINER),
    applies: |_, case| !case.query().from_head,
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let (memory, Some(failed)) = (&mut prover.machine.memory, &mut case.failed) else { return };
    let is_opaque = failed.failure.is_opaque(memory, &failed.iteration);
    let lists = nonempty_lists(memory, &failed.iteration);
    let has_weights =
        |list: &&&Extent| !list.keeps_len && models::has_weights(memory.types, list.address.ty());
    let worklist: Option<Address> = lists.iter().find(has_weights).map(|list| list.address.clone());
    let weights = worklist.is_some()
        || (!is_opaque && has_store(memory, &failed.iteration, !lists.is_empty()));
    let (cycle, query) = (&case.flow.cycles[case.cycle()], case.query());
    if weights || (!is_opaque && (cycle.has_inner || cycle.parent.is_some())) {
        let query =
            Query { mode: Mode { weights, ..query.mode }, worklist, thorough: true, ..query };
        let proved = prover.run_one(&case.flow, &case.entry, &query).proved();
        case.ends(proved);
    }
}

/// The collections that the loop changes, and that no path finds empty.
fn nonempty_lists<'a>(memory: &Memory, iteration: &'a Iteration) -> Vec<&'a Extent> {
    let is_nonempty = |(_, var): &&(Extent, Var)| {
        let is_tested = |len| {
            iteration.paths.iter().all(|path| path.state.facts.bound(&memory.symbols, len).lo > 0)
        };
        memory.symbols.lookup(&Node::Part(*var, Key::LEN)).is_some_and(is_tested)
    };
    iteration.head.places.iter().filter(is_nonempty).map(|place| &place.0).collect()
}

/// Whether the loop changes a set, a map or a table of numbers, whose filling up may pay for it.
fn has_store(memory: &Memory, iteration: &Iteration, has_list: bool) -> bool {
    let tested: Vec<_> =
        Path::all(iteration).iter().flat_map(|path| path.tested(memory, iteration)).collect();
    iteration.head.places.iter().any(|(extent, var)| {
        let is_item = |it: &Var| matches!(memory.symbols[*it].node, Node::Part(owner, Key::Item(_)) if owner == *var);
        let may_pay = extent.keeps_len && (has_list || tested.iter().any(is_item));
        let ty = extent.address.ty();
        memory.types.is_keyed(ty) || (may_pay && !memory.types.totals(ty).is_empty())
    })
}
