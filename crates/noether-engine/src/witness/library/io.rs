//! Readers and writers over memory, and `io::Error`.

use super::{Call, named_type, panic_unless};
use crate::ir::TyId;
use crate::witness::machine::{Collection, Int, Machine, Pointer, Run, Stop, Tag, Value};

/// What a method returns, before it is packed into a value.
type Io<T> = Run<Result<T, Value>>;

/// `?` for the `Result` inside a [`Run`].
macro_rules! or_fail {
    ($outcome:expr) => {
        match $outcome? {
            Ok(value) => value,
            Err(error) => return Ok(Err(error)),
        }
    };
}

enum Stream {
    Cursor(Pointer),
    /// Where the `&[u8]` or `&mut [u8]` is kept.
    Slice(Pointer),
    Vec(Pointer),
    Limited(Pointer),
    Custom(Pointer, TyId),
}

fn error(kind: &str) -> Value {
    Value::node(Tag::IoError, [Value::bytes(Collection::Array, kind.as_bytes())])
}

fn offset(value: usize) -> Value {
    Int::new(value as i128, Int::U64).into()
}

impl Value {
    /// `io::Cursor::new`.
    pub fn cursor(bytes: Value) -> Value {
        Value::node(Tag::Cursor, [bytes, offset(0)])
    }
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let field =
        |machine: &Machine, at: &Value, index| machine.memory.read(&at.pointer()?.part(index));
    let outcome = match (call.std.path.as_str(), call.args) {
        ("io::Error::new", [kind, payload]) => {
            return machine.lose(payload).and_then(|()| machine.error_of_kind(kind));
        }
        ("io::Error::other", [payload]) => return machine.lose(payload).map(|()| error("Other")),
        ("io::Error::kind", [at]) => {
            let (name, ty) = (machine.text(&field(machine, at, 0)?)?, call.result()?);
            let kinds = machine.program.ty(ty);
            let variant =
                kinds.adt().and_then(|adt| adt.variants.iter().position(|v| v.name == name));
            return Ok(machine.aggregate(ty, variant.ok_or(Stop::Unknown)? as u32, Vec::new()));
        }
        ("io::Cursor::new", [bytes]) => return Ok(Value::cursor(bytes.clone())),
        ("io::Cursor::position", [at]) => return field(machine, at, 1),
        ("io::Cursor::set_position", [at, to]) => {
            return machine
                .memory
                .write(&at.pointer()?.part(1), to.clone())
                .map(|()| Value::unit());
        }
        ("io::Cursor::get_ref" | "io::Cursor::get_mut", [at]) => {
            return Ok(at.pointer()?.part(0).into());
        }
        ("io::Cursor::into_inner", [cursor]) => return cursor.part(0).cloned(),
        ("io::Read::by_ref" | "io::Write::by_ref", [at]) => return Ok(at.clone()),
        ("io::Read::take", [_, _]) => return Ok(Value::node(Tag::LimitedReader, call.args)),
        ("io::BufRead::consume", [at, count]) => {
            return machine.consume(at.pointer()?, count.index()?).map(|()| Value::unit());
        }
        (_, [Value::Pointer(at), args @ ..]) => transfer(machine, call.name, at, args)?,
        _ => return Err(Stop::NoModel),
    };
    Ok(outcome.into())
}

