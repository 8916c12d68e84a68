//! Sets and maps.
//!
//! Lengths hold for any key type. Whether a key is present is followed only for integer keys under
//! std's own hasher, since someone's `Hash`, `Eq` or `Ord` may answer differently each time.

use std::rc::Rc;

use super::{Call, Modelled};
use crate::ir::{TyId, TypeKind};
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Class, Value};
use crate::solver::Effort;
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
                refill(call, len.clone(), Some(room.clone()))?;
                call.some(Call::gives_any)
            })?;
            call.when(!has, |call| {
                let room = is_in_finite_universe(call).then(|| room - 1);
                call.given(room.as_ref().map_or(Formula::TRUE, |room| room.ge(0)));
                refill(call, &len + 1, room)?;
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

/// The least or the greatest key, which the collection holds.
fn outermost_key(call: &mut Call, is_last: bool, key_ty: TyId) -> Option<Value> {
    let (collection, ty) = call.arg(0)?;
    // The indices from 0 on stand for the values of a map, so these two keys take -1 and -2.
    let key = call.memory.part(&collection, Key::item(-1 - i128::from(is_last)), key_ty);
    if let Some(has) = has_key(call, &collection, ty, &key, key_ty) {
        call.given(has.ge(1));
    }
    Some(key)
}

/// `map[&key]`.
pub(super) fn index(call: &mut Call) -> Modelled {
    let (_, ty) = call.arg(0)?;
    (call.std_type(0).is_some_and(Std::is_map) && call.types().is_plain(ty)).then_some(())?;
    give_some_value(call)
}

fn give_some_value(call: &mut Call) -> Modelled {
    let ((map, _), result) = (call.arg(0)?, call.result);
    let index = call.such_that(|_| Formula::TRUE);
    let value = call.memory.part(&map, Key::item(index), result);
    call.gives(value)
}

/// Gives the collection other contents of this length. `room` is how many of the possible keys it
/// lacks, if that is known.
fn refill(call: &mut Call, len: Linear, room: Option<Linear>) -> Modelled {
    call.resize(len)?;
    let (value, _) = call.arg(0)?;
    room.map_or(Some(()), |room| call.update(value.with(Key::Of(Quantity::Room), Value::Int(room))))
}

/// Whether the collection holds the key in the second argument.
fn has_argument(call: &mut Call, len: &Linear) -> Option<Formula> {
    let ((set, ty), (key, key_ty)) = (call.arg(0)?, call.arg(1)?);
    let known = has_key(call, &set, ty, &key, key_ty);
    let has = known.unwrap_or_else(|| call.within(Interval::BOOL, |_| Formula::TRUE));
    call.given(has.le(len));
    Some(has.ge(1))
}

fn has_key(call: &mut Call, set: &Value, ty: TyId, key: &Value, key_ty: TyId) -> Option<Linear> {
    is_lawful(call, ty).then_some(())?;
    let numbers: Rc<[Linear]> =
        numbers(call, key, key_ty)?.into_iter().map(|number| number.0).collect();
    Some(call.memory.number(set, ty, Key::Has(numbers)))
}

/// Whether keys are compared and hashed by the standard library's code alone.
fn is_lawful(call: &Call, collection: TyId) -> bool {
    let shape = call.types().shape(collection);
    let Some(std) = shape.ty.std() else { return false };
    let value = usize::from(std.id().is_some_and(Std::is_map));
    std.args
        .iter()
        .enumerate()
        .all(|(index, &ty)| (index == 1 && value == 1) || call.types().is_plain(ty))
}

/// The integers that make up a key, each with its type.
fn numbers(call: &mut Call, key: &Value, ty: TyId) -> Option<Vec<(Linear, TyId)>> {
    let shape = call.types().shape(ty);
    match shape.class {
        Class::Int(_) if !matches!(shape.ty.kind, TypeKind::RawPtr(..)) => {
            Some(vec![(call.memory.as_int(key, ty), ty)])
        }
        Class::Record if call.types().is_plain(ty) => {
            let mut all = Vec::new();
            for (_, index, _) in call.types().fields(ty) {
                let (field, field_ty) = call.memory.field(key, ty, 0, index)?;
                all.extend(numbers(call, &field, field_ty)?);
            }
            Some(all)
        }
        _ => None,
    }
}

/// Whether the key in the second argument comes from a finite set that stays the same while the
/// function runs: a small type, the numbers below a fixed bound, or the function's inputs.
fn is_in_finite_universe(call: &mut Call) -> bool {
    let (Some((_, set_ty)), Some((key, ty))) = (call.arg(0), call.arg(1)) else { return false };
    if !is_lawful(call, set_ty) {
        return false;
    }
    let Some(numbers) = numbers(call, &key, ty) else { return is_input(call, &key, ty) };
    let mut values = 1_i128;
    for (number, ty) in numbers {
        let Class::Int(range) = call.types().class(ty) else { return false };
        let is_fixed = is_input(call, &Value::Int(number.clone()), ty)
            || has_fixed_bound(call, &number, range);
        let range = call.state.facts.range(&call.memory.symbols, &number).meet(range);
        if !is_fixed {
            values = values.saturating_mul(range.hi.saturating_sub(range.lo).saturating_add(1));
        }
    }
    values <= limits::FEW_KEYS
}

/// Whether the key is known to be a part of the function's inputs, of which there are finitely many.
fn is_input(call: &mut Call, key: &Value, ty: TyId) -> bool {
    call.site.fixed.is_some() && call.memory.mode.weights && {
        let foreign = call.memory.quantity(key, ty, Quantity::Foreign);
        call.state.facts.entails(&call.memory.symbols, &foreign.le(0), Effort::Normal)
    }
}

/// Whether a wide unsigned number is at most some number that stays fixed while the function runs.
fn has_fixed_bound(call: &mut Call, number: &Linear, range: Interval) -> bool {
    let Some(fixed) = call.site.fixed.filter(|_| range.lo == 0 && range.hi > limits::FEW_KEYS)
    else {
        return false;
    };
    let (symbols, facts) = (&call.memory.symbols, &call.state.facts);
    let mut bounds = Vec::new();
    for fact in facts.relations() {
        fact.formula.each_var(|var| {
            if symbols.is_older(var, fixed)
                && symbols[var].range.upper().is_some()
                && !bounds.contains(&var)
            {
                bounds.push(var);
            }
        });
    }
    facts.entails(
        symbols,
        &Formula::any(bounds.into_iter().map(|bound| number.le(bound))),
        Effort::Normal,
    )
}
