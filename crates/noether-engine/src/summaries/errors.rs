//! Makes one outcome of a function's many ways to fail.
//!
//! ```text
//! Err(Unexpected(byte, line, column))      Err(Unexpected(..)), where nothing has moved
//! ```
//!
//! A caller may ask which kind of error it got, but hardly ever counts with what that holds. Each
//! outcome that is kept apart would be a state of every caller.

use crate::hull::Joiner;
use crate::ir::TyId;
use crate::memory::{Memory, Root, State, Value};
use crate::std_items::Std;
use crate::symbols::Key;

/// The type of the error, if the result is a `Result` and that is not a number or one of std's.
fn own_error(memory: &Memory, result: TyId) -> Option<TyId> {
    let types = memory.types;
    let error = types.field(result, 1, 0).filter(|_| types.get(result).is(Std::Result))?;
    let is_own = types.shape(error).ty.adt().is_some_and(|adt| adt.std.is_none());
    (is_own && !types.holds_borrow(error)).then_some(error)
}

fn is_error(state: &State) -> bool {
    state.get(Root::Local(0)).and_then(|it| it.get(&Key::TAG)) == Some(&Value::int(1))
}

/// Forgets all about the errors that the states return but their variants.
pub(super) fn blur(memory: &mut Memory, states: &mut [State], result: TyId) {
    let Some(error) = own_error(memory, result) else { return };
    let (unknown, key) = (memory.fresh(error), Key::field(1, 0));
    for state in states.iter_mut().filter(|state| is_error(state)) {
        let Some(value) = state.get(Root::Local(0)).cloned() else { continue };
        let Some(payload @ Value::Parts(_)) = value.get(&key) else { continue };
        let mut is_answer = false;
        payload.each_var(|var| is_answer |= memory.symbols[var].outside.is_some());
        if !is_answer {
            let payload = variants(memory, payload, error, &unknown);
            state.set(Root::Local(0), result, value.with(key.clone(), payload));
        }
    }
}

/// The `unknown` value, with the variants that `value` and its parts are known to have.
fn variants(memory: &mut Memory, value: &Value, ty: TyId, unknown: &Value) -> Value {
    let mut kept = unknown.clone();
    for (key, part) in value.listed() {
        let part = match *key {
            Key::TAG => part.clone(),
            Key::Field { variant, index }
                if let Some(field) = memory.types.field(ty, variant as usize, index as usize) =>
            {
                let unknown = memory.part(unknown, key.clone(), field);
                let part = variants(memory, part, field, &unknown);
                if part == unknown {
                    continue;
                }
                part
            }
            _ => continue,
        };
        kept = kept.with(key.clone(), part);
    }
    kept
}

/// Joins the states that return an error: those that have written nothing, and the others.
pub(super) fn merge(joiner: &mut Joiner, states: Vec<State>, result: TyId) -> Vec<State> {
    if own_error(joiner.memory, result).is_none() {
        return states;
    }
    let (errors, mut states): (Vec<_>, _) = states.into_iter().partition(is_error);
    let (clean, others): (Vec<_>, _) = errors.into_iter().partition(|it| it.slots.len() == 1);
    states.extend([clean, others].into_iter().flat_map(|group| joiner.reduce(group, 1)));
    states
}
