//! Iterators.
//!
//! An iterator over a slice or string is that slice or string, and a range is its bounds. A few
//! adaptors wrap such a value. Any other iterator is just a number, its `Len`: how many items it
//! will still give. That number is a measure only if the type's [`Course`] says that it ends.

mod course;
mod step;

pub(super) use course::waits;
pub(crate) use course::{Course, Courses, Usage, is_endless};
use step::{End, Iter};
pub(super) use step::{is_copyable, wrapped};

use super::{Call, Modelled, ops};
use crate::ir::{AdtKind, DropGlue, FnId, TyId, TypeKind};
use crate::logic::{Formula, Linear};
use crate::memory::Value;
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    match name {
        "into_iter" => return over_items(call),
        "new" if call.std.path.starts_with("ops::RangeInclusive") => {
            let (start, end) = (call.int(0)?, call.int(1)? + 1);
            call.types().int(call.args[0].1)?;
            let result = call.result;
            let parts =
                [(Quantity::Start, start), (Quantity::End, end), (Quantity::Ready, 1.into())];
            let base = call.memory().fresh_var(result);
            return call.gives(Value::of(
                Some(base),
                parts.map(|(q, term)| (Key::Of(q), Value::Int(term))),
            ));
        }
        _ => {}
    }
    let (value, ty) = call.arg(0)?;
    let iter = Iter::of(call, value, ty)?;
    call.is_pure = iter.is_exact(call.types());
    match name {
        "next" => step(call, &iter, End::Front),
        "next_back" => step(call, &iter, End::Back),
        "peek" => iter.peek(call),
        "next_if"
            if iter.is_exact(call.types())
                && predicate(call, "ops::FnOnce::call_once").is_some() =>
        {
            // Without an item the closure is dropped instead.
            let is_inert = call.types().program.drop_glue(call.args[1].1) == DropGlue::Inert;
            (call.is_pure, call.keeps_args) = (is_inert, true);
            let predicate = predicate(call, "ops::FnOnce::call_once")?;
            iter.step(call, End::Front, &mut |call, rest, item| {
                let Some(item) = item else { return call.none() };
                predicate.ask(call, call.args[1].0.clone(), &item, |call, is_true| {
                    call.when(!&is_true, Call::none)?;
                    call.when(is_true, |call| {
                        call.update(rest.clone())
                            .and_then(|()| call.some(|call| call.gives(item.clone())))
                    })
                })
            })
        }
        "next_if" | "next_if_eq" => {
            call.is_pure = false;
            call.maybe(|call| iter.stay(call))?;
            iter.step(call, End::Front, &mut |call, rest, item| match item {
                Some(item) => call.update(rest).and_then(|()| call.some(|call| call.gives(item))),
                None => Some(()),
            })
        }
        "nth" | "nth_back" | "find" | "rfind" | "find_map" | "position" | "rposition" | "any"
        | "all" => {
            call.is_pure = false;
            search(call, name, &iter)
        }
        "as_slice" | "as_str" => call.gives(iter.value),
        "offset" => call.quantity(0, Quantity::Count).and_then(|offset| call.gives_int(offset)),
        "len" | "size_hint" | "count" => count(call, name, &iter),
        "by_ref" => call.gives(call.args[0].0.clone()),
        "contains" | "start" | "end" | "is_empty" => iter.bounds(call, name),
        "peek_mut" => None,
        _ => adapt(call, name, iter),
    }
}

/// An iterator over the sequence in the first argument.
pub(super) fn over_items(call: &mut Call) -> Modelled {
    let ((value, ty), result) = (call.arg(0)?, call.result);
    let types = call.types();
    if !ops::is_sequence(types, ty) || !(types.item(result).is_some() || types.is_text(result)) {
        return None;
    }
    let len = call.len(0)?;
    call.is_pure = true;
    call.shuffle();
    let mut iter = call.memory().slice(&value, result, &0.into(), len);
    if call.types().get(result).is_std("str::CharIndices") {
        iter = iter.with(Key::Of(Quantity::Count), Value::int(0));
    }
    call.gives(iter)
}

/// The sequence whose items a value gives when it is iterated, in some order.
pub(super) fn items(call: &mut Call, value: &Value, ty: TyId) -> Option<(Value, TyId)> {
    let shape = call.types().shape(ty);
    if call.types().item(ty).is_some() {
        return Some((value.clone(), ty));
    }
    let inner = wrapped(call.types(), ty)
        .filter(|_| shape.ty.is_std("iter::Rev") || shape.ty.is_std("iter::Copied"))?;
    let value = call.memory().part(value, Key::Inner, inner);
    items(call, &value, inner)
}

fn step(call: &mut Call, iter: &Iter, end: End) -> Modelled {
    iter.step(call, end, &mut |call, rest, item| {
        call.update(rest)?;
        match item {
            Some(item) => call.some(|call| call.gives(item)),
            None => call.none(),
        }
    })
}

