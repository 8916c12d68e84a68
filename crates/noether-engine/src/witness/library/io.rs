//! `io::Error`, the adaptors of readers, and the provided methods of the `io` traits.

use super::streams::{Io, Stream, offset, or_fail};
use super::{Call, named_type, panic_unless};
use crate::witness::machine::{Adaptor, Collection, Machine, Pointer, Run, Stop, Tag, Value};

fn error(kind: &str) -> Value {
    Value::node(Tag::IoError, [Value::bytes(Collection::Array, kind.as_bytes())])
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    Ok(match (&call.std.path["io::".len()..], call.args) {
        ("Error::new", [kind, payload]) => {
            machine.lose(payload)?;
            machine.error_of_kind(kind)?
        }
        ("Error::other", [payload]) => machine.lose(payload).map(|()| error("Other"))?,
        ("Error::kind", [at]) => {
            let (name, ty) = (machine.text(&at.pointer()?.part(0).into())?, call.result()?);
            let kinds = machine.program.ty(ty);
            let index =
                kinds.adt().and_then(|adt| adt.variants.iter().position(|v| v.name == name));
            machine.aggregate(ty, index.ok_or(Stop::Unknown)? as u32, Vec::new())
        }
        ("Cursor::new", [bytes]) => Value::cursor(bytes.clone()),
        ("Cursor::position" | "Take::limit", [at]) => {
            machine.memory.read(&at.pointer()?.part(1))?
        }
        ("Cursor::set_position" | "Take::set_limit", [at, to]) => {
            machine.memory.write(&at.pointer()?.part(1), to.clone())?;
            Value::unit()
        }
        (_, [at])
            if matches!(call.name, "get_ref" | "get_mut") && !call.std.path.contains("Error") =>
        {
            at.pointer()?.part(0).into()
        }
        ("Cursor::into_inner" | "Take::into_inner" | "BufReader::into_inner", [stream]) => {
            stream.part(0)?.clone()
        }
        ("Read::by_ref" | "Write::by_ref", [at]) => at.clone(),
        ("Read::take", [_, _]) => Value::node(Tag::LimitedReader, call.args),
        ("Read::chain", [a, b]) => {
            Value::node(Tag::ChainedReader, [a.clone(), b.clone(), false.into()])
        }
        ("Read::bytes", [_]) => Value::node(Tag::Iterator(Adaptor::Bytes), call.args),
        ("BufReader::new", [inner]) => {
            let buffer = Value::cursor(Value::collection(Collection::Array, []));
            Value::node(Tag::BufferedReader, [inner.clone(), buffer])
        }
        ("BufRead::consume", [at, count]) => {
            machine.consume(at.pointer()?, count.index()?)?;
            Value::unit()
        }
        (_, [Value::Pointer(at), args @ ..]) => transfer(machine, call.name, at, args)?.into(),
        _ => return Err(Stop::NoModel),
    })
}

fn transfer(machine: &mut Machine, name: &str, at: &Pointer, args: &[Value]) -> Io<Value> {
    let count = match (name, args) {
        ("read", [buffer]) => or_fail!(machine.read(at, &machine.span(buffer)?.0)),
        ("write", [bytes]) => or_fail!(machine.write(at, &machine.span(bytes)?.0)),
        ("read_exact", [buffer]) => return machine.read_exact(at, buffer),
        ("write_all", [bytes]) => return machine.transfer_all(false, at, bytes),
        ("flush", []) => {
            let (Stream::Custom(ty), at) = machine.stream(at)? else {
                return Ok(Ok(Value::unit()));
            };
            return machine.call_impl(ty, "io::Write::flush", &[at.into()])?.result();
        }
        ("fill_buf", []) => return Ok(Ok(machine.unread(at)?.0.into())),
        ("read_line" | "read_until" | "read_to_end" | "read_to_string", [stop @ .., target]) => {
            let stop = stop.first().map(Value::index).transpose()?.map(|byte| byte as u8);
            let bytes = machine.read_until(at, stop.or((name == "read_line").then_some(b'\n')))?;
            if matches!(name, "read_line" | "read_to_string") && str::from_utf8(&bytes).is_err() {
                return Err(Stop::Unknown);
            }
            machine.append(target.pointer()?, bytes.iter().map(|&byte| byte.into()).collect())?;
            bytes.len()
        }
        ("seek" | "stream_position", _) => return machine.seek(at, args.first()),
        _ => return Err(Stop::NoModel),
    };
    Ok(Ok(machine.size(count)))
}

