//! Whether an `.await` waits, and whether what it gives is an answer from outside.
//!
//! ```text
//! async fn same(i: usize) -> usize { i }                      // always ready
//! async fn later(i: usize) -> usize { timer().await; i }      // blocks, and answers nothing
//! ```
//!
//! A future that cannot be seen into is taken to do both.

use super::{Callees, Outcome};
use crate::flow::{Code, Flow};
use crate::ir::{BlockId, TerminatorKind, TyId};
use crate::limits;
use crate::memory::{Mode, Stakes};
use crate::std_items::{Std, f};

#[derive(PartialEq)]
pub(super) enum Nature {
    /// It never waits, so it is a call like any other.
    Ready,
    /// It can succeed without blocking.
    Asks,
    /// It blocks unless it fails, and the outside world has no say in its output, or has one.
    Pauses,
    Answers,
}

pub(super) struct Futures<'a> {
    pub code: &'a Code<'a>,
    pub callees: &'a dyn Callees,
}

impl Futures<'_> {
    /// The type of the future, without pins and pointers, if the block ends in the poll of an `.await`.
    pub fn awaited(&self, flow: &Flow, block: BlockId) -> Option<TyId> {
        let (types, body) = (&self.code.types, &flow.body);
        flow.cycles_around(block).next().filter(|&it| flow.cycles[it].source.is_none())?;
        let TerminatorKind::Call { args, result, .. } = &body.block(block).terminator.kind else {
            return None;
        };
        types.get(body.local(result.local).ty).is(Std::Poll).then_some(())?;
        let mut future = body.local(args.first()?.place()?.local).ty;
        while types.get(future).is(Std::Pin) {
            future = types.referent(types.field(future, 0, 0)?).id;
        }
        Some(future)
    }

    pub fn nature(&self, future: TyId) -> Nature {
        self.nature_within(future, limits::WAIT_DEPTH)
    }

    fn nature_within(&self, future: TyId, depth: usize) -> Nature {
        let (program, types) = (self.code.program, &self.code.types);
        let (ty, coroutine) = (types.get(future), program.coroutine(future));
        let function = match ty.std() {
            _ if ty.is(Std::Ready) => return Nature::Ready,
            Some(std) if ty.is(Std::PollFn) => {
                program.method(std.args[0], f::FnMut::call_mut.path())
            }
            _ => coroutine.or_else(|| program.method(future, f::Future::poll.path())),
        };
        let Some(summary) = function.and_then(|it| self.callees.summary(it, Mode::default()).ok())
        else {
            let is_ready =
                |inner| depth > 0 && self.nature_within(inner, depth - 1) == Nature::Ready;
            let never_waits = coroutine.and_then(|it| self.code.flow(it)).is_some_and(|flow| {
                flow.blocks_ending(|_| true).filter_map(|it| self.awaited(&flow, it)).all(is_ready)
            });
            return if never_waits { Nature::Ready } else { Nature::Answers };
        };
        let answers = summary.outcomes.iter().any(|it| it.is_answer(&summary));
        let is_slow = |it: &&Outcome| match coroutine {
            Some(_) => it.state.waits.has(Stakes::TIME),
            None => it.variant() != Some(0),
        };
        match summary.outcomes.iter().partition::<Vec<_>, _>(is_slow) {
            (slow, _) if slow.is_empty() && !answers => Nature::Ready,
            (slow, _) if slow.is_empty() => Nature::Asks,
            _ if coroutine.is_none() => Nature::Answers,
            (_, quick) if !quick.iter().all(|it| it.is_failure(types)) => Nature::Asks,
            // A callee that was not followed may have asked.
            _ if answers || summary.notes.matters.deep => Nature::Answers,
            _ => Nature::Pauses,
        }
    }
}