/// The methods that skip items until one will do.
fn search(call: &mut Call, name: &str, iter: &Iter) -> Modelled {
    let end = if name.starts_with('r') || name.ends_with("back") { End::Back } else { End::Front };
    let most = iter.most_items(call);
    call.maybe(|call| {
        let rest = iter.skipped(call)?;
        call.update(rest.value)?;
        match name {
            "any" | "all" => call.gives_int(i128::from(name == "all")),
            _ => call.none(),
        }
    })?;
    call.maybe(|call| {
        let skipped = iter.skipped(call)?;
        skipped.step(call, end, &mut |call, rest, item| {
            let Some(item) = item else { return Some(()) };
            call.update(rest)?;
            match name {
                "any" | "all" => call.gives_int(i128::from(name == "any")),
                "position" | "rposition" => {
                    let index = call.such_that(|index| {
                        most.as_ref().map_or(Formula::TRUE, |most| index.lt(most))
                    });
                    call.some(|call| call.gives_int(index))
                }
                // Anyone else's `find` may ignore its predicate.
                "find" | "rfind" if iter.is_exact(call.types()) => accepted(call, item),
                "find_map" => call.some(Call::gives_any),
                _ => call.some(|call| call.gives(item)),
            }
        })
    })
}

/// `Some(item)`, where the predicate in the second argument gave `true` for it.
fn accepted(call: &mut Call, item: Value) -> Modelled {
    let give = |call: &mut Call| call.some(|call| call.gives(item.clone()));
    let Some(predicate) = predicate(call, "ops::FnMut::call_mut") else { return give(call) };
    let (closure, ty) = call.args.get(1)?.clone();
    call.run.machine.memory.clobber(&mut call.state);
    // A `move` closure may have changed what it owns on the way to this item.
    let changes_itself =
        call.types().fields(ty).iter().any(|capture| !call.types().shape(capture.2).frozen);
    let closure = if changes_itself { call.memory().fresh(ty) } else { closure };
    predicate.ask(call, closure, &item, |call, is_true| call.when(is_true, give))
}

/// A closure that is given a reference to an item and answers with a `bool`.
struct Predicate {
    callee: FnId,
    /// The types of the answer, the closure as it is passed, and the tuple of arguments.
    types: [TyId; 3],
}

/// The second argument, if it is a closure that changes nothing outside itself but cells.
fn predicate(call: &mut Call, method: &str) -> Option<Predicate> {
    let (ty, types) = (call.args.get(1)?.1, call.types());
    let is_closure = types.get(ty).adt().is_some_and(|adt| adt.kind == AdtKind::Closure);
    let callee =
        types.program.method(ty, method).filter(|_| is_closure && !types.holds_borrow(ty))?;
    let body = call.run.machine.flow(callee)?.body.clone();
    let [answer, closure, args, ..] = &body.locals[..] else { return None };
    (body.arg_count == 2 && !call.types().holds_borrow(args.ty))
        .then_some(Predicate { callee, types: [answer.ty, closure.ty, args.ty] })
}

impl Predicate {
    fn ask(
        &self,
        call: &mut Call,
        closure: Value,
        item: &Value,
        mut then: impl FnMut(&mut Call, Formula) -> Modelled,
    ) -> Modelled {
        let [answer_ty, closure_ty, args_ty] = self.types;
        let args = [
            (call.behind(closure_ty, closure), closure_ty),
            (Value::record([item.clone()]), args_ty),
        ];
        let outcomes = call.run.call_with(
            call.state.clone(),
            self.callee,
            &args,
            (answer_ty, None),
            call.span,
        );
        call.after(outcomes, |call, answer| {
            let answer = call.memory().as_int(&answer, answer_ty);
            let is_true = call.memory().symbols.holds(&answer);
            then(call, is_true)
        })
    }
}

fn count(call: &mut Call, name: &str, iter: &Iter) -> Modelled {
    let most = iter.most_items(call)?;
    let is_exact = iter.is_exact(call.types()) && !iter.counts_bytes(call.types());
    match name {
        "len" if is_exact => call.gives_int(most),
        "count" if call.place(0).is_none() => {
            // It drops the items.
            call.is_pure = false;
            let count = call.such_that(|count| {
                count.le(&most) & if is_exact { count.ge(&most) } else { Formula::TRUE }
            });
            call.gives_int(count)
        }
        _ => None,
    }
}

/// The methods that take the iterator by value: adaptors, and consumers such as `collect`.
fn adapt(call: &mut Call, name: &str, iter: Iter) -> Modelled {
    let (result, receiver) = (call.result, call.args[0].1);
    let is_by_value = Some(receiver) == call.std.self_ty;
    if !is_by_value || !call.std.path.starts_with("iter::Iterator") {
        return None;
    }
    call.is_pure = false;
    let base = call.memory().fresh_var(result);
    if call.place(0).is_some() {
        // No adaptor hands its iterator back, so all that can happen to it is that it moves on.
        let rest = iter.skipped(call)?;
        call.update(rest.value)?;
        return call.gives_any();
    }
    // A consumer such as `fold` can have an adaptor's type too.
    let wraps =
        matches!(name, "copied" | "cloned" | "peekable" | "rev" | "enumerate" | "skip" | "step_by");
    if wraps && wrapped(call.types(), result) == Some(iter.ty) {
        let count = (name == "enumerate").then(|| (Key::Of(Quantity::Count), Value::int(0)));
        return call
            .gives(Value::of(Some(base), [(Key::Inner, iter.value)].into_iter().chain(count)));
    }
    let only_drops = matches!(
        name,
        "filter"
            | "filter_map"
            | "take_while"
            | "skip_while"
            | "map_while"
            | "map"
            | "take"
            | "zip"
    );
    let is_std = matches!(call.types().get(result).kind, TypeKind::Std(_));
    let most: Linear = iter.most_items(call).filter(|_| only_drops && is_std)?;
    let left = call.such_that(|left| left.le(most));
    call.gives(Value::of(Some(base), [(Key::LEN, Value::Int(left))]))
}
