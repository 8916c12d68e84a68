//! Finding and adding keys. Trees and heaps keep their items sorted, hash tables as they came.
//!
//! No table gets here whose keys or hasher are the user's: a `Hash` cannot be run, since it is
//! generic over the hasher.

use super::compare::{equal, is_same, order};
use super::items::{append, open_unless};
use crate::witness::machine::Machine;
use crate::witness::values::{Collection, Pointer, Run, Stop, Tag, Value};

pub fn shape(machine: &Machine, at: &Pointer) -> Run<(Collection, usize)> {
    match machine.memory.get(at)? {
        Value::Node(Tag::Items(kind), items) => Ok((*kind, items.len())),
        _ => Err(Stop::Unknown),
    }
}

/// An item as iteration by reference gives it.
pub fn borrowed(kind: Collection, at: &Pointer, index: usize) -> Value {
    let item = at.part(index);
    if kind.is_map() {
        Value::tuple([item.part(0).into(), item.part(1).into()])
    } else {
        item.into()
    }
}

/// Where the key behind this reference is, or else where it belongs.
///
/// The real collection asks about fewer keys, in another order. So we go on only if the answers
/// are consistent, and a key that is equal is the very same value.
pub fn find(machine: &mut Machine, at: &Pointer, key: &Value) -> Run<Result<usize, usize>> {
    let (kind, len) = shape(machine, at)?;
    let mut orderings = Vec::new();
    for index in 0..len {
        let item = if kind.is_map() { at.part(index).part(0) } else { at.part(index) }.into();
        let ordering = match kind.is_hashed() {
            true => equal(machine, &item, key)?.cmp(&true),
            false => order(machine, &item, key)?,
        };
        open_unless(ordering.is_ne() || is_same(machine, &item, key)?)?;
        orderings.push(ordering);
    }
    open_unless(kind.is_hashed() || orderings.is_sorted())?;
    let place = orderings.iter().position(|ordering| ordering.is_ge()).unwrap_or(len);
    Ok(if orderings.get(place).is_some_and(|o| o.is_eq()) { Ok(place) } else { Err(place) })
}

/// Adds an item to any collection. Gives the value that a map held for the key, or the key if a
/// set has it already.
pub fn insert(machine: &mut Machine, at: &Pointer, item: Value) -> Run<Option<Value>> {
    let kind = match machine.memory.get(at)?.tag() {
        Some(Tag::Items(kind)) if !kind.is_sequence() => kind,
        Some(_) => return append(machine, at, vec![item]).map(|()| None),
        None => return Err(Stop::Unknown),
    };
    let key = if kind.is_map() { item.part(0)? } else { &item };
    match find(machine, at, &key.clone().frozen())? {
        Ok(index) if kind.is_map() => {
            machine.discard(key)?;
            machine.memory.replace(&at.part(index).part(1), item.part(1)?.clone()).map(Some)
        }
        Ok(_) if kind != Collection::Heap => machine.discard(key).map(|()| Some(item)),
        Ok(index) | Err(index) => {
            machine.memory.list_mut(at)?.insert(index, item);
            Ok(None)
        }
    }
}

/// The same for a collection that is built in one go. Of the values for one key, it may keep any.
pub fn gather(machine: &mut Machine, at: &Pointer, kind: Collection, item: Value) -> Run<()> {
    match insert(machine, at, item.clone())? {
        Some(old) if kind.is_map() => open_unless(old == *item.part(1)? && old.is_exact()),
        _ => Ok(()),
    }
}

/// A new collection with these items.
pub fn gathered(machine: &mut Machine, kind: Collection, items: Vec<Value>) -> Run<Value> {
    if kind.is_sequence() {
        return Ok(Value::collection(kind, items));
    }
    machine.discard_all(&items)?;
    machine.with_temporary(Value::collection(kind, []), |machine, at| {
        items.into_iter().try_for_each(|item| gather(machine, at, kind, item))?;
        machine.memory.read(at)
    })
}
