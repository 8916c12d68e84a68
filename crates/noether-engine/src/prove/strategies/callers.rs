//! Proves a loop for the calls that its function really gets.
//!
//! ```text
//! fn blocks(data: &[u8], size: usize) { while i < data.len() { i += size } }
//! pub fn sectors(data: &[u8]) { blocks(data, 512) }       // the only call
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::limits;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy =
    Strategy { cost: Cost::Retry(limits::CALLERS), applies, tries: Tries::Each(attempt) };

/// The callers are worth running if some condition that they could meet is known to help.
fn applies(prover: &mut Prover, case: &mut Case) -> bool {
    let is_tiny =
        case.failed.as_ref().is_some_and(|it| it.work < prover.settings.scaled(limits::TINY_RUN));
    (is_tiny || case.conditional.is_some()) && case.is_understood(&mut prover.machine.memory)
}

fn attempt(prover: &mut Prover, case: &mut Case) {
    case.ends(prover.prove_calls(case.entry.function, case.index, &case.query()));
}
