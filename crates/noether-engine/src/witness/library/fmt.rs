//! Formatting and printing, whose output we do not follow.

use super::Call;
use crate::witness::machine::{Collection, Machine, Run, Stop, Tag, Value};

pub fn function(machine: &mut Machine, call: &Call) -> Run<Value> {
    match (call.std.path.as_str(), call.args) {
        ("io::_print" | "io::_eprint", _) => Ok(Value::unit()),
        ("fmt::format", _) => {
            Ok(Value::node(Tag::Pile(Collection::String), [Value::Any, Value::Any]))
        }
        (path, _) if path.starts_with("fmt::Arguments::") => Ok(Value::Any),
        // A type's own `Display` is code that would run later, unseen.
        (path, [value]) if path.starts_with("fmt::Argument::new_") => {
            let is_number =
                |v: &Value| matches!(v, Value::Int(_) | Value::Ints(_) | Value::Float(_));
            match machine.content(value)? {
                Value::Node(Tag::Pile(Collection::String), _) => Ok(Value::Any),
                Value::Node(Tag::Items(_) | Tag::Pile(_), parts) if parts.iter().all(is_number) => {
                    Ok(Value::Any)
                }
                plain if is_number(&plain) => Ok(Value::Any),
                _ => Err(Stop::Unknown),
            }
        }
        _ => Err(Stop::NoModel),
    }
}
