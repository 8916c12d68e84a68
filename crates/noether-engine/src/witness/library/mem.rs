//! `mem`, `hint`, `ptr`, and the owning pointers.

use super::Call;
use crate::witness::machine::{Machine, Run, Stop, Tag, Value};

pub fn function(machine: &mut Machine, call: &Call) -> Run<Value> {
    match (call.name, call.args) {
        ("swap", [a, b]) => {
            let first = machine.memory.read(a.pointer()?)?;
            let second = machine.memory.replace(b.pointer()?, first)?;
            machine.memory.write(a.pointer()?, second)?;
        }
        ("replace", [at, value]) => return machine.memory.replace(at.pointer()?, value.clone()),
        ("take", [at]) => {
            let default = machine.default(call.type_arg(0)?)?;
            return machine.memory.replace(at.pointer()?, default);
        }
        ("read", [at]) => return machine.memory.read(at.pointer()?),
        ("write", [at, value]) => machine.memory.write(at.pointer()?, value.clone())?,
        ("drop", [value]) => machine.with_temporary(value.clone(), Machine::drop_at)?,
        // A `Drain` that is forgotten takes more than its range with it.
        ("forget", [Value::Node(Tag::Iterator(_), _)]) => return Err(Stop::Unknown),
        ("forget", [_]) => {}
        ("size_of", []) => {
            let size = machine.program.ty(call.type_arg(0)?).size.ok_or(Stop::Unknown)?;
            return Ok(machine.size(size as usize));
        }
        ("is_null", [Value::Pointer(_)]) => return Ok(false.into()),
        ("black_box" | "must_use", [value]) => return Ok(value.clone()),
        _ => return Err(Stop::NoModel),
    }
    Ok(Value::unit())
}

pub fn owner(machine: &mut Machine, call: &Call) -> Run<Value> {
    let is_box = call.std.path.starts_with("boxed");
    Ok(match (call.name, call.args) {
        ("new", [value]) if is_box => Value::node(Tag::Box, [value.clone()]),
        ("new", [value]) => machine.share(value.clone()),
        ("ptr_eq", [a, b]) => {
            let (a, b) = (machine.memory.read(a.pointer()?)?, machine.memory.read(b.pointer()?)?);
            (a.part(0)?.pointer()? == b.part(0)?.pointer()?).into()
        }
        _ => return Err(Stop::NoModel),
    })
}

impl Machine<'_> {
    /// `Rc::new`.
    pub fn share(&mut self, value: Value) -> Value {
        Value::node(Tag::Rc, [self.memory.allocate(value).into()])
    }
}
