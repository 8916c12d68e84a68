//! The methods that take the iterator by value: adaptors, and consumers such as `collect`.

use super::consumers::is_drained;
use super::cut::Keep;
use super::gather::gather;
use super::kind::wrapped;
use super::recipe::made_from;
use super::size::size_of;
use super::step::{End, Iter};
use super::waits;
use crate::ir::TypeKind;
use crate::logic::{Formula, Interval};
use crate::memory::Value;
use crate::models::{Call, Modelled};
use crate::std_items::f::Iterator as It;
use crate::std_items::{Std, StdFn};
use crate::symbols::{Key, Quantity};

const COUNT: Key = Key::Of(Quantity::Count);

pub(super) fn adapt(call: &mut Call, id: StdFn, iter: Iter) -> Modelled {
    let (result, receiver) = (call.result, call.args[0].1);
    let is_by_value = Some(receiver) == call.std.self_ty;
    if !is_by_value || id.owner != Std::Iterator {
        return None;
    }
    call.is_pure = false;
    if call.place(0).is_some() {
        return borrowing(call, id, &iter);
    }
    // The type of the result is not enough: `fold` can give back an unrelated adaptor of that type.
    let wraps = matches!(id, It::copied | It::cloned | It::peekable | It::rev | It::enumerate)
        || matches!(id, It::skip | It::step_by | It::take);
    let parts = match id {
        _ if wraps && wrapped(call.types(), result) == Some(iter.ty) => wrapping(call, id, iter)?,
        It::filter | It::filter_map | It::take_while | It::skip_while | It::map_while => {
            opaque(call, id, iter)?
        }
        It::map | It::inspect | It::fuse | It::zip | It::chain => opaque(call, id, iter)?,
        It::take | It::skip | It::step_by => opaque(call, id, iter)?,
        _ => return gather(call, id, &iter),
    };
    let base = call.memory.fresh_var(result);
    call.gives(Value::of(Some(base), parts))
}

fn wrapping(call: &mut Call, id: StdFn, mut iter: Iter) -> Option<Vec<(Key, Value)>> {
    call.is_pure = iter.is_exact(call.types());
    let mut count = None;
    match id {
        It::enumerate => count = Some(0.into()),
        It::step_by => {
            let stride = call.int(1)?;
            call.given(stride.ge(1));
            count = Some(stride);
        }
        It::skip | It::take => {
            let keep = if id == It::take { Keep::Those } else { Keep::Others };
            let count = call.int(1)?;
            iter = iter.cut(call, End::Front, &count, keep)?;
        }
        _ => {}
    }
    let count = count.map(|count| (COUNT, Value::Int(count)));
    Some([(Key::Inner, iter.value)].into_iter().chain(count).collect())
}

/// An adaptor that has a bound on its items, a recipe or both.
fn opaque(call: &mut Call, id: StdFn, iter: Iter) -> Option<Vec<(Key, Value)>> {
    matches!(call.types().get(call.result).kind, TypeKind::Std(_)).then_some(())?;
    let mut parts = Vec::new();
    if let Some(most) = iter.most_items(call).filter(|_| id != It::chain) {
        parts.push((Key::LEN, Value::Int(call.such_that(|left| left.le(&most)))));
    }
    let argument = match (id, call.args.get(1).cloned()) {
        (It::zip | It::chain, Some((other, ty))) => {
            size_of(call, &other, ty).map(|size| Value::Int(size.items))
        }
        (It::step_by, _) => {
            let stride = call.int(1)?;
            call.given(stride.ge(1));
            Some(Value::Int(stride))
        }
        (_, argument) => argument.filter(|it| !call.types().holds_borrow(it.1)).map(|it| it.0),
    };
    // A `Chain` hands its searches on to the second iterator too.
    let is_trusted = iter.is_trusted(call) && (id != It::chain || argument.is_some());
    if is_trusted && !waits(call.types(), call.result) {
        parts.extend(made_from(iter.value, argument.unwrap_or_else(Value::unit)));
    }
    (!parts.is_empty()).then_some(parts)
}

/// No adaptor hands back an iterator that it borrows, so all that can happen to that is that it
/// moves on.
fn borrowing(call: &mut Call, id: StdFn, iter: &Iter) -> Modelled {
    let takes_one = match id {
        It::take => call.int(1)?.ge(1),
        _ => Formula::Constant(matches!(id, It::take_while | It::map_while)),
    };
    let is_run = takes_one != Formula::FALSE && call.home.is_some_and(|it| is_drained(call, it));
    let finish = |call: &mut Call, from: &Iter| {
        let rest = from.skipped(call)?;
        call.update(rest.value.clone())?;
        let adaptor = call.memory.fresh(call.result);
        match (is_run, iter.left(call), rest.left(call)) {
            // It gives no more items than it takes.
            (true, Some(before), Some(after)) => {
                let count = call.within(Interval::NATURAL, |count| count.le(before - after));
                call.gives(adaptor.with(COUNT, Value::Int(count)))
            }
            _ => call.gives(adaptor),
        }
    };
    let is_std = iter.is_exact(call.types()) || call.types().get(iter.ty).is(Std::Peekable);
    let takes_one = takes_one & Formula::Constant(is_run && is_std);
    call.when(!&takes_one, |call| finish(call, iter))?;
    call.when(takes_one, |call| {
        iter.step(call, End::Front, &mut |call, rest, _| finish(call, &iter.moved_to(rest)))
    })
}
