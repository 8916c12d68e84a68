//! A source of items that the caller chose and that does not implement `Iterator`.
//!
//! ```text
//! while let Some(element) = sequence.next_element()? { all.push(element) }
//! ```
//!
//! A method of a generic value that takes `&mut self` and may hand over an owned item is read like
//! `next`: each item is one less to come. That the items run out is the `finite` assumption. A
//! method that gives a number, a reference or a fixed type that can be cloned is not read so, since
//! it may only be peeking.
//!
//! Likewise a method that can fail with an `io::Error`, at once or in a `Poll`, belongs to a stream:
//! if that is `finite`, a row of interruptions ends. Any other outcome may be a rewind.

use super::{Call, Modelled, Outcomes, Site};
use crate::ir::{DropGlue, FnId, Mutability, StdFunction, TyId, TypeKind};
use crate::logic::{Formula, Interval};
use crate::memory::{Memory, State, Types, Value};
use crate::std_items::{Std, f};
use crate::symbols::Quantity;

pub(super) fn method(
    memory: &mut Memory,
    site: &Site,
    state: &State,
    callee: FnId,
    args: &[(Value, TyId)],
    result: TyId,
) -> Option<Outcomes> {
    let mut args = args.to_vec();
    let receiver = args.first_mut()?;
    if memory.types.get(receiver.1).is(Std::Pin) {
        *receiver = memory.field(&receiver.0, receiver.1, 0, 0)?;
    }
    let TypeKind::Ref(Mutability::Mutable, source) = memory.types.get(receiver.1).kind else {
        return None;
    };
    (memory.types.referent(source).ty.kind == TypeKind::Generic).then_some(())?;
    let std = StdFunction { path: String::new(), self_ty: Some(source), args: Vec::new() };
    let mut call = Call::new(memory, site, state, (callee, &std), &args, (result, None));
    next_item(&mut call).or_else(|| stream(&mut call))?;
    Some(call.finish(true))
}

fn stream(call: &mut Call) -> Modelled {
    let (types, result) = (call.types(), call.result);
    let is_polled = types.get(result).is(Std::Poll);
    let outcome = if is_polled { types.field(result, 0, 0)? } else { result };
    let error = types.field(outcome, 1, 0).filter(|_| types.get(outcome).is(Std::Result))?;
    types.get(error).is(Std::IoError).then_some(())?;

    let left = call.len(0)?;
    let value = call.unknown();
    call.keeps_args = true;
    let memory = &mut *call.memory;
    let (is_ready, ready) = match is_polled {
        true => (memory.is_variant(&value, result, 0), memory.field(&value, result, 0, 0)?.0),
        false => (Formula::TRUE, value.clone()),
    };
    let failure = memory.field(&ready, outcome, 1, 0)?.0;
    let is_interrupted = is_ready
        & memory.is_variant(&ready, outcome, 1)
        & memory.quantity(&failure, error, Quantity::Interrupted).ge(1);
    let rest = call.within(Interval::NATURAL, |rest| is_interrupted.implies(rest.lt(&left)));
    call.resize(rest)?;
    call.gives(value)
}

fn next_item(call: &mut Call) -> Modelled {
    let (types, result) = (call.types(), call.result);
    let is_fallible = types.get(result).is(Std::Result);
    let option = if is_fallible { types.field(result, 0, 0)? } else { result };
    let item = types.field(option, 1, 0).filter(|_| types.get(option).is(Std::Option))?;
    if types.program.drop_glue(item) == DropGlue::Inert && !owns_memory(types, item) {
        return None;
    }
    // A method that only looks at the next item can hand over a clone of it.
    let may_peek = types.program.method(item, f::Clone::clone.path()).is_some();
    if may_peek && !types.program.picks_result(call.callee) {
        return None;
    }
    if !is_fallible {
        return take(call);
    }
    call.maybe(|call| step(call, 0).and_then(|()| call.err(Call::gives_any)))?;
    call.ok(take)
}

fn owns_memory(types: &Types, item: TyId) -> bool {
    let is_std = matches!(types.get(item).kind, TypeKind::Std(_) | TypeKind::Box(_));
    is_std
        || !types.shape(item).borrowed
            && types
                .fields(item)
                .iter()
                .any(|field| matches!(types.get(field.2).kind, TypeKind::Std(_)))
}

fn take(call: &mut Call) -> Modelled {
    call.maybe(|call| step(call, 0).and_then(|()| call.none()))?;
    call.maybe(|call| step(call, 1).and_then(|()| call.some(Call::gives_any)))
}

fn step(call: &mut Call, taken: i128) -> Modelled {
    let left = call.len(0)?;
    let rest = call.within(Interval::NATURAL, |rest| rest.le(left - taken));
    call.resize(rest)
}
