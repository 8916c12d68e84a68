//! Loops that may refill their own source through a second handle.
//!
//! ```text
//! for job in jobs.try_iter() { queue.send(job) }                   // both ends of one channel
//! while (&file).read(&mut buf)? > 0 { (&file).rewind()? }          // one position for both
//! ```
//!
//! The interpreter takes two handles for two things. So this is read off the calls that a loop makes.

use std::rc::Rc;

use crate::flow::{Code, CycleId, Flow};
use crate::ir::*;
use crate::limits;
use crate::memory::Types;
use crate::std_items::{Std, f};

/// The functions of the standard library that the loop calls, also through this crate's own.
fn loop_calls(code: &Code, flow: &Flow, cycle: CycleId) -> Vec<Rc<Function>> {
    let blocks = flow.cycles[cycle].blocks.iter().map(|&block| flow.body.block(block));
    let callee = |block: &Block| match block.terminator.kind {
        TerminatorKind::Call { callee, .. } => Some(callee),
        _ => None,
    };
    let (mut level, mut seen): (Vec<_>, Vec<_>) = (blocks.filter_map(callee).collect(), Vec::new());
    for _ in 0..limits::REFILL_DEPTH {
        let own = level.iter().filter(|&&it| code.program.function(it).origin == Origin::Local);
        let bodies: Vec<_> = own.filter_map(|&it| code.reads.body(it)).collect();
        seen.append(&mut level);
        for next in bodies.iter().flat_map(|body| &body.blocks).filter_map(callee) {
            if !seen.contains(&next) && !level.contains(&next) {
                level.push(next);
            }
        }
    }
    let functions = seen.into_iter().chain(level).map(|it| code.program.function(it));
    functions.filter(|function| function.std.is_some()).collect()
}

/// The type of the messages, if the type is or wraps one of these ends of a channel.
fn message(types: &Types, ty: TyId, ends: &[Std]) -> Option<TyId> {
    let shape = types.referent(ty);
    let std = shape.ty.std()?;
    let first = *std.args.first()?;
    if std.id().is_some_and(|id| ends.contains(&id)) {
        Some(first)
    } else {
        message(types, first, ends)
    }
}

/// Whether the loop may send on a channel that it receives from. One that blocks on a channel of
/// its caller's is taken to be a stage of a pipeline, unless one value holds both ends.
pub(crate) fn feeds_itself(code: &Code, flow: &Flow, cycle: CycleId) -> bool {
    const SENDERS: &[Std] = &[Std::Sender, Std::SyncSender];
    const RECEIVERS: &[Std] =
        &[Std::Receiver, Std::ChannelIter, Std::ChannelIntoIter, Std::ChannelTryIter];
    let (types, calls) = (&code.types, loop_calls(code, flow, cycle));
    let calls = || calls.iter().filter_map(|function| function.std.as_ref());
    let is_send = |std: &&StdFunction| {
        matches!(std.id(), Some(f::Sender::send | f::SyncSender::send | f::SyncSender::try_send))
    };
    calls().filter(is_send).filter_map(|std| message(types, std.self_ty?, SENDERS)).any(|sent| {
        let is_of =
            |ty: Option<TyId>, ends| ty.and_then(|ty| message(types, ty, ends)) == Some(sent);
        let never_blocks = |std: &StdFunction| {
            is_of(std.self_ty, &[Std::ChannelTryIter])
                || (std.id() == Some(f::Receiver::try_recv) && is_of(std.self_ty, RECEIVERS))
        };
        let holders = |local: &&LocalDecl| {
            let fields = types.fields(types.referent(local.ty).id);
            [SENDERS, RECEIVERS].iter().all(|ends| fields.iter().any(|it| is_of(Some(it.2), ends)))
        };
        // The pair that `channel` returns is such a value. With two pairs, one is for the replies.
        let holders: Vec<_> = flow.body.locals.iter().filter(holders).collect();
        let is_pair = |local: &&LocalDecl| {
            types.get(local.ty).adt().is_some_and(|adt| adt.kind == AdtKind::Tuple)
        };
        let has_both_ends =
            !holders.is_empty() && holders.iter().copied().filter(is_pair).count() < 2;
        calls().any(never_blocks)
            || (has_both_ends && calls().any(|std| is_of(std.self_ty, RECEIVERS)))
    })
}

/// Whether the loop may move the position of a file through another handle than the one it reads.
pub(crate) fn rewinds_file(code: &Code, flow: &Flow, cycle: CycleId) -> bool {
    let types = &code.types;
    loop_calls(code, flow, cycle).iter().filter_map(|function| function.std.as_ref()).any(|std| {
        let is_seek =
            matches!(std.id(), Some(f::Seek::seek | f::Seek::rewind | f::Seek::seek_relative));
        let file = std.self_ty.filter(|&ty| is_seek && types.referent(ty).ty.is(Std::File));
        file.is_some_and(|ty| {
            types.is_behind_shared(ty) || code.program.uses(f::File::try_clone.path())
        })
    })
}
