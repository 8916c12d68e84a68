//! Proves a generic function's loop for each choice of types with which it is ever called.
//!
//! ```text
//! fn drain<S: Source>(s: &mut S) { while s.step() {} }
//! pub fn run(bytes: &[u8]) { drain(&mut Bytes(bytes)) }       // the only instance
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::ir::{FnId, Program, TerminatorKind};
use crate::limits;
use crate::prove::case::Case;
use crate::prove::proved::Proved;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::ALL_INSTANCES),
    applies: |prover, case| is_generic(prover.machine.program, case.entry.function),
    tries: Tries::Each(attempt),
};

fn is_generic(program: &dyn Program, function: FnId) -> bool {
    program.sample_instances(function) != [function]
}

fn attempt(prover: &mut Prover, case: &mut Case) {
    let (function, query) = (case.entry.function, case.query());
    let Some(instances) =
        all_instances(prover.machine.program, function).filter(|all| !all.contains(&function))
    else {
        return;
    };
    case.ends(Proved::all(instances.into_iter().map(|instance| {
        let flow = prover.machine.flow(instance)?;
        let entry = prover.machine.any_entry(instance, &flow);
        prover.prove_entry(&entry, case.index, &query)
    })));
}

/// Instances that cover every call of a function: those that are reached from the nearest
/// functions up the call graph that are not generic or that anyone can call.
fn all_instances(program: &dyn Program, function: FnId) -> Option<Vec<FnId>> {
    let definition = |function| program.function(function).definition;
    let (mut between, mut reached, mut next) = (vec![function], Vec::new(), 0);
    while let Some(&current) =
        between.get(next).filter(|_| between.len() <= limits::GENERIC_CALLERS)
    {
        next += 1;
        let callers = program.callers(current);
        if callers.open || callers.direct.is_empty() || !is_generic(program, current) {
            reached.push(current);
        } else {
            between.extend(
                callers
                    .direct
                    .into_iter()
                    .filter(|caller| !between.contains(caller))
                    .collect::<Vec<_>>(),
            );
        }
    }
    (between.len() <= limits::GENERIC_CALLERS).then_some(())?;
    let between: Vec<_> = between.into_iter().map(definition).collect();
    next = 0;
    while let Some(&current) = reached.get(next) {
        next += 1;
        for block in
            &program.body(current).filter(|_| reached.len() <= 2 * limits::GENERIC_CALLERS)?.blocks
        {
            if let TerminatorKind::Call { callee, .. } = block.terminator.kind
                && between.contains(&definition(callee))
                && !reached.contains(&callee)
            {
                reached.push(callee);
            }
        }
    }
    reached.retain(|&instance| definition(instance) == definition(function));
    Some(reached).filter(|reached| (1..=limits::INSTANCES).contains(&reached.len()))
}
