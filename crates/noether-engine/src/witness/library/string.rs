//! `String`.

use super::items::{
    append, byte_list, clear, drain, empty, is_empty, list, panic_unless, reserve, text, text_range,
};
use crate::std_items::f;
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    Ok(match (call.id, call.args) {
        (f::String::new | f::String::with_capacity, _) => empty(call)?,
        (f::String::len, [at]) => machine.length(at.pointer()?)?,
        (f::String::is_empty, [at]) => is_empty(machine, at.pointer()?)?,
        (f::String::clear, [at]) => clear(machine, at.pointer()?)?,
        (f::String::reserve, [_, more]) => reserve(more)?,
        (f::String::as_str | f::String::as_bytes, [at]) => machine.memory.span(at)?.0.into(),
        (f::String::into_bytes, [string]) => {
            Value::collection(Collection::Vec, list(machine, string)?)
        }
        (f::String::into_boxed_str, [string]) => {
            Value::node(Tag::Box, [Value::collection(Collection::Array, list(machine, string)?)])
        }
        (f::String::from_utf8, [bytes]) => {
            let string = String::from_utf8(byte_list(machine, bytes)?);
            let string = string.map(|string| Value::bytes(Collection::String, string.as_bytes()));
            string.map_err(|_| Value::Any).into()
        }
        (f::String::push | f::String::push_str, [at, more]) => {
            let more = encoded(machine, more)?.bytes().map(Value::from).collect();
            append(machine, at.pointer()?, more).map(|()| Value::unit())?
        }
        _ => edit(machine, call)?,
    })
}

/// A character or a string, as a string.
pub fn encoded(machine: &mut Machine, value: &Value) -> Run<String> {
    match machine.memory.content(value)? {
        char @ Value::Int(_) => char.char().map(String::from),
        _ => text(machine, value),
    }
}

fn edit(machine: &mut Machine, call: &Call) -> Run<Value> {
    let [this, args @ ..] = call.args else { return Err(Stop::NoModel) };
    let mut string = text(machine, this)?;
    let (mut result, mut drained) = (Value::unit(), None);
    match (call.id, args) {
        (f::String::pop, []) => result = string.pop().into(),
        (f::String::truncate, [len]) => {
            let len = len.index()?.min(string.len());
            panic_unless(string.is_char_boundary(len))?;
            string.truncate(len);
        }
        (f::String::remove, [index]) => {
            panic_unless(string.get(index.index()?..).is_some_and(|rest| !rest.is_empty()))?;
            result = string.remove(index.index()?).into();
        }
        (f::String::insert | f::String::insert_str, [index, new]) => {
            panic_unless(string.is_char_boundary(index.index()?))?;
            string.insert_str(index.index()?, &encoded(machine, new)?);
        }
        (f::String::replace_range, [range, new]) => {
            let range = text_range(machine, this, range)?.ok_or(Stop::Panic)?;
            string.replace_range(range, &text(machine, new)?);
        }
        (f::String::drain, [range]) => {
            let range = text_range(machine, this, range)?.ok_or(Stop::Panic)?;
            drained = Some(string.drain(range).map(Value::from).collect());
        }
        _ => return Err(Stop::NoModel),
    }
    machine.memory.write(this.pointer()?, Value::bytes(Collection::String, string.as_bytes()))?;
    match drained {
        Some(chars) => drain(machine, this.pointer()?, chars),
        None => Ok(result),
    }
}
