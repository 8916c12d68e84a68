//! Conversions, copies and defaults.

use super::{Call, named_type};
use crate::ir::{AdtKind, Const, TyId, TypeKind};
use crate::witness::machine::{
    Collection, Family, Float, Int, Machine, Pointer, Run, Stop, Tag, Value,
};

/// `Deref`, `AsRef` and their mutable twins.
pub fn view(machine: &mut Machine, call: &Call) -> Run<Value> {
    let at = call.args[0].pointer()?;
    let is_deref = call.name.starts_with("deref");
    let to_slice = || {
        let target = call.type_arg(1).map(|ty| machine.program.ty(ty));
        is_deref || target.is_ok_and(|ty| matches!(ty.kind, TypeKind::Slice(_) | TypeKind::Str))
    };
    Ok(match machine.memory.get(at)? {
        Value::Node(Tag::Items(_), _) if to_slice() => machine.span(&call.args[0])?.0.into(),
        Value::Pointer(_) if !is_deref && to_slice() => {
            machine.span(&call.args[0]).map_err(|_| Stop::NoModel)?.0.into()
        }
        Value::Node(Tag::Pile(_), _) if is_deref => call.args[0].clone(),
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
    let (from, to) = if call.name.ends_with("from") { (other, own) } else { (own, other) };
    let (source, target) = (machine.program.ty(from), machine.program.ty(to));
    let is_number = |kind: &TypeKind| {
        matches!(kind, TypeKind::Int(_) | TypeKind::Bool | TypeKind::Char | TypeKind::Float { .. })
    };
    let has_items = machine.span(value).is_ok();
    if call.name.starts_with("try") {
        // The errors hold no data that we follow.
        let converted = match (&source.kind, &target.kind) {
            (TypeKind::Int(_), TypeKind::Int(ty)) => value.int()?.convert(*ty).map(Value::Int),
            (TypeKind::Ref(..), TypeKind::Array(_, Const::Int(len))) if has_items => {
                let items = machine.list(value)?;
                (items.len() as i128 == *len).then(|| Value::collection(Collection::Array, items))
            }
            _ => return Err(Stop::NoModel),
        };
        return Ok(converted.ok_or(Value::Any).into());
    }
    match target.std().and_then(|std| Collection::of(&std.path)) {
        _ if from == to => Ok(value.clone()),
        _ if is_number(&source.kind) && is_number(&target.kind) => machine.cast(value, to),
        _ if source.is_std("num::NonZero") && is_number(&target.kind) => Ok(value.clone()),
        _ if source.is_std("io::ErrorKind") && target.is_std("io::Error") => {
            machine.error_of_kind(value)
        }
        Some(kind) if has_items && source.kind != TypeKind::Generic => {
            if matches!(machine.content(value)?.tag(), Some(Tag::Items(k)) if k.is_unordered()) {
                return Err(Stop::Unknown);
            }
            let items = match value {
                Value::Pointer(_) => machine.cloned_items(value)?,
                _ => machine.list(value)?,
            };
            machine.gathered(kind, items)
        }
        _ => Err(Stop::NoModel),
    }
}

pub fn creation(machine: &mut Machine, call: &Call) -> Run<Value> {
    let own = call.type_arg(0)?;
    let is_text = machine.program.ty(own).kind == TypeKind::Str
        || machine.program.ty(own).is_std("string::String");
    if let (true, [text]) = (is_text, call.args)
        && let unknown @ Value::Node(Tag::Pile(_), _) = machine.content(text)?
    {
        return Ok(unknown);
    }
    match (call.name, call.args, &machine.program.ty(own).kind) {
        ("default", [], _) => machine.default(own),
        ("to_owned" | "to_string", [text], TypeKind::Str) => {
            Ok(Value::collection(Collection::String, machine.list(text)?))
        }
        ("to_owned", [items], TypeKind::Slice(_)) => {
            Ok(Value::collection(Collection::Vec, machine.cloned_items(items)?))
        }
        ("clone" | "to_owned", [value], _) => machine.clone_at(value.pointer()?),
        ("to_string", [value], _) => {
            let text = match machine.content(value)? {
                Value::Int(int) if int.ty == Int::CHAR => Value::Int(int).char()?.to_string(),
                Value::Int(int) => int.to_string(),
                _ => machine.text(value)?,
            };
            Ok(Value::bytes(Collection::String, text.as_bytes()))
        }
        _ => Err(Stop::NoModel),
    }
}

impl Machine<'_> {
    pub(super) fn cloned_items(&mut self, slice: &Value) -> Run<Vec<Value>> {
        let (slice, len) = self.span(slice)?;
        self.afford(len)?;
        (0..len).map(|index| self.clone_at(&slice.part(index))).collect()
    }

    pub(super) fn clone_at(&mut self, at: &Pointer) -> Run<Value> {
        let value = self.memory.read(at)?;
        let (tag, parts) = match &value {
            Value::Any | Value::Node(Tag::Pile(_) | Tag::Guard | Tag::RefCell, _) => {
                return Err(Stop::Unknown);
            }
            Value::Node(tag, parts) => (*tag, parts),
            _ => return Ok(value),
        };
        if let Some(ty) = named_type(&value)
            && let Some(adt) = self.program.ty(ty).adt()
            && adt.kind != AdtKind::Closure
            && (adt.std.is_none() || !parts.is_empty())
        {
            return self.call_impl(ty, "clone::Clone::clone", &[at.clone().into()]);
        }
        if parts.iter().all(|part| matches!(part, Value::Int(_) | Value::Pointer(_))) {
            return Ok(value);
        }
        let clones = (0..parts.len()).map(|index| self.nested(|m| m.clone_at(&at.part(index))));
        Ok(Value::node(tag, clones.collect::<Run<Vec<_>>>()?))
    }

    pub(super) fn default(&mut self, id: TyId) -> Run<Value> {
        if let Some(int) = self.scalar(id) {
            return Ok(Int::new(0, int).into());
        }
        let ty = self.program.ty(id);
        if let Some(kind) = ty.std().and_then(|std| Collection::of(&std.path)) {
            return Ok(Value::collection(kind, []));
        }
        Ok(match &ty.kind {
            TypeKind::Float { bits } => Value::Float(Float::new(0.0, *bits)),
            TypeKind::Ref(..) => Value::collection(Collection::Array, []).frozen(),
            &TypeKind::Array(item, Const::Int(len @ ..=32)) => {
                let items = (0..len).map(|_| self.default(item));
                Value::collection(Collection::Array, items.collect::<Run<Vec<_>>>()?)
            }
            TypeKind::Box(content) => {
                Value::node(Tag::Box, [self.nested(|m| m.default(*content))?])
            }
            TypeKind::Str | TypeKind::Slice(_) => Value::collection(Collection::Array, []),
            TypeKind::Std(std) if std.path == "cell::Cell" => {
                Value::cell(Tag::Cell, self.default(std.args[0])?)
            }
            TypeKind::Std(std) if std.path == "cell::RefCell" => {
                Value::cell(Tag::RefCell, self.default(std.args[0])?)
            }
            _ if ty.is_std("option::Option") => None::<Value>.into(),
            _ if ty.is_std("marker::PhantomData") => {
                Value::node(Tag::Adt(Family::Named(id), 0), [])
            }
            TypeKind::Adt(adt) if adt.kind == AdtKind::Tuple => {
                let fields = adt.variants[0].fields.iter().map(|field| self.default(field.ty));
                Value::tuple(fields.collect::<Run<Vec<_>>>()?)
            }
            _ => self.call_impl(id, "default::Default::default", &[])?,
        })
    }
}
