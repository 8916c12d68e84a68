//! For a function that is too long for the budget: the loop on its own, with few states kept apart.
//! The steps that this may take grow with the body, so size alone never costs a loop its verdict.

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Query;
use crate::limits;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Bounded,
    applies: |_, case| case.failed.is_none() && !case.has_hints(),
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let steps = Some(prover.machine.budget / limits::COARSE_SHARE);
    let query = Query { from_head: true, thorough: true, is_coarse: true, steps, ..case.query() };
    let outcome = prover.run_one(&case.flow, &case.entry, &query);
    case.learn(outcome);
}
