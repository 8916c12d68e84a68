//! What is tried on a loop, in order. Each strategy is one file with one [`shape`].
//!
//! The cheap ones come first, and those that assume something last. A failure costs more than a
//! proof, so a strategy is tried only where the failed paths suggest that it can help.

mod acyclic;
mod alone;
mod by_type;
mod callers;
mod coarse;
mod concrete;
mod fields;
mod finer;
mod from_entry;
mod implementations;
mod instances;
mod keys_alone;
mod large_callees;
mod no_overflow;
mod on_purpose;
mod precondition;
mod shape;

use shape::Strategy;

use super::case::Case;
use super::checks;
use super::prover::Prover;
use crate::ir::FnId;

const STRATEGIES: [Strategy; 16] = [
    by_type::STRATEGY,
    alone::STRATEGY,
    from_entry::STRATEGY,
    coarse::STRATEGY,
    on_purpose::STRATEGY,
    large_callees::STRATEGY,
    finer::STRATEGY,
    keys_alone::STRATEGY,
    instances::STRATEGY,
    fields::STRATEGY,
    callers::STRATEGY,
    implementations::STRATEGY,
    concrete::STRATEGY,
    no_overflow::STRATEGY,
    acyclic::STRATEGY,
    precondition::STRATEGY,
];

/// A case for each of the function's loops. `None` if its flow is irreducible.
pub(crate) fn decide(prover: &mut Prover, function: FnId) -> Option<Vec<Case>> {
    let flow = prover.machine.flow(function)?;
    let entry = prover.machine.any_entry(function, &flow);
    let case = |index| Case::new(flow.clone(), entry.clone(), index);
    let mut cases: Vec<_> = (0..flow.body.loops.len()).map(case).collect();
    STRATEGIES.iter().for_each(|strategy| strategy.apply(prover, &mut cases));
    cases.iter_mut().for_each(|case| checks::hold_to_account(prover, case));
    Some(cases)
}
