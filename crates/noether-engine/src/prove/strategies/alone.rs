//! The loop on its own, from any state at its head. That spares running the code before it.
//!
//! ```text
//! while i < data.len() { i += 1 }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Query;
use crate::limits;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Bounded,
    applies: |_, case| !case.has_hints(),
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let steps = Some(prover.machine.budget / limits::HASTY_SHARE);
    let query = Query { from_head: true, steps, ..case.query() };
    let proved = prover.run_one(&case.flow, &case.entry, &query).proved();
    case.ends(proved);
}
