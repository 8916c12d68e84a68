//! A `for` that its body ends can still hang before an item, in an adaptor that discards them all.
//!
//! ```text
//! for n in (0_u8..).filter(|_| false) { break }
//! ```

use crate::models::{self, Usage};
use crate::prove::case::{Case, Conclusion, Obstacle, Wait};
use crate::prove::iterators::iterator_type;
use crate::prove::prover::Prover;

pub(super) fn check(prover: &mut Prover, case: &mut Case) {
    let (Some(ty), Some(proved)) = (iterator_type(&case.flow.body, case.source()), case.proved())
    else {
        return;
    };
    match prover.machine.courses.course(ty, Usage::FOR).answers {
        Some(needs) => *proved = std::mem::take(proved).assuming(needs),
        None if models::waits(prover.machine.memory.types, ty) => {
            case.conclusion = Some(Conclusion::Waits(Wait::ForItems))
        }
        None => case.conclusion = Some(Conclusion::Unproved(Obstacle::Discards)),
    }
}
