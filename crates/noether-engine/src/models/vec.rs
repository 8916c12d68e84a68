//! `Vec`, `VecDeque` and `BinaryHeap`.

use super::predicate::first_answer;
use super::shapes::is_sequence;
pub(super) mod capacity;

use super::slice::Part;
use super::{Call, Modelled, iter, slice, weights};
use crate::flow::{Access, each_access};
use crate::ir::{Body, Local, TerminatorKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::std_items::f::{BinaryHeap as Heap, LinkedList as List, VecDeque as Deque};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::Vec::new | Deque::new | Heap::new => return empty(call),
        f::Vec::with_capacity | Deque::with_capacity | Heap::with_capacity => {
            let value = nothing(call);
            return capacity::allocated(call, value);
        }
        f::vec::from_elem => {
            call.memory.forget(&mut call.state, &call.args[0].0, call.args[0].1);
            return call.int(1).and_then(|len| call.gives_len(len));
        }
        f::vec::from_array => return weights::listed(call),
        _ => {}
    }
    let len = call.len(0)?;
    let unit = |call: &mut Call| call.gives(Value::unit());
    call.is_pure =
        only_looks(id) || (only_moves(id) && call.types().has_std_allocator(call.args[0].1));
    match id {
        f::Vec::len | Deque::len | Heap::len => call.gives_int(len),
        f::Vec::is_empty | Deque::is_empty | Heap::is_empty => call.gives_bool(len.le(0)),
        f::Vec::capacity | Deque::capacity | Heap::capacity => capacity::of(call, len),
        Heap::peek => call.some_if(len.ge(1), Call::gives_any),
        Heap::peek_mut => peek_mut(call, &len),
        f::Vec::into_boxed_slice => call.gives_len(len),
        Deque::iter | Deque::iter_mut => iter::over_items(call),
        Deque::rotate_left | Deque::rotate_right | Deque::range_mut => {
            call.shuffle();
            call.gives_any()
        }
        Deque::make_contiguous => {
            call.shuffle();
            call.gives_len(len)
        }
        f::Vec::as_slice => slice::method(call, f::array::as_slice),
        f::Vec::as_mut_slice => slice::method(call, f::array::as_mut_slice),
        f::Vec::as_ptr | f::Vec::as_mut_ptr => slice::method(call, f::slice::as_ptr),
        Deque::get | Deque::get_mut => slice::method(call, f::slice::get),
        Deque::front | Deque::front_mut => slice::method(call, f::slice::first),
        Deque::back | Deque::back_mut => slice::method(call, f::slice::last),
        Deque::swap => slice::method(call, f::slice::swap),
        Deque::contains => slice::method(call, f::slice::contains),
        f::Vec::push
        | Heap::push
        | Deque::push_back
        | Deque::push_front
        | f::Vec::insert
        | Deque::insert => {
            let (item, _) = call.args.last()?.clone();
            weights::put(call, &item, |call| grow(call, 1.into()))?;
            unit(call)
        }
        f::Vec::pop | Heap::pop | Deque::pop_back | Deque::pop_front => {
            call.some_if(len.ge(1), |call| take(call, &len))
        }
        f::Vec::pop_if | Deque::pop_front_if | Deque::pop_back_if => {
            // The test gets a `&mut` to the item.
            call.shuffle();
            call.maybe(Call::none)?;
            call.when(len.ge(1), |call| call.some(|call| take(call, &len)))
        }
        f::Vec::remove
        | Deque::remove
        | f::Vec::swap_remove
        | Deque::swap_remove_back
        | Deque::swap_remove_front => {
            let fits = call.int(1)?.lt(&len);
            if id.owner == Std::Vec {
                call.when(fits, |call| take(call, &len))
            } else {
                call.some_if(fits, |call| take(call, &len))
            }
        }
        f::Vec::clear | Deque::clear | Heap::clear => call.resize(0).and_then(|()| unit(call)),
        f::Vec::truncate | Deque::truncate => {
            let most = call.int(1)?;
            let len = call.math().min(&len, &most);
            call.resize(len).and_then(|()| unit(call))
        }
        f::Vec::resize
        | Deque::resize
        | f::Vec::resize_with
        | Deque::resize_with
        | f::Vec::set_len => {
            let len = call.int(1)?;
            call.resize(len).and_then(|()| unit(call))
        }
        f::Vec::retain
        | Deque::retain
        | Heap::retain
        | f::Vec::retain_mut
        | Deque::retain_mut
        | f::Vec::dedup
        | f::Vec::dedup_by
        | f::Vec::dedup_by_key => {
            let first_stays = match id {
                f::Vec::retain | Deque::retain if let Some(first) = first_item(call) => {
                    let [_, passes] = first_answer(call, &first);
                    len.le(0) | passes
                }
                _ => Formula::TRUE,
            };
            let kept = call.such_that(|kept| kept.le(&len) & (kept.lt(&len) | first_stays));
            call.resize(kept).and_then(|()| unit(call))
        }
        f::Vec::extract_if => {
            let kept = call.such_that(|kept| kept.le(len));
            call.resize(kept).and_then(|()| call.gives_any())
        }
        f::Vec::splice => splice(call, &len),
        f::Vec::reserve
        | Deque::reserve
        | Heap::reserve
        | f::Vec::reserve_exact
        | Deque::reserve_exact
        | Heap::reserve_exact => capacity::reserve(call, len).and_then(|()| unit(call)),
        f::Vec::try_reserve | f::Vec::try_reserve_exact | Deque::try_reserve => {
            call.maybe(|call| call.err(Call::gives_any))?;
            capacity::reserve(call, len).and_then(|()| call.ok(unit))
        }
        f::Vec::shrink_to_fit
        | Deque::shrink_to_fit
        | Heap::shrink_to_fit
        | f::Vec::shrink_to
        | Deque::shrink_to => capacity::change(call, len).and_then(|()| unit(call)),
        f::Vec::extend_from_slice => {
            let added = call.len(1)?;
            grow(call, added).and_then(|()| unit(call))
        }
        f::Vec::extend_from_within => {
            let (Part::Run(_, added), fits) = Part::of(call, &len)? else { return None };
            call.given(fits);
            grow(call, added).and_then(|()| unit(call))
        }
        f::Vec::append | Deque::append | Heap::append => {
            let ((items, ty), other) = (call.arg(1)?, call.place(1)?);
            let added = call.len(1)?;
            weights::put_all(call, &items, ty, |call| grow(call, added))?;
            let empty = call.memory.sequence(ty, 0);
            call.memory.write(&mut call.state, &other, empty);
            call.keeps_args = true;
            unit(call)
        }
        f::Vec::split_off | Deque::split_off => {
            let at = call.int(1)?;
            call.given(at.le(&len));
            call.resize(&at)?;
            call.gives_len(len - at)
        }
        f::Vec::drain | Deque::drain => drain(call, &len),
        _ => None,
    }
}

