//! The weights of a worklist's items, for MULTISET and INTERVALMAX.
//!
//! ```text
//! while let Some((lo, hi)) = todo.pop() {      // takes weight hi - lo
//!     todo.push((lo, mid));                    // puts weight mid - lo
//! }
//! ```
//!
//! A multiset descends when the heaviest item taken outweighs every item put. Taken weights are
//! doubled and put weights doubled plus one, so the two are equal only if neither happened.
//! Without [`Mode::weights`](crate::memory::Mode), a changed worklist has unknown weights.

use super::{Call, Modelled};
use crate::ir::TyId;
use crate::limits;
use crate::logic::{Formula, Linear};
use crate::memory::{Class, Memory, Types, Value};
use crate::symbols::Key;
use crate::symbols::Quantity::{self, Heaviest, Lightest, Put, Taken};

/// Below every weight.
pub(crate) const NO_WEIGHT: i128 = -(1 << 80);

/// How an item is weighed.
enum Scale {
    Number,
    /// A pair of integers, by the length of the interval between them.
    Interval,
    Depth,
    Field(usize),
}

fn scale(types: &Types, item: TyId) -> Option<Scale> {
    let fields = types.fields(item);
    let is_int = |ty| types.int(ty).is_some_and(|int| int.bits <= 64);
    match (types.class(item), &fields[..]) {
        _ if is_int(item) => Some(Scale::Number),
        _ if types.is_tree(item)
            || types.item(item).is_some_and(|inner| types.holds_tree(inner)) =>
        {
            Some(Scale::Depth)
        }
        (Class::Record, [a, b]) if is_int(a.2) && a.2 == b.2 => Some(Scale::Interval),
        (Class::Record, _) => {
            fields.iter().find(|field| types.is_tree(field.2)).map(|field| Scale::Field(field.1))
        }
        _ => None,
    }
}

pub(crate) fn has_weights(types: &Types, worklist: TyId) -> bool {
    types.item(worklist).is_some_and(|item| scale(types, item).is_some())
}

/// The weight of a value as an item of type `item`.
fn weigh(memory: &mut Memory, value: &Value, item: TyId) -> Option<Linear> {
    let field = |memory: &mut Memory, index| {
        let (value, ty) = memory.field(value, item, 0, index)?;
        weigh(memory, &value, ty)
    };
    match scale(memory.types, item)? {
        Scale::Number => Some(memory.as_int(value, item)),
        Scale::Interval => Some(field(memory, 1)? - field(memory, 0)?),
        Scale::Depth => Some(memory.quantity(value, item, Quantity::Depth)),
        Scale::Field(index) => field(memory, index),
    }
}

fn is_followed(call: &mut Call, worklist: TyId) -> bool {
    let has_weights = has_weights(call.types(), worklist);
    call.memory.notes.matters.weights |= has_weights;
    has_weights && are_weighed(call.memory)
}

fn are_weighed(memory: &Memory) -> bool {
    memory.mode.weights && !memory.focus.is_light
}

/// The item type of the first argument, if its weights are followed.
fn followed(call: &mut Call) -> Option<TyId> {
    let (_, ty) = call.arg(0)?;
    call.types().item(ty).filter(|_| is_followed(call, ty))
}

/// Makes a change to the first argument, and carries its weights over through `adjust`.
fn carry(
    call: &mut Call,
    change: impl FnOnce(&mut Call) -> Modelled,
    adjust: impl Fn(&mut Call, Quantity, Linear) -> Option<Linear>,
) -> Modelled {
    let (old, ty) = call.arg(0)?;
    change(call)?;
    let (mut new, _) = call.arg(0)?;
    for quantity in [Taken, Put, Lightest, Heaviest] {
        let before = call.memory.quantity(&old, ty, quantity);
        if let Some(after) = adjust(call, quantity, before) {
            new = new.with(Key::Of(quantity), Value::Int(after));
        }
    }
    call.update(new)
}

