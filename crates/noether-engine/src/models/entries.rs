//! The entries of maps.
//!
//! ```text
//! if let Entry::Vacant(slot) = parent.entry(v) { slot.insert(u); todo.push(v) }
//! ```
//!
//! Nobody can look at a map while its entry lives. So `entry` at once gives the map the length that it
//! will have, in terms of whether the vacant entry is going to be filled, and `insert` says that it is.

use super::provenance::stays_with;
use super::{Call, Modelled, collections};
use crate::ir::{DropGlue, TyId};
use crate::logic::{Formula, Interval};
use crate::memory::Value;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

const IS_FILLED: Key = Key::Of(Quantity::Ready);

/// `map.entry(key)`.
pub(super) fn entry(call: &mut Call) -> Modelled {
    let (len, result) = (call.len(0)?, call.result);
    let (has, vacant) = (collections::has_argument(call, &len)?, vacant_variant(call, result)?);
    let room = call.quantity(0, Quantity::Room)?;
    let is_kept = is_never_removed(call);
    call.when(has.clone(), |call| {
        let left =
            if is_kept { len.clone() } else { call.such_that(|it| it.between(&len - 1, &len)) };
        collections::refill(call, left, is_kept.then_some(room))?;
        let entry = call.memory.fresh(call.types().field(result, 1 - vacant, 0)?);
        let entry = call.memory.variant(result, 1 - vacant, [entry]);
        call.gives(entry)
    })?;
    call.when(!has, |call| {
        let is_filled = call.within(Interval::BOOL, |_| Formula::TRUE);
        collections::add_key(call, &is_filled)?;
        let base = call.memory.fresh_var(call.types().field(result, vacant, 0)?);
        let entry = Value::of(Some(base), [(IS_FILLED, Value::Int(is_filled))]);
        let entry = call.memory.variant(result, vacant, [entry]);
        call.gives(entry)
    })
}

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    let (entry, ty) = call.args.first()?.clone();
    let fill = |call: &mut Call, slot: &Value| {
        if let Some(Value::Int(is_filled)) = slot.get(&IS_FILLED) {
            call.given(is_filled.ge(1));
        }
    };
    if id == f::VacantEntry::insert {
        fill(call, &entry);
        return call.gives_any();
    }
    let vacant = vacant_variant(call, ty)?;
    let (slot, _) = call.memory.field(&entry, ty, vacant, 0)?;
    let is_vacant = call.memory.is_variant(&entry, ty, vacant);
    let maker = (id == f::Entry::or_insert_with).then(|| call.args[1].clone());
    let make = maker.as_ref().and_then(|(_, ty)| {
        let make = call.types().program.method(*ty, f::FnOnce::call_once.path())?;
        Some((make, call.site.code.flow(make)?.body.clone()))
    });
    // A closure that is only dropped changes nothing, unless it has a destructor.
    let is_inert = |ty| call.memory.types.program.drop_glue(ty) == DropGlue::Inert;
    let make = make.filter(|(_, body)| body.arg_count == 2 && is_inert(call.args[1].1));
    call.keeps_args = make.is_some();
    call.when(!&is_vacant, Call::gives_any)?;
    call.when(is_vacant, |call| {
        fill(call, &slot);
        let (Some(maker), Some((make, body))) = (maker, make) else { return call.gives_any() };
        let result = body.locals[0].ty;
        let outcomes = call.invoke(make, &[maker, (Value::unit(), body.locals[2].ty)], result);
        call.after(outcomes, |call, made| {
            call.memory.forget(&mut call.state, &made, result);
            call.gives_any()
        })
    })
}

fn vacant_variant(call: &Call, entry: TyId) -> Option<usize> {
    let fields = call.types().fields(entry).into_iter();
    fields.into_iter().find(|it| call.types().get(it.2).is(Std::VacantEntry)).map(|it| it.0)
}

/// Whether the entry goes only to methods that leave its key in the map.
fn is_never_removed(call: &Call) -> bool {
    use f::{Entry, OccupiedEntry as Occupied};
    stays_with(call, |id| match id {
        Entry::and_modify => Some(true),
        Entry::or_insert | Entry::or_insert_with | Entry::or_default => Some(false),
        Occupied::get | Occupied::get_mut | Occupied::into_mut | Occupied::insert => Some(false),
        f::VacantEntry::insert => Some(false),
        _ => None,
    })
}
