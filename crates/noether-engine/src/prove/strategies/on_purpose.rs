//! A `loop` without an exit, in a function that is declared never to return.
//!
//! ```text
//! fn halt() -> ! { loop { wait_for_interrupt() } }
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::ir::{LoopKind, TypeKind};
use crate::prove::case::{Case, Conclusion, Wait};
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy =
    Strategy { cost: Cost::Bounded, applies, tries: Tries::Each(attempt) };

fn applies(prover: &mut Prover, case: &mut Case) -> bool {
    // In such a function the code after a `break` never returns either, so both are asked.
    prover.machine.program.ty(case.flow.body.locals[0].ty).kind == TypeKind::Never
        && case.source().kind == LoopKind::Loop
        && case.source().after.is_none()
        && case.flow.exits(case.cycle()).next().is_none()
}

fn attempt(_: &mut Prover, case: &mut Case) {
    case.conclusion = Some(Conclusion::Waits(Wait::OnPurpose));
}
