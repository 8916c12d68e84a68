//! Assumes a condition that an earlier strategy found to help, and looks for calls that break it.
//!
//! ```text
//! pub fn blocks(data: &[u8], size: usize) { while i < data.len() { i += size } }    // if size > 0
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::limits;
use crate::prove::calls;
use crate::prove::case::{Assumed, Broken, Case, Conclusion};
use crate::prove::prover::Prover;
use crate::solver::Effort;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Bounded,
    applies: |_, case| case.conditional.is_some(),
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let (machine, Some((condition, _))) = (&mut prover.machine, &case.conditional) else { return };
    for caller in
        machine.program.callers(case.entry.function).direct.into_iter().take(limits::CALLS)
    {
        let Some(flow) = machine.flow(caller) else { continue };
        let context = machine.any_entry(caller, &flow);
        for call in calls::made_by(machine, &context, case.entry.function).unwrap_or_default() {
            let condition = case
                .entry
                .binding(call.state.clone(), &call.args)
                .formula(&mut machine.memory, condition);
            if let Some(span) =
                call.span.filter(|span| case.broken_calls.iter().all(|known| known.call != *span))
                && call.state.facts.refutes(&machine.memory.symbols, &condition, Effort::Normal)
            {
                case.broken_calls.push(Broken {
                    caller,
                    call: span,
                    assumed: Assumed::Precondition,
                });
            }
        }
    }
    // A witness says more than the condition that would have kept it out.
    case.conclusion = case.witness.is_none().then_some(Conclusion::EndsIf);
}
