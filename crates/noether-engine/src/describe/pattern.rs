//! What is known of a value, as a pattern.

use crate::ir::{TyId, TypeKind};
use crate::memory::{Types, Value};
use crate::symbols::Key;

/// A value's variant or truth as a pattern, such as `Ok(None)`, or nothing if it is not known.
pub(super) fn pattern(types: &Types, value: &Value, ty: TyId) -> String {
    let shape = types.shape(ty);
    let constant = |value: Option<&Value>| match value {
        Some(Value::Int(term)) => term.as_constant(),
        _ => None,
    };
    if let Some(number) = constant(Some(value)) {
        let is_bool = shape.ty.kind == TypeKind::Bool;
        return if is_bool { (number != 0).to_string() } else { number.to_string() };
    }
    let tag = constant(value.get(&Key::TAG));
    let mut variants = shape.ty.adt().into_iter().flat_map(|adt| adt.variants.iter().enumerate());
    let Some((index, variant)) = variants.find(|(_, variant)| Some(variant.discriminant) == tag)
    else {
        return String::new();
    };
    let inner = match (&variant.fields[..], value.get(&Key::field(index, 0))) {
        ([], _) => return variant.name.clone(),
        ([field], Some(payload)) => pattern(types, payload, field.ty),
        _ => "..".into(),
    };
    format!("{}({})", variant.name, if inner.is_empty() { "_" } else { &inner })
}
