//! Readers and writers.
//!
//! The `Len` of a stream counts the bytes and interruptions still to come. It is a measure only if
//! the stream is finite, which its [course](Courses::course) says. End of file and other errors
//! use up nothing, so they can go on for ever. Nothing relies on `n <= buf.len()` for a stream that
//! the caller chose: a safe `impl` may break that.

use super::iter::{self, Courses};
use super::{Call, Modelled, cursor};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::solver::Effort;
use crate::std_items::f::{BufRead, BufReader, ErrorKind, Read, Seek, Stdin, Write};
use crate::std_items::{Std, StdFn};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    let (_, ty) = call.arg(0)?;
    let shape = call.types().shape(ty);
    let is_writer = id.owner == Std::Write;
    match shape.ty.kind {
        TypeKind::Slice(_) if !is_writer => return bytes(call, id),
        // The `Len` of a `Vec` or slice that is written to is its length, not what is to come.
        TypeKind::Generic | TypeKind::Std(_) if call.types().item(ty).is_none() => {}
        _ => return None,
    }
    match id {
        BufRead::read_line
        | Stdin::read_line
        | BufRead::read_until
        | Read::read_to_end
        | Read::read_to_string => return append(call),
        Read::read
        | Write::write
        | Read::read_vectored
        | Write::write_vectored
        | BufRead::skip_until => {
            let is_trusted = shape.ty.kind != TypeKind::Generic && call.types().is_plain(ty);
            let most = if is_trusted && matches!(id, Read::read | Write::write) {
                call.len(1)
            } else {
                None
            };

            let is_dry = cursor::is_at_end(call).filter(|_| id == Read::read).zip(call.len(1));
            let is_dry = is_dry.map_or(Formula::TRUE, |(is_at_end, room)| is_at_end | room.le(0));
            call.when(is_dry, |call| succeed(call, Formula::FALSE, |call| call.gives_int(0)))?;
            succeed(call, Formula::Constant(!is_writer), |call| {
                let count = call.such_that(|count| {
                    count.ge(1) & most.map_or(Formula::TRUE, |most| count.le(most))
                });
                call.gives_int(count)
            })?;
        }
        Read::read_exact => {
            let is_some = call.len(1)?.ge(1);
            call.when(!&is_some, |call| succeed(call, Formula::FALSE, |call| call.gives_any()))?;
            call.when(is_some, |call| succeed(call, Formula::TRUE, |call| call.gives_any()))?;
        }
        Write::write_all | Write::write_fmt | Write::flush => {
            succeed(call, Formula::FALSE, |call| call.gives_any())?
        }
        BufRead::fill_buf => {
            succeed(call, Formula::FALSE, |call| {
                set_ready(call, 0).and_then(|()| call.gives_len(0))
            })?;
            succeed(call, Formula::FALSE, |call| {
                let most = Interval::of(call.types().usize).hi / 2;
                let shown = call.such_that(|shown| shown.between(1, most));
                set_ready(call, 1)?;
                call.gives_len(shown)
            })?;
        }
        BufRead::consume => {
            let (count, is_ready) = (call.int(1)?, call.quantity(0, Quantity::Ready)?.ge(1));
            // A `Cursor` adds the count to its position, which can wrap. No assumption covers that.
            let may_wrap = !shape.ty.is(Std::BufReader) && is_in_memory(call, ty);
            let most = Interval::of(call.types().usize).hi / 2;
            let is_safe =
                Formula::Constant(!may_wrap) | count.le(0) | (is_ready.clone() & count.le(most));
            call.when(!&is_safe, |call| lose_track(call).and_then(|()| call.gives(Value::unit())))?;
            return call.when(is_safe, |call| {
                let moves = count.ge(1) & is_ready;
                // Until they are consumed, `fill_buf` shows the same bytes again at once.
                if call.state.facts.entails(&call.memory.symbols, &moves, Effort::Glance) {
                    note_wait(call)?;
                }
                use_up(call, moves)?;
                call.gives(Value::unit())
            });
        }
        Read::by_ref | Write::by_ref => return call.gives(call.args[0].0.clone()),
        BufRead::lines | Read::bytes | BufRead::split | Read::take => {
            // A `Take` hands its reader back, to be rewound or replaced. Only the assumption that
            // the reader runs out can exclude the latter.
            let may_rewind = id == Read::take
                && (call.types().program.method(ty, Seek::seek.path()).is_some()
                    || is_in_memory(call, ty));
            (!may_rewind && call.place(0).is_some()).then_some(())?;
            use_up(call, Formula::FALSE)?;
            return call.gives_any();
        }
        _ => return None,
    }
    fail(call)
}

/// Whether a stream of this type runs out without any assumption.
fn is_in_memory(call: &Call, ty: TyId) -> bool {
    Courses::of_std(call.types()).len_needs(ty).is_some_and(|needs| needs.is_empty())
}

/// A seek that does not go back gives a stream nothing more to read. The position that it returns
/// is left unknown, since the caller's `impl` may return anything.
pub(super) fn seek(call: &mut Call, id: StdFn) -> Modelled {
    let ty = call.arg(0)?.1;
    let shape = call.types().shape(ty);
    if shape.ty.is(Std::Cursor) {
        return cursor::method(call, id);
    }
    let is_stream = shape.ty.kind == TypeKind::Generic
        || matches!(shape.ty.std_id(), Some(Std::BufReader | Std::File));
    let offset = match id {
        _ if !is_stream => return None,
        Seek::stream_position => 0.into(),
        Seek::seek_relative | BufReader::seek_relative => call.int(1)?,
        Seek::seek => cursor::whence(call).filter(|whence| whence.0 == cursor::CURRENT)?.1,
        _ => return None,
    };
    call.when(offset.lt(0), |call| lose_track(call).and_then(|()| call.gives_any()))?;
    call.when(offset.ge(0), |call| {
        succeed(call, Formula::FALSE, |call| call.gives_any()).and_then(|()| fail(call))
    })
}

