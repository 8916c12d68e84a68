//! Inputs on which a loop never ends.

use crate::ir::{FnId, Program};
use crate::verdict::Witness;

/// What running a loop on concrete inputs showed.
#[expect(dead_code)]
pub(crate) enum Search {
    Hangs(Witness),
    /// Every input of the function was run, and the loop ended on each within this many iterations.
    AlwaysEnds {
        longest: u64,
    },
    Nothing,
}

/// Looks for an input on which loop `index` of `function` never ends. `seeds` are integers that
/// the prover met on the stalled path.
pub(crate) fn search(
    _program: &dyn Program,
    _function: FnId,
    _index: usize,
    _seeds: &[i128],
) -> Search {
    Search::Nothing
}
