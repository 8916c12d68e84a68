//! A run that keeps more: how sets and tables fill up, the weights of a worklist's items, or the
//! invariants of outer loops.
//!
//! ```text
//! while let Some(u) = todo.pop() { for v in &edges[&u] { if seen.insert(v) { todo.push(v) } } }
//! while let Some((lo, hi)) = todo.pop() { .. todo.push((lo, mid)); todo.push((mid + 1, hi)) }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::flow::{CycleId, Flow};
use crate::interpret::{Iteration, Query};
use crate::ir::TerminatorKind;
use crate::logic::Var;
use crate::memory::{Address, Extent, Memory, Mode};
use crate::orders::Path;
use crate::prove::case::Case;
use crate::prove::prover::Prover;
use crate::std_items::f;
use crate::symbols::{Key, Node};
use crate::{limits, models};

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::FINER),
    applies: |_, case| !case.query().from_head,
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let (id, query) = (case.cycle(), case.query());
    let cycle = &case.flow.cycles[id];
    let (memory, Some(failed)) = (&mut prover.machine.memory, &mut case.failed) else { return };
    let is_opaque = failed.failure.is_opaque(memory, &failed.iteration);
    let lists = nonempty_lists(memory, &failed.iteration);
    let has_weights =
        |list: &&&Extent| !list.keeps_len && models::has_weights(memory.types, list.address.ty());
    let worklist: Option<Address> = lists.iter().find(has_weights).map(|list| list.address.clone());
    let is_nested = cycle.has_inner || cycle.parent.is_some();
    let may_pay = !lists.is_empty() || cycle.has_inner || failed.notes.matters.weights;
    let has_store = uses_keys(memory, &case.flow, id)
        || has_store(memory, &failed.iteration, may_pay, is_opaque);
    // Weights are dear, and crowd out the invariants about a store.
    let mut tries = Vec::new();
    tries.extend(has_store.then_some((true, None)));
    tries.extend(worklist.map(|list| (true, Some(list))));
    tries.extend((tries.is_empty() && is_nested && !is_opaque).then_some((false, None)));
    for (weights, worklist) in tries {
        let mode = Mode { weights, ..query.mode };
        let query = Query { mode, worklist, thorough: true, ..query.clone() };
        if let proved @ Some(_) = prover.run_one(&case.flow, &case.entry, &query).proved() {
            return case.ends(proved);
        }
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

/// Whether the loop itself asks a collection for a key, or for the keys in a range.
pub(super) fn uses_keys(memory: &Memory, flow: &Flow, cycle: CycleId) -> bool {
    flow.cycles[cycle].blocks.iter().any(|&block| match flow.body.block(block).terminator.kind {
        TerminatorKind::Call { callee, .. } => {
            let id = memory.types.program.function(callee).std_id();
            id.is_some_and(|id| {
                id.owner.is_keyed()
                    || matches!(id, f::slice::contains | f::VecDeque::contains | f::Iterator::any)
            })
        }
        _ => false,
    })
}

/// Whether the loop changes a set, a map or a table, whose filling up or sorting may pay for it.
fn has_store(memory: &Memory, iteration: &Iteration, may_pay: bool, is_opaque: bool) -> bool {
    let tested: Vec<_> =
        Path::all(iteration).iter().flat_map(|path| path.tested(memory, iteration)).collect();
    iteration.head.places.iter().any(|(extent, var)| {
        let is_tested = tested.iter().any(|&it| it != *var && memory.symbols.origin(it) == *var);
        let ty = extent.address.ty();
        let is_table = extent.keeps_len && memory.types.item(ty).is_some();
        memory.types.is_keyed(ty) || (is_table && !is_opaque && (may_pay || is_tested))
    })
}
