//! Guesses a condition on the inputs under which the recorded paths descend. If it is about private
//! fields and always holds, that is a proof. If not, later strategies may use it.
//!
//! ```text
//! pub struct Blocks<'a> { rest: &'a [u8], size: usize }
//! pub fn new(rest: &[u8], size: usize) -> Blocks { assert!(size > 0); Blocks { rest, size } }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::limits;
use crate::prove::case::Case;
use crate::prove::prover::Prover;
use crate::prove::{fields, guesses};

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::FIELDS),
    applies: |prover, case| case.is_understood(&mut prover.machine.memory),
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let Some(failed) = &mut case.failed else { return };
    for guess in guesses::guesses(
        &mut prover.machine,
        &case.entry,
        &mut failed.iteration,
        &mut failed.failure,
    ) {
        let Some(proved) = prover.prove_under(&case.flow, &case.entry, failed, &guess) else {
            continue;
        };
        if fields::is_invariant(&mut prover.machine, &guess) {
            return case.ends(Some(proved));
        }
        case.conditional.get_or_insert((guess, proved));
    }
}
