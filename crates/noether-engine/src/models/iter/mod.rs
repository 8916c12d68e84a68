//! Iterators.
//!
//! An iterator over a slice or string is that slice or string, and a range is its bounds. A few
//! adaptors wrap such a value. Any other iterator is just a number, its `Len`: how many items it
//! will still give. That number is a measure only if [`Courses`] says that the type ends. Until the
//! next join, such an iterator may also remember its [recipe].

mod adaptors;
mod consumers;
mod course;
mod cut;
mod gather;
mod item;
mod kind;
mod members;
mod opaque;
mod pieces;
mod recipe;
mod search;
mod size;
mod skip;
mod step;
mod supply;

use adaptors::adapt;
pub(crate) use course::{Courses, Need, OwnIterators, Usage};
pub(super) use kind::{is_copyable, items, wrapped};
pub(super) use pieces::split;
use search::search;
pub(super) use size::{encoded_len_of, size_of};
use step::{End, Iter};
pub(crate) use supply::waits;

use super::predicate::Closure;
use super::shapes::is_sequence;
use super::{Call, Modelled};
use crate::ir::{DropGlue, TypeKind};
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::std_items::f::{DoubleEndedIterator as Back, Iterator as It};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::IntoIterator::into_iter => return over_items(call),
        f::RangeInclusive::new => {
            let (start, end) = (call.int(0)?, call.int(1)? + 1);
            let ty = call.args[0].1;
            (call.types().int(ty).is_some() || call.types().get(ty).kind == TypeKind::Char)
                .then_some(())?;
            let result = call.result;
            let parts =
                [(Quantity::Start, start), (Quantity::End, end), (Quantity::Ready, 1.into())];
            let base = call.memory.fresh_var(result);
            return call.gives(Value::of(
                Some(base),
                parts.map(|(q, term)| (Key::Of(q), Value::Int(term))),
            ));
        }
        f::iter::empty => return counted(call, 0.into()),
        f::iter::once | f::iter::repeat_n => {
            let (item, ty) = call.args.first()?;
            call.memory.forget(&mut call.state, item, *ty);
            let count = if id == f::iter::once { 1.into() } else { call.int(1)? };
            return counted(call, count);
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
            if iter.is_exact(call.types())
                && let (test, ty) = call.args.get(1)?.clone()
                && let Some(test) = Closure::of(call, test, ty, f::FnOnce::call_once) =>
        {
            // Without an item the closure is dropped instead.
            let is_inert = call.types().program.drop_glue(call.args[1].1) == DropGlue::Inert;
            (call.is_pure, call.keeps_args, call.runs_callbacks) = (is_inert, true, true);
            iter.step(call, End::Front, &mut |call, rest, item| {
                let Some(item) = item else { return call.none() };
                test.ask(call, &item, |call, is_true| {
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
        f::SliceIter::as_slice
        | f::VecIntoIter::as_slice
        | f::Chars::as_str
        | f::CharIndices::as_str => call.gives(iter.value),
        f::CharIndices::offset => {
            call.quantity(0, Quantity::Count).and_then(|offset| call.gives_int(offset))
        }
        f::ExactSizeIterator::len => {
            let len = iter.size(call).filter(|_| iter.is_trusted(call))?.items;
            call.gives_int(len)
        }
        It::size_hint if iter.is_exact(call.types()) && !iter.counts_bytes(call.types()) => {
            let (len, usize) = (iter.size(call)?.items, call.types().usize);
            let len = call.math().min(&len, &Interval::of(usize).hi.into());
            let hint = call.memory.fresh(call.result);
            call.gives(hint.with(Key::field(0, 0), Value::Int(len)))
        }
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
    if call.std_type(0) == Some(Std::VecDeque) {
        let len = call.len(0)?;
        call.is_pure = true;
        call.shuffle();
        return counted(call, len);
    }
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

fn step(call: &mut Call, iter: &Iter, end: End) -> Modelled {
    iter.step(call, end, &mut |call, rest, item| {
        call.update(rest)?;
        match item {
            Some(item) => call.some(|call| call.gives(item)),
            None => call.none(),
        }
    })
}

/// An opaque iterator with just so many items.
fn counted(call: &mut Call, count: Linear) -> Modelled {
    let iter = call.memory.sequence(call.result, &count);
    call.gives(iter.with(Key::Of(Quantity::Count), Value::Int(count)))
}
