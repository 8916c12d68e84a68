//! The required methods of `Read`, `BufRead` and `Write`, for streams that end in memory.

use super::callbacks::call_impl;
use super::items::{append, list, open_unless};
use crate::ir::TyId;
use crate::limits::concrete::SMALLEST_BUFFER;
use crate::std_items::{StdFn, f};
use crate::witness::machine::Machine;
use crate::witness::values::{Collection, Int, Pointer, Run, Stop, Tag, Value};

/// What a method returns, before it is packed into a value.
pub type Io<T> = Run<Result<T, Value>>;

/// `?` for the `Result` inside a [`Run`].
macro_rules! or_fail {
    ($outcome:expr) => {
        match $outcome? {
            Ok(value) => value,
            Err(error) => return Ok(Err(error)),
        }
    };
}
pub(super) use or_fail;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    /// A `&[u8]` or `&mut [u8]`.
    Slice,
    Vec,
    Cursor,
    Limited,
    Chained,
    Buffered,
    Custom(TyId),
}

pub fn offset(value: usize) -> Value {
    Int::new(value as i128, Int::U64).into()
}

/// An `io::Error` of the kind with this name.
pub fn error(kind: &str) -> Value {
    Value::node(Tag::IoError, [Value::bytes(Collection::Array, kind.as_bytes())])
}

pub fn error_of_kind(machine: &mut Machine, kind: &Value) -> Run<Value> {
    let ty = machine.code.program.ty(kind.named_type().ok_or(Stop::Unknown)?);
    let (Some(Tag::Adt(_, variant)), Some(adt)) = (kind.tag(), ty.adt()) else {
        return Err(Stop::Unknown);
    };
    Ok(error(&adt.variants[variant as usize].name))
}

pub fn read_byte(machine: &mut Machine, at: &Pointer) -> Run<Option<Value>> {
    let (bytes, 1..) = unread(machine, at)? else { return Ok(None) };
    let byte = machine.memory.read(&bytes.part(0))?;
    consume(machine, at, 1).map(|()| Some(Ok(byte).into()))
}

/// Looks through references and boxes for the stream itself.
pub fn stream(machine: &Machine, at: &Pointer) -> Run<(Stream, Pointer)> {
    let kind = match machine.memory.get(at)? {
        Value::Pointer(target) if machine.memory.is_slice(target) => Stream::Slice,
        Value::Pointer(target) => return stream(machine, target),
        Value::Node(Tag::Box, _) => return stream(machine, &at.part(0)),
        Value::Node(Tag::Items(Collection::Vec) | Tag::Growing(Collection::Vec), _) => Stream::Vec,
        Value::Node(Tag::Cursor, _) => Stream::Cursor,
        Value::Node(Tag::LimitedReader, _) => Stream::Limited,
        Value::Node(Tag::ChainedReader, _) => Stream::Chained,
        Value::Node(Tag::BufferedReader, _) => Stream::Buffered,
        other => Stream::Custom(other.named_type().ok_or(Stop::Unknown)?),
    };
    Ok((kind, at.clone()))
}

/// `fill_buf`, and for a writer the room that it has left. None of our streams can fail.
pub fn unread(machine: &mut Machine, at: &Pointer) -> Run<(Pointer, usize)> {
    let (kind, at) = stream(machine, at)?;
    let (inner, second) = (at.part(0), at.part(1));
    machine.nested(|machine| match kind {
        Stream::Slice => machine.memory.span(&at.into()),
        Stream::Cursor => {
            let (bytes, len) = machine.memory.span(&inner.into())?;
            let start = machine.memory.get(&second)?.index()?.min(len);
            Ok((bytes.slice(start..len), len - start))
        }
        Stream::Limited => match machine.memory.get(&second)?.index()? {
            0 => machine.memory.span(&Value::collection(Collection::Array, [])),
            limit => {
                let (bytes, len) = unread(machine, &inner)?;
                Ok((bytes.slice(0..len.min(limit)), len.min(limit)))
            }
        },
        Stream::Chained => {
            if machine.memory.get(&at.part(2))?.index()? == 0 {
                match unread(machine, &inner)? {
                    (_, 0) => machine.memory.write(&at.part(2), true.into())?,
                    bytes => return Ok(bytes),
                }
            }
            unread(machine, &second)
        }
        Stream::Buffered => {
            if unread(machine, &second)?.1 == 0 {
                let (bytes, len) = unread(machine, &inner)?;
                if len > SMALLEST_BUFFER {
                    return Err(Stop::Unknown);
                }
                let buffer = Value::cursor(machine.memory.read(&bytes)?);
                consume(machine, &inner, len)?;
                machine.memory.write(&second, buffer)?;
            }
            unread(machine, &second)
        }
        Stream::Vec | Stream::Custom(_) => Err(Stop::Unknown),
    })
}

