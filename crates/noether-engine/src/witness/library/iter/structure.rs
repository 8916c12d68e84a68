//! What can be read off an iterator without stepping it.

use crate::witness::machine::Machine;
use crate::witness::values::Adaptor::*;
use crate::witness::values::{Family, Pointer, Run, Stop, Tag, Value};

/// `ExactSizeIterator::len`.
pub fn remaining(machine: &Machine, at: &Pointer) -> Run<usize> {
    match machine.memory.get(at)? {
        Value::Node(Tag::Iterator(Listed), items) => Ok(items.len()),
        Value::Node(Tag::Iterator(Slice), parts) => Ok(machine.memory.span(&parts[0])?.1),
        Value::Node(Tag::Iterator(Map | Cloned | Rev | Drain), _) => {
            remaining(machine, &at.part(0))
        }
        Value::Node(Tag::Adt(Family::Range, _), ends) => distance(&ends[0], &ends[1]),
        _ => Err(Stop::Unknown),
    }
}

fn distance(start: &Value, end: &Value) -> Run<usize> {
    let (start, end) = (start.int()?, end.int()?);
    let distance = if start.compare(end).is_lt() { end.get().wrapping_sub(start.get()) } else { 0 };
    Ok(usize::try_from(distance).unwrap_or(usize::MAX))
}

/// At least the lower bound of its `size_hint`, where that is large.
pub fn promised(machine: &Machine, iterator: &Value) -> Run<usize> {
    let inner = |index| promised(machine, iterator.part(index)?);
    Ok(match iterator {
        Value::Pointer(at) => promised(machine, machine.memory.get(at)?)?,
        Value::Node(tag, parts) => match tag {
            Tag::Adt(Family::Range | Family::RangeInclusive, _) => distance(&parts[0], &parts[1])?,
            Tag::Adt(Family::RangeFrom, _) | Tag::Iterator(Repeat | RepeatWith | Cycle) => {
                usize::MAX
            }
            Tag::Iterator(Take) => inner(0)?.min(parts[1].index()?),
            Tag::Iterator(Zip) => inner(0)?.min(inner(1)?),
            Tag::Iterator(Chain) => inner(0)?.saturating_add(inner(1)?),
            // Its items may be arrays, whose number std then multiplies.
            Tag::Iterator(Flatten) => inner(0)?.saturating_add(inner(1)?),
            Tag::Box
            | Tag::Iterator(Map | Cloned | Enumerate | Rev | Skip | StepBy | Peekable | Fuse) => {
                inner(0)?
            }
            _ => 0,
        },
        _ => return Err(Stop::Unknown),
    })
}

/// Whether stepping it runs nobody's code and moves no iterator that is only borrowed.
pub fn is_inert(iterator: &Value) -> bool {
    let Value::Node(tag, parts) = iterator else { return false };
    match tag {
        Tag::Adt(Family::Range | Family::RangeInclusive | Family::RangeFrom, _) => true,
        Tag::Iterator(Slice | Listed | Chars | CharIndices | Drain | Repeat) => true,
        Tag::Iterator(
            Cloned | Enumerate | Rev | Take | Skip | StepBy | Fuse | Peekable | Cycle,
        ) => is_inert(&parts[0]),
        Tag::Iterator(Zip | Chain) => parts[..2].iter().all(is_inert),
        _ => false,
    }
}

/// Whether its items come from std's own iterators, none of them borrowed. Closures may follow.
pub fn has_std_source(iterator: &Value) -> bool {
    match iterator {
        Value::Node(
            Tag::Iterator(
                Flatten | Cycle | Bytes | RepeatWith | Listed | Repeat | Slice | Chars
                | CharIndices | Drain,
            ),
            _,
        ) => is_inert(iterator),
        Value::Node(Tag::Iterator(Zip | Chain), parts) => parts[..2].iter().all(has_std_source),
        Value::Node(Tag::Iterator(_), parts) => has_std_source(&parts[0]),
        _ => is_inert(iterator),
    }
}

/// Whether it may be a range that starts after its end.
pub fn is_inverted(iterator: &Value) -> bool {
    let Value::Node(Tag::Adt(Family::Range, _), ends) = iterator else { return false };
    !matches!(ends[..], [Value::Int(start), Value::Int(end)] if start.compare(end).is_le())
}
