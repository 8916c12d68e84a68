//! A `for` over an iterator whose type says that it ends. Nothing is run.
//!
//! ```text
//! for (i, byte) in data.iter().enumerate().skip(2) { .. }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::prove::case::Case;
use crate::prove::iterators::by_type;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Bounded,
    applies: |_, case| case.source().hints.is_empty(),
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    case.ends(by_type(prover.machine.courses, &case.flow.body, case.source()));
}
