//! Sets and maps.
//!
//! Lengths hold for any key type. Whether a key is present is followed only under [lawful](super::keys)
//! comparisons, since someone's `Hash`, `Eq` or `Ord` may answer differently each time.

use super::{Call, Modelled, keys};
use crate::ir::TyId;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Address, Class, Value};
use crate::std_items::f::{BTreeMap, BTreeSet, HashMap, HashSet};
use crate::std_items::{Std, StdFn};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    if let HashSet::new
    | BTreeSet::new
    | HashMap::new
    | BTreeMap::new
    | HashSet::with_capacity
    | HashMap::with_capacity = id
    {
        return call.gives_len(0);
    }
    let (len, is_set) = (call.len(0)?, id.owner.is_set());
    match id {
        HashSet::len | BTreeSet::len | HashMap::len | BTreeMap::len => call.gives_int(len),
        HashSet::is_empty | BTreeSet::is_empty | HashMap::is_empty | BTreeMap::is_empty => {
            call.gives_bool(len.le(0))
        }
        HashSet::contains | BTreeSet::contains | HashMap::contains_key | BTreeMap::contains_key => {
            let has = has_argument(call, &len)?;
            call.gives_bool(has)
        }
        HashSet::get | BTreeSet::get | HashMap::get | BTreeMap::get => {
            let has = has_argument(call, &len)?;
            call.some_if(has, give_some_value)
        }
        HashSet::insert | BTreeSet::insert | HashMap::insert | BTreeMap::insert => {
            let has = has_argument(call, &len)?;
            let room = call.quantity(0, Quantity::Room)?;
            call.when(has.clone(), |call| {
                if is_set {
                    return call.gives_int(0);
                }
                match value_place(call) {
                    Some(place) => {
                        call.memory.write(&mut call.state, &place, call.args[2].0.clone())
                    }
                    None => refill(call, len.clone(), Some(room.clone()))?,
                }
                call.some(Call::gives_any)
            })?;
            call.when(!has, |call| {
                add_key(call, &1.into())?;
                if is_set { call.gives_int(1) } else { call.none() }
            })
        }
        HashSet::remove | BTreeSet::remove => {
            remove(call, &len, |call| call.gives_int(1), |call| call.gives_int(0))
        }
        HashMap::remove
        | BTreeMap::remove
        | HashSet::take
        | BTreeSet::take
        | HashMap::remove_entry
        | BTreeMap::remove_entry => {
            remove(call, &len, |call| call.some(Call::gives_any), |call| call.none())
        }
        BTreeSet::first | BTreeSet::last => call.some_if(len.ge(1), |call| {
            let key = outermost_key(call, id == BTreeSet::last, call.result)?;
            call.gives(key)
        }),
        BTreeMap::first_key_value | BTreeMap::last_key_value => call.some_if(len.ge(1), |call| {
            let [key, value] = [0, 1].map(|index| call.types().field(call.result, 0, index));
            let pair = [
                outermost_key(call, id == BTreeMap::last_key_value, key?)?,
                call.memory.fresh(value?),
            ];
            call.gives(Value::record(pair))
        }),
        BTreeSet::pop_first | BTreeMap::pop_first | BTreeSet::pop_last | BTreeMap::pop_last => {
            call.some_if(len.ge(1), |call| call.resize(&len - 1).and_then(|()| call.gives_any()))
        }
        HashSet::clear | BTreeSet::clear | HashMap::clear | BTreeMap::clear => {
            call.resize(0).and_then(|()| call.gives_any())
        }
        HashSet::retain | BTreeSet::retain | HashMap::retain | BTreeMap::retain => {
            let kept = call.such_that(|kept| kept.le(len));
            call.resize(kept).and_then(|()| call.gives_any())
        }
        HashMap::get_mut | BTreeMap::get_mut if let Some(place) = value_place(call) => {
            let has = has_argument(call, &len)?;
            call.some_if(has, |call| call.gives(place.into_value()))
        }
        HashMap::get_mut
        | BTreeMap::get_mut
        | HashMap::values_mut
        | BTreeMap::values_mut
        | HashMap::iter_mut
        | BTreeMap::iter_mut => {
            let room = call.quantity(0, Quantity::Room)?;
            refill(call, len, Some(room)).and_then(|()| call.gives_any())
        }
        _ => None,
    }
}

fn remove(
    call: &mut Call,
    len: &Linear,
    found: fn(&mut Call) -> Modelled,
    missing: fn(&mut Call) -> Modelled,
) -> Modelled {
    let has = has_argument(call, len)?;
    call.when(!&has, missing)?;
    call.when(has, |call| call.resize(len - 1).and_then(|()| found(call)))
}

