//! Whether raw pointers may be about when a loop begins.

use super::{CycleId, Flow};
use crate::ir::*;
use crate::memory::Types;

/// Whether the code that runs before a loop may turn a `&mut` into a raw pointer.
pub(crate) fn may_expose(types: &Types, flow: &Flow, cycle: CycleId) -> bool {
    let (body, is_before) = (&flow.body, flow.leading_to([flow.cycles[cycle].head]));
    let is_inside = |id| flow.cycles[cycle].parent.is_none() && flow.contains(cycle, BlockId(id));
    let mut before =
        body.blocks.iter().zip(0..).filter(|&(_, id)| is_before[id as usize] && !is_inside(id));

    let is_borrow = |operand: &Operand| {
        operand.place().is_some_and(|place| types.holds_borrow(body.local(place.local).ty))
    };
    // The standard library keeps no pointer but in its result, unless it runs someone's closure.
    let may_keep = |callee, args: &[Operand], result: &Place| {
        let is_code = |place: &Place| {
            types
                .referent(body.local(place.local).ty)
                .ty
                .adt()
                .is_some_and(|adt| adt.kind == AdtKind::Closure)
        };
        types.program.function(callee).origin != Origin::Std
            || types.holds_pointer(body.local(result.local).ty)
            || args.iter().filter_map(Operand::place).any(is_code)
    };
    before.any(|(block, _)| {
        let by_call = match &block.terminator.kind {
            TerminatorKind::Call { callee, args, result, .. } => {
                args.iter().any(is_borrow) && may_keep(*callee, args, result)
            }
            _ => false,
        };
        by_call
            || block.statements.iter().any(|statement| match &statement.value {
                Rvalue::RawPtr(Mutability::Mutable, _) => true,
                // A `&mut` can be copied out of it.
                Rvalue::RawPtr(Mutability::Shared, _) => {
                    let pointer = types.get(body.local(statement.place.local).ty);
                    !matches!(pointer.kind, TypeKind::RawPtr(_, to) if !types.holds_borrow(to))
                }
                Rvalue::Cast(CastKind::Transmute, operand) => is_borrow(operand),
                Rvalue::Unknown(operands) => operands.iter().any(is_borrow),
                _ => false,
            })
    })
}
