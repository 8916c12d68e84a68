//! Clones and defaults.

use super::callbacks::{call_impl, refuse_overrides, unobserved};
use super::gate::is_std_only;
use super::items::{list, open_unless, text};
use crate::ir::{AdtKind, Const, TyId, TypeKind};
use crate::std_items::{Std, f};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Family, Float, Int, Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let own = machine.code.program.ty(call.type_arg(0)?);
    let is_text = own.kind == TypeKind::Str || own.is(Std::String);
    if let (true, [text]) = (is_text, call.args)
        && let unknown @ Value::Node(Tag::Growing(_), _) = machine.memory.content(text)?
    {
        return Ok(unknown);
    }
    Ok(match (call.id, call.args, &own.kind) {
        (f::Default::default, [], _) => default(machine, call.type_arg(0)?)?,
        (f::ToOwned::to_owned | f::ToString::to_string, [text], TypeKind::Str) => {
            Value::collection(Collection::String, list(machine, text)?)
        }
        (f::ToOwned::to_owned, [items], TypeKind::Slice(_)) => {
            Value::collection(Collection::Vec, cloned_items(machine, items)?)
        }
        (f::Clone::clone | f::ToOwned::to_owned, [value], _) => {
            clone_at(machine, value.pointer()?)?
        }
        (f::ToString::to_string, [value], _) => {
            let text = match machine.memory.content(value)? {
                Value::Int(int) if int.ty == Int::CHAR => Value::Int(int).char()?.to_string(),
                Value::Int(int) => int.to_string(),
                _ => text(machine, value)?,
            };
            Value::bytes(Collection::String, text.as_bytes())
        }
        _ => return Err(Stop::NoModel),
    })
}

pub fn cloned_items(machine: &mut Machine, slice: &Value) -> Run<Vec<Value>> {
    let (slice, len) = machine.memory.span(slice)?;
    machine.afford(len)?;
    (0..len).map(|index| clone_at(machine, &slice.part(index))).collect()
}

/// A clone that std makes for its own ends. It may as well copy the bits, move the original or
/// leave out a clone that nobody gets to see, so a type's own `clone` has to do no more than copy.
pub fn clone_at(machine: &mut Machine, at: &Pointer) -> Run<Value> {
    let value = machine.memory.read(at)?;
    let parts = match &value {
        Value::Any | Value::Node(Tag::Growing(_) | Tag::Guard | Tag::RefCell, _) => {
            return Err(Stop::Unknown);
        }
        Value::Node(_, parts) => parts,
        _ => return Ok(value),
    };
    if let Some(ty) = value.named_type()
        && machine
            .code
            .program
            .ty(ty)
            .adt()
            .is_some_and(|adt| adt.std.is_none() && adt.kind != AdtKind::Closure)
    {
        refuse_overrides(machine, ty, &[f::Clone::clone_from])?;
        let clone = unobserved(machine, |machine| {
            call_impl(machine, ty, f::Clone::clone, &[at.clone().into()])
        })?;
        return open_unless(clone == value && value.is_exact()).map(|()| value);
    }
    for (index, part) in parts.iter().enumerate() {
        if !matches!(part, Value::Int(_) | Value::Pointer(_)) {
            machine.nested(|machine| clone_at(machine, &at.part(index)))?;
        }
    }
    Ok(value)
}

pub fn default(machine: &mut Machine, id: TyId) -> Run<Value> {
    if let Some(int) = machine.code.scalar(id) {
        return Ok(Int::new(0, int).into());
    }
    let program = machine.code.program;
    let ty = program.ty(id);
    let is_plain = is_std_only(program, id);
    let mut defaults =
        |types: &[TyId]| types.iter().map(|&ty| default(machine, ty)).collect::<Run<Vec<_>>>();
    Ok(match (&ty.kind, ty.std_id()) {
        (TypeKind::Float { bits }, _) => Value::Float(Float::new(0.0, *bits)),
        (TypeKind::Ref(..), _) => Value::collection(Collection::Array, []).frozen(),
        (TypeKind::Str | TypeKind::Slice(_), _) => Value::collection(Collection::Array, []),
        (TypeKind::Std(_), Some(name)) if Collection::named(name).is_some() => {
            Value::collection(buildable(machine, id)?, [])
        }
        (_, Some(Std::Option)) => None::<Value>.into(),
        (_, Some(Std::PhantomData)) => Value::node(Tag::Adt(Family::Named(id), 0), []),
        (&TypeKind::Box(content), _) => Value::node(Tag::Box, defaults(&[content])?),
        (TypeKind::Std(std), Some(Std::Cell)) => {
            Value::cell(Tag::Cell, default(machine, std.args[0])?)
        }
        (TypeKind::Std(std), Some(Std::RefCell)) => {
            Value::cell(Tag::RefCell, default(machine, std.args[0])?)
        }
        (&TypeKind::Array(item, Const::Int(len @ ..=32)), _) if is_plain => {
            Value::collection(Collection::Array, defaults(&vec![item; len as usize])?)
        }
        (TypeKind::Adt(adt), _) if adt.kind == AdtKind::Tuple && is_plain => {
            let fields: Vec<_> = adt.variants[0].fields.iter().map(|field| field.ty).collect();
            Value::tuple(defaults(&fields)?)
        }
        _ => call_impl(machine, id, f::Default::default, &[])?,
    })
}

/// The collection of this type, unless it brings a hasher or an allocator of someone else's.
pub fn buildable(machine: &Machine, id: TyId) -> Run<Collection> {
    let ty = machine.code.program.ty(id);
    let (kind, std) = Collection::of(&ty).zip(ty.std()).ok_or(Stop::Unknown)?;
    let mut extras = std.args.iter().skip(if kind.is_map() { 2 } else { 1 });
    open_unless(extras.all(|&extra| is_std_only(machine.code.program, extra))).map(|()| kind)
}
