//! The right-hand sides of statements.

use super::places::{load, locate, operand};
use super::{Frame, Machine};
use crate::ir::{CastKind, Const, Operand, Rvalue, Statement, TyId, TypeKind};
use crate::witness::values::{Collection, Int, Run, Stop, Value, cast, wrapping};

pub fn evaluate(machine: &mut Machine, frame: Frame, statement: &Statement) -> Run<Value> {
    let ty = |machine: &Machine| machine.code.type_of(frame, &statement.place).ok_or(Stop::Unknown);
    match &statement.value {
        Rvalue::Use(source) => operand(machine, frame, source),
        Rvalue::Binary(op, a, b) => {
            let (a, b) = (operand(machine, frame, a)?, operand(machine, frame, b)?);
            machine.binary(*op, &a, &b)
        }
        Rvalue::Overflowing(op, a, b) => {
            let (a, b) = (operand(machine, frame, a)?, operand(machine, frame, b)?);
            let (value, wrapped) = wrapping(*op, &a, &b)?;
            let exact = a.int().and(b.int()).is_ok();
            Ok(Value::tuple([value, if exact { wrapped.into() } else { Value::Any }]))
        }
        Rvalue::Unary(op, source) => {
            let value = operand(machine, frame, source)?;
            machine.unary(*op, &value)
        }
        Rvalue::Ref(_, place) => Ok(locate(machine, frame, place)?.into()),
        Rvalue::RawPtr(_, place) => {
            Ok(machine.memory.expose(locate(machine, frame, place)?)?.into())
        }
        Rvalue::Len(place) => machine.length(&locate(machine, frame, place)?),
        Rvalue::Cast(kind, source) => {
            let value = operand(machine, frame, source)?;
            match kind {
                CastKind::Numeric => cast(&value, &machine.code.program.ty(ty(machine)?).kind),
                // A pointer knows the extent and the type of its target already.
                CastKind::Unsize => Ok(value),
                _ => {
                    reinterpret(machine, value, operand_type(machine, frame, source), ty(machine)?)
                }
            }
        }
        // Optimised code does not bother to set a variable whose type has only one value.
        Rvalue::Discriminant(place) if machine.memory.stack[frame.slot(place)] == Value::Vacant => {
            Ok(Value::Any)
        }
        Rvalue::Discriminant(place) => {
            let value = load(machine, frame, place)?;
            let int = machine.code.scalar(ty(machine)?).ok_or(Stop::Unknown)?;
            Ok(machine.code.discriminant(&value).map_or(Value::Any, |d| Int::new(d, int).into()))
        }
        Rvalue::Aggregate { variant, fields } => {
            let fields = operands(machine, frame, fields)?;
            Ok(machine.aggregate(ty(machine)?, *variant, fields))
        }
        Rvalue::Array(items) => {
            Ok(Value::collection(Collection::Array, operands(machine, frame, items)?))
        }
        Rvalue::Repeat(item) => {
            let TypeKind::Array(_, Const::Int(count)) = machine.code.program.ty(ty(machine)?).kind
            else {
                return Err(Stop::Unknown);
            };
            let count = usize::try_from(count).unwrap_or(usize::MAX);
            machine.afford(count)?;
            Ok(Value::collection(Collection::Array, vec![operand(machine, frame, item)?; count]))
        }
        Rvalue::Unknown(inputs) => {
            operands(machine, frame, inputs)?;
            Ok(machine.unknown(ty(machine)?))
        }
    }
}

fn operands(machine: &mut Machine, frame: Frame, operands: &[Operand]) -> Run<Vec<Value>> {
    operands.iter().map(|each| operand(machine, frame, each)).collect()
}

fn operand_type(machine: &Machine, frame: Frame, operand: &Operand) -> Option<TyId> {
    match operand {
        Operand::Const(_, ty) => Some(*ty),
        Operand::Copy(place) | Operand::Move(place) => machine.code.type_of(frame, place),
    }
}

/// A transmute or pointer cast, if it keeps the meaning of the bytes.
fn reinterpret(machine: &mut Machine, value: Value, from: Option<TyId>, to: TyId) -> Run<Value> {
    let from = from.ok_or(Stop::Unknown)?;
    match (&machine.code.program.ty(from).kind, &machine.code.program.ty(to).kind) {
        (TypeKind::RawPtr(_, a), TypeKind::RawPtr(_, b)) if a == b => Ok(value),
        _ if machine.code.scalar(from).and(machine.code.scalar(to)).is_some() => {
            cast(&value, &machine.code.program.ty(to).kind)
        }
        _ => Ok(machine.unknown(to)),
    }
}
