//! `Cell` and `RefCell`.

use super::copy::default;
use super::items::{open_unless, panic_unless};
use crate::std_items::Std;
use crate::std_items::f::{Cell, RefCell};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Int, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let tag = if call.id.owner == Std::Cell { Tag::Cell } else { Tag::RefCell };
    let cell = match (call.id, call.args) {
        (Cell::new | RefCell::new, [content]) => return Ok(Value::cell(tag, content.clone())),
        (Cell::into_inner | RefCell::into_inner, [cell]) => return cell.part(0).cloned(),
        (_, [Value::Pointer(cell), ..]) if machine.memory.get(cell)?.tag() == Some(tag) => cell,
        _ => return Err(Stop::Unknown),
    };
    // It is not known when std runs such code, and so what the cell would hold by then.
    open_unless(machine.memory.sealed.is_none())?;
    let content = cell.part(0);
    let borrows = match tag {
        Tag::RefCell => machine.memory.get(&cell.part(1))?.int()?,
        _ => Int::new(0, Int::U8),
    };
    match (call.id, &call.args[1..]) {
        (Cell::get, []) => machine.memory.read(&content),
        (Cell::get_mut | RefCell::get_mut, []) => Ok(content.into()),
        (Cell::set, [value]) => {
            let old = machine.memory.replace(&content, value.clone())?;
            machine.discard(&old).map(|()| Value::unit())
        }
        (Cell::replace | RefCell::replace, [value]) => {
            panic_unless(borrows.get() == 0)?;
            machine.memory.replace(&content, value.clone())
        }
        (Cell::take | RefCell::take, []) => {
            let default = default(machine, call.type_arg(0)?)?;
            panic_unless(borrows.get() == 0)?;
            machine.memory.replace(&content, default)
        }
        (RefCell::borrow | RefCell::borrow_mut, []) => {
            let shared = call.id == RefCell::borrow;
            panic_unless(borrows.get() == 0 || shared && borrows.get() > 0)?;
            let borrows = borrows.with(if shared { borrows.get() + 1 } else { -1 });
            machine.memory.write(&cell.part(1), borrows.into())?;
            machine.has_destructors = true;
            Ok(Value::node(Tag::Guard, [call.args[0].clone()]))
        }
        _ => Err(Stop::NoModel),
    }
}
