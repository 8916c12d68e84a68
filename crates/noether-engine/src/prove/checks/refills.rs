//! A loop that feeds its own channel is not waiting for the outside world, and a file that is
//! rewound does not run out.

use crate::models::{self, Need};
use crate::prove::case::{Case, Conclusion, Obstacle, Wait};
use crate::prove::prover::Prover;
use crate::std_items::Std;

pub(super) fn check(prover: &mut Prover, case: &mut Case) {
    let code = prover.machine.code;
    let is_file =
        |need: &Need| matches!(*need, Need::Finite(ty) if code.types.get(ty).is(Std::File));
    let Some(cycle) = case.flow.cycle_at(case.source().head) else { return };
    let refills = match case.conclusion {
        Some(Conclusion::Waits(Wait::At(_) | Wait::ForItems)) => {
            models::feeds_itself(code, &case.flow, cycle)
        }
        _ => {
            case.proved().is_some_and(|it| it.needs.iter().any(is_file))
                && models::rewinds_file(code, &case.flow, cycle)
        }
    };
    if refills {
        case.conclusion = Some(Conclusion::Unproved(Obstacle::Refills));
    }
}
