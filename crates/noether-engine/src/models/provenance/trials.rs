//! A closure that an iterator will call, tried on any item and in any state that it can meet.

use crate::ir::{AdtKind, TyId, TypeKind};
use crate::memory::{State, Trait, Value};
use crate::models::Call;
use crate::std_items::f;

pub(in crate::models) struct Trial {
    pub item: (Value, TyId),
    pub before: State,
    /// Each with the closure's answer.
    pub outcomes: Vec<(State, (Value, TyId))>,
}

/// Tries the closure in the second argument. `None` if it may change what it has captured by value.
/// Cells, and all that it borrows mutably, are made unknown first.
pub(in crate::models) fn trial(call: &mut Call, is_drawn: bool) -> Option<Trial> {
    let ((closure, ty), types) = (call.args.get(1)?.clone(), call.types());
    let is_closure = types.get(ty).adt().is_some_and(|adt| adt.kind == AdtKind::Closure)
        || matches!(types.get(ty).kind, TypeKind::Function(_));
    (is_closure && !types.holds_cell(ty)).then_some(())?;
    let callee = types.program.method(ty, f::FnMut::call_mut.path())?;
    let body = call.site.code.flow(callee)?.body.clone();
    let [answer, own, args, ..] = &body.locals[..] else { return None };
    let item_ty = types.field(args.ty, 0, 0).filter(|&it| !types.holds_borrow(it))?;
    let item = call.memory.fresh_var(item_ty);
    call.memory.add_traits(item, is_drawn.then(|| Trait::Drawn(Vec::new())));
    let (item, outer) = (call.memory.named(item, item_ty), call.state.clone());
    call.memory.forget(&mut call.state, &closure, ty);
    call.memory.clobber(&mut call.state);
    let pointer = call.behind(own.ty, closure.clone());
    let args = [(pointer.clone(), own.ty), (Value::record([item.clone()]), args.ty)];
    let outcomes = call.invoke(callee, &args, answer.ty);
    let before = std::mem::replace(&mut call.state, outer);
    let is_kept = |state: &State| call.memory.referent(state, &pointer, own.ty).0 == closure;
    outcomes.iter().map(|outcome| &outcome.0).all(is_kept).then(|| {
        let outcomes = outcomes.into_iter().map(|(state, value)| (state, (value, answer.ty)));
        Trial { item: (item, item_ty), before, outcomes: outcomes.collect() }
    })
}