/// Moving an item runs no code, unless a heap compares it.
fn only_moves(id: StdFn) -> bool {
    matches!(id, f::Vec::push | f::Vec::pop | f::Vec::reserve | f::Vec::reserve_exact)
        || matches!(id, Deque::push_back | Deque::push_front | Deque::pop_back | Deque::pop_front)
        || matches!(id, Deque::reserve | Deque::reserve_exact)
}

fn only_looks(id: StdFn) -> bool {
    matches!(id, f::Vec::len | f::Vec::is_empty | f::Vec::capacity)
        || matches!(id, Deque::len | Deque::is_empty | Deque::capacity)
        || matches!(id, Heap::len | Heap::is_empty | Heap::capacity | Heap::peek)
}

pub(super) fn empty(call: &mut Call) -> Modelled {
    let value = nothing(call);
    call.gives(value)
}

/// An empty collection of the result's type.
fn nothing(call: &mut Call) -> Value {
    let value = call.memory.sequence(call.result, 0);
    weights::of_nothing(call, value)
}

/// No bound is put on the new length: running out of memory is not a way for a loop to end.
pub(super) fn grow(call: &mut Call, added: Linear) -> Modelled {
    let len = call.len(0)?;
    call.resize(len + added)
}

fn take(call: &mut Call, len: &Linear) -> Modelled {
    let item = weights::take(call, |call| call.resize(len - 1))?;
    call.gives(item)
}

fn first_item(call: &mut Call) -> Option<Value> {
    let (list, ty) = call.arg(0)?;
    let item = call.types().item(ty)?;
    Some(call.memory.part(&list, Key::item(0), item))
}

/// The guard may yet be popped, as its `Count` foretells, or be leaked with more of the heap.
fn peek_mut(call: &mut Call, len: &Linear) -> Modelled {
    call.some_if(len.ge(1), |call| {
        let is_popped = call.within(Interval::BOOL, |_| Formula::TRUE);
        let rest = call.such_that(|rest| rest.le(len - &is_popped));
        call.resize(rest)?;
        let guard = call.memory.fresh(call.result);
        call.gives(guard.with(Key::Of(Quantity::Count), Value::Int(is_popped)))
    })
}

