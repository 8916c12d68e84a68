//! Where a run may start.
//!
//! A private function is only ever given what its callers give it, so a hang on any other input
//! would be no bug. We start from the nearest functions that the outside can call, and go
//! on to theirs, which often know how to build the arguments.

use std::collections::VecDeque;

use crate::ir::{FnId, Program};
use crate::limits::concrete::{MAX_CALLERS, MAX_ENTRIES};

/// Instances that a test can call with any arguments, and from which `function` may be reached.
pub fn entries(program: &dyn Program, function: FnId) -> Vec<FnId> {
    let mut entries = Vec::new();
    let mut seen = vec![program.function(function).definition];
    let mut pending = VecDeque::from([function]);
    while let Some(next) = pending.pop_front().filter(|_| entries.len() < MAX_ENTRIES) {
        if is_entry(program, next) {
            entries.extend(program.sample_instances(next));
        }
        for caller in program.callers(next).direct {
            let definition = program.function(caller).definition;
            if seen.len() < MAX_CALLERS && !seen.contains(&definition) {
                seen.push(definition);
                pending.push_back(caller);
            }
        }
    }
    entries
}

pub fn is_entry(program: &dyn Program, function: FnId) -> bool {
    let Some(entry) = program.entry_point(function).filter(|entry| !entry.is_unsafe) else {
        return false;
    };
    let is_uncalled = || {
        let callers = program.callers(function);
        let takes_nothing = program.body(function).is_some_and(|body| body.arg_count == 0);
        callers.direct.is_empty() && (!callers.open || takes_nothing)
    };
    entry.exported || is_uncalled()
}