impl Machine<'_> {
    pub(super) fn error_of_kind(&mut self, kind: &Value) -> Run<Value> {
        let ty = self.program.ty(named_type(kind).ok_or(Stop::Unknown)?);
        let (Some(Tag::Adt(_, variant)), Some(adt)) = (kind.tag(), ty.adt()) else {
            return Err(Stop::Unknown);
        };
        Ok(error(&adt.variants[variant as usize].name))
    }

    pub(super) fn read_byte(&mut self, at: &Pointer) -> Run<Option<Value>> {
        let (bytes, 1..) = self.unread(at)? else { return Ok(None) };
        let byte = self.memory.read(&bytes.part(0))?;
        self.consume(at, 1).map(|()| Some(Ok(byte).into()))
    }

    fn read_until(&mut self, at: &Pointer, stop: Option<u8>) -> Run<Vec<u8>> {
        let mut bytes = Vec::new();
        while (bytes.is_empty() || bytes.last().copied() != stop)
            && let (unread, len @ 1..) = self.unread(at)?
        {
            let more = self.byte_list(&unread.into())?;
            let count = more.iter().position(|&byte| Some(byte) == stop).map_or(len, |at| at + 1);
            bytes.extend(&more[..count]);
            self.consume(at, count)?;
        }
        Ok(bytes)
    }

    fn read_exact(&mut self, at: &Pointer, buffer: &Value) -> Io<Value> {
        let (stream, at) = self.stream(at)?;
        // When these two fall short they leave the buffer alone, and go to their end.
        if let Stream::Slice | Stream::Cursor = stream {
            let left = self.unread(&at)?.1;
            if left < self.span(buffer)?.1 {
                if stream == Stream::Cursor {
                    self.memory.write(&at.part(1), offset(self.span(&at.part(0).into())?.1))?;
                } else {
                    self.consume(&at, left)?;
                }
                return Ok(Err(error("UnexpectedEof")));
            }
        }
        self.transfer_all(true, &at, buffer)
    }

    /// The provided `read_exact` or `write_all`.
    fn transfer_all(&mut self, reads: bool, at: &Pointer, buffer: &Value) -> Io<Value> {
        let (buffer, len) = self.span(buffer)?;
        let path = if reads { "io::Read::read_exact" } else { "io::Write::write_all" };
        if let (Stream::Custom(ty), at) = self.stream(at)?
            && self.overrides(ty, path)
        {
            return self.call_impl(ty, path, &[at.into(), buffer.into()])?.result();
        }
        let mut done = 0;
        while done < len {
            let rest = buffer.slice(done..len);
            match if reads { self.read(at, &rest) } else { self.write(at, &rest) }? {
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

    fn seek(&mut self, at: &Pointer, to: Option<&Value>) -> Io<Value> {
        let (Stream::Cursor, at) = self.stream(at)? else { return Err(Stop::Unknown) };
        let position = self.memory.get(&at.part(1))?.int()?;
        let Some(to) = to else { return Ok(Ok(position.into())) };
        // The variants of `SeekFrom` are `Start`, `End` and `Current`.
        let origin = match to.tag() {
            Some(Tag::Adt(_, 0)) => 0,
            Some(Tag::Adt(_, 1)) => self.span(&at.part(0).into())?.1 as i128,
            _ => position.get(),
        };
        let wanted = origin + to.part(0)?.int()?.get();
        if position.with(wanted).get() != wanted {
            return Ok(Err(error("InvalidInput")));
        }
        self.memory.write(&at.part(1), position.with(wanted).into())?;
        Ok(Ok(position.with(wanted).into()))
    }
}
