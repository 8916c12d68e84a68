//! Formatting and printing, whose output we do not follow.

use super::items::open_unless;
use crate::std_items::{Std, f};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Run, Stop, Tag, Value};

pub fn function(machine: &mut Machine, call: &Call) -> Run<Value> {
    match (call.id, call.args) {
        (f::io::_print | f::io::_eprint, _) => Ok(Value::unit()),
        (f::fmt::format, _) => {
            Ok(Value::node(Tag::Growing(Collection::String), [Value::Any, Value::Any]))
        }
        (f::Arguments::new | f::Arguments::from_str | f::Arguments::from_str_nonconst, _) => {
            Ok(Value::Any)
        }
        // Showing a `RefCell` or an `io::Error` can panic, or run code that its type does not show.
        (id, [value]) if id.owner == Std::Argument => {
            let is_number =
                |v: &Value| matches!(v, Value::Int(_) | Value::Ints(_) | Value::Float(_));
            let is_plain = match machine.memory.content(value)? {
                Value::Node(Tag::Growing(Collection::String), _) => true,
                Value::Node(Tag::Items(_) | Tag::Growing(_), parts) => parts.iter().all(is_number),
                other => is_number(&other),
            };
            open_unless(is_plain).map(|()| Value::Any)
        }
        _ => Err(Stop::NoModel),
    }
}
