//! Finds a length that is cut to a narrow type on its way to the size of a step.
//!
//! ```text
//! stream.avail_out = out.len() as u32;      // 0 for a buffer of 4 GiB
//! ```

use super::gap::Gap;
use super::inquiry::Inquiry;
use crate::describe::route::EffectId;
use crate::describe::scene::Scene;
use crate::ir::{
    Block, Body, CastKind, Local, Place, Projection, Rvalue, Span, TerminatorKind, TyId,
};
use crate::std_items::f;

impl Scene<'_, '_> {
    /// Points at such casts in the loop and in the calls that the step's size depends on.
    pub(super) fn with_cut_length(&self, mut gap: Gap, inquiry: &Inquiry, step: EffectId) -> Gap {
        let (route, sources) = (&inquiry.route, inquiry.route.sources(&[step]));
        let mut casts = self.cut_lengths(&self.site.flow.body);
        casts.retain(|cast| sources.iter().any(|&id| route[id].span == cast.0));
        let callees = sources.iter().filter_map(|&id| self.machine.flow(route.call_of(id)?.1));
        casts.extend(callees.flat_map(|flow| self.cut_lengths(&flow.body)));
        casts.retain(|cast| self.machine.program.source_text(cast.0).is_some());
        for (span, bits) in casts {
            gap = gap
                .at(span, format!("this is 0 for a length that is a multiple of 2^{bits}"))
                .help(
                    "clamp the length with `min` before the cast, \
                     or leave the loop when nothing has moved",
                );
        }
        gap
    }

    /// Each cast, and the bits that it keeps.
    fn cut_lengths(&self, body: &Body) -> Vec<(Span, u8)> {
        let (program, types) = (self.machine.program, self.memory().types);
        let is_len =
            |it| matches!(program.function(it).std_id(), Some(f::slice::len | f::str::len));
        let gives_length = |block: &Block, local: Local| {
            let mut statements = block.statements.iter();
            statements.any(|it| it.place == local.into() && matches!(it.value, Rvalue::Len(_)))
                || matches!(&block.terminator.kind, TerminatorKind::Call { callee, result, .. }
                    if *result == local.into()
                        && is_len(*callee))
        };
        let statements = body.blocks.iter().flat_map(|block| &block.statements);
        let casts = statements.filter_map(|statement| {
            let Rvalue::Cast(CastKind::Numeric, operand) = &statement.value else { return None };
            let (from, to) = (operand.place()?.local, &statement.place);
            let bits = types.int(self.type_at(body, to)?)?.bits;
            let is_length = body.blocks.iter().any(|block| gives_length(block, from));
            (bits < types.usize.bits && is_length).then_some((statement.span, bits))
        });
        casts.collect()
    }

    fn type_at(&self, body: &Body, place: &Place) -> Option<TyId> {
        let types = self.memory().types;
        place.projections.iter().try_fold(body.local(place.local).ty, |ty, step| match *step {
            Projection::Deref => Some(types.referent(ty).id),
            Projection::Field { variant, index } => {
                types.field(ty, variant as usize, index as usize)
            }
            _ => None,
        })
    }
}
