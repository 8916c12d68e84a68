//! Finds the source's loops and hints among the blocks.

use noether_engine::ir::{self, Operand, Projection, TerminatorKind};
use rustc_middle::mir::{self, BasicBlock};
use rustc_middle::ty::{self, Ty};

use super::{Builder, block_id};
use crate::lower::hints::{SourceHint, VALUE_ARGUMENT};
use crate::lower::source::{is_await, same};

impl<'tcx> Builder<'_, 'tcx> {
    /// Fills in `body.loops`, and gives the position of each among the owner's source loops.
    pub(super) fn mark_loops(&self, body: &mut ir::Body) -> Option<Vec<usize>> {
        let owner = self.item.def.as_local();
        let Some(written) = owner.and_then(|owner| self.lowering.source.loops.get(&owner)) else {
            return Some(Vec::new());
        };
        let mut unclaimed: Vec<usize> = (0..written.len()).collect();
        let mut positions = Vec::new();
        for (head, block) in self.mir.basic_blocks.iter_enumerated() {
            let mir::Terminator { kind, source_info, .. } = block.terminator();
            if !matches!(kind, mir::TerminatorKind::FalseUnwind { .. })
                || is_await(source_info.span)
            {
                continue;
            }
            // A macro can make several loops with one span; both lists are in the source's order.
            // If one found no match, we could mistake a live loop for dead code.
            let found =
                unclaimed.iter().position(|&it| same(written[it].mir_span, source_info.span));
            let position = unclaimed.remove(found?);
            let source = &written[position];
            let hints = source.hints.iter().filter_map(|hint| self.cut_out(hint, body)).collect();
            let span = self.lowering.span_id(source.header);
            let (head, kind) = (block_id(head), source.kind);
            let id = |span| self.lowering.span_id(span);
            let continues =
                source.continues.iter().map(|&(test, jump)| (id(test), id(jump))).collect();
            body.loops.push(ir::Loop { head, after: None, kind, span, hints, continues });
            positions.push(position);
        }
        // This splits blocks, so it waits until the hints have been found by MIR's numbers.
        for (index, &position) in positions.iter().enumerate() {
            body.loops[index].after = self.after(&written[position], body.loops[index].head, body);
        }
        Some(positions)
    }

    /// Takes the hint's blocks out of the flow. `None` for a hint that is flawed or in dead code.
    fn cut_out(&self, hint: &SourceHint, body: &mut ir::Body) -> Option<ir::Hint> {
        let guard = self.block_ending(hint.guard, |kind| kind.as_switch().is_some())?;
        let (_, targets) = self.mir[guard].terminator().kind.as_switch()?;
        let skip = TerminatorKind::Goto(block_id(targets.target_for_value(0)));
        body.blocks[guard.index()].terminator.kind = skip;
        if hint.flaw.is_some() {
            return None;
        }

        let is_call =
            |kind: &mir::TerminatorKind<'_>| matches!(kind, mir::TerminatorKind::Call { .. });
        let marker = self.block_ending(hint.marker, is_call)?;
        let mir::TerminatorKind::Call { args, .. } = &self.mir[marker].terminator().kind else {
            return None;
        };
        let (value, ty) = self.typed_operand(&args[VALUE_ARGUMENT].node)?;
        let mut components = Vec::new();
        flatten(value, ty, &mut components);
        body.blocks[marker.index()].terminator.kind = TerminatorKind::HintValue(components);
        Some(ir::Hint {
            kind: hint.kind.clone(),
            entry: block_id(targets.otherwise()),
            text: hint.text.clone(),
            span: self.lowering.span_id(hint.span),
        })
    }

    fn block_ending(
        &self,
        span: rustc_span::Span,
        is_wanted: impl Fn(&mir::TerminatorKind<'tcx>) -> bool,
    ) -> Option<BasicBlock> {
        self.mir.basic_blocks.indices().find(|&block| {
            let terminator = self.mir[block].terminator();
            is_wanted(&terminator.kind) && same(terminator.source_info.span, span)
        })
    }
}

/// Lists the leaves of nested tuples, most significant first.
fn flatten(value: Operand, ty: Ty<'_>, leaves: &mut Vec<Operand>) {
    let (ty::Tuple(parts), Some(tuple)) = (ty.kind(), value.place()) else {
        return leaves.push(value);
    };
    for (index, part) in (0..).zip(parts.iter()) {
        let mut place = tuple.clone();
        place.projections.push(Projection::Field { variant: 0, index });
        flatten(Operand::Copy(place), part, leaves);
    }
}
