//! Slices, and indexing into anything that holds one.

mod part;

pub(super) use part::{Part, give_inner_run, give_pair};

use super::predicate::equality;
use super::shapes::is_sequence;
use super::{Call, Modelled, collections, iter};
use crate::ir::TypeKind;
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Class, Extent, Value};
use crate::solver::Effort;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    if let f::slice::from_raw_parts | f::slice::from_raw_parts_mut = id {
        call.memory.clobber(&mut call.state);
        let (len, slice) = (call.int(1)?, call.types().referent(call.result).id);
        // A longer slice is undefined, and only huge items have a range that is too wide.
        call.given(len.inside(call.types().len_range(slice)));
        return call.gives_len(len);
    }
    let ty = call.arg(0)?.1;
    is_sequence(call.types(), ty).then_some(())?;
    let len = call.len(0)?;
    let (zero, last) = (Linear::from(0), &len - 1);
    call.is_pure = true;
    match id {
        f::slice::len => call.gives_int(len),
        f::slice::is_empty => call.gives_bool(len.le(0)),
        f::slice::get | f::slice::get_mut => {
            let (part, fits) = Part::of(call, &len)?;
            // A range of a `str` must also fall between characters.
            if call.types().is_text(ty) {
                call.maybe(Call::none)?;
                return call.when(fits, |call| call.some(|call| part.give(call)));
            }
            call.some_if(fits, |call| part.give(call))
        }
        f::slice::get_unchecked | f::slice::get_unchecked_mut => index(call),
        f::slice::first | f::slice::first_mut => {
            call.some_if(len.ge(1), |call| Part::Item(zero).give(call))
        }
        f::slice::last | f::slice::last_mut => {
            call.some_if(len.ge(1), |call| Part::Item(last).give(call))
        }
        f::slice::split_first | f::slice::split_first_mut => call.some_if(len.ge(1), |call| {
            give_pair(call, Part::Item(zero), Part::Run(1.into(), last))
        }),
        f::slice::split_last | f::slice::split_last_mut => call.some_if(len.ge(1), |call| {
            give_pair(call, Part::Item(last.clone()), Part::Run(zero, last))
        }),
        f::slice::split_at
        | f::slice::split_at_mut
        | f::slice::split_at_unchecked
        | f::slice::split_at_mut_unchecked => {
            let mid = call.int(1)?;
            call.given(mid.le(&len));
            give_pair(call, Part::Run(zero, mid.clone()), Part::Run(mid.clone(), len - mid))
        }
        f::slice::split_at_checked | f::slice::split_at_mut_checked => {
            let mid = call.int(1)?;
            call.when(
                if call.types().is_text(ty) { Formula::TRUE } else { mid.gt(&len) },
                Call::none,
            )?;
            call.when(mid.le(&len), |call| {
                call.some(|call| {
                    give_pair(call, Part::Run(zero, mid.clone()), Part::Run(mid.clone(), len - mid))
                })
            })
        }
        f::slice::split_first_chunk | f::slice::split_first_chunk_mut => {
            let size = chunk_len(call, 0)?;
            call.some_if(len.ge(&size), |call| {
                give_pair(call, Part::Run(zero, size.clone()), Part::Run(size.clone(), len - size))
            })
        }
        f::slice::split_last_chunk | f::slice::split_last_chunk_mut => {
            let size = chunk_len(call, 1)?;
            let mid = &len - &size;
            call.some_if(len.ge(&size), |call| {
                give_pair(call, Part::Run(zero, mid.clone()), Part::Run(mid, size))
            })
        }
        f::slice::first_chunk | f::slice::last_chunk => {
            let size = call.memory.len(&Value::Moved, call.types().field(call.result, 1, 0)?);
            let start = if id == f::slice::first_chunk { zero } else { &len - &size };
            call.some_if(len.ge(&size), |call| Part::Run(start, size).give(call))
        }
        f::slice::split_off | f::slice::split_off_first | f::slice::split_off_last => {
            split_off(call, id, len)
        }
        f::slice::chunks | f::slice::rchunks | f::slice::windows => split(call, Some(1), None),
        f::slice::chunks_exact | f::slice::rchunks_exact => split(call, Some(1), None),
        f::slice::split | f::slice::rsplit | f::slice::split_inclusive | f::slice::chunk_by => {
            split(call, None, None)
        }
        f::slice::splitn | f::slice::rsplitn => split(call, None, Some(1)),
        f::slice::swap => {
            let (a, b) = (call.int(1)?, call.int(2)?);
            call.given(a.lt(&len) & b.lt(&len));
            call.shuffle();
            call.gives(Value::unit())
        }
        f::array::as_slice | f::array::as_mut_slice => {
            let (value, _) = call.arg(0)?;
            let value = value.with(Key::LEN, Value::Int(len));
            if id == f::array::as_slice {
                call.gives(value)
            } else {
                call.update(value).and(call.gives(call.args[0].0.clone()))
            }
        }
        f::slice::as_ptr | f::slice::as_mut_ptr => {
            if let Some(address) = call.place(0) {
                call.memory.expose(&mut call.state, Extent { address, keeps_len: true });
            }
            call.gives_any()
        }
        f::slice::iter | f::slice::iter_mut => iter::over_items(call),
        _ => searching(call, id, len),
    }
}

/// The length of the array in this field of the pair that the call may give.
fn chunk_len(call: &mut Call, field: usize) -> Option<Linear> {
    let pair = call.types().field(call.result, 1, 0)?;
    let chunk = call.types().referent(call.types().field(pair, 0, field)?).id;
    Some(call.memory.len(&Value::Moved, chunk))
}

