//! The entries of maps.
//!
//! ```text
//! if let Entry::Vacant(slot) = parent.entry(v) { slot.insert(u); todo.push(v) }
//! ```
//!
//! Nobody can look at a map while its entry lives. So `entry` at once gives the map the length that it
//! will have, in terms of whether the vacant entry is going to be filled, and `insert` says that it is.

use super::{Call, Modelled, collections};
use crate::ir::{Body, Local, Rvalue, TerminatorKind};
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
    let is_kept = call.home.is_some_and(|home| is_never_removed(call, call.site.body, home));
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
    let is_inert = |ty| call.memory.types.program.drop_glue(ty) == crate::ir::DropGlue::Inert;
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

fn vacant_variant(call: &Call, entry: crate::ir::TyId) -> Option<usize> {
    let fields = call.types().fields(entry).into_iter();
    fields.into_iter().find(|it| call.types().get(it.2).is(Std::VacantEntry)).map(|it| it.0)
}

/// Whether the entry in this variable goes nowhere but to other variables, and to methods that leave
/// its key in the map.
fn is_never_removed(call: &Call, body: &Body, home: Local) -> bool {
    let (mut holders, mut next) = (vec![home], 0);
    while let Some(&holder) = holders.get(next) {
        next += 1;
        let mut places = Vec::new();
        for block in &body.blocks {
            for statement in &block.statements {
                match &statement.value {
                    value if value.reads().iter().all(|read| read.local != holder) => {}
                    Rvalue::Discriminant(_) => {}
                    Rvalue::Use(_) | Rvalue::Ref(..) => places.push(&statement.place),
                    _ => return false,
                }
            }
            if let TerminatorKind::Call { callee, args, result, .. } = &block.terminator.kind
                && args.iter().any(|arg| arg.place().is_some_and(|it| it.local == holder))
            {
                use f::{Entry, OccupiedEntry as Occupied};
                match call.types().program.function(*callee).std_id() {
                    Some(Entry::and_modify) => places.push(result),
                    Some(Entry::or_insert | Entry::or_insert_with | Entry::or_default) => {}
                    Some(Occupied::get | Occupied::get_mut | Occupied::into_mut) => {}
                    Some(Occupied::insert | f::VacantEntry::insert) => {}
                    _ => return false,
                }
            }
        }
        for place in places {
            if !place.projections.is_empty() {
                return false;
            }
            holders.extend((!holders.contains(&place.local)).then_some(place.local));
        }
    }
    !holders.contains(&Local(0))
}
