//! The function from its entry, which shows what holds when each loop begins.
//!
//! ```text
//! let step = size.max(1);
//! while i < data.len() { i += step }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Query;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy =
    Strategy { cost: Cost::Bounded, applies: |_, _| true, tries: Tries::Together(attempt) };

fn attempt(prover: &mut Prover, cases: &mut [&mut Case]) {
    // A hint may speak of anything, also of what holds after the loop.
    let (cycles, exits) = (cases.iter().map(|case| case.cycle()).collect(), cases[0].has_hints());
    let query = Query { cycles, exits, thorough: exits, ..Query::default() };
    let (outcomes, mut breaches) = prover.run(&cases[0].flow, &cases[0].entry, &query);
    for (case, outcome) in cases.iter_mut().zip(outcomes) {
        case.learn(outcome);
        case.breaches =
            breaches.extract_if(.., |breach| case.source().hints.contains(&breach.hint)).collect();
    }
}
