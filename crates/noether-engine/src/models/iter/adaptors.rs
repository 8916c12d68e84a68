//! The methods that take the iterator by value: adaptors, and consumers such as `collect`.

use super::consumers::{consumer, is_drained};
use super::kind::wrapped;
use super::search::about_first;
use super::step::{End, Iter};
use crate::ir::TypeKind;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::models::{Call, Modelled};
use crate::std_items::f::Iterator as It;
use crate::std_items::{Std, StdFn};
use crate::symbols::{Key, Quantity};

pub(super) fn adapt(call: &mut Call, id: StdFn, iter: Iter) -> Modelled {
    let (result, receiver) = (call.result, call.args[0].1);
    let is_by_value = Some(receiver) == call.std.self_ty;
    if !is_by_value || id.owner != Std::Iterator {
        return None;
    }
    call.is_pure = false;
    let base = call.memory.fresh_var(result);
    if call.place(0).is_some() {
        // No adaptor hands its iterator back, so all that can happen to it is that it moves on.
        let finish = |call: &mut Call, iter: &Iter| {
            let rest = iter.skipped(call)?;
            call.update(rest.value).and_then(|()| call.gives_any())
        };
        let takes_one = match id {
            It::take => call.int(1)?.ge(1),
            _ => Formula::Constant(matches!(id, It::take_while | It::map_while)),
        };
        let is_run =
            iter.is_exact(call.types()) && call.home.is_some_and(|home| is_drained(call, home));
        let takes_one = takes_one & Formula::Constant(is_run);
        call.when(!&takes_one, |call| finish(call, &iter))?;
        return call.when(takes_one, |call| {
            iter.step(call, End::Front, &mut |call, rest, _| finish(call, &iter.moved_to(rest)))
        });
    }
    // The type of the result is not enough: `fold` can give back an unrelated adaptor of that type.
    let wraps = matches!(
        id,
        It::copied
            | It::cloned
            | It::peekable
            | It::rev
            | It::enumerate
            | It::skip
            | It::step_by
            | It::take
    );
    if wraps && wrapped(call.types(), result) == Some(iter.ty) {
        let count = (id == It::enumerate).then(|| (Key::Of(Quantity::Count), Value::int(0)));
        return call
            .gives(Value::of(Some(base), [(Key::Inner, iter.value)].into_iter().chain(count)));
    }
    if id == It::take && call.std_type(0) == Some(Std::Repeat) {
        let count = call.int(1)?;
        return call.gives(Value::of(
            Some(base),
            [Key::LEN, Key::Of(Quantity::Count)].map(|key| (key, Value::int(&count))),
        ));
    }
    let only_drops = matches!(
        id,
        It::filter
            | It::filter_map
            | It::take_while
            | It::skip_while
            | It::map_while
            | It::map
            | It::take
            | It::zip
    );
    let is_std = matches!(call.types().get(result).kind, TypeKind::Std(_));
    let most: Linear = iter.most_items(call).filter(|_| only_drops && is_std)?;
    let left = call.such_that(|left| left.le(&most));
    let mut adaptor = Value::of(Some(base), [(Key::LEN, Value::int(&left))]);
    // `take_while(test).count()` is at least 1 if the first item passes. The test only runs in
    // `count`, so that has to follow at once, before anything can change what the test says.
    if id == It::take_while
        && call
            .home
            .is_some_and(|home| consumer(call, home).is_some_and(|(next, _)| next == It::count))
    {
        let [first_fails, _] = about_first(call, &iter);
        let has_item = call.within(Interval::BOOL, |has_item| {
            has_item.le(left) & (has_item.ge(1) | most.le(0) | first_fails)
        });
        adaptor = adaptor.with(Key::Of(Quantity::Ready), Value::Int(has_item));
    }
    call.gives(adaptor)
}
