//! What a verdict has to be held against, whichever strategy gave it.

mod discards;
mod finite;
mod objects;
mod refills;

use super::case::Case;
use super::prover::Prover;

pub(super) fn hold_to_account(prover: &mut Prover, case: &mut Case) {
    for check in [discards::check, refills::check, objects::check, finite::check] {
        check(prover, case);
    }
}
