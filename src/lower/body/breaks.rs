//! Finds the point at which a loop's `break`s meet. MIR has merged it into the blocks around it.

use noether_engine::ir::{Block, BlockId, Body, Terminator, TerminatorKind};
use rustc_span::Span;

use super::Builder;
use crate::lower::source::{Break, SourceLoop, same};

/// A run without a branch is followed this far.
const MAX_RUN: usize = 400;

/// A block and one of its statements, or its terminator if there are no more.
type Point = (BlockId, usize);

impl Builder<'_, '_> {
    /// The block that starts there, which is split off if need be.
    pub(super) fn after(
        &self,
        source: &SourceLoop,
        head: BlockId,
        body: &mut Body,
    ) -> Option<BlockId> {
        let ends = source.breaks.iter().flat_map(|it| self.ends_of(it, body));
        let run = |end| {
            std::iter::successors(Some(end), |&at| next(body, at).filter(|_| at != (head, 0)))
        };
        let mut runs: Vec<Vec<Point>> = ends.map(|end| run(end).take(MAX_RUN).collect()).collect();
        // The body of a `for` ends in a statement that looks like its `break`.
        let is_inside = |&at: &Point| {
            let is_statement = at.1 < body.block(at.0).statements.len();
            !is_statement || source.span.contains(self.span_at(body, at))
        };
        runs.retain(|run| run.last() != Some(&(head, 0)) || !run.iter().all(is_inside));
        let (first, others) = runs.split_first()?;
        let met = first.iter().position(|at| others.iter().all(|run| run.contains(at)))?;

        // The variables of the body are dropped before the loop has ended.
        let is_leaving = |at: &&Point| {
            let block = body.block(at.0);
            at.1 == block.statements.len()
                && matches!(
                    block.terminator.kind,
                    TerminatorKind::Drop { .. } | TerminatorKind::Goto(_)
                )
                && source.span.contains(self.span_at(body, **at))
        };
        let is_drop =
            |at: &Point| matches!(body.block(at.0).terminator.kind, TerminatorKind::Drop { .. });
        let leaving: Vec<_> = first[met..].iter().take_while(is_leaving).copied().collect();
        let &(block, index) =
            first.get(met + leaving.iter().rposition(is_drop).map_or(0, |last| last + 1))?;
        Some(if index == 0 { block } else { split(body, block, index) })
    }

    /// The points just behind the code of a `break`.
    fn ends_of(&self, jump: &Break, body: &Body) -> Vec<Point> {
        let is_part = |at: Point| {
            let span = self.span_at(body, at);
            match jump.has_value {
                true => span.find_ancestor_inside(jump.span).is_some(),
                false => at.1 < body.block(at.0).statements.len() && same(span, jump.span),
            }
        };
        let blocks = body.blocks.iter().zip((0..).map(BlockId));
        let points = blocks
            .flat_map(|(block, id)| (0..=block.statements.len()).map(move |index| (id, index)));
        let is_last = |end: &Point| {
            !std::iter::successors(Some(*end), |&at| next(body, at))
                .take(MAX_RUN)
                .any(|at| jump.has_value && is_part(at))
        };
        points.filter(|&at| is_part(at)).filter_map(|at| next(body, at)).filter(is_last).collect()
    }

    fn span_at(&self, body: &Body, (block, index): Point) -> Span {
        let block = body.block(block);
        let span = block.statements.get(index).map_or(block.terminator.span, |it| it.span);
        self.lowering.span_ids.key(span.0)
    }
}

fn next(body: &Body, (id, index): Point) -> Option<Point> {
    let block = body.block(id);
    if index < block.statements.len() {
        return Some((id, index + 1));
    }
    let goes_on = |to: &BlockId| body.block(*to).terminator.kind != TerminatorKind::Panic;
    match block.terminator.kind.successors().into_iter().filter(goes_on).collect::<Vec<_>>()[..] {
        [only] => Some((only, 0)),
        _ => None,
    }
}

fn split(body: &mut Body, id: BlockId, index: usize) -> BlockId {
    let tail = BlockId(body.blocks.len() as u32);
    let block = &mut body.blocks[id.0 as usize];
    let jump = Terminator { kind: TerminatorKind::Goto(tail), span: block.terminator.span };
    let statements = block.statements.split_off(index);
    let terminator = std::mem::replace(&mut block.terminator, jump);
    body.blocks.push(Block { statements, terminator });
    tail
}