/// An iterator over pieces, given which arguments are their size and their greatest number.
fn split(call: &mut Call, size: Option<usize>, limit: Option<usize>) -> Modelled {
    let width = size.map_or(Some(1.into()), |index| call.int(index))?;
    let limit = limit.and_then(|index| call.int(index));
    iter::split(call, width, limit)
}

/// The methods that take a part off a `&mut &[T]`.
fn split_off(call: &mut Call, id: StdFn, len: Linear) -> Modelled {
    let (part, fits) = match id {
        f::slice::split_off_first => (Part::Item(0.into()), len.ge(1)),
        f::slice::split_off_last => (Part::Item(&len - 1), len.ge(1)),
        _ => Part::of(call, &len)?,
    };
    let is_from_back = id == f::slice::split_off_last || call.std_type(1) == Some(Std::RangeFrom);
    let size = if let Part::Run(_, size) = &part { size.clone() } else { 1.into() };
    call.some_if(fits, |call| {
        let whole = call.arg(0)?;
        let start = if is_from_back { 0.into() } else { size.clone() };
        let rest = Part::Run(start, len - size).detach(call, &whole, whole.1)?;
        let part = part.detach(call, &whole, call.result)?;
        call.update(rest).and_then(|()| call.gives(part))
    })
}

/// The methods that compare or clone items, which may run code.
fn searching(call: &mut Call, id: StdFn, len: Linear) -> Modelled {
    call.is_pure = false;
    match id {
        f::slice::starts_with | f::slice::ends_with => {
            let fits = call.len(1)?.le(len);
            call.gives_true_only_if(fits)
        }
        f::slice::contains => match number(call, 1) {
            Some(wanted) => {
                let (items, ty) = call.arg(0)?;
                let has = call.memory.number(&items, ty, Key::Has([wanted].into()));
                call.given(has.le(len));
                (call.is_pure, call.runs_callbacks) = (true, true);
                call.gives_int(has)
            }
            None => equality::contains(call, &len).or_else(|| call.gives_true_only_if(len.ge(1))),
        },
        f::slice::strip_prefix | f::slice::strip_suffix => {
            let cut = call.len(1)?;
            let start = if id == f::slice::strip_prefix { cut.clone() } else { 0.into() };
            call.when(cut.ge(1), Call::none)?;
            call.when(cut.le(&len), |call| call.some(|call| Part::Run(start, len - cut).give(call)))
        }
        f::slice::trim_ascii | f::slice::trim_ascii_start | f::slice::trim_ascii_end => {
            give_inner_run(call, &len, 0.into())
        }
        f::slice::binary_search | f::slice::binary_search_by | f::slice::binary_search_by_key => {
            let index = call.such_that(|index| index.le(&len));
            call.when(index.lt(&len), |call| call.ok(|call| call.gives_int(&index)))?;
            call.maybe(|call| call.err(|call| call.gives_int(&index)))
        }
        f::slice::partition_point => {
            let index = call.such_that(|index| index.le(&len));
            call.gives_int(index)
        }
        f::slice::to_vec | f::slice::into_vec => call.gives_len(len),
        f::slice::repeat => {
            let times = call.int(1)?;
            let len = call.math().product(&len, &times);
            call.gives_len(len)
        }
        f::slice::concat | f::slice::join => {
            let ((parts, ty), count) = (call.arg(0)?, len.as_constant()?);
            let part = call.types().item(ty).filter(|&it| is_sequence(call.types(), it))?;
            // Anyone else's `Borrow` may show something else.
            (call.types().is_plain(part) && count <= limits::LISTED_ITEMS as i128).then_some(())?;
            let mut total = Linear::default();
            for index in 0..count {
                let item = call.memory.part(&parts, Key::item(index), part);
                total = total + call.memory.len(&item, part);
            }
            if id == f::slice::join {
                total = call.within(Interval::NATURAL, |joined| joined.ge(total));
            }
            call.gives_len(total)
        }
        f::slice::copy_from_slice | f::slice::clone_from_slice => {
            let same = call.len(1)?.equals(len);
            call.given(same);
            call.shuffle();
            call.gives(Value::unit())
        }
        _ => None,
    }
}

/// The number by which an argument is compared: an integer, or an enum whose `==` compares nothing
/// but the variants.
fn number(call: &mut Call, index: usize) -> Option<Linear> {
    let (value, ty) = call.arg(index)?;
    let shape = call.types().shape(ty);
    match shape.ty.kind {
        TypeKind::Int(_) | TypeKind::Char => return call.int(index),
        _ if shape.class != Class::Enum || !call.types().fields(ty).is_empty() => return None,
        _ => {}
    }
    let eq = call.types().program.method(shape.id, f::PartialEq::eq.path())?;
    let answer = call.result;
    let [a, b] = [(); 2].map(|()| (call.memory.fresh(ty), ty));
    let [x, y] = [&a, &b].map(|it| call.memory.quantity(&it.0, ty, Quantity::Tag));
    let outcomes = call.invoke(eq, &[a, b], answer);
    let symbols = &call.memory.symbols;
    let is_lawful = outcomes.iter().all(|(state, answer)| {
        let Value::Int(answer) = answer else { return false };
        let agrees = symbols.holds(answer).iff(x.equals(&y));
        state.epoch == call.state.epoch
            && state.has_same_memory(&call.state)
            && state.facts.entails(symbols, &agrees, Effort::Normal)
    });
    is_lawful.then(|| call.memory.quantity(&value, ty, Quantity::Tag))
}

/// `sequence[index]`, for an index or a range.
pub(super) fn index(call: &mut Call) -> Modelled {
    let ty = call.arg(0)?.1;
    if !is_sequence(call.types(), ty) {
        return collections::index(call);
    }
    let len = call.len(0)?;
    let (part, fits) = Part::of(call, &len)?;
    call.given(fits);
    part.give(call)
}
