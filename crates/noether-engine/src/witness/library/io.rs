//! `io::Error`, the adaptors of readers, and the provided methods of the `io` traits.

use super::callbacks::call_impl;
use super::items::{append, byte_list, open_unless, panic_unless, text};
use super::streams::{
    Io, Stream, consume, error, error_of_kind, or_fail, read, stream, unread, write,
};
use crate::std_items::{StdFn, f};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Adaptor, Collection, Int, IntSet, Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    Ok(match (call.id, call.args) {
        (f::IoError::new, [kind, payload]) => {
            machine.discard(payload)?;
            error_of_kind(machine, kind)?
        }
        (f::IoError::other, [payload]) => machine.discard(payload).map(|()| error("Other"))?,
        (f::IoError::kind, [at]) => {
            let (name, ty) = (text(machine, &at.pointer()?.part(0).into())?, call.result()?);
            let kinds = machine.code.program.ty(ty);
            let index =
                kinds.adt().and_then(|adt| adt.variants.iter().position(|v| v.name == name));
            machine.aggregate(ty, index.ok_or(Stop::Unknown)? as u32, Vec::new())
        }
        (f::Cursor::new, [bytes]) => Value::cursor(bytes.clone()),
        (f::Cursor::position | f::IoTake::limit, [at]) => {
            machine.memory.read(&at.pointer()?.part(1))?
        }
        (f::Cursor::set_position | f::IoTake::set_limit, [at, to]) => {
            machine.memory.write(&at.pointer()?.part(1), to.clone())?;
            Value::unit()
        }
        (
            f::Cursor::get_ref | f::Cursor::get_mut | f::IoTake::get_ref | f::IoTake::get_mut,
            [at],
        ) => at.pointer()?.part(0).into(),
        (f::Cursor::into_inner | f::IoTake::into_inner, [stream]) => stream.part(0)?.clone(),
        (f::Read::by_ref | f::Write::by_ref, [at]) => at.clone(),
        (f::Read::take, [_, _]) => Value::node(Tag::LimitedReader, call.args),
        (f::Read::chain, [a, b]) => {
            Value::node(Tag::ChainedReader, [a.clone(), b.clone(), false.into()])
        }
        (f::Read::bytes, [_]) => Value::node(Tag::Iterator(Adaptor::Bytes), call.args),
        (f::BufReader::new, [inner]) => {
            let buffer = Value::cursor(Value::collection(Collection::Array, []));
            Value::node(Tag::BufferedReader, [inner.clone(), buffer])
        }
        (f::BufRead::consume, [at, count]) => {
            consume(machine, at.pointer()?, count.index()?)?;
            Value::unit()
        }
        (_, [Value::Pointer(at), args @ ..]) => transfer(machine, call.id, at, args)?.into(),
        _ => return Err(Stop::NoModel),
    })
}

fn transfer(machine: &mut Machine, name: StdFn, at: &Pointer, args: &[Value]) -> Io<Value> {
    let count = match (name, args) {
        (f::Read::read, [buffer]) => or_fail!(read(machine, at, &machine.memory.span(buffer)?.0)),
        (f::Write::write, [bytes]) => or_fail!(write(machine, at, &machine.memory.span(bytes)?.0)),
        (f::Read::read_exact, [buffer]) => return read_exact(machine, at, buffer),
        (f::Write::write_all, [bytes]) => return transfer_all(machine, false, at, bytes),
        (f::Write::flush, []) => {
            let (Stream::Custom(ty), at) = stream(machine, at)? else {
                return Ok(Ok(Value::unit()));
            };
            return call_impl(machine, ty, f::Write::flush, &[at.into()])?.result();
        }
        (f::BufRead::fill_buf, []) => return Ok(Ok(unread(machine, at)?.0.into())),
        (
            f::BufRead::read_line
            | f::BufRead::read_until
            | f::Read::read_to_end
            | f::Read::read_to_string,
            [stop @ .., target],
        ) => {
            let stop = stop.first().map(Value::index).transpose()?.map(|byte| byte as u8);
            let bytes =
                read_until(machine, at, stop.or((name == f::BufRead::read_line).then_some(b'\n')))?;
            if matches!(name, f::BufRead::read_line | f::Read::read_to_string)
                && str::from_utf8(&bytes).is_err()
            {
                return Err(Stop::Unknown);
            }
            append(machine, target.pointer()?, bytes.iter().map(|&byte| byte.into()).collect())?;
            bytes.len()
        }
        (f::Seek::seek | f::Seek::stream_position, _) => return seek(machine, at, args.first()),
        _ => return Err(Stop::NoModel),
    };
    Ok(Ok(machine.size(count)))
}