/// The methods that append to the buffer in their last argument. A reader that changes its length
/// is not at its end, whatever it returns.
fn append(call: &mut Call) -> Modelled {
    let (buffer, before) = (call.place(call.args.len() - 1)?, call.len(call.args.len() - 1)?);
    let memory = &mut *call.memory;
    let changed = memory.fresh(buffer.ty());
    let has_changed = memory.len(&changed, buffer.ty()).differs(before);
    memory.write(&mut call.state, &buffer, changed);
    call.keeps_args = true;
    let reader = call.arg(0)?.1;
    let is_nothing = if call.types().is_plain(reader) { !&has_changed } else { Formula::TRUE };
    call.when(is_nothing, |call| succeed(call, has_changed, |call| call.gives_int(0)))?;
    succeed(call, Formula::TRUE, |call| {
        let count = call.such_that(|count| count.ge(1));
        call.gives_int(count)
    })?;
    fail(call)
}

/// An `Ok` outcome, which uses up some of the stream if `progress` holds.
fn succeed(
    call: &mut Call,
    progress: Formula,
    give: impl FnOnce(&mut Call) -> Modelled,
) -> Modelled {
    call.maybe(|call| {
        let cursor = cursor::parts(call).filter(|_| call.std.owner() != Some(Std::Write));
        use_up(call, progress.clone())?;
        if let Some(cursor) = cursor {
            cursor::read_on(call, cursor, progress.clone())?;
        }
        if progress == Formula::TRUE {
            note_wait(call)?;
        }
        call.ok(give)
    })
}

/// The stream may have gone back, so nothing is known of it.
fn lose_track(call: &mut Call) -> Modelled {
    let ty = call.arg(0)?.1;
    let stream = call.memory.fresh(ty);
    call.update(stream)
}

/// Records whether `fill_buf` has just shown some bytes, so that `consume` makes progress.
fn set_ready(call: &mut Call, is_ready: i128) -> Modelled {
    let (stream, _) = call.arg(0)?;
    call.update(stream.with(Key::Of(Quantity::Ready), Value::int(is_ready)))
}

/// Standard input waits, unless it is at its end.
fn note_wait(call: &mut Call) -> Modelled {
    let (_, ty) = call.arg(0)?;
    if iter::waits(call.types(), ty) {
        call.receive();
    }
    Some(())
}

/// The `Err` outcome, in which only an interruption uses anything up.
fn fail(call: &mut Call) -> Modelled {
    call.maybe(|call| {
        call.err(|call| {
            let result = call.result;
            let error = call.memory.fresh(result);
            let interrupted = call.memory.quantity(&error, result, Quantity::Interrupted);
            use_up(call, interrupted.ge(1))?;
            call.gives(error)
        })
    })
}

/// Lowers what the stream has left, strictly if `progress` holds, and returns the rest.
fn use_up(call: &mut Call, progress: Formula) -> Option<Linear> {
    let left = call.len(0)?;
    let rest =
        call.within(Interval::NATURAL, |rest| rest.le(&left) & progress.implies(rest.lt(&left)));
    // Standard input is read through a shared reference.
    if call.place(0).is_some() {
        call.resize(&rest)?;
    }
    Some(rest)
}

/// `&[u8]` as a reader.
fn bytes(call: &mut Call, id: StdFn) -> Modelled {
    let ((data, ty), len) = (call.arg(0)?, call.len(0)?);
    let advance = |call: &mut Call, count: &Linear| {
        let rest = call.memory.slice(&data, ty, count, &len - count);
        call.update(rest)
    };
    match id {
        Read::read => {
            let room = call.len(1)?;
            let count = call.math().min(&room, &len);
            advance(call, &count)?;
            call.ok(|call| call.gives_int(count))
        }
        Read::read_exact => {
            let count = call.len(1)?;
            call.when(count.le(&len), |call| {
                advance(call, &count).and_then(|()| call.ok(Call::gives_any))
            })?;
            call.when(count.gt(&len), |call| {
                let count = call.such_that(|count| count.le(&len));
                advance(call, &count).and_then(|()| call.err(Call::gives_any))
            })
        }
        BufRead::fill_buf => call.ok(|call| call.gives(data.clone())),
        BufRead::consume => {
            let count = call.int(1)?;
            call.given(count.le(&len));
            advance(call, &count).and_then(|()| call.gives(Value::unit()))
        }
        _ => None,
    }
}

pub(super) fn error_kind(call: &mut Call) -> Modelled {
    let (interrupted, result) = (call.quantity(0, Quantity::Interrupted)?, call.result);
    let (kinds, name) = (call.types().get(result), ErrorKind::Interrupted.name());
    let variant = kinds.adt()?.variants.iter().position(|variant| variant.name == name)?;
    let (kind, error) = (call.memory.fresh_var(result), call.arg(0)?.0);
    call.memory
        .symbols
        .set_outside(kind, error.base().and_then(|it| call.memory.symbols[it].outside));
    let kind = Value::Unknown(kind);
    let is_interrupted = call.memory.is_variant(&kind, result, variant);
    call.given(is_interrupted.iff(interrupted.ge(1)));
    call.is_pure = true;
    call.gives(kind)
}
