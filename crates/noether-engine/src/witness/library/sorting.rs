//! Sorting and binary search.
//!
//! These make the same comparisons as std, so that an unsorted slice or an inconsistent order has
//! the same outcome too.

use std::cmp::Ordering;

use crate::witness::machine::{Machine, Pointer, Run, Stop, Value};

/// Up to this length std sorts by insertion.
const SMALL_SORT: usize = 20;

pub fn sort(
    machine: &mut Machine,
    name: &str,
    slice: &Value,
    closure: Option<&Value>,
) -> Run<Value> {
    let (slice, len @ ..=SMALL_SORT) = machine.span(slice)? else { return Err(Stop::Unknown) };
    let closure = closure.cloned().unwrap_or_default();
    machine.lose(&closure)?;
    machine.with_temporary(closure, |machine, closure| {
        for end in 1..len {
            for at in (0..end).rev() {
                let pair = [slice.part(at + 1).into(), slice.part(at).into()];
                if !is_less(machine, name, closure, &pair)? {
                    break;
                }
                machine.memory.items_mut(&slice)?.swap(at, at + 1);
            }
        }
        Ok(Value::unit())
    })
}

fn is_less(machine: &mut Machine, name: &str, closure: &Pointer, pair: &[Value; 2]) -> Run<bool> {
    if name.ends_with("_by") {
        return Ok(machine.invoke_at(closure, pair)?.ordering()?.is_lt());
    }
    let mut keys = pair.clone();
    if name.ends_with("_by_key") {
        for key in &mut keys {
            *key = machine.invoke_at(closure, std::slice::from_ref(key))?;
        }
        machine.lose_all(&keys)?;
    }
    machine.less(&keys[0], &keys[1])
}

pub fn search(machine: &mut Machine, name: &str, slice: &Value, args: &[Value]) -> Run<Value> {
    let (slice, len) = machine.span(slice)?;
    machine.lose_all(args)?;
    let last = args.last().ok_or(Stop::Unknown)?;
    let (at, found) = machine.with_temporary(last.clone(), |machine, closure| {
        bisect(len, |index| {
            let item = [slice.part(index).into()];
            Ok(match name {
                "binary_search" => machine.order(&item[0], last)?,
                "binary_search_by" => machine.invoke_at(closure, &item)?.ordering()?,
                "binary_search_by_key" => {
                    let key = machine.invoke_at(closure, &item)?;
                    machine.lose(&key)?;
                    machine.order(&key, &args[0])?
                }
                _ if machine.holds(closure, &item)? => Ordering::Less,
                _ => Ordering::Greater,
            })
        })
    })?;
    let at = machine.size(at);
    Ok(match name {
        "partition_point" => at,
        _ => if found { Ok(at) } else { Err(at) }.into(),
    })
}

fn bisect(len: usize, mut probe: impl FnMut(usize) -> Run<Ordering>) -> Run<(usize, bool)> {
    let (mut start, mut left) = (0, len);
    while left > 1 {
        if probe(start + left / 2)?.is_le() {
            start += left / 2;
        }
        left = left.div_ceil(2);
    }
    let last = if len == 0 { Ordering::Greater } else { probe(start)? };
    Ok((start + usize::from(last.is_lt()), last.is_eq()))
}