fn read_until(machine: &mut Machine, at: &Pointer, stop: Option<u8>) -> Run<Vec<u8>> {
    let mut bytes = Vec::new();
    while (bytes.is_empty() || bytes.last().copied() != stop)
        && let (shown, len @ 1..) = unread(machine, at)?
    {
        let more = byte_list(machine, &shown.into())?;
        let count = more.iter().position(|&byte| Some(byte) == stop).map_or(len, |at| at + 1);
        bytes.extend(&more[..count]);
        consume(machine, at, count)?;
    }
    Ok(bytes)
}

fn read_exact(machine: &mut Machine, at: &Pointer, buffer: &Value) -> Io<Value> {
    let (kind, at) = stream(machine, at)?;
    if let Stream::Slice | Stream::Cursor = kind {
        let (left, (buffer, wanted)) = (unread(machine, &at)?.1, machine.memory.span(buffer)?);
        if left < wanted {
            // How much it has read by then is not specified, nor what the buffer holds.
            let is_past_end = kind == Stream::Cursor
                && machine.memory.get(&at.part(1))?.index()?
                    > machine.memory.span(&at.part(0).into())?.1;
            open_unless(left == 0 && !is_past_end)?;
            machine.memory.items_mut(&buffer)?.fill(IntSet::full(Int::U8).value().into());
            return Ok(Err(error("UnexpectedEof")));
        }
    }
    transfer_all(machine, true, &at, buffer)
}

/// The provided `read_exact` or `write_all`.
fn transfer_all(machine: &mut Machine, reads: bool, at: &Pointer, buffer: &Value) -> Io<Value> {
    let (buffer, len) = machine.memory.span(buffer)?;
    let method: &[StdFn] = if reads { &[f::Read::read_exact] } else { &[f::Write::write_all] };
    if let (Stream::Custom(ty), at) = stream(machine, at)?
        && machine.code.overrides(ty, method)
    {
        return call_impl(machine, ty, method[0], &[at.into(), buffer.into()])?.result();
    }
    let mut done = 0;
    while done < len {
        let rest = buffer.slice(done..len);
        match if reads { read(machine, at, &rest) } else { write(machine, at, &rest) }? {
            Ok(0) => return Ok(Err(error(if reads { "UnexpectedEof" } else { "WriteZero" }))),
            Ok(count) => {
                panic_unless(count <= len - done)?;
                done += count;
            }
            Err(cause) if cause.tag().is_none() => return Err(Stop::Unknown),
            Err(cause) if cause == error("Interrupted") => {}
            Err(cause) => return Ok(Err(cause)),
        }
    }
    Ok(Ok(Value::unit()))
}

fn seek(machine: &mut Machine, at: &Pointer, to: Option<&Value>) -> Io<Value> {
    let (Stream::Cursor, at) = stream(machine, at)? else { return Err(Stop::Unknown) };
    let position = machine.memory.get(&at.part(1))?.int()?;
    let Some(to) = to else { return Ok(Ok(position.into())) };
    // The variants of `SeekFrom` are `Start`, `End` and `Current`.
    let origin = match to.tag() {
        Some(Tag::Adt(_, 0)) => 0,
        Some(Tag::Adt(_, 1)) => machine.memory.span(&at.part(0).into())?.1 as i128,
        _ => position.get(),
    };
    let wanted = origin + to.part(0)?.int()?.get();
    if position.with(wanted).get() != wanted {
        return Ok(Err(error("InvalidInput")));
    }
    machine.memory.write(&at.part(1), position.with(wanted).into())?;
    Ok(Ok(position.with(wanted).into()))
}
