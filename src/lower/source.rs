//! The loops and hints written in the crate. MIR has lost those in dead code, so HIR is asked.

use noether_engine::ir::LoopKind;
use rustc_data_structures::fx::FxIndexMap;
use rustc_hir::def_id::LocalDefId;
use rustc_hir::intravisit::{self, Visitor};
use rustc_hir::{Block, Destination, Expr, ExprKind, HirId, LoopSource, StmtKind};
use rustc_middle::ty::TyCtxt;
use rustc_span::{DesugaringKind, Span};

use super::hints::SourceHint;

#[derive(Default)]
pub struct Source {
    /// The loops of each body that has any, outer ones first.
    pub loops: FxIndexMap<LocalDefId, Vec<SourceLoop>>,
    /// The hints that no loop of their body encloses.
    pub stray_hints: Vec<SourceHint>,
}

pub struct SourceLoop {
    pub owner: LocalDefId,
    pub hir_id: HirId,
    pub kind: LoopKind,
    /// From the label or keyword to the closing brace.
    pub span: Span,
    /// The part before the opening brace.
    pub header: Span,
    /// The span by which MIR refers to the loop.
    pub(super) mir_span: Span,
    pub hints: Vec<SourceHint>,
    /// Those written, and the one that a `while` or `for` stands for.
    pub(super) breaks: Vec<Break>,
    /// See [`noether_engine::ir::Loop::continues`].
    pub(super) continues: Vec<(Span, Span)>,
}

pub(super) struct Break {
    pub span: Span,
    pub has_value: bool,
}

impl Source {
    pub(super) fn collect(tcx: TyCtxt<'_>) -> Self {
        let mut source = Source::default();
        for owner in tcx.hir_body_owners() {
            let mut finder = Finder {
                tcx,
                owner,
                loops: Vec::new(),
                innermost: None,
                stray_hints: &mut source.stray_hints,
            };
            finder.visit_expr(tcx.hir_body_owned_by(owner).value);
            if !finder.loops.is_empty() {
                source.loops.insert(owner, finder.loops);
            }
        }
        source
    }
}

pub(super) fn is_await(span: Span) -> bool {
    span.is_desugaring(DesugaringKind::Await)
}

/// Visits one body, without the closures and constants inside it.
struct Finder<'a, 'tcx> {
    tcx: TyCtxt<'tcx>,
    owner: LocalDefId,
    loops: Vec<SourceLoop>,
    innermost: Option<usize>,
    stray_hints: &'a mut Vec<SourceHint>,
}

impl<'tcx> Visitor<'tcx> for Finder<'_, 'tcx> {
    fn visit_expr(&mut self, expr: &'tcx Expr<'tcx>) {
        let outer = self.innermost;
        if let ExprKind::Loop(block, _, source, _) = expr.kind
            && !is_await(expr.span)
        {
            self.innermost = Some(self.loops.len());
            self.loops.push(self.source_loop(expr, block, source));
        } else if let ExprKind::Break(destination, value) = expr.kind
            && let Some(target) = self.target(destination)
        {
            target.breaks.push(Break { span: expr.span, has_value: value.is_some() });
        } else if let ExprKind::If(test, then, _) = expr.kind
            && let Some(&Expr { kind: ExprKind::Continue(destination), span, .. }) = last_in(then)
            && let Some(target) = self.target(destination)
        {
            target.continues.push((test.span, span));
        } else if let Some(hint) =
            SourceHint::parse(self.tcx, expr, outer.map(|index| self.loops[index].hir_id))
        {
            match outer {
                Some(index) => self.loops[index].hints.push(hint),
                None => self.stray_hints.push(hint),
            }
        }
        intravisit::walk_expr(self, expr);
        self.innermost = outer;
    }
}

impl Finder<'_, '_> {
    fn target(&mut self, jump: Destination) -> Option<&mut SourceLoop> {
        self.loops.iter_mut().find(|it| jump.target_id.is_ok_and(|id| id == it.hir_id))
    }

    fn source_loop(&self, expr: &Expr<'_>, block: &Block<'_>, source: LoopSource) -> SourceLoop {
        let span = as_written(expr.span);
        let kind = match source {
            LoopSource::Loop => LoopKind::Loop,
            LoopSource::While => LoopKind::While,
            LoopSource::ForLoop => LoopKind::For,
        };
        // In a macro the body may be an argument, written somewhere else.
        let source_map = self.tcx.sess.source_map();
        let header = match written_body(block, source) {
            Some(body) if span.contains(body) && span.lo() < body.lo() => span.with_hi(body.lo()),
            _ => source_map.span_until_char(span, '\n'),
        };
        let length = source_map.span_to_snippet(header).map(|text| text.trim_end().len() as u32);
        let header =
            length.map_or(header, |n| header.with_hi(header.lo() + rustc_span::BytePos(n)));
        SourceLoop {
            owner: self.owner,
            hir_id: expr.hir_id,
            kind,
            span,
            header,
            mir_span: expr.span,
            hints: Vec::new(),
            breaks: Vec::new(),
            continues: Vec::new(),
        }
    }
}

/// The braces that the programmer wrote, inside the `if` or `match` that the loop became.
fn written_body(block: &Block<'_>, source: LoopSource) -> Option<Span> {
    match (source, block.stmts, block.expr) {
        (LoopSource::Loop, ..) => Some(block.span),
        (LoopSource::While, _, Some(Expr { kind: ExprKind::If(_, body, _), .. })) => {
            Some(body.span)
        }
        (LoopSource::ForLoop, [statement], _) => match statement.kind {
            StmtKind::Expr(Expr { kind: ExprKind::Match(_, [_, some], _), .. }) => {
                Some(some.body.span)
            }
            _ => None,
        },
        _ => None,
    }
}

/// The expression or statement that a block ends in.
fn last_in<'hir>(block: &Expr<'hir>) -> Option<&'hir Expr<'hir>> {
    let ExprKind::Block(block, _) = block.kind else { return None };
    block.expr.or_else(|| match block.stmts.last()?.kind {
        StmtKind::Semi(last) => Some(last),
        _ => None,
    })
}

/// The same text without the marks that `for`, `?` and their like leave on it.
pub fn as_written(mut span: Span) -> Span {
    while span.desugaring_kind().is_some() {
        span = span.with_ctxt(span.ctxt().outer_expn_data().call_site.ctxt());
    }
    span
}

/// Whether two spans are the same text in the same expansion, whichever item they are relative to.
pub fn same(a: Span, b: Span) -> bool {
    a.source_equal(b) && a.eq_ctxt(b)
}
