//! Conversions. The gate lets none through that could run the user's code.

use super::copy::cloned_items;
use super::items::{list, open_unless};
use super::lookup::gathered;
use super::streams::error_of_kind;
use crate::ir::{Const, TypeKind};
use crate::std_items::{Std, f};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Run, Stop, Tag, Value, cast};

/// `Deref`, `AsRef` and their mutable twins.
pub fn view(machine: &mut Machine, call: &Call) -> Run<Value> {
    let at = call.args[0].pointer()?;
    let is_deref = matches!(call.id, f::Deref::deref | f::DerefMut::deref_mut);
    let to_slice = || {
        let target = call.type_arg(1).map(|ty| machine.code.program.ty(ty));
        is_deref || target.is_ok_and(|ty| matches!(ty.kind, TypeKind::Slice(_) | TypeKind::Str))
    };
    let items = || machine.memory.span(&call.args[0]).map(|span| span.0.into());
    Ok(match machine.memory.get(at)? {
        Value::Node(Tag::Items(_), _) if to_slice() => items()?,
        Value::Pointer(_) if !is_deref && to_slice() => items().map_err(|_| Stop::NoModel)?,
        Value::Node(Tag::Growing(_), _) if is_deref => call.args[0].clone(),
        inner @ Value::Pointer(_) if is_deref => inner.clone(),
        Value::Node(Tag::Box, _) => at.part(0).into(),
        Value::Node(Tag::Rc, parts) => parts[0].clone(),
        Value::Node(Tag::Guard, parts) => parts[0].pointer()?.part(0).into(),
        _ => return Err(Stop::NoModel),
    })
}

pub fn conversion(machine: &mut Machine, call: &Call) -> Run<Value> {
    let [value] = call.args else { return Err(Stop::NoModel) };
    let (own, other) = (call.type_arg(0)?, call.type_arg(1)?);
    let is_from = matches!(call.id, f::From::from | f::TryFrom::try_from);
    let (from, to) = if is_from { (other, own) } else { (own, other) };
    let (source, target) = (machine.code.program.ty(from), machine.code.program.ty(to));
    let is_number = |kind: &TypeKind| {
        matches!(kind, TypeKind::Int(_) | TypeKind::Bool | TypeKind::Char | TypeKind::Float { .. })
    };
    let has_items = machine.memory.span(value).is_ok();
    if let f::TryFrom::try_from | f::TryInto::try_into = call.id {
        // The errors hold no data that we follow.
        let converted = match (&source.kind, &target.kind) {
            (TypeKind::Int(_), TypeKind::Int(ty)) => value.int()?.convert(*ty).map(Value::Int),
            (TypeKind::Ref(..), TypeKind::Array(_, Const::Int(len))) if has_items => {
                let items = list(machine, value)?;
                (items.len() as i128 == *len).then(|| Value::collection(Collection::Array, items))
            }
            _ => return Err(Stop::NoModel),
        };
        return Ok(converted.ok_or(Value::Any).into());
    }
    match Collection::of(&target) {
        _ if from == to => Ok(value.clone()),
        _ if is_number(&source.kind) && is_number(&target.kind) => cast(value, &target.kind),
        _ if source.is(Std::NonZero) && is_number(&target.kind) => Ok(value.clone()),
        _ if source.is(Std::ErrorKind) && target.is(Std::IoError) => error_of_kind(machine, value),
        Some(kind) if has_items => {
            open_unless(!Collection::of(&source).is_some_and(Collection::is_unordered))?;
            let items = match value {
                Value::Pointer(_) => cloned_items(machine, value)?,
                _ => list(machine, value)?,
            };
            gathered(machine, kind, items)
        }
        _ => Err(Stop::NoModel),
    }
}
