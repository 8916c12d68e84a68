//! The required methods of `Read`, `BufRead` and `Write`, for streams that end in memory.

use super::{named_type, panic_unless};
use crate::ir::TyId;
use crate::witness::machine::{Collection, Int, Machine, Pointer, Run, Stop, Tag, Value};

/// The capacity of `BufReader::new`.
const BUFFER_SIZE: usize = 8192;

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

impl Value {
    /// `io::Cursor::new`.
    pub fn cursor(bytes: Value) -> Value {
        Value::node(Tag::Cursor, [bytes, offset(0)])
    }
}

impl Machine<'_> {
    /// Looks through references and boxes for the stream itself.
    pub(super) fn stream(&self, at: &Pointer) -> Run<(Stream, Pointer)> {
        let stream = match self.memory.get(at)? {
            Value::Pointer(target) if self.is_slice(target) => Stream::Slice,
            Value::Pointer(target) => return self.stream(target),
            Value::Node(Tag::Box, _) => return self.stream(&at.part(0)),
            Value::Node(Tag::Items(Collection::Vec) | Tag::Pile(Collection::Vec), _) => Stream::Vec,
            Value::Node(Tag::Cursor, _) => Stream::Cursor,
            Value::Node(Tag::LimitedReader, _) => Stream::Limited,
            Value::Node(Tag::ChainedReader, _) => Stream::Chained,
            Value::Node(Tag::BufferedReader, _) => Stream::Buffered,
            other => Stream::Custom(named_type(other).ok_or(Stop::Unknown)?),
        };
        Ok((stream, at.clone()))
    }

    /// `fill_buf`, and for a writer the room that it has left. None of our streams can fail.
    pub(super) fn unread(&mut self, at: &Pointer) -> Run<(Pointer, usize)> {
        let (stream, at) = self.stream(at)?;
        let (inner, second) = (at.part(0), at.part(1));
        self.nested(|machine| match stream {
            Stream::Slice => machine.span(&at.into()),
            Stream::Cursor => {
                let (bytes, len) = machine.span(&inner.into())?;
                let start = machine.memory.get(&second)?.index()?.min(len);
                Ok((bytes.slice(start..len), len - start))
            }
            Stream::Limited => match machine.memory.get(&second)?.index()? {
                0 => machine.span(&Value::collection(Collection::Array, [])),
                limit => {
                    let (bytes, len) = machine.unread(&inner)?;
                    Ok((bytes.slice(0..len.min(limit)), len.min(limit)))
                }
            },
            Stream::Chained => {
                if machine.memory.get(&at.part(2))?.index()? == 0 {
                    match machine.unread(&inner)? {
                        (_, 0) => machine.memory.write(&at.part(2), true.into())?,
                        bytes => return Ok(bytes),
                    }
                }
                machine.unread(&second)
            }
            Stream::Buffered => {
                if machine.unread(&second)?.1 == 0 {
                    let (bytes, len) = machine.unread(&inner)?;
                    if len > BUFFER_SIZE {
                        return Err(Stop::Unknown);
                    }
                    let buffer = Value::cursor(machine.memory.read(&bytes)?);
                    machine.consume(&inner, len)?;
                    machine.memory.write(&second, buffer)?;
                }
                machine.unread(&second)
            }
            Stream::Vec | Stream::Custom(_) => Err(Stop::Unknown),
        })
    }

    pub(super) fn consume(&mut self, at: &Pointer, count: usize) -> Run<()> {
        let (stream, at) = self.stream(at)?;
        let second = at.part(1);
        match stream {
            Stream::Slice => {
                let (bytes, len) = self.unread(&at)?;
                panic_unless(count <= len)?;
                self.memory.write(&at, bytes.slice(count..len).into())
            }
            Stream::Cursor => {
                let position = self.memory.get(&second)?.index()?.checked_add(count);
                self.memory.write(&second, offset(position.ok_or(Stop::Unknown)?))
            }
            Stream::Limited => {
                let limit = self.memory.get(&second)?.index()?;
                self.memory.write(&second, offset(limit - count.min(limit)))?;
                self.consume(&at.part(0), count.min(limit))
            }
            Stream::Chained => {
                self.consume(&at.part(self.memory.get(&at.part(2))?.index()?), count)
            }
            Stream::Buffered => {
                let len = self.unread(&second)?.1;
                self.consume(&second, count.min(len))
            }
            Stream::Vec | Stream::Custom(_) => Err(Stop::Unknown),
        }
    }

    pub(super) fn read(&mut self, at: &Pointer, buffer: &Pointer) -> Io<usize> {
        if let (Stream::Custom(ty), at) = self.stream(at)? {
            return self.run_impl(ty, "io::Read::read", at, buffer);
        }
        let bytes = self.unread(at)?.0;
        let count = self.copy(&bytes, buffer)?;
        self.consume(at, count).map(|()| Ok(count))
    }

    pub(super) fn write(&mut self, at: &Pointer, bytes: &Pointer) -> Io<usize> {
        match self.stream(at)? {
            (Stream::Custom(ty), at) => self.run_impl(ty, "io::Write::write", at, bytes),
            (Stream::Vec, at) => {
                let bytes = self.list(&bytes.clone().into())?;
                let count = bytes.len();
                self.append(&at, bytes).map(|()| Ok(count))
            }
            // A cursor over a `Vec` would grow it.
            (Stream::Cursor, at) if !self.is_slice(&self.target(&at.part(0).into())?) => {
                Err(Stop::Unknown)
            }
            _ => {
                let room = self.unread(at)?.0;
                let count = self.copy(bytes, &room)?;
                self.consume(at, count).map(|()| Ok(count))
            }
        }
    }

    fn run_impl(
        &mut self,
        ty: TyId,
        path: &'static str,
        at: Pointer,
        bytes: &Pointer,
    ) -> Io<usize> {
        let outcome = self.call_impl(ty, path, &[at.into(), bytes.clone().into()])?;
        Ok(Ok(or_fail!(outcome.result()).index()?))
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
}
