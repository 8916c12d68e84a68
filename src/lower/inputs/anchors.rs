//! Spans in a form that survives an edit to another function.
//!
//! A span is also a record of the macro calls that led to it, which a warning prints. So it is
//! stored as a part of a node from the same expansion, and gets that node's record back.

use noether_engine::ir;
use rustc_hir::OwnerId;
use rustc_span::{BytePos, Span};
use serde::{Deserialize, Serialize};

use super::bodies::nodes;
use crate::lower::Lowering;
use crate::lower::digests::{Def, Input};
use crate::lower::source::as_written;

#[derive(Serialize, Deserialize)]
pub enum Anchored {
    /// The span is in no text of this crate, so nothing shows it.
    Nowhere,
    /// The offsets count from the start of the item's node.
    Within { item: Def, node: u32, start: u32, end: u32 },
}

impl Lowering<'_> {
    /// `None` if none of the bodies among `inputs` has a node round the span.
    pub fn anchor(&self, id: ir::Span, inputs: &[Input]) -> Option<Anchored> {
        if self.user_span(id).is_none() {
            return Some(Anchored::Nowhere);
        }
        let span = as_written(self.span_ids.key(id.0));
        inputs.iter().find_map(|input| {
            let &Input::Body(item) = input else { return None };
            let owner = self.owner(item)?;
            // Only an incremental build says which item a span belongs to.
            if span.parent().is_some_and(|parent| parent != owner.def_id) {
                return None;
            }
            nodes(self.tcx, owner).filter(|(_, it)| it.contains(span)).find_map(|(node, whole)| {
                let [start, end] = [span.lo(), span.hi()].map(|at| (at - whole.lo()).0);
                let anchored = Anchored::Within { item, node: node.as_u32(), start, end };
                (part(whole, start, end) == span).then_some(anchored)
            })
        })
    }

    /// The span in this run, if the digest of its item is as it was.
    pub fn anchored_span(&self, anchored: &Anchored) -> Option<ir::Span> {
        let &Anchored::Within { item, node, start, end } = anchored else {
            return Some(ir::Span::default());
        };
        let (_, whole) = nodes(self.tcx, self.owner(item)?).find(|it| it.0.as_u32() == node)?;
        Some(self.span_id(part(whole, start, end)))
    }

    fn owner(&self, item: Def) -> Option<OwnerId> {
        Some(self.tcx.local_def_id_to_hir_id(self.def_id(item)?.as_local()?).owner)
    }
}

fn part(whole: Span, start: u32, end: u32) -> Span {
    let whole = as_written(whole);
    whole.with_hi(whole.lo() + BytePos(end)).with_lo(whole.lo() + BytePos(start))
}
