//! The keys that an iterator over a set or a map gives are keys of it.
//!
//! ```text
//! while let Some((&due, _)) = timers.range(..=now).next() { timers.remove(&due); }
//! ```

use crate::ir::TyId;
use crate::logic::{Formula, Linear};
use crate::memory::{Value, View};
use crate::models::provenance::Sequel;
use crate::models::{Call, collections, keys};
use crate::std_items::f::{BTreeMap, BTreeSet, HashMap, Iterator as It};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::Quantity;

pub(super) fn follow(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let (source, types) = (sequel.call.arg(0)?, sequel.call.types());
    let known = source.0.base().and_then(|base| sequel.call.memory.focus.views.get(&base)).cloned();
    let view = match id {
        HashMap::values | BTreeMap::values => return None,
        _ if types.is_keyed(source.1) && (id.walks_items() || id == f::IntoIterator::into_iter) => {
            let is_range = matches!(id, BTreeMap::range | BTreeSet::range)
                && sequel.call.std.args.iter().rev().take(2).all(|&ty| types.is_plain(ty));
            let is_map = sequel.call.std_type(0)?.is_map();
            View {
                bounds: sequel.call.args.get(1).filter(|_| is_range).cloned(),
                gives_pairs: is_map && !matches!(id, HashMap::keys | BTreeMap::keys),
                collection: source,
            }
        }
        _ if id.picks_item() => {
            let view = known?;
            sequel.state(|call, result| about_item(call, &view, result));
            return Some(());
        }
        // With a key whose `Clone` is written by hand, nothing is stated anyway.
        _ if (id.keeps_items() || id == It::cloned) && sequel.call.place(0).is_none() => known?,
        _ => return None,
    };
    for var in sequel.outcomes.iter().filter_map(|it| sequel.made(&it.1)).collect::<Vec<_>>() {
        sequel.call.memory.focus.views.insert(var, view.clone());
    }
    Some(())
}

/// What holds if the result is `Some` item of the view.
fn about_item(call: &mut Call, view: &View, result: &Value) -> Option<Formula> {
    let is_some = call.memory.is_variant(result, call.result, 1);
    let mut key = call.memory.field(result, call.result, 1, 0)?;
    if view.gives_pairs {
        key = call.memory.field(&key.0, key.1, 0, 0)?;
    }
    keys::has_plain(call.types(), key.1, &[f::Clone::clone]).then_some(())?;
    let (set, ty) = &view.collection;
    let mut facts = keys::has(call, &view.collection, &key)?.ge(1);
    if let Value::Int(number) = &key.0 {
        let [least, greatest] = [false, true].map(|is_last| {
            let outermost = call.memory.part(set, collections::outermost(is_last), key.1);
            call.memory.as_int(&outermost, key.1)
        });
        let within = view.bounds.as_ref().and_then(|bounds| is_within(call, bounds, number));
        facts = facts & number.between(least, greatest) & within.unwrap_or(Formula::TRUE);
    }
    Some(is_some.implies(facts & call.memory.len(set, *ty).ge(1)))
}

/// That a key lies in a range, or between a pair of `Bound`s.
fn is_within(call: &mut Call, (range, ty): &(Value, TyId), key: &Linear) -> Option<Formula> {
    let (kind, memory) = (call.types().shape(*ty).ty.std_id(), &mut *call.memory);
    let mut end = |index| {
        let (end, ty) = memory.field(range, *ty, 0, index)?;
        Some(memory.as_int(&end, ty))
    };
    Some(match kind {
        Some(Std::Range) => key.ge(end(0)?) & key.lt(end(1)?),
        Some(Std::RangeFrom) => key.ge(end(0)?),
        Some(Std::RangeTo) => key.lt(end(0)?),
        Some(Std::RangeToInclusive) => key.le(end(0)?),
        Some(Std::RangeInclusive) if memory.quantity(range, *ty, Quantity::Ready) == 1.into() => {
            let start = memory.quantity(range, *ty, Quantity::Start);
            key.ge(start) & key.lt(memory.quantity(range, *ty, Quantity::End))
        }
        Some(_) => return None,
        None => {
            let mut all = Formula::TRUE;
            // The variants are `Included`, `Excluded` and `Unbounded`.
            for (side, variant) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let (bound, bound_ty) = memory.field(range, *ty, 0, side)?;
                memory.types.shape(bound_ty).ty.is(Std::Bound).then_some(())?;
                let (end, end_ty) = memory.field(&bound, bound_ty, variant, 0)?;
                let beyond = key - memory.as_int(&end, end_ty);
                let inside = if side == 0 { beyond } else { -beyond };
                all = all
                    & memory
                        .is_variant(&bound, bound_ty, variant)
                        .implies(inside.ge(variant as i128));
            }
            all
        }
    })
}
