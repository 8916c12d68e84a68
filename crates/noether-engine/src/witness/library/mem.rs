//! `mem`, `hint`, `ptr`, and the owning pointers.

use super::copy::default;
use crate::std_items::f;
use crate::witness::machine::{Call, Machine, drop_at};
use crate::witness::values::{Run, Stop, Tag, Value};

pub fn function(machine: &mut Machine, call: &Call) -> Run<Value> {
    let unit = |()| Value::unit();
    Ok(match (call.id, call.args) {
        (f::mem::swap, [a, b]) => {
            let first = machine.memory.read(a.pointer()?)?;
            let second = machine.memory.replace(b.pointer()?, first)?;
            machine.memory.write(a.pointer()?, second).map(unit)?
        }
        (f::mem::replace, [at, value]) => machine.memory.replace(at.pointer()?, value.clone())?,
        (f::mem::take, [at]) => {
            let default = default(machine, call.type_arg(0)?)?;
            machine.memory.replace(at.pointer()?, default)?
        }
        (f::mem::drop, [value]) => machine.with_temporary(value.clone(), drop_at).map(unit)?,
        (f::mem::forget, [_]) => Value::unit(),
        (f::mem::size_of, []) => {
            let size = machine.code.program.ty(call.type_arg(0)?).size.ok_or(Stop::Unknown)?;
            machine.size(size as usize)
        }
        (f::ptr::read, [at]) if machine.memory.sealed.is_none() => {
            machine.memory.read(at.pointer()?)?
        }
        (f::ptr::write, [at, value]) => {
            machine.memory.write(at.pointer()?, value.clone()).map(unit)?
        }
        (f::ptr::is_null, [Value::Pointer(_)]) => false.into(),
        (f::hint::black_box | f::hint::must_use, [value]) => value.clone(),
        (f::Box::new, [value]) => Value::node(Tag::Box, [value.clone()]),
        (f::Rc::new | f::Arc::new, [value]) => machine.memory.share(value.clone()),
        (f::Rc::ptr_eq | f::Arc::ptr_eq, [a, b]) => {
            let (a, b) = (machine.memory.read(a.pointer()?)?, machine.memory.read(b.pointer()?)?);
            (a.part(0)?.pointer()? == b.part(0)?.pointer()?).into()
        }
        _ => return Err(Stop::NoModel),
    })
}