/// Where the least or the greatest key is kept. The indices from 0 on stand for the values of a map.
pub(super) fn outermost(is_last: bool) -> Key {
    Key::item(-1 - i128::from(is_last))
}

/// The least or the greatest key, which the collection holds.
fn outermost_key(call: &mut Call, is_last: bool, key_ty: TyId) -> Option<Value> {
    let collection = call.arg(0)?;
    let key = (call.memory.part(&collection.0, outermost(is_last), key_ty), key_ty);
    if let Some(has) = keys::has(call, &collection, &key) {
        call.given(has.ge(1));
    }
    Some(key.0)
}

/// `map[&key]`.
pub(super) fn index(call: &mut Call) -> Modelled {
    call.std_type(0).is_some_and(Std::is_map).then_some(())?;
    if call.memory.mode.weights {
        let len = call.len(0)?;
        let has = has_argument(call, &len)?;
        call.given(has);
    }
    give_some_value(call)
}

fn give_some_value(call: &mut Call) -> Modelled {
    let ((map, _), result) = (call.arg(0)?, call.result);
    let index = value_index(call).unwrap_or_else(|| call.such_that(|_| Formula::TRUE));
    let value = call.memory.part(&map, Key::item(index), result);
    call.gives(value)
}

/// The index that stands for the key in the second argument, in a run that treats maps as tables.
fn value_index(call: &mut Call) -> Option<Linear> {
    let ((_, map), key) = (call.arg(0)?, call.arg(1)?);
    (call.memory.mode.weights && keys::is_lawful(call, map, key.1)).then_some(())?;
    let [number] = &keys::numbers(call.memory, &key)?[..] else { return None };
    Some(number - least(call, key.1)?)
}

fn least(call: &Call, key: TyId) -> Option<i128> {
    match (call.types().class(key), &call.types().fields(key)[..]) {
        (Class::Int(range), _) => range.lower(),
        (Class::Record, [only]) => least(call, only.2),
        (Class::Record | Class::Enum, _) => None,
        _ => Some(0),
    }
}

/// Where a map keeps the value of that key.
fn value_place(call: &mut Call) -> Option<Address> {
    let value = call.types().entry(call.types().referent(call.args[0].1).id)?;
    let index = value_index(call).filter(|_| !call.types().holds_borrow(value))?;
    Some(call.place(0)?.then(Key::item(index), value))
}

/// Gives the collection other contents of this length. `room` is how many of the possible keys it
/// lacks, if that is known.
pub(super) fn refill(call: &mut Call, len: Linear, room: Option<Linear>) -> Modelled {
    call.resize(len)?;
    room.map_or(Some(()), |room| set(call, Quantity::Room, room))
}

fn set(call: &mut Call, quantity: Quantity, number: Linear) -> Modelled {
    let (value, _) = call.arg(0)?;
    call.update(value.with(Key::Of(quantity), Value::Int(number)))
}

/// Adds the key in the second argument, which the collection lacks, if `added` is 1 and not 0.
pub(super) fn add_key(call: &mut Call, added: &Linear) -> Modelled {
    let ((old, ty), key) = (call.arg(0)?, call.arg(1)?);
    let [len, room] = [Quantity::Len, Quantity::Room].map(|it| call.memory.quantity(&old, ty, it));
    let foreign = keys::is_lawful(call, ty, key.1).then(|| keys::foreign(call, &key));
    let used = match foreign {
        Some(foreign) if foreign == 0.into() => added.clone(),
        Some(foreign) if call.memory.mode.weights => {
            call.within(Interval::BOOL, |used| used.between(added - foreign, added))
        }
        _ => return call.resize(len + added),
    };
    call.given(room.ge(&used));
    refill(call, len + added, Some(room - &used))?;
    let is_flat = call.types().entry(ty).is_some_and(|value| call.types().item(value).is_none());
    if is_flat && call.memory.mode.weights && used == 1.into() {
        for total in call.types().totals(ty).into_iter().map(Quantity::Total) {
            let before = call.memory.quantity(&old, ty, total);
            let after = call.within(Interval::NATURAL, |after| after.lt(before));
            set(call, total, after)?;
        }
    }
    Some(())
}

/// Whether the collection holds the key in the second argument.
pub(super) fn has_argument(call: &mut Call, len: &Linear) -> Option<Formula> {
    let (set, key) = (call.arg(0)?, call.arg(1)?);
    let known = keys::has(call, &set, &key);
    let has = known.unwrap_or_else(|| call.within(Interval::BOOL, |_| Formula::TRUE));
    call.given(has.le(len));
    Some(has.ge(1))
}
