//! A source of items that the caller chose and that does not implement `Iterator`.
//!
//! ```text
//! while let Some(element) = sequence.next_element()? { all.push(element) }
//! ```
//!
//! A method of a generic value that takes `&mut self` and may hand over an owned item is read like
//! `next`: each item is one less to come. That the items run out is the `finite` assumption. A
//! method that gives a number or a reference is not read so, since it may only be peeking.

use super::{Call, Modelled};
use crate::interpret::{Outcomes, Run};
use crate::ir::{DropGlue, FnId, Mutability, Span, StdFunction, TyId, TypeKind};
use crate::logic::Interval;
use crate::memory::{State, Value};

pub(super) fn next_item(
    run: &mut Run,
    state: &State,
    callee: FnId,
    args: &[(Value, TyId)],
    result: TyId,
    span: Span,
) -> Option<Outcomes> {
    let types = &run.machine.memory.types;
    let TypeKind::Ref(Mutability::Mutable, receiver) = types.get(args.first()?.1).kind else {
        return None;
    };
    let is_fallible = types.get(result).is_std("result::Result");
    let option = if is_fallible { types.field(result, 0, 0)? } else { result };
    let item = types.field(option, 1, 0).filter(|_| types.get(option).is_std("option::Option"))?;
    if types.referent(receiver).ty.kind != TypeKind::Generic
        || types.program.drop_glue(item) == DropGlue::Inert && !owns_memory(run, item)
    {
        return None;
    }
    let std = StdFunction { path: String::new(), self_ty: Some(receiver), args: Vec::new() };
    let mut call = Call::new(run, state, (callee, &std), args, (result, None), span);
    if is_fallible {
        call.maybe(|call| step(call, 0).and_then(|()| call.err(Call::gives_any)))?;
        call.ok(take)?;
    } else {
        take(&mut call)?;
    }
    Some(call.finish(true))
}

fn owns_memory(run: &Run, item: TyId) -> bool {
    let types = &run.machine.memory.types;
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
