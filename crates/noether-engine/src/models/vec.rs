//! `Vec`, `VecDeque` and `BinaryHeap`.

use super::slice::{self, Part};
use super::{Call, Modelled, iter, ops, weights};
use crate::flow::{Access, each_access};
use crate::ir::{Body, Local, TerminatorKind};
use crate::logic::{Formula, Linear};
use crate::memory::Value;
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    match name {
        "new" | "with_capacity" => return empty(call),
        "from_elem" => {
            call.memory.forget(&mut call.state, &call.args[0].0, call.args[0].1);
            return call.int(1).and_then(|len| call.gives_len(len));
        }
        "from_array" => return weights::listed(call),
        _ => {}
    }
    let len = call.len(0)?;
    let unit = |call: &mut Call| call.gives(Value::unit());
    // Moving an item runs no code, unless a heap compares it.
    let only_moves =
        name.starts_with("push") || name.starts_with("pop") || name.starts_with("reserve");
    call.is_pure = only_moves
        && call.type_path(0) != "collections::BinaryHeap"
        && call.types().has_std_allocator(call.args[0].1);
    match name {
        "len" | "is_empty" | "capacity" | "peek" => {
            call.is_pure = true;
            match name {
                "len" => call.gives_int(len),
                "is_empty" => call.gives_bool(len.le(0)),
                "peek" => call.some_if(len.ge(1), Call::gives_any),
                _ => {
                    let capacity = call.such_that(|capacity| capacity.ge(len));
                    call.gives_int(capacity)
                }
            }
        }
        "as_slice" | "as_mut_slice" | "as_ptr" | "as_mut_ptr" | "get" | "get_mut" | "front"
        | "front_mut" | "back" | "back_mut" | "swap" | "contains" | "iter" | "iter_mut" => {
            slice::method(call, name)
        }
        "push" | "push_back" | "push_front" | "insert" => {
            let (item, _) = call.args.last()?.clone();
            weights::put(call, &item, |call| grow(call, 1.into()))?;
            unit(call)
        }
        "pop" | "pop_back" | "pop_front" => call.some_if(len.ge(1), |call| take(call, &len)),
        "remove" | "swap_remove" | "swap_remove_back" | "swap_remove_front" => {
            let fits = call.int(1)?.lt(&len);
            if call.type_path(0) == "vec::Vec" {
                call.when(fits, |call| take(call, &len))
            } else {
                call.some_if(fits, |call| take(call, &len))
            }
        }
        "clear" => call.resize(0).and_then(|()| unit(call)),
        "truncate" => {
            let most = call.int(1)?;
            let len = call.math().min(&len, &most);
            call.resize(len).and_then(|()| unit(call))
        }
        "resize" | "resize_with" | "set_len" => {
            let len = call.int(1)?;
            call.resize(len).and_then(|()| unit(call))
        }
        "retain" | "retain_mut" | "dedup" | "dedup_by" | "dedup_by_key" => {
            let kept = call.such_that(|kept| kept.le(len));
            call.resize(kept).and_then(|()| unit(call))
        }
        "reserve" | "reserve_exact" | "shrink_to_fit" => unit(call),
        "extend_from_slice" => {
            let added = call.len(1)?;
            grow(call, added).and_then(|()| unit(call))
        }
        "extend_from_within" => {
            let (Part::Run(_, added), fits) = Part::of(call, &len)? else { return None };
            call.given(fits);
            grow(call, added).and_then(|()| unit(call))
        }
        "append" => {
            let ((items, ty), other) = (call.arg(1)?, call.place(1)?);
            let added = call.len(1)?;
            weights::put_all(call, &items, ty, |call| grow(call, added))?;
            let empty = call.memory.sequence(ty, 0);
            call.memory.write(&mut call.state, &other, empty);
            call.keeps_args = true;
            unit(call)
        }
        "split_off" => {
            let at = call.int(1)?;
            call.given(at.le(&len));
            call.resize(&at)?;
            call.gives_len(len - at)
        }
        "drain" => drain(call, &len),
        _ => None,
    }
}

pub(super) fn empty(call: &mut Call) -> Modelled {
    let result = call.result;
    let value = call.memory.sequence(result, 0);
    let value = weights::of_nothing(call, value);
    call.gives(value)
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

/// A `Drain` that is leaked leaves the collection shorter than usual, or for a `String` as it was.
fn drain(call: &mut Call, len: &Linear) -> Modelled {
    let is_text = call.type_path(0) == "string::String";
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

pub(super) fn extend(call: &mut Call, name: &str) -> Modelled {
    let (_, ty) = call.arg(0)?;
    let is_heap = call.type_path(0) == "collections::BinaryHeap";
    if name != "extend"
        || !(is_heap || ops::is_sequence(call.types(), ty))
        || call.types().is_text(ty)
    {
        return None;
    }
    let (source, source_ty) = call.args.get(1)?.clone();
    if call.type_path(1) == "option::Option" && !call.types().holds_borrow(source_ty) {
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
        // Only a `repeat(..).take(n)` that has not been stepped has a count.
        None => match source.get(&Key::Of(Quantity::Count)) {
            Some(Value::Int(count)) if call.types().get(source_ty).is_std("iter::Take") => {
                count.clone()
            }
            _ => call.such_that(|_| Formula::TRUE),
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
