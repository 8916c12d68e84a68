//! Evaluating an input on the machine.

use super::{Action, Form, Holder, Input};
use crate::witness::library::gathered;
use crate::witness::machine::{Machine, call_body, drop_at};
use crate::witness::values::{Collection, Run, Stop, Tag, Value};

/// Makes the outermost call of an input.
pub fn run(machine: &mut Machine, input: &Input) -> Run<Value> {
    let (call, times) = match input.form {
        Form::Repeated(times) => (&input.parts[0], times),
        _ => (input, 1),
    };
    let Form::Call(entry) = call.form else { return Err(Stop::Unknown) };
    machine.watch.in_last_call = false;
    let mut args = build_parts(machine, call)?;
    for _ in 1..times {
        let result = call_body(machine, entry, &args)?;
        machine.with_temporary(result, drop_at)?;
        for (arg, part) in args.iter_mut().zip(&call.parts).skip(1) {
            *arg = build(machine, part)?;
        }
    }
    machine.watch.in_last_call = true;
    call_body(machine, entry, &args)
}

fn build_parts(machine: &mut Machine, input: &Input) -> Run<Vec<Value>> {
    input.parts.iter().map(|part| build(machine, part)).collect()
}

fn build(machine: &mut Machine, input: &Input) -> Run<Value> {
    machine.burn(1)?;
    let mut parts = build_parts(machine, input)?;
    Ok(match &input.form {
        Form::Int(int) => Value::Int(*int),
        Form::Float(float) => Value::Float(*float),
        Form::Bytes(holder, bytes) => {
            machine.afford(bytes.len())?;
            match holder {
                Holder::Str | Holder::Slice => Value::bytes(Collection::Array, bytes),
                Holder::String => Value::bytes(Collection::String, bytes),
                Holder::Vec => Value::bytes(Collection::Vec, bytes),
                Holder::Reader | Holder::Cursor => {
                    Value::cursor(Value::bytes(Collection::Array, bytes))
                }
            }
        }
        Form::Items(kind) => gathered(machine, *kind, parts)?,
        Form::Units => {
            Value::node(Tag::Growing(Collection::Array), [machine.size(usize::MAX), Value::unit()])
        }
        Form::Pair => Value::tuple(parts),
        Form::Iterator => Value::listed(parts),
        Form::Variant(index) => machine.aggregate(input.ty, *index, parts),
        Form::Borrow(_) => machine.memory.allocate(parts.remove(0)).into(),
        Form::Wrap(Tag::Box) => Value::node(Tag::Box, parts),
        Form::Wrap(Tag::Rc) => machine.memory.share(parts.remove(0)),
        Form::Wrap(tag) => Value::cell(*tag, parts.remove(0)),
        Form::Call(constructor) => call_body(machine, *constructor, &parts)?,
        Form::Repeated(_) => return Err(Stop::Unknown),
        Form::Unwrap => parts[0].success()?.ok_or(Stop::Panic)?,
        Form::Closure(closure) if closure.action == Action::Echo => {
            Value::node(Tag::StandIn, [Value::Vacant])
        }
        Form::Closure(closure) => {
            if closure.action == Action::Set {
                parts[1] = Value::cell(Tag::Cell, parts[1].clone());
            }
            Value::node(Tag::StandIn, parts)
        }
    })
}
