//! The consumers that run an iterator to its end.
//!
//! ```text
//! row = row.windows(2).map(|pair| pair[1] - pair[0]).collect();      // one item fewer
//! ```

use super::pieces::Pieces;
use super::size::encoded_len_of;
use super::step::{End, Iter};
use crate::ir::{TyId, TypeKind};
use crate::limits;
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::models::{Call, Modelled};
use crate::std_items::f::Iterator as It;
use crate::std_items::{Std, StdFn};
use crate::symbols::Key;

pub(super) fn gather(call: &mut Call, id: StdFn, iter: &Iter) -> Modelled {
    iter.is_trusted(call).then_some(())?;
    let (item, result) = (iter.item_type(call)?, call.result);
    match id {
        It::count => {
            let (count, usize) = (iter.size(call)?.items, call.types().usize);
            let count = call.math().wrap(&count, usize);
            call.gives_int(count)
        }
        It::collect if call.types().get(result).is(Std::String) => {
            let bytes = encoded_len_of(call, &iter.value, iter.ty)?;
            call.gives_len(bytes)
        }
        It::collect if is_list_of(call, result, item) => {
            let pieces = iter.recipe(call).and_then(|it| Pieces::of(call, iter, &it));
            if pieces.and_then(|it| it.limit()).is_some_and(|it| it <= limits::FOLLOWED_PIECES) {
                return list(call, iter, Vec::new());
            }
            let len = iter.size(call)?.items;
            call.gives_len(len)
        }
        It::partition => {
            let part = call.types().field(result, 0, 0).filter(|&it| is_list_of(call, it, item))?;
            let all = iter.size(call)?.items;
            let first = call.within(Interval::NATURAL, |first| first.le(&all));
            let parts = [first.clone(), all - first].map(|len| call.memory.sequence(part, len));
            call.gives(Value::record(parts))
        }
        It::sum if call.types().int(result).is_some() => {
            let bytes = summed_len(call, iter)?;
            call.gives_int(bytes)
        }
        It::last
        | It::min
        | It::max
        | It::min_by
        | It::max_by
        | It::min_by_key
        | It::max_by_key => {
            // Anyone else's `Ord::max` may give something that it was not given.
            let may_invent = matches!(id, It::min | It::max) && !call.types().is_plain(item);
            (!may_invent && !call.types().holds_borrow(item)).then_some(())?;
            let [is_empty, has_item] = iter.emptiness(call);
            call.when(is_empty, Call::none)?;
            call.when(has_item, |call| {
                iter.some_item(call, &mut |call, item| give_some(call, item))
            })
        }
        _ => None,
    }
}

pub(super) fn give_some(call: &mut Call, item: Value) -> Modelled {
    call.some(|call| call.gives(item))
}

/// Whether std's own `FromIterator` makes the type, with one item for each.
fn is_list_of(call: &Call, list: TyId, item: TyId) -> bool {
    let shape = call.types().shape(list);
    let is_list = matches!(shape.ty.std_id(), Some(Std::Vec | Std::VecDeque | Std::BinaryHeap));
    // For a boxed slice of the program's own items, the program can write the `impl` itself.
    is_list && shape.id == list && call.types().item(list) == Some(item)
}

/// Collects the few pieces of a `splitn` one by one.
fn list(call: &mut Call, iter: &Iter, items: Vec<Value>) -> Modelled {
    iter.recipe(call).filter(|recipe| recipe.is_untouched)?;
    iter.step(call, End::Front, &mut |call, rest, item| {
        let Some(item) = item else {
            let list = call.memory.sequence(call.result, items.len() as i128);
            // A heap puts them in another order.
            let is_in_order = !call.types().get(call.result).is(Std::BinaryHeap);
            let listed = (0..).zip(&items).filter(|_| is_in_order);
            return call
                .gives(listed.fold(list, |list, (at, it)| list.with(Key::item(at), it.clone())));
        };
        list(call, &iter.moved_to(rest), items.iter().cloned().chain([item]).collect())
    })
}

/// The sum of `map(char::len_utf8)`, however that is spelt, over some characters of a string.
fn summed_len(call: &mut Call, iter: &Iter) -> Option<Linear> {
    let recipe = iter.recipe(call).filter(|it| it.maker == Std::Map && it.is_untouched)?;
    let (source, closure) = (iter.source(call, &recipe)?, iter.closure(call, &recipe)?);
    let ty = source.item_type(call).filter(|&it| call.types().get(it).kind == TypeKind::Char)?;
    (call.types().int(call.result) == Some(call.types().usize)).then_some(())?;
    let c = call.memory.fresh_var(ty).into();
    let (len, mut is_len) = (Value::Int(call.math().utf8_len(&c)), true);
    closure.later(call).apply(call, &Value::Int(c), |_, result| {
        is_len &= result == len;
        Some(())
    })?;
    source.size(call).filter(|_| is_len)?.bytes
}
