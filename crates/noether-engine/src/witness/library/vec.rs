//! `Vec` and `VecDeque`, and what `String` shares with them.

use super::slice::{self, bounds};
use super::{Call, panic_unless};
use crate::ir::BinaryOp;
use crate::witness::machine::{Collection, MAX_ITEMS, Machine, Pointer, Run, Stop, Tag, Value};
use crate::witness::watch::Merger;

const LEAKS: [&str; 3] = ["mem::forget", "mem::ManuallyDrop::new", "boxed::Box::leak"];

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let at = match (call.name, call.args) {
        ("new", []) => return Ok(Value::collection(call.collection()?, [])),
        ("with_capacity", [capacity]) => {
            reserve(capacity)?;
            return Ok(Value::collection(call.collection()?, []));
        }
        ("from_elem", [item, count]) => {
            return Ok(Value::collection(Collection::Vec, machine.copies(item, count.index()?)?));
        }
        ("from_array", [array]) => return Ok(Value::collection(Collection::Vec, array.parts()?)),
        ("into_boxed_slice", [items]) => {
            return Ok(Value::node(
                Tag::Box,
                [Value::collection(Collection::Array, machine.list(items)?)],
            ));
        }
        (_, [Value::Pointer(at), ..]) => at,
        _ => return Err(Stop::NoModel),
    };
    match (call.name, &call.args[1..]) {
        ("len", []) => return machine.length(at),
        ("push" | "push_back", [item]) => machine.append(at, vec![item.clone()])?,
        ("extend_from_slice", [items]) => {
            let items = machine.cloned_items(items)?;
            machine.append(at, items)?;
        }
        ("reserve" | "reserve_exact", [more]) => reserve(more)?,
        ("shrink_to_fit", []) => {}
        (name, args) => {
            if let Value::Node(Tag::Pile(kind), parts) = machine.memory.get(at)?.clone() {
                return match (name, args) {
                    ("pop" | "pop_back" | "pop_front", []) => machine.pop_pile(at, kind, &parts),
                    ("push_front", [item]) => {
                        machine.append(at, vec![item.clone()]).map(|()| Value::unit())
                    }
                    _ => slice::method(machine, call),
                };
            }
            return match edit(machine, name, at, args) {
                Err(Stop::NoModel) => slice::method(machine, call),
                outcome => outcome,
            };
        }
    }
    Ok(Value::unit())
}

/// Whether a large request fails depends on the allocator.
pub fn reserve(capacity: &Value) -> Run<()> {
    if capacity.index()? <= 1 << 20 { Ok(()) } else { Err(Stop::Unknown) }
}

fn edit(machine: &mut Machine, name: &str, at: &Pointer, args: &[Value]) -> Run<Value> {
    let Value::Node(Tag::Items(kind), items) = machine.memory.get(at)? else {
        return Err(Stop::Unknown);
    };
    let (kind, len) = (*kind, items.len());
    let (range, new) = match (name, args) {
        ("pop" | "pop_back", []) => (len.saturating_sub(1)..len, vec![]),
        ("pop_front", []) => (0..len.min(1), vec![]),
        ("push_front", [item]) => (0..0, vec![item.clone()]),
        ("insert", [index, item]) => (index.index()?..index.index()?, vec![item.clone()]),
        ("remove", [index]) if kind == Collection::Deque && index.index()? >= len => (0..0, vec![]),
        ("remove", [index]) => (index.index()?..index.index()?.saturating_add(1), vec![]),
        ("swap_remove", [index]) => {
            panic_unless(index.index()? < len)?;
            machine.memory.items_mut(at)?.swap(index.index()?, len - 1);
            (len - 1..len, vec![])
        }
        ("clear", []) => (0..len, vec![]),
        ("truncate", [keep]) => (keep.index()?.min(len)..len, vec![]),
        // What the spare capacity holds is not ours to know.
        ("set_len", [size]) if !machine.has_destructors => {
            let size = size.index()?;
            machine.afford(size)?;
            (size.min(len)..len, vec![Value::Any; size.saturating_sub(len)])
        }
        ("split_off", [keep]) => (keep.index()?..len, vec![]),
        // A `Drain` that is leaked takes the rest of the items with it.
        ("drain", [range]) if !LEAKS.iter().any(|leak| machine.program.uses(leak)) => {
            (bounds(range, len)?.ok_or(Stop::Panic)?, vec![])
        }
        ("resize", [size, item]) => {
            let size = size.index()?;
            (size.min(len)..len, machine.copies(item, size.saturating_sub(len))?)
        }
        ("append", [other]) => {
            (len..len, std::mem::take(machine.memory.list_mut(other.pointer()?)?))
        }
        ("retain", [keep]) => {
            machine.lose(keep)?;
            let mut kept = Vec::new();
            machine.with_temporary(keep.clone(), |machine, keep| {
                (0..len).try_for_each(|index| {
                    if machine.holds(keep, &[at.part(index).into()])? {
                        kept.push(machine.memory.read(&at.part(index))?);
                    }
                    Ok(())
                })
            })?;
            (0..len, kept)
        }
        _ => return Err(Stop::NoModel),
    };
    panic_unless(range.start <= range.end && range.end <= len)?;
    machine.burn((len - range.start) / 16)?;
    let mut removed: Vec<_> = machine.memory.list_mut(at)?.splice(range, new).collect();
    Ok(match name {
        "remove" | "swap_remove" if kind == Collection::Vec => removed.remove(0),
        "pop" | "pop_back" | "pop_front" | "remove" => removed.pop().into(),
        "split_off" => Value::collection(kind, removed),
        "drain" => Value::listed(removed),
        _ => machine.lose_all(&removed).map(|()| Value::unit())?,
    })
}

impl Machine<'_> {
    fn copies(&mut self, item: &Value, count: usize) -> Run<Vec<Value>> {
        self.afford(count)?;
        self.lose(item)?;
        if let Value::Int(_) | Value::Float(_) = item {
            return Ok(vec![item.clone(); count]);
        }
        let original = Pointer::to_constant(item.clone());
        let mut copies = (1..count).map(|_| self.clone_at(&original)).collect::<Run<Vec<_>>>()?;
        copies.extend((count > 0).then(|| item.clone()));
        Ok(copies)
    }

    /// Adds items at the end of a sequence.
    pub(super) fn append(&mut self, at: &Pointer, items: Vec<Value>) -> Run<()> {
        self.afford(items.len())?;
        match self.memory.get(at)?.clone() {
            Value::Node(tag @ Tag::Pile(_), parts) => {
                let len = self.binary(BinaryOp::Add, &parts[0], &self.size(items.len()))?;
                let item = Merger::new(self.usize).cover(parts[1..].iter().chain(&items));
                self.memory.write(at, Value::node(tag, [len, item]))
            }
            Value::Any => Ok(()),
            Value::Node(_, list) if list.len() > MAX_ITEMS => Err(Stop::Unknown),
            known => {
                // Our copy would make the write clone the whole list.
                drop(known);
                self.memory.list_mut(at).map(|list| list.extend(items))
            }
        }
    }

    fn pop_pile(&mut self, at: &Pointer, kind: Collection, parts: &[Value]) -> Run<Value> {
        if kind == Collection::String || self.test(&parts[0], BinaryOp::Eq, &self.size(0))? {
            return Err(Stop::Unknown);
        }
        let len = self.binary(BinaryOp::Sub, &parts[0], &self.size(1))?;
        self.memory.write(at, Value::node(Tag::Pile(kind), [len, parts[1].clone()]))?;
        Ok(Some(parts[1].clone()).into())
    }
}
