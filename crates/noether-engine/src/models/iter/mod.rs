//! Iterators.
//!
//! An iterator over a slice or string is that slice or string, and a range is its bounds. A few
//! adaptors wrap such a value. Any other iterator is just a number, its `Len`: how many items it
//! will still give. That number is a measure only if the type's [`Course`] says that it ends.

mod consumers;
mod course;
mod step;

use consumers::{consumer, is_drained};
pub(super) use course::waits;
pub(crate) use course::{Course, Courses, Usage, is_endless};
use step::{End, Iter};
pub(super) use step::{is_copyable, wrapped};

use super::predicate::{first_answer, predicate};
use super::{Call, Modelled, ops};
use crate::ir::{DropGlue, TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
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
    let [first_fails, first_passes] = match name {
        "position" => about_first(call, iter),
        _ => [Formula::TRUE, Formula::TRUE],
    };
    call.maybe(|call| {
        call.given(most.as_ref().map_or(Formula::TRUE, |most| most.le(0) | first_fails.clone()));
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
                    call.given(
                        (index.ge(1) | first_passes.clone()) & (index.le(0) | first_fails.clone()),
                    );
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

/// What follows if the iterator has a first item and the second argument says `false` or `true` of it.
fn about_first(call: &mut Call, iter: &Iter) -> [Formula; 2] {
    let mut answers = [Formula::TRUE, Formula::TRUE];
    if iter.is_exact(call.types()) {
        let before = call.state.facts.clone();
        iter.step(call, End::Front, &mut |call, _, item| {
            if let Some(item) = item {
                let known = Formula::all(
                    call.state.facts.beyond(&call.run.machine.memory.symbols, &before),
                );
                answers = first_answer(call, &item).map(|answer| known.clone() & answer);
            }
            Some(())
        });
    }
    answers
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

fn count(call: &mut Call, name: &str, iter: &Iter) -> Modelled {
    let most = iter.most_items(call)?;
    let is_exact = iter.is_exact(call.types()) && !iter.counts_bytes(call.types());
    match name {
        "len" if is_exact => call.gives_int(most),
        "count" if call.place(0).is_none() => {
            // It drops the items.
            call.is_pure = false;
            let least = match iter.value.get(&Key::Of(Quantity::Ready)) {
                _ if is_exact => most.clone(),
                Some(Value::Int(has_item)) if call.type_path(0) == "iter::TakeWhile" => {
                    has_item.clone()
                }
                _ => 0.into(),
            };
            let count = call.such_that(|count| count.between(least, &most));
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
        let finish = |call: &mut Call, iter: &Iter| {
            let rest = iter.skipped(call)?;
            call.update(rest.value).and_then(|()| call.gives_any())
        };
        let takes_one = match name {
            "take" => call.int(1)?.ge(1),
            _ => Formula::Constant(matches!(name, "take_while" | "map_while")),
        };
        let is_run =
            iter.is_exact(call.types()) && call.home.is_some_and(|home| is_drained(call, home));
        let takes_one = takes_one & Formula::Constant(is_run);
        call.when(!&takes_one, |call| finish(call, &iter))?;
        return call.when(takes_one, |call| {
            iter.step(call, End::Front, &mut |call, rest, _| finish(call, &iter.moved_to(rest)))
        });
    }
    // A consumer such as `fold` can have an adaptor's type too.
    let wraps = matches!(
        name,
        "copied" | "cloned" | "peekable" | "rev" | "enumerate" | "skip" | "step_by" | "take"
    );
    if wraps && wrapped(call.types(), result) == Some(iter.ty) {
        let count = (name == "enumerate").then(|| (Key::Of(Quantity::Count), Value::int(0)));
        return call
            .gives(Value::of(Some(base), [(Key::Inner, iter.value)].into_iter().chain(count)));
    }
    if name == "take" && call.type_path(0) == "iter::Repeat" {
        let count = call.int(1)?;
        return call.gives(Value::of(
            Some(base),
            [Key::LEN, Key::Of(Quantity::Count)].map(|key| (key, Value::int(&count))),
        ));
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
    let left = call.such_that(|left| left.le(&most));
    let mut adaptor = Value::of(Some(base), [(Key::LEN, Value::int(&left))]);
    // The test runs later, so it has to be used up at once and to say the same then.
    if name == "take_while"
        && call
            .home
            .is_some_and(|home| consumer(call, home).is_some_and(|(name, _)| name == "count"))
    {
        let [first_fails, _] = about_first(call, &iter);
        let has_item = call.within(Interval::BOOL, |has_item| {
            has_item.le(left) & (has_item.ge(1) | most.le(0) | first_fails)
        });
        adaptor = adaptor.with(Key::Of(Quantity::Ready), Value::Int(has_item));
    }
    call.gives(adaptor)
}