fn transfer(machine: &mut Machine, name: &str, at: &Pointer, args: &[Value]) -> Io<Value> {
    let count = match (name, args) {
        ("read", [buffer]) => or_fail!(machine.read(at, &machine.span(buffer)?.0)),
        ("write", [bytes]) => or_fail!(machine.write(at, &machine.span(bytes)?.0)),
        ("read_exact" | "write_all", [buffer]) => return machine.transfer_all(name, at, buffer),
        ("flush", []) => {
            return match machine.stream(at)? {
                Stream::Custom(at, ty) => {
                    machine.call_impl(ty, "io::Write::flush", &[at.into()])?.result()
                }
                _ => Ok(Ok(Value::unit())),
            };
        }
        ("fill_buf", []) => return Ok(Ok(machine.unread(at)?.into())),
        ("read_line" | "read_until" | "read_to_end" | "read_to_string", [stop @ .., target]) => {
            let mut bytes = machine.byte_list(&machine.unread(at)?.into())?;
            let stop = stop.first().map(Value::index).transpose()?;
            let stop = stop.or((name == "read_line").then_some(b'\n'.into()));
            if let Some(index) = bytes.iter().position(|&byte| Some(byte.into()) == stop) {
                bytes.truncate(index + 1);
            }
            if matches!(name, "read_line" | "read_to_string") && str::from_utf8(&bytes).is_err() {
                return Err(Stop::Unknown);
            }
            machine.consume(at, bytes.len())?;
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
        match (kind.tag(), ty.adt()) {
            (Some(Tag::Adt(_, variant)), Some(adt)) => {
                Ok(error(&adt.variants[variant as usize].name))
            }
            _ => Err(Stop::Unknown),
        }
    }

    fn stream(&self, at: &Pointer) -> Run<Stream> {
        let value = self.memory.get(at)?;
        Ok(match value {
            Value::Pointer(target) if self.is_slice(target) => Stream::Slice(at.clone()),
            Value::Pointer(target) => return self.stream(target),
            Value::Node(Tag::Box, _) => return self.stream(&at.part(0)),
            Value::Node(Tag::Cursor, _) => Stream::Cursor(at.clone()),
            Value::Node(Tag::LimitedReader, _) => Stream::Limited(at.clone()),
            Value::Node(Tag::Items(Collection::Vec) | Tag::Pile(Collection::Vec), _) => {
                Stream::Vec(at.clone())
            }
            _ => Stream::Custom(at.clone(), named_type(value).ok_or(Stop::Unknown)?),
        })
    }

    /// The bytes that a stream over memory has left.
    fn unread(&self, at: &Pointer) -> Run<Pointer> {
        match self.stream(at)? {
            Stream::Slice(at) => Ok(self.span(&at.into())?.0),
            Stream::Cursor(at) => {
                let (bytes, len) = self.span(&at.part(0).into())?;
                Ok(bytes.slice(self.memory.get(&at.part(1))?.index()?.min(len)..len))
            }
            Stream::Limited(at) => {
                let (bytes, len) = self.span(&self.unread(&at.part(0))?.into())?;
                Ok(bytes.slice(0..len.min(self.memory.get(&at.part(1))?.index()?)))
            }
            _ => Err(Stop::Unknown),
        }
    }

    fn consume(&mut self, at: &Pointer, count: usize) -> Run<()> {
        match self.stream(at)? {
            Stream::Slice(at) => {
                let (bytes, len) = self.span(&at.clone().into())?;
                panic_unless(count <= len)?;
                self.memory.write(&at, bytes.slice(count..len).into())
            }
            Stream::Cursor(at) => {
                let position = self.memory.get(&at.part(1))?.index()?.checked_add(count);
                self.memory.write(&at.part(1), offset(position.ok_or(Stop::Unknown)?))
            }
            Stream::Limited(at) => {
                let limit = self.memory.get(&at.part(1))?.index()?;
                self.memory.write(&at.part(1), offset(limit - count.min(limit)))?;
                self.consume(&at.part(0), count.min(limit))
            }
            _ => Err(Stop::Unknown),
        }
    }

    fn custom(&mut self, at: Pointer, ty: TyId, path: &'static str, buffer: &Pointer) -> Io<usize> {
        let count =
            or_fail!(self.call_impl(ty, path, &[at.into(), buffer.clone().into()])?.result());
        Ok(Ok(count.index()?))
    }

    fn read(&mut self, at: &Pointer, buffer: &Pointer) -> Io<usize> {
        if let Stream::Custom(at, ty) = self.stream(at)? {
            return self.custom(at, ty, "io::Read::read", buffer);
        }
        let count = self.copy(&self.unread(at)?, buffer)?;
        self.consume(at, count).map(|()| Ok(count))
    }

    fn write(&mut self, at: &Pointer, bytes: &Pointer) -> Io<usize> {
        match self.stream(at)? {
            Stream::Custom(at, ty) => self.custom(at, ty, "io::Write::write", bytes),
            Stream::Vec(at) => {
                let bytes = self.list(&bytes.clone().into())?;
                let count = bytes.len();
                self.append(&at, bytes).map(|()| Ok(count))
            }
            // A cursor over a `Vec` would grow it.
            Stream::Cursor(at) if !self.is_slice(&self.target(&at.part(0).into())?) => {
                Err(Stop::Unknown)
            }
            _ => {
                let count = self.copy(bytes, &self.unread(at)?)?;
                self.consume(at, count).map(|()| Ok(count))
            }
        }
    }

    /// Copies as many bytes as fit.
    fn copy(&mut self, from: &Pointer, to: &Pointer) -> Run<usize> {
        let count = self.memory.items(from)?.len().min(self.memory.items(to)?.len());
        if count > 0 {
            let bytes = self.memory.read(&from.slice(0..count))?;
            self.afford(count)?;
            self.memory.write(&to.slice(0..count), bytes)?;
        }
        Ok(count)
    }

    /// `read_exact` or `write_all`.
    fn transfer_all(&mut self, name: &str, at: &Pointer, buffer: &Value) -> Io<Value> {
        let reads = name == "read_exact";
        let (buffer, len) = self.span(buffer)?;
        let short = Ok(Err(error(if reads { "UnexpectedEof" } else { "WriteZero" })));
        match self.stream(at)? {
            Stream::Custom(at, ty) => {
                let path = if reads { "io::Read::read_exact" } else { "io::Write::write_all" };
                if self.overrides(ty, path) {
                    return self.call_impl(ty, path, &[at.into(), buffer.into()])?.result();
                }
            }
            // These leave the buffer alone, and go to their end.
            Stream::Slice(_) | Stream::Cursor(_) if reads => {
                let left = self.memory.items(&self.unread(at)?)?.len();
                if left < len {
                    return self.skip_to_end(at, left).and(short);
                }
            }
            _ => {}
        }
        let mut done = 0;
        while done < len {
            let rest = buffer.slice(done..len);
            match if reads { self.read(at, &rest) } else { self.write(at, &rest) }? {
                Ok(0) => return short,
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

    fn skip_to_end(&mut self, at: &Pointer, left: usize) -> Run<()> {
        let Stream::Cursor(at) = self.stream(at)? else { return self.consume(at, left) };
        let len = self.span(&at.part(0).into())?.1;
        self.memory.write(&at.part(1), offset(len))
    }

    fn seek(&mut self, at: &Pointer, to: Option<&Value>) -> Io<Value> {
        let Stream::Cursor(at) = self.stream(at)? else { return Err(Stop::Unknown) };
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
