//! Maps, sets and heaps.

use super::callbacks::invoke;
use super::copy::default;
use super::items::{clear, empty, is_empty, open_unless, reserve};
use super::lookup::{borrowed, find, insert, shape};
use crate::std_items::f::{self, BTreeMap, BTreeSet, BinaryHeap, Entry, HashMap, HashSet};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let (at, args) = match (call.id, call.args) {
        (HashMap::new | BTreeMap::new | HashSet::new | BTreeSet::new | BinaryHeap::new, _) => {
            return empty(call);
        }
        (HashMap::with_capacity | HashSet::with_capacity | BinaryHeap::with_capacity, _) => {
            return empty(call);
        }
        (_, [Value::Node(Tag::Entry, parts), ..]) => {
            return entry(machine, call, parts[0].pointer()?, &parts[1]);
        }
        (_, [Value::Pointer(at), args @ ..]) => (&**at, args),
        _ => return Err(Stop::NoModel),
    };
    let (kind, len) = shape(machine, at)?;
    let value_at = |index| if kind.is_map() { at.part(index).part(1) } else { at.part(index) };
    let each = |item: &dyn Fn(usize) -> Value| {
        open_unless(!kind.is_unordered() || len <= 1).map(|()| Value::listed((0..len).map(item)))
    };
    Ok(match (call.id, args) {
        (HashMap::len | BTreeMap::len | HashSet::len | BTreeSet::len | BinaryHeap::len, []) => {
            machine.size(len)
        }
        (
            HashMap::is_empty
            | BTreeMap::is_empty
            | HashSet::is_empty
            | BTreeSet::is_empty
            | BinaryHeap::is_empty,
            [],
        ) => is_empty(machine, at)?,
        (
            HashMap::clear | BTreeMap::clear | HashSet::clear | BTreeSet::clear | BinaryHeap::clear,
            [],
        ) => clear(machine, at)?,
        (HashMap::reserve | HashSet::reserve | BinaryHeap::reserve, [more]) => reserve(more)?,
        (
            HashMap::contains_key | BTreeMap::contains_key | HashSet::contains | BTreeSet::contains,
            [key],
        ) => find(machine, at, key)?.is_ok().into(),
        (
            HashMap::get
            | HashMap::get_mut
            | BTreeMap::get
            | BTreeMap::get_mut
            | HashSet::get
            | BTreeSet::get,
            [key],
        ) => find(machine, at, key)?.ok().map(value_at).into(),
        (f::Index::index, [key]) => {
            value_at(find(machine, at, key)?.map_err(|_| Stop::Panic)?).into()
        }
        (HashMap::entry | BTreeMap::entry, [key]) => {
            Value::node(Tag::Entry, [call.args[0].clone(), key.clone()])
        }
        (HashMap::insert | BTreeMap::insert, [_, _]) => {
            insert(machine, at, Value::tuple(args))?.into()
        }
        (HashSet::insert | BTreeSet::insert, [key]) => {
            insert(machine, at, key.clone())?.is_none().into()
        }
        (BinaryHeap::push, [item]) => insert(machine, at, item.clone()).map(|_| Value::unit())?,
        (HashSet::remove | BTreeSet::remove, [key]) => remove(machine, at, key)?.is_some().into(),
        (HashMap::remove | BTreeMap::remove, [key]) => {
            remove(machine, at, key)?.map(|entry| entry.part(1).cloned()).transpose()?.into()
        }
        (BTreeSet::first | BTreeMap::first_key_value, []) => {
            (len > 0).then(|| borrowed(kind, at, 0)).into()
        }
        (BTreeSet::last | BTreeMap::last_key_value | BinaryHeap::peek, []) => {
            (len > 0).then(|| borrowed(kind, at, len - 1)).into()
        }
        (BTreeSet::pop_last | BTreeMap::pop_last | BinaryHeap::pop, []) => {
            machine.memory.list_mut(at)?.pop().into()
        }
        (BTreeSet::pop_first | BTreeMap::pop_first, []) => {
            let items = machine.memory.list_mut(at)?;
            (len > 0).then(|| items.remove(0)).into()
        }
        (
            HashMap::iter
            | HashMap::iter_mut
            | BTreeMap::iter
            | BTreeMap::iter_mut
            | HashSet::iter
            | BTreeSet::iter,
            [],
        ) => each(&|index| borrowed(kind, at, index))?,
        (HashMap::keys | BTreeMap::keys, []) => each(&|index| at.part(index).part(0).into())?,
        (HashMap::values | HashMap::values_mut | BTreeMap::values | BTreeMap::values_mut, []) => {
            each(&|index| value_at(index).into())?
        }
        _ => return Err(Stop::NoModel),
    })
}

fn remove(machine: &mut Machine, at: &Pointer, key: &Value) -> Run<Option<Value>> {
    let Ok(index) = find(machine, at, key)? else { return Ok(None) };
    let removed = machine.memory.list_mut(at)?.remove(index);
    machine.discard(&removed).map(|()| Some(removed))
}

fn entry(machine: &mut Machine, call: &Call, map: &Pointer, key: &Value) -> Run<Value> {
    machine.discard_all(call.args)?;
    let index = match find(machine, map, &key.clone().frozen())? {
        Ok(index) => index,
        Err(index) => {
            let value = match (call.id, &call.args[1..]) {
                (Entry::or_insert, [value]) => value.clone(),
                (Entry::or_insert_with, [make]) => invoke(machine, make, &[])?,
                (Entry::or_default, []) => default(machine, call.type_arg(1)?)?,
                _ => return Err(Stop::Unknown),
            };
            machine.memory.list_mut(map)?.insert(index, Value::tuple([key.clone(), value]));
            index
        }
    };
    Ok(map.part(index).part(1).into())
}
