//! The calls that a function gets in this crate.

use crate::interpret::{Entry, Machine, Query};
use crate::ir::{FnId, Span, TerminatorKind};
use crate::limits;

/// The calls of any instance of `function` that a caller makes, with what is known at each.
pub(super) fn made_by(machine: &mut Machine, caller: &Entry, function: FnId) -> Option<Vec<Entry>> {
    let calls_of = Some(machine.program.function(function).definition);
    let (flow, steps) =
        (machine.flow(caller.function)?, Some(machine.budget / limits::HASTY_SHARE));
    Some(machine.explore(&flow, caller, Query { calls_of, steps, ..Query::default() }).ok()?.calls)
}

/// Each call in the text of this crate: the caller, the instance that it calls, and where.
pub(super) fn written(machine: &Machine, function: FnId) -> Option<Vec<(FnId, FnId, Span)>> {
    written_in(machine, &machine.program.callers(function).direct, function)
}

/// The same for these callers alone.
pub(super) fn written_in(
    machine: &Machine,
    callers: &[FnId],
    function: FnId,
) -> Option<Vec<(FnId, FnId, Span)>> {
    let program = machine.program;
    let (definition, mut calls) = (program.function(function).definition, Vec::new());
    for &caller in callers {
        for block in &program.body(caller)?.blocks {
            if let TerminatorKind::Call { callee, .. } = block.terminator.kind
                && program.function(callee).definition == definition
            {
                calls.push((caller, callee, block.terminator.span));
            }
        }
    }
    Some(calls)
}

/// Entries that cover every call of a function, from up to `depth` callers away, and how many
/// functions were run to find them.
pub(super) fn covering(
    machine: &mut Machine,
    function: FnId,
    depth: usize,
) -> Option<(Vec<Entry>, usize)> {
    let callers = (depth > 0).then(|| machine.program.callers(function))?;
    (!callers.open && (1..=limits::CALLS).contains(&callers.direct.len())).then_some(())?;
    let (mut entries, mut runs) = (Vec::new(), 0);
    for caller in callers.direct {
        let (contexts, more) = covering(machine, caller, depth - 1).or_else(|| {
            let flow = machine.flow(caller)?;
            Some((vec![machine.any_entry(caller, &flow)], 0))
        })?;
        runs += more + 1;
        for context in contexts {
            entries.extend(made_by(machine, &context, function)?);
            (entries.len() <= limits::CALLS).then_some(())?;
        }
    }
    Some((entries, runs))
}