/// What happens if `count` is more than was shown is not specified.
pub fn consume(machine: &mut Machine, at: &Pointer, count: usize) -> Run<()> {
    let (kind, at) = stream(machine, at)?;
    let second = at.part(1);
    match kind {
        Stream::Slice => {
            let (bytes, len) = unread(machine, &at)?;
            open_unless(count <= len)?;
            machine.memory.write(&at, bytes.slice(count..len).into())
        }
        Stream::Cursor => {
            open_unless(count <= unread(machine, &at)?.1)?;
            let position = machine.memory.get(&second)?.index()?.checked_add(count);
            machine.memory.write(&second, offset(position.ok_or(Stop::Unknown)?))
        }
        Stream::Limited => {
            let limit = machine.memory.get(&second)?.index()?;
            machine
                .memory
                .write(&second, offset(limit.checked_sub(count).ok_or(Stop::Unknown)?))?;
            consume(machine, &at.part(0), count)
        }
        Stream::Chained => {
            consume(machine, &at.part(machine.memory.get(&at.part(2))?.index()?), count)
        }
        Stream::Buffered => consume(machine, &second, count),
        Stream::Vec | Stream::Custom(_) => Err(Stop::Unknown),
    }
}

pub fn read(machine: &mut Machine, at: &Pointer, buffer: &Pointer) -> Io<usize> {
    if let (Stream::Custom(ty), at) = stream(machine, at)? {
        return run_impl(machine, ty, f::Read::read, at, buffer);
    }
    let bytes = unread(machine, at)?.0;
    let count = copy(machine, &bytes, buffer)?;
    consume(machine, at, count).map(|()| Ok(count))
}

pub fn write(machine: &mut Machine, at: &Pointer, bytes: &Pointer) -> Io<usize> {
    match stream(machine, at)? {
        (Stream::Custom(ty), at) => run_impl(machine, ty, f::Write::write, at, bytes),
        (Stream::Vec, at) => {
            let bytes = list(machine, &bytes.clone().into())?;
            let count = bytes.len();
            append(machine, &at, bytes).map(|()| Ok(count))
        }
        // A cursor over a `Vec` would grow it.
        (Stream::Cursor, at)
            if !machine.memory.is_slice(&machine.memory.target(&at.part(0).into())?) =>
        {
            Err(Stop::Unknown)
        }
        _ => {
            let room = unread(machine, at)?.0;
            let count = copy(machine, bytes, &room)?;
            consume(machine, at, count).map(|()| Ok(count))
        }
    }
}

fn run_impl(
    machine: &mut Machine,
    ty: TyId,
    method: StdFn,
    at: Pointer,
    bytes: &Pointer,
) -> Io<usize> {
    let outcome = call_impl(machine, ty, method, &[at.into(), bytes.clone().into()])?;
    Ok(Ok(or_fail!(outcome.result()).index()?))
}

/// Copies as many bytes as fit.
fn copy(machine: &mut Machine, from: &Pointer, to: &Pointer) -> Run<usize> {
    let count = machine.memory.items(from)?.len().min(machine.memory.items(to)?.len());
    if count > 0 {
        let bytes = machine.memory.read(&from.slice(0..count))?;
        machine.afford(count)?;
        machine.memory.write(&to.slice(0..count), bytes)?;
    }
    Ok(count)
}
