//! A `dyn` iterator or reader is assumed to run out, unless this crate is seen to make it endless.
//!
//! ```text
//! let bytes: Box<dyn Iterator<Item = u8>> = Box::new(iter::repeat(0));
//! for byte in bytes { .. }
//! ```

use super::Prover;
use crate::ir::{Body, CastKind, FnId, Origin, Rvalue, Span, TerminatorKind, TyId};
use crate::models::Usage;
use crate::verdict::{Assumption, BrokenCall};

impl Prover<'_> {
    /// The type of an endless source that the function, or one that it calls for a result, turns
    /// into a `dyn` that is assumed to run out.
    pub fn endless_within(&mut self, function: FnId, assumed: &[Assumption]) -> Option<TyId> {
        let program = self.machine.program;
        let body = program.body(function).filter(|_| may_be_dyn(assumed))?;
        let callees = body.blocks.iter().filter_map(|block| match block.terminator.kind {
            TerminatorKind::Call { callee, .. }
                if program.function(callee).origin == Origin::Local =>
            {
                program.body(callee)
            }
            _ => None,
        });
        let bodies: Vec<_> = callees.chain([body.clone()]).collect();
        bodies.iter().find_map(|body| self.endless_cast(body, assumed)).map(|cast| cast.1)
    }

    /// Where the function's callers make such a `dyn`.
    pub fn endless_in_callers(
        &mut self,
        function: FnId,
        assumed: &[Assumption],
    ) -> Vec<BrokenCall> {
        let program = self.machine.program;
        let callers = may_be_dyn(assumed).then(|| program.callers(function).direct);
        let broken = |caller| {
            let (call, _, assumption) = self.endless_cast(&*program.body(caller)?, assumed)?;
            Some(BrokenCall { caller, call, assumption })
        };
        callers.into_iter().flatten().filter_map(broken).collect()
    }

    fn endless_cast(
        &mut self,
        body: &Body,
        assumed: &[Assumption],
    ) -> Option<(Span, TyId, Assumption)> {
        body.blocks.iter().flat_map(|block| &block.statements).find_map(|statement| {
            let Rvalue::Cast(CastKind::Unsize, operand) = &statement.value else { return None };
            let [from, to] = [operand.place()?, &statement.place]
                .map(|place| place.projections.is_empty().then(|| body.local(place.local).ty));
            let from = self.machine.memory.types.referent(from?).id;
            self.machine.is_endless(from).then_some(())?;
            let needs = self.machine.course(to?, Usage::FOR).ends?;
            Some((statement.span, from, needs.into_iter().find(|need| assumed.contains(need))?))
        })
    }
}

/// Spares the search for most loops: an assumption names its type.
fn may_be_dyn(assumed: &[Assumption]) -> bool {
    assumed.iter().any(|assumption| assumption.text.contains("dyn "))
}