pub(super) fn pop_peeked(call: &mut Call) -> Modelled {
    let Value::Int(is_popped) = call.args.first()?.0.get(&Key::Of(Quantity::Count))? else {
        return None;
    };
    call.given(is_popped.ge(1));
    call.gives_any()
}

/// The new items go in when the `Splice` is dropped.
fn splice(call: &mut Call, len: &Linear) -> Modelled {
    call.home.filter(|&home| is_only_dropped(call.site.body, home))?;
    let (Part::Run(_, removed), fits) = Part::of(call, len)? else { return None };
    let (items, ty) = call.args.get(2)?;
    let added = iter::size_of(call, items, *ty)?.items;
    call.given(fits);
    grow(call, added - removed).and_then(|()| call.gives_any())
}

/// `LinkedList`, whose items have no index.
pub(super) fn list_method(call: &mut Call, id: StdFn) -> Modelled {
    let same = match id {
        List::new => Deque::new,
        List::len => Deque::len,
        List::is_empty => Deque::is_empty,
        List::front | List::back => Heap::peek,
        List::push_front | List::push_back => Deque::push_back,
        List::pop_front | List::pop_back => Deque::pop_back,
        List::clear => Deque::clear,
        _ => return None,
    };
    method(call, same)
}

/// A `Drain` that is leaked leaves the collection shorter than usual, or for a `String` as it was.
fn drain(call: &mut Call, len: &Linear) -> Modelled {
    let is_text = call.std_type(0) == Some(Std::String);
    let Some((Part::Run(start, drained), fits)) = Part::of(call, len) else { return None };
    let ((whole, _), result) = (call.arg(0)?, call.result);
    call.given(fits);
    let is_dropped = call.home.is_some_and(|home| is_only_dropped(call.site.body, home));
    let rest = match (is_dropped, is_text) {
        (true, _) => len - &drained,
        (false, true) => call.such_that(|rest| rest.le(len)),
        (false, false) => call.such_that(|rest| rest.le(len - &drained)),
    };
    call.resize(rest)?;
    if is_text || call.types().item(result).is_none() {
        return call.gives_any();
    }
    let items = call.memory.slice(&whole, result, &start, drained);
    call.gives(items)
}

pub(super) fn extend(call: &mut Call) -> Modelled {
    let (_, ty) = call.arg(0)?;
    let is_heap = call.std_type(0) == Some(Std::BinaryHeap);
    (is_heap || is_sequence(call.types(), ty)).then_some(())?;
    let (source, source_ty) = call.args.get(1)?.clone();
    if call.types().is_text(ty) {
        let added = iter::encoded_len_of(call, &source, source_ty);
        let added = added.unwrap_or_else(|| call.such_that(|_| Formula::TRUE));
        return grow(call, added).and_then(|()| call.gives(Value::unit()));
    }
    if call.std_type(1) == Some(Std::Option) && !call.types().holds_borrow(source_ty) {
        let is_some = call.memory.is_variant(&source, source_ty, 1);
        let (item, _) = call.memory.field(&source, source_ty, 1, 0)?;
        call.when(!&is_some, |call| call.gives(Value::unit()))?;
        return call.when(is_some, |call| {
            weights::put(call, &item, |call| grow(call, 1.into()))?;
            call.gives(Value::unit())
        });
    }
    let added = match iter::items(call, &source, source_ty) {
        Some((items, items_ty)) => {
            let added = call.memory.len(&items, items_ty);
            return weights::put_all(call, &items, items_ty, |call| grow(call, added))
                .and_then(|()| call.gives(Value::unit()));
        }
        None => match iter::size_of(call, &source, source_ty) {
            Some(size) => size.items,
            None => call.such_that(|_| Formula::TRUE),
        },
    };
    grow(call, added)?;
    call.gives(Value::unit())
}

/// Whether nothing is done with a variable but to drop it.
fn is_only_dropped(body: &Body, local: Local) -> bool {
    let mut others = i32::from(local.0 == 0);
    for block in &body.blocks {
        each_access(block, |used, access| {
            others += i32::from(used == local && access == Access::Use)
        });
        others -= i32::from(
            matches!(&block.terminator.kind, TerminatorKind::Drop { place, .. } if place.local == local),
        );
    }
    others == 0
}
