//! Findings as text. The ids in them mean nothing to another run, so each is replaced.

use noether_engine::ir::{FnId, Span};
use noether_engine::verdict::Finding;
use serde_json::{Value, from_value, to_value};

use crate::lower::{Input, Lowering};

/// `None` if one of the ids has no lasting form.
pub fn store(lowering: &Lowering<'_>, findings: &[Finding], inputs: &[Input]) -> Option<String> {
    let mut tree = to_value(findings).ok()?;
    let span = |id| to_value(lowering.anchor(Span(from_value(id).ok()?), inputs)?).ok();
    let function = |id| {
        let definition = lowering.local_definition(FnId(from_value(id).ok()?))?;
        to_value(lowering.def(definition.into())).ok()
    };
    replace(&mut tree, &span, &function)?;
    Some(tree.to_string())
}

pub fn restore(lowering: &Lowering<'_>, text: &str) -> Option<Vec<Finding>> {
    let mut tree = serde_json::from_str(text).ok()?;
    let span = |stored| Some(lowering.anchored_span(&from_value(stored).ok()?)?.0.into());
    let function = |stored| {
        let definition = lowering.def_id(from_value(stored).ok()?)?.as_local()?;
        Some(lowering.subject(definition).0.into())
    };
    replace(&mut tree, &span, &function)?;
    from_value(tree).ok()
}

type Translation<'a> = &'a dyn Fn(Value) -> Option<Value>;

/// The engine writes an id as `{"Span": 7}`, so those in any field are found.
fn replace(tree: &mut Value, span: Translation<'_>, function: Translation<'_>) -> Option<()> {
    match tree {
        Value::Array(items) => items.iter_mut().try_for_each(|it| replace(it, span, function)),
        Value::Object(fields) => fields.iter_mut().try_for_each(|(name, value)| {
            match name.as_str() {
                "Span" => *value = span(value.take())?,
                "FnId" => *value = function(value.take())?,
                _ => replace(value, span, function)?,
            }
            Some(())
        }),
        _ => Some(()),
    }
}
