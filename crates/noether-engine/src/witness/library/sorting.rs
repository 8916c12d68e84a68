//! Sorting and binary search.
//!
//! Std says what these give for a consistent order, and not which items it compares on the way. So
//! we make every comparison that it might, and go on only if one result is left.

use std::cmp::Ordering;

use super::callbacks::{holds, invoke_at, unobserved};
use super::compare::{is_same, order};
use super::items::open_unless;
use crate::limits::concrete::LONGEST_CHECKED_SORT;
use crate::std_items::StdFn;
use crate::std_items::f::slice;
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Pointer, Run, Stop, Value};

pub fn sort(machine: &mut Machine, call: &Call) -> Run<Value> {
    let (items, len) = machine.memory.span(&call.args[0])?;
    open_unless(len <= LONGEST_CHECKED_SORT)?;
    let is_stable = matches!(call.id, slice::sort | slice::sort_by | slice::sort_by_key);
    let closure = call.args.get(1).cloned().unwrap_or_default();
    machine.discard(&closure)?;
    let mut orderings = vec![vec![Ordering::Equal; len]; len];
    machine.with_temporary(closure, |machine, closure| {
        for (a, b) in (0..len).flat_map(|a| (0..len).map(move |b| (a, b))).filter(|(a, b)| a != b) {
            let pair = [items.part(a).into(), items.part(b).into()];
            orderings[a][b] =
                unobserved(machine, |machine| compare(machine, call.id, closure, &pair))?;
            open_unless(
                is_stable || orderings[a][b].is_ne() || is_same(machine, &pair[0], &pair[1])?,
            )?;
        }
        Ok(())
    })?;
    // The order is total just if it is that of the numbers of lesser items.
    let ranks: Vec<_> =
        orderings.iter().map(|row| row.iter().filter(|it| it.is_gt()).count()).collect();
    open_unless((0..len).all(|a| (0..len).all(|b| orderings[a][b] == ranks[a].cmp(&ranks[b]))))?;
    let items = machine.memory.items_mut(&items)?;
    let mut ranked: Vec<_> = ranks.into_iter().zip(items.to_vec()).collect();
    ranked.sort_by_key(|entry| entry.0);
    items.iter_mut().zip(ranked).for_each(|(item, entry)| *item = entry.1);
    Ok(Value::unit())
}

fn compare(
    machine: &mut Machine,
    id: StdFn,
    closure: &Pointer,
    pair: &[Value; 2],
) -> Run<Ordering> {
    let mut keys = pair.clone();
    match id {
        slice::sort_by | slice::sort_unstable_by => {
            return invoke_at(machine, closure, pair)?.ordering();
        }
        slice::sort_by_key | slice::sort_unstable_by_key => {
            for key in &mut keys {
                *key = invoke_at(machine, closure, std::slice::from_ref(key))?;
            }
            machine.discard_all(&keys)?;
        }
        _ => {}
    }
    order(machine, &keys[0], &keys[1])
}

pub fn search(machine: &mut Machine, call: &Call) -> Run<Value> {
    let (items, len) = machine.memory.span(&call.args[0])?;
    let (wanted, last) = (&call.args[1], call.args.last().ok_or(Stop::Unknown)?);
    machine.discard(last)?;
    let probe = |machine: &mut Machine, closure: &Pointer, index| {
        let item = [items.part(index).into()];
        Ok(match call.id {
            slice::binary_search => order(machine, &item[0], wanted)?,
            slice::binary_search_by => invoke_at(machine, closure, &item)?.ordering()?,
            slice::binary_search_by_key => {
                let key = invoke_at(machine, closure, &item)?;
                machine.discard(&key)?;
                order(machine, &key.frozen(), wanted)?
            }
            _ if holds(machine, closure, &item)? => Ordering::Less,
            _ => Ordering::Greater,
        })
    };
    let orderings: Vec<_> = machine.with_temporary(last.clone(), |machine, closure| {
        (0..len)
            .map(|index| unobserved(machine, |machine| probe(machine, closure, index)))
            .collect()
    })?;
    let matches = orderings.iter().filter(|ordering| ordering.is_eq()).count();
    open_unless(orderings.is_sorted() && matches <= 1)?;
    let at = machine.size(orderings.partition_point(|ordering| ordering.is_lt()));
    Ok(match call.id {
        slice::partition_point => at,
        _ => if matches == 1 { Ok(at) } else { Err(at) }.into(),
    })
}
