//! What the models of all collections share.

use std::ops::Range;

use crate::ir::BinaryOp;
use crate::limits::concrete::{MAX_CAPACITY, MAX_ITEMS};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{
    Adaptor, Collection, Family, Int, Merger, Pointer, Run, Stop, Tag, Value,
};

pub fn panic_unless(condition: bool) -> Run<()> {
    if condition { Ok(()) } else { Err(Stop::Panic) }
}

/// Gives up where std leaves open what happens.
pub fn open_unless(condition: bool) -> Run<()> {
    if condition { Ok(()) } else { Err(Stop::Unknown) }
}

pub fn count(value: u32) -> Value {
    Int::new(value.into(), Int::U32).into()
}

pub fn byte_values(items: &[Value]) -> Run<Vec<u8>> {
    items.iter().map(|item| Ok(item.int()?.get() as u8)).collect()
}

/// The items that `value` holds or points to.
pub fn list(machine: &mut Machine, value: &Value) -> Run<Vec<Value>> {
    let items = machine.memory.items(&machine.memory.target(value)?)?.to_vec();
    machine.afford(items.len())?;
    Ok(items)
}

pub fn byte_list(machine: &mut Machine, value: &Value) -> Run<Vec<u8>> {
    byte_values(&list(machine, value)?)
}

pub fn text(machine: &mut Machine, value: &Value) -> Run<String> {
    String::from_utf8(byte_list(machine, value)?).map_err(|_| Stop::Unknown)
}

/// `new` or `with_capacity`, of the collection whose method is called.
pub fn empty(call: &Call) -> Run<Value> {
    call.args.iter().try_for_each(|capacity| reserve(capacity).map(drop))?;
    Ok(Value::collection(Collection::named(call.id.owner).ok_or(Stop::Unknown)?, []))
}

pub fn reserve(capacity: &Value) -> Run<Value> {
    open_unless(capacity.index()? <= MAX_CAPACITY).map(|()| Value::unit())
}

pub fn is_empty(machine: &Machine, at: &Pointer) -> Run<Value> {
    machine.binary(BinaryOp::Eq, &machine.length(at)?, &machine.size(0))
}

pub fn clear(machine: &mut Machine, at: &Pointer) -> Run<Value> {
    let removed = std::mem::take(machine.memory.list_mut(at)?);
    machine.discard_all(&removed).map(|()| Value::unit())
}

/// Adds items at the end of a sequence.
pub fn append(machine: &mut Machine, at: &Pointer, items: Vec<Value>) -> Run<()> {
    machine.afford(items.len())?;
    match machine.memory.get(at)?.clone() {
        Value::Node(tag @ Tag::Growing(_), parts) => {
            let len = machine.binary(BinaryOp::Add, &parts[0], &machine.size(items.len()))?;
            let item = Merger::new(machine.usize).cover(parts[1..].iter().chain(&items));
            machine.memory.write(at, Value::node(tag, [len, item]))
        }
        Value::Any => machine.memory.write(at, Value::Any),
        Value::Node(_, list) if list.len() > MAX_ITEMS => Err(Stop::Unknown),
        known => {
            // Our copy would make the write clone the whole list.
            drop(known);
            machine.memory.list_mut(at).map(|list| list.extend(items))
        }
    }
}

/// A `Drain` of the items that have just been taken out of the collection.
///
/// What a drain leaves behind if it is leaked is not specified. So the drain keeps the rest of the
/// collection, and only its drop puts that back.
pub fn drain(machine: &mut Machine, at: &Pointer, items: Vec<Value>) -> Run<Value> {
    machine.has_drains = true;
    let rest = machine.memory.replace(at, Value::Any)?;
    Ok(Value::node(Tag::Iterator(Adaptor::Drain), [Value::listed(items), at.clone().into(), rest]))
}

/// The positions that a range picks from `len` items, or `None` if it is out of bounds.
pub fn bounds(range: &Value, len: usize) -> Run<Option<Range<usize>>> {
    let Some(Tag::Adt(family, _)) = range.tag() else { return Err(Stop::Unknown) };
    let field = |index| range.part(index)?.index();
    let (start, end) = match family {
        Family::Range => (field(0)?, field(1)?),
        Family::RangeInclusive if field(2)? == 0 => (field(0)?, field(1)?.saturating_add(1)),
        Family::RangeFrom => (field(0)?, len),
        Family::RangeTo => (0, field(0)?),
        Family::RangeToInclusive => (0, field(0)?.saturating_add(1)),
        Family::RangeFull => (0, len),
        _ => return Err(Stop::Unknown),
    };
    Ok((start <= end && end <= len).then_some(start..end))
}

/// The same for a string, where the range may not split a character either.
pub fn text_range(
    machine: &mut Machine,
    string: &Value,
    range: &Value,
) -> Run<Option<Range<usize>>> {
    let text = text(machine, string)?;
    Ok(bounds(range, text.len())?.filter(|range| text.get(range.clone()).is_some()))
}
