//! `Cell` and `RefCell`.

use super::{Call, panic_unless};
use crate::ir::IntType;
use crate::witness::machine::{Int, Machine, Run, Stop, Tag, Value};

impl Value {
    /// `Cell::new` or `RefCell::new`.
    pub fn cell(tag: Tag, content: Value) -> Value {
        let borrows = Int::new(0, IntType { signed: true, bits: 64 }).into();
        Value::node(tag, if tag == Tag::Cell { vec![content] } else { vec![content, borrows] })
    }
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let tag = if call.std.path.starts_with("cell::Cell") { Tag::Cell } else { Tag::RefCell };
    let cell = match (call.name, call.args) {
        ("new", [content]) => return Ok(Value::cell(tag, content.clone())),
        ("into_inner", [cell]) => return cell.part(0).cloned(),
        (_, [Value::Pointer(cell), ..]) if machine.memory.get(cell)?.tag() == Some(tag) => cell,
        _ => return Err(Stop::Unknown),
    };
    let content = cell.part(0);
    let borrows = match tag {
        Tag::RefCell => machine.memory.get(&cell.part(1))?.int()?,
        _ => Int::new(0, Int::U8),
    };
    match (call.name, &call.args[1..]) {
        ("get", []) => machine.memory.read(&content),
        ("get_mut", []) => Ok(content.into()),
        ("set", [value]) => {
            let old = machine.memory.replace(&content, value.clone())?;
            machine.lose(&old).map(|()| Value::unit())
        }
        ("replace", [value]) => {
            panic_unless(borrows.get() == 0)?;
            machine.memory.replace(&content, value.clone())
        }
        ("take", []) => {
            panic_unless(borrows.get() == 0)?;
            let default = machine.default(call.result()?)?;
            machine.memory.replace(&content, default)
        }
        ("borrow" | "borrow_mut", []) => {
            let shared = call.name == "borrow";
            panic_unless(borrows.get() == 0 || shared && borrows.get() > 0)?;
            let borrows = borrows.with(if shared { borrows.get() + 1 } else { -1 });
            machine.memory.write(&cell.part(1), borrows.into())?;
            Ok(machine.guard((**cell).clone()))
        }
        _ => Err(Stop::NoModel),
    }
}
