//! Loops that may refill their own source through a second handle.
//!
//! ```text
//! for job in jobs.try_iter() { queue.send(job) }                   // both ends of one channel
//! while (&file).read(&mut buf)? > 0 { (&file).rewind()? }          // one position for both
//! ```
//!
//! The interpreter takes two handles for two things. So this is read off the calls that a loop makes.

use crate::flow::{Access, Code, CycleId, Flow, each_access};
use crate::ir::*;
use crate::limits;
use crate::memory::Types;
use crate::std_items::{Std, f};

/// The functions that these blocks call or hand to the standard library, also through this crate's own.
pub(crate) fn reached<'a>(code: &Code, blocks: impl Iterator<Item = &'a Block>) -> Vec<FnId> {
    let (program, mut all, mut next) = (code.program, Vec::new(), 0);
    let add = |all: &mut Vec<FnId>, block: &Block| {
        let TerminatorKind::Call { callee, .. } = block.terminator.kind else { return };
        let function = program.function(callee);
        let closures =
            function.std.iter().flat_map(|std| &std.args).filter_map(|&ty| {
                match &code.types.referent(ty).ty.kind {
                    TypeKind::Function(function) => Some(*function),
                    TypeKind::Adt(adt) if adt.kind == AdtKind::Closure => {
                        let calls = [f::FnMut::call_mut, f::FnOnce::call_once];
                        calls.into_iter().find_map(|call| program.method(ty, call.path()))
                    }
                    _ => None,
                }
            });
        for function in closures.chain([callee]) {
            if !all.contains(&function) {
                all.push(function);
            }
        }
    };
    blocks.for_each(|block| add(&mut all, block));
    for _ in 0..limits::REFILL_DEPTH {
        let level = all[std::mem::replace(&mut next, all.len())..].to_vec();
        let own = level.into_iter().filter(|&it| program.function(it).origin == Origin::Local);
        for body in own.filter_map(|it| code.reads.body(it)) {
            body.blocks.iter().for_each(|block| add(&mut all, block));
        }
    }
    all
}

fn loop_blocks(flow: &Flow, cycle: CycleId) -> impl Iterator<Item = &Block> {
    flow.cycles[cycle].blocks.iter().map(|&block| flow.body.block(block))
}

/// The functions of the standard library that the loop calls.
fn loop_calls(code: &Code, flow: &Flow, cycle: CycleId) -> Vec<StdFunction> {
    let functions = reached(code, loop_blocks(flow, cycle)).into_iter();
    functions.filter_map(|it| code.program.function(it).std.clone()).collect()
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
    let calls = || calls.iter();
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
        let holds = |local: Local, ends| {
            has_part(types, flow.body.local(local).ty, limits::REFILL_DEPTH, &|ty| {
                is_of(Some(ty), ends)
            })
        };
        // The pair that `channel` returns is such a value. The loop may use one end of each of two.
        let uses_both_ends = |holder: Local| {
            let parts =
                made_from(&flow.body, holder, |it| holds(it, SENDERS) || holds(it, RECEIVERS));
            let mut used = Vec::new();
            for block in loop_blocks(flow, cycle) {
                each_access(block, |local, access| {
                    used.extend((access == Access::Use && parts.contains(&local)).then_some(local))
                });
            }
            [SENDERS, RECEIVERS].iter().all(|ends| used.iter().any(|&it| holds(it, ends)))
        };
        let locals = (0..flow.body.locals.len() as u32).map(Local);
        let holders: Vec<_> =
            locals.filter(|&it| holds(it, SENDERS) && holds(it, RECEIVERS)).collect();
        // If the body makes just one channel, any sender may be its end, wherever that was put.
        let is_pair = |&&local: &&Local| {
            types.get(flow.body.local(local).ty).adt().is_some_and(|it| it.kind == AdtKind::Tuple)
        };
        let has_both_ends = || {
            holders.iter().filter(is_pair).count() == 1
                || holders.iter().copied().any(uses_both_ends)
        };
        calls().any(never_blocks)
            || (calls().any(|std| is_of(std.self_ty, RECEIVERS)) && has_both_ends())
    })
}

/// Whether the type, or a field at most `depth` down, passes the test.
fn has_part(types: &Types, ty: TyId, depth: usize, test: &dyn Fn(TyId) -> bool) -> bool {
    let fields = || types.fields(types.referent(ty).id).into_iter();
    test(ty) || (depth > 0 && fields().any(|field| has_part(types, field.2, depth - 1, test)))
}

/// The variable, and those that pass the test and are computed from it through one another.
fn made_from(body: &Body, first: Local, test: impl Fn(Local) -> bool) -> Vec<Local> {
    let mut steps = Vec::new();
    for block in &body.blocks {
        for Statement { place, value, .. } in &block.statements {
            steps.extend(value.reads().iter().map(|from| (from.local, place.local)));
        }
        if let TerminatorKind::Call { args, result, .. } = &block.terminator.kind {
            steps.extend(
                args.iter().filter_map(Operand::place).map(|from| (from.local, result.local)),
            );
        }
    }
    let (mut all, mut next) = (vec![first], 0);
    while let Some(&known) = all.get(next) {
        next += 1;
        for &(from, to) in &steps {
            if from == known && !all.contains(&to) && test(to) {
                all.push(to);
            }
        }
    }
    all
}

/// Whether the loop may move the position of a file through another handle than the one it reads.
pub(crate) fn rewinds_file(code: &Code, flow: &Flow, cycle: CycleId) -> bool {
    let types = &code.types;
    loop_calls(code, flow, cycle).iter().any(|std| {
        let is_seek =
            matches!(std.id(), Some(f::Seek::seek | f::Seek::rewind | f::Seek::seek_relative));
        let inner = |&ty: &TyId| types.referent(ty).ty.std()?.args.first().copied();
        let mut layers = std::iter::successors(std.self_ty.filter(|_| is_seek), inner);
        layers.find(|&ty| types.referent(ty).ty.is(Std::File)).is_some_and(|ty| {
            types.is_behind_shared(ty) || code.program.uses(f::File::try_clone.path())
        })
    })
}
