//! Slices, and indexing into anything that holds one.

use super::shapes::is_sequence;
use super::{Call, Modelled, collections, iter};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Linear};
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
            let pair = call.types().field(call.result, 1, 0)?;
            let chunk = call.types().referent(call.types().field(pair, 0, 0)?).id;
            let size = call.memory.len(&Value::Moved, chunk);
            call.some_if(len.ge(&size), |call| {
                give_pair(call, Part::Run(zero, size.clone()), Part::Run(size.clone(), len - size))
            })
        }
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
            None => call.gives_true_only_if(len.ge(1)),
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

/// Some run of the first argument that leaves out at least `cut` items.
pub(super) fn give_inner_run(call: &mut Call, len: &Linear, cut: Linear) -> Modelled {
    let start = call.such_that(|_| Formula::TRUE);
    let rest = call.such_that(|rest| (rest + &start).le(len) & (rest + cut).le(len));
    Part::Run(start, rest).give(call)
}

/// A part of the first argument.
#[derive(Clone)]
pub(super) enum Part {
    Item(Linear),
    /// A start and a length.
    Run(Linear, Linear),
}

impl Part {
    /// The part that the second argument selects, and the condition that it is within `len`.
    pub fn of(call: &mut Call, len: &Linear) -> Option<(Part, Formula)> {
        let (range, ty) = call.arg(1)?;
        if let Value::Int(index) = range {
            return Some((Part::Item(index.clone()), index.lt(len)));
        }
        let kind = call.std_type(1)?;
        let mut bound = |index| match call.memory.field(&range, ty, 0, index)?.0 {
            Value::Int(bound) => Some(bound),
            _ => None,
        };
        let (start, end) = match kind {
            Std::Range => (bound(0)?, bound(1)?),
            Std::RangeFrom => (bound(0)?, len.clone()),
            Std::RangeTo => (0.into(), bound(0)?),
            Std::RangeToInclusive => (0.into(), bound(0)? + 1),
            Std::RangeFull => (0.into(), len.clone()),
            // Only a range that has not been iterated is known to have these bounds.
            Std::RangeInclusive if call.quantity(1, Quantity::Ready)? == 1.into() => {
                (call.quantity(1, Quantity::Start)?, call.quantity(1, Quantity::End)?)
            }
            _ => return None,
        };
        let fits = start.le(&end) & end.le(len);
        Some((Part::Run(start.clone(), end - start), fits))
    }

    pub fn give(self, call: &mut Call) -> Modelled {
        let value = match &self {
            Part::Item(index) => call.item(index)?,
            Part::Run(..) => {
                let whole = call.arg(0)?;
                call.shuffle();
                self.detach(call, &whole, call.result)?
            }
        };
        call.gives(value)
    }

    /// The part as a value of type `ty` that no longer refers to the whole.
    fn detach(
        &self,
        call: &mut Call,
        (whole, whole_ty): &(Value, TyId),
        ty: TyId,
    ) -> Option<Value> {
        let value = match self {
            Part::Item(index) => {
                let item = call.types().item(*whole_ty)?;
                call.memory.part(whole, Key::item(index), item)
            }
            Part::Run(start, len) => {
                let part = call.types().referent(ty).id;
                call.memory.slice(whole, part, start, len)
            }
        };
        let is_unique =
            matches!(call.types().get(ty).kind, TypeKind::Ref(crate::ir::Mutability::Mutable, _));
        Some(if is_unique { call.behind(ty, value) } else { value })
    }
}

pub(super) fn give_pair(call: &mut Call, first: Part, second: Part) -> Modelled {
    let whole = call.arg(0)?;
    call.shuffle();
    let first = first.detach(call, &whole, call.types().field(call.result, 0, 0)?)?;
    let second = second.detach(call, &whole, call.types().field(call.result, 0, 1)?)?;
    call.gives(Value::record([first, second]))
}