/// Adds an item, given as a value of the item type or a reference to one.
pub(super) fn put(
    call: &mut Call,
    value: &Value,
    change: impl FnOnce(&mut Call) -> Modelled,
) -> Modelled {
    let Some(weight) = followed(call).and_then(|item| weigh(call.memory, value, item)) else {
        return change(call);
    };
    carry(call, change, |call, quantity, before| Some(heavier(call, quantity, before, &weight)))
}

fn heavier(call: &mut Call, quantity: Quantity, before: Linear, weight: &Linear) -> Linear {
    match quantity {
        Put => call.math().max(&before, &(weight + weight + 1)),
        Heaviest => call.math().max(&before, weight),
        Lightest => call.math().min(&before, weight),
        _ => before,
    }
}

/// Adds all the items of a sequence.
pub(super) fn put_all(
    call: &mut Call,
    items: &Value,
    ty: TyId,
    change: impl FnOnce(&mut Call) -> Modelled,
) -> Modelled {
    let (Some(item), Some(own)) = (followed(call), call.types().item(ty)) else {
        return change(call);
    };
    // An unknown index stands for that of the heaviest item.
    let index = call.such_that(|_| Formula::TRUE);
    let heaviest = call.memory.part(items, Key::item(index), own);
    let weight = weigh(call.memory, &heaviest, item)?;
    carry(call, change, |call, quantity, before| {
        (quantity != Lightest).then(|| heavier(call, quantity, before, &weight))
    })
}

/// Removes some item and returns it.
pub(super) fn take(call: &mut Call, change: impl FnOnce(&mut Call) -> Modelled) -> Option<Value> {
    let (result, (list, ty)) = (call.result, call.arg(0)?);
    let value = call.memory.fresh(result);
    is_followed(call, ty);
    match note_item(call, &list, ty, &value) {
        Some(weight) => carry(call, change, |call, quantity, before| {
            Some(if quantity == Taken {
                call.math().max(&before, &(&weight + &weight))
            } else {
                before
            })
        }),
        None => change(call),
    }?;
    Some(value)
}

/// States that a value is an item of a sequence, and returns its weight.
pub(super) fn note_item(call: &mut Call, list: &Value, ty: TyId, value: &Value) -> Option<Linear> {
    let item = call.types().item(ty).filter(|_| are_weighed(call.memory))?;
    let memory = &mut *call.memory;
    let weight = weigh(memory, value, item)?;
    let bounds =
        weight.between(memory.quantity(list, ty, Lightest), memory.quantity(list, ty, Heaviest));
    call.given(bounds);
    Some(weight)
}

/// An empty worklist. Any bounds hold for it; these suit weights that are not negative.
pub(super) fn of_nothing(call: &mut Call, empty: Value) -> Value {
    if !are_weighed(call.memory) {
        return empty;
    }
    empty.with(Key::Of(Lightest), Value::int(0)).with(Key::Of(Heaviest), Value::int(-1))
}

/// `vec![a, b]`.
pub(super) fn listed(call: &mut Call) -> Modelled {
    let ((array, ty), result) = (call.arg(0)?, call.result);
    let len = call.memory.len(&array, ty);
    let list = call.memory.sequence(result, &len);
    let item = call.types().item(ty).filter(|_| is_followed(call, ty));
    let (Some(item), Some(count @ 0..=limits::WEIGHED_ITEMS)) = (item, len.as_constant()) else {
        return call.gives(list);
    };
    let mut list = of_nothing(call, list);
    for index in 0..count {
        let value = call.memory.part(&array, Key::item(index), item);
        let weight = weigh(call.memory, &value, item)?;
        for quantity in [Lightest, Heaviest] {
            let before = call.memory.quantity(&list, result, quantity);
            list =
                list.with(Key::Of(quantity), Value::Int(heavier(call, quantity, before, &weight)));
        }
    }
    call.gives(list)
}
