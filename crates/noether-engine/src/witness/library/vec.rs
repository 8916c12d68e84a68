//! `Vec` and `VecDeque`.

use std::ops::Range;

use super::callbacks::holds;
use super::copy::{clone_at, cloned_items};
use super::items::{
    append, bounds, clear, drain, empty, is_empty, list, open_unless, panic_unless, reserve,
};
use super::lookup::shape;
use super::slice;
use crate::ir::BinaryOp;
use crate::std_items::f::{self, VecDeque as Deque};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let unit = |()| Value::unit();
    let (at, args) = match (call.id, call.args) {
        (f::Vec::new | f::Vec::with_capacity | Deque::new | Deque::with_capacity, _) => {
            return empty(call);
        }
        (f::vec::from_elem, [item, count]) => {
            return Ok(Value::collection(Collection::Vec, copies(machine, item, count.index()?)?));
        }
        (f::vec::from_array, [array]) => {
            return Ok(Value::collection(Collection::Vec, array.parts()?));
        }
        (f::Vec::into_boxed_slice, [items]) => {
            let items = Value::collection(Collection::Array, list(machine, items)?);
            return Ok(Value::node(Tag::Box, [items]));
        }
        (_, [Value::Pointer(at), args @ ..]) => (&**at, args),
        _ => return Err(Stop::NoModel),
    };
    let is_growing = matches!(machine.memory.get(at)?.tag(), Some(Tag::Growing(_)));
    match (call.id, args) {
        (f::Vec::len | Deque::len, []) => machine.length(at),
        (f::Vec::is_empty | Deque::is_empty, []) => is_empty(machine, at),
        (f::Vec::clear | Deque::clear, []) => clear(machine, at),
        (f::Vec::reserve | f::Vec::reserve_exact | Deque::reserve, [more]) => reserve(more),
        (f::Vec::shrink_to_fit, []) => Ok(Value::unit()),
        (f::Vec::push | Deque::push_back, [item]) => {
            append(machine, at, vec![item.clone()]).map(unit)
        }
        (f::Vec::extend_from_slice, [items]) => {
            let items = cloned_items(machine, items)?;
            append(machine, at, items).map(unit)
        }
        (Deque::push_front, [item]) if is_growing => {
            append(machine, at, vec![item.clone()]).map(unit)
        }
        (f::Vec::pop | Deque::pop_back | Deque::pop_front, []) if is_growing => {
            pop_growing(machine, at)
        }
        _ if is_growing => slice::method(machine, call),
        _ => edit(machine, call, at, args),
    }
}

fn edit(machine: &mut Machine, call: &Call, at: &Pointer, args: &[Value]) -> Run<Value> {
    let (kind, len) = shape(machine, at)?;
    let splice = |machine: &mut Machine, range: Range<usize>, new: Vec<Value>| {
        panic_unless(range.start <= range.end && range.end <= len)?;
        machine.burn((len - range.start) / 16)?;
        Ok(machine.memory.list_mut(at)?.splice(range, new).collect::<Vec<_>>())
    };
    let take = |machine: &mut Machine, index: usize| {
        let range = if index < len { index..index + 1 } else { 0..0 };
        splice(machine, range, vec![]).map(|mut removed| removed.pop())
    };
    let (replaced, new) = match (call.id, args) {
        (f::Vec::pop | Deque::pop_back, []) => {
            return Ok(take(machine, len.saturating_sub(1))?.into());
        }
        (Deque::pop_front, []) => return Ok(take(machine, 0)?.into()),
        (Deque::remove, [index]) => return Ok(take(machine, index.index()?)?.into()),
        (f::Vec::remove, [index]) => return take(machine, index.index()?)?.ok_or(Stop::Panic),
        (f::Vec::swap_remove, [index]) => {
            panic_unless(index.index()? < len)?;
            return Ok(machine.memory.list_mut(at)?.swap_remove(index.index()?));
        }
        (f::Vec::split_off | Deque::split_off, [keep]) => {
            return Ok(Value::collection(kind, splice(machine, keep.index()?..len, vec![])?));
        }
        (f::Vec::drain | Deque::drain, [range]) => {
            let drained = splice(machine, bounds(range, len)?.ok_or(Stop::Panic)?, vec![])?;
            return drain(machine, at, drained);
        }
        (Deque::push_front, [item]) => (0..0, vec![item.clone()]),
        (f::Vec::insert | Deque::insert, [index, item]) => {
            (index.index()?..index.index()?, vec![item.clone()])
        }
        (f::Vec::truncate | Deque::truncate, [keep]) => (keep.index()?.min(len)..len, vec![]),
        // What the spare capacity holds is not ours to know.
        (f::Vec::set_len, [size]) => {
            let size = size.index()?;
            machine.afford(size)?;
            (size.min(len)..len, vec![Value::Any; size.saturating_sub(len)])
        }
        (f::Vec::resize | Deque::resize, [size, item]) => {
            let size = size.index()?;
            (size.min(len)..len, copies(machine, item, size.saturating_sub(len))?)
        }
        (f::Vec::append | Deque::append, [other]) => {
            (len..len, std::mem::take(machine.memory.list_mut(other.pointer()?)?))
        }
        (f::Vec::retain | Deque::retain, [keep]) => (0..len, retained(machine, at, len, keep)?),
        _ => return slice::method(machine, call),
    };
    let removed = splice(machine, replaced, new)?;
    machine.discard_all(&removed).map(|()| Value::unit())
}

fn retained(machine: &mut Machine, at: &Pointer, len: usize, keep: &Value) -> Run<Vec<Value>> {
    machine.discard(keep)?;
    machine.with_temporary(keep.clone(), |machine, keep| {
        let mut kept = Vec::new();
        for item in (0..len).map(|index| at.part(index)) {
            if holds(machine, keep, &[item.clone().into()])? {
                kept.push(machine.memory.read(&item)?);
            }
        }
        Ok(kept)
    })
}

fn copies(machine: &mut Machine, item: &Value, count: usize) -> Run<Vec<Value>> {
    machine.afford(count)?;
    machine.discard(item)?;
    Ok(vec![clone_at(machine, &Pointer::to_constant(item.clone()))?; count])
}

fn pop_growing(machine: &mut Machine, at: &Pointer) -> Run<Value> {
    let Value::Node(tag, parts) = machine.memory.read(at)? else { return Err(Stop::Unknown) };
    open_unless(!machine.test(&parts[0], BinaryOp::Eq, &machine.size(0))?)?;
    let len = machine.binary(BinaryOp::Sub, &parts[0], &machine.size(1))?;
    machine.memory.write(at, Value::node(tag, [len, parts[1].clone()]))?;
    Ok(Some(parts[1].clone()).into())
}
