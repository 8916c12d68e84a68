//! Iterators.
//!
//! An iterator over a slice or string is that slice or string, and a range is its bounds. A few
//! adaptors wrap such a value. Any other iterator is just a number, its `Len`: how many items it
//! will still give. That number is a measure only if [`Courses`] says that the type ends.

mod adaptors;
mod consumers;
mod course;
mod kind;
mod search;
mod skip;
mod step;
mod supply;

use adaptors::adapt;
pub(crate) use course::{Courses, Need, OwnIterators, Usage};
pub(super) use kind::{is_copyable, wrapped};
use search::search;
use step::{End, Iter};
pub(crate) use supply::waits;

use super::predicate::predicate;
use super::shapes::is_sequence;
use super::{Call, Modelled};
use crate::ir::{DropGlue, TyId};
use crate::memory::Value;
use crate::std_items::f::{DoubleEndedIterator as Back, Iterator as It};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::IntoIterator::into_iter => return over_items(call),
        f::RangeInclusive::new => {
            let (start, end) = (call.int(0)?, call.int(1)? + 1);
            call.types().int(call.args[0].1)?;
            let result = call.result;
            let parts =
                [(Quantity::Start, start), (Quantity::End, end), (Quantity::Ready, 1.into())];
            let base = call.memory.fresh_var(result);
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
    match id {
        It::next => step(call, &iter, End::Front),
        Back::next_back => step(call, &iter, End::Back),
        f::Peekable::peek => iter.peek(call),
        f::Peekable::next_if
            if iter.is_exact(call.types()) && predicate(call, f::FnOnce::call_once).is_some() =>
        {
            // Without an item the closure is dropped instead.
            let is_inert = call.types().program.drop_glue(call.args[1].1) == DropGlue::Inert;
            (call.is_pure, call.keeps_args, call.runs_callbacks) = (is_inert, true, true);
            let predicate = predicate(call, f::FnOnce::call_once)?;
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
        f::Peekable::next_if | f::Peekable::next_if_eq => {
            call.is_pure = false;
            call.maybe(|call| iter.stay(call))?;
            iter.step(call, End::Front, &mut |call, rest, item| match item {
                Some(item) => call.update(rest).and_then(|()| call.some(|call| call.gives(item))),
                None => Some(()),
            })
        }
        It::nth
        | Back::nth_back
        | It::find
        | Back::rfind
        | It::find_map
        | It::position
        | It::rposition
        | It::any
        | It::all => {
            call.is_pure = false;
            search(call, id, &iter)
        }
        f::SliceIter::as_slice | f::Chars::as_str | f::CharIndices::as_str => {
            call.gives(iter.value)
        }
        f::CharIndices::offset => {
            call.quantity(0, Quantity::Count).and_then(|offset| call.gives_int(offset))
        }
        f::ExactSizeIterator::len | It::count => count(call, id, &iter),
        It::by_ref => call.gives(call.args[0].0.clone()),
        f::RangeInclusive::contains
        | f::RangeInclusive::start
        | f::RangeInclusive::end
        | f::RangeInclusive::is_empty => iter.bounds(call, id),
        _ => adapt(call, id, iter),
    }
}

/// An iterator over the sequence in the first argument.
pub(super) fn over_items(call: &mut Call) -> Modelled {
    let ((value, ty), result) = (call.arg(0)?, call.result);
    let types = call.types();
    if !is_sequence(types, ty) || !(types.item(result).is_some() || types.is_text(result)) {
        return None;
    }
    let len = call.len(0)?;
    call.is_pure = true;
    call.shuffle();
    let mut iter = call.memory.slice(&value, result, &0.into(), len);
    if call.types().get(result).is(Std::CharIndices) {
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
        .filter(|_| matches!(shape.ty.std_id(), Some(Std::Rev | Std::Copied)))?;
    let value = call.memory.part(value, Key::Inner, inner);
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

fn count(call: &mut Call, id: StdFn, iter: &Iter) -> Modelled {
    let most = iter.most_items(call)?;
    let is_exact = iter.is_exact(call.types()) && !iter.counts_bytes(call.types());
    match id {
        f::ExactSizeIterator::len if is_exact => call.gives_int(most),
        It::count if call.place(0).is_none() => {
            // It drops the items.
            call.is_pure = false;
            let least = match iter.value.get(&Key::Of(Quantity::Ready)) {
                _ if is_exact => most.clone(),
                Some(Value::Int(has_item)) if call.std_type(0) == Some(Std::TakeWhile) => {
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
