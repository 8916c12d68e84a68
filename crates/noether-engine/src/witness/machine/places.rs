//! Reading and writing the places of a function body.

use super::{Frame, Machine};
use crate::ir::{Operand, Place, Projection};
use crate::witness::values::{Pointer, Run, Stop, Tag, Value};

/// `None` if the place lies within a value that is not known.
fn try_locate(machine: &Machine, frame: Frame, place: &Place) -> Run<Option<Pointer>> {
    let mut pointer = Pointer::to_stack(frame.slot(place));
    let mut value = &machine.memory.stack[frame.slot(place)];
    for projection in &place.projections {
        let index = match (*projection, value) {
            // What it points to can change under a shared reference, like the content of a cell.
            (Projection::Deref, Value::Pointer(target))
                if target.raw && machine.memory.sealed.is_some() =>
            {
                return Err(Stop::Unknown);
            }
            (Projection::Deref, Value::Pointer(target)) => {
                pointer = Pointer::clone(target);
                pointer.raw = false;
                value = machine.memory.get(target)?;
                continue;
            }
            (Projection::Deref, Value::Node(Tag::Box, _)) => 0,
            (Projection::Field { variant, index }, Value::Node(Tag::Adt(_, actual), _))
                if variant == *actual =>
            {
                index as usize
            }
            (Projection::Field { .. } | Projection::Index(_), Value::Any) => return Ok(None),
            (_, Value::Node(Tag::Items(_), items)) => {
                let window = pointer.window.clone().unwrap_or(0..items.len());
                let from_end = |offset| window.len().checked_sub(offset).ok_or(Stop::Unknown);
                let index = match *projection {
                    Projection::Index(local) => {
                        match &machine.memory.stack[frame.base + local.0 as usize] {
                            Value::Ints(_) => return Ok(None),
                            index => index.index()?,
                        }
                    }
                    Projection::ConstantIndex { offset, from_end: false } => offset as usize,
                    Projection::ConstantIndex { offset, .. } => from_end(offset as usize)?,
                    Projection::Subslice { from, to, .. } => {
                        pointer = pointer.slice(from as usize..from_end(to as usize)?);
                        continue;
                    }
                    _ => return Err(Stop::Unknown),
                };
                value = items.get(window).and_then(|w| w.get(index)).ok_or(Stop::Unknown)?;
                pointer.descend(index);
                continue;
            }
            _ => return Err(Stop::Unknown),
        };
        value = value.part(index)?;
        pointer.descend(index);
    }
    Ok(Some(pointer))
}

pub fn locate(machine: &Machine, frame: Frame, place: &Place) -> Run<Pointer> {
    try_locate(machine, frame, place)?.ok_or(Stop::Unknown)
}

pub fn load(machine: &Machine, frame: Frame, place: &Place) -> Run<Value> {
    match &machine.memory.stack[frame.slot(place)] {
        Value::Vacant => Err(Stop::Unknown),
        value if place.projections.is_empty() => Ok(value.clone()),
        _ => {
            try_locate(machine, frame, place)?.map_or(Ok(Value::Any), |at| machine.memory.read(&at))
        }
    }
}

pub fn operand(machine: &mut Machine, frame: Frame, operand: &Operand) -> Run<Value> {
    match operand {
        Operand::Const(constant, ty) => Ok(machine.constant(constant, *ty)),
        Operand::Copy(place) => load(machine, frame, place),
        Operand::Move(place) if place.projections.is_empty() => {
            // Optimised code may read a number or a pointer again after moving it.
            match &mut machine.memory.stack[frame.slot(place)] {
                Value::Vacant => Err(Stop::Unknown),
                owner @ (Value::Node(..) | Value::Any) => Ok(std::mem::take(owner)),
                plain => Ok(plain.clone()),
            }
        }
        Operand::Move(place) => match try_locate(machine, frame, place)? {
            Some(at) if at.window.is_none() => match machine.memory.read(&at)? {
                // Only what may have a destructor needs to be seen to be gone.
                Value::Node(..) => machine.memory.replace(&at, Value::Vacant),
                plain => Ok(plain),
            },
            _ => load(machine, frame, place)
                .and_then(|value| machine.discard(&value).map(|()| value)),
        },
    }
}

pub fn assign(machine: &mut Machine, frame: Frame, place: &Place, value: Value) -> Run<()> {
    if place.projections.is_empty() {
        machine.memory.stack[frame.slot(place)] = value;
        return Ok(());
    }
    let pointer = locate(machine, frame, place)?;
    machine.memory.write(&pointer, value)
}
