//! Spans, as the engine holds them and as the user should see them.

use noether_engine::ir;
use rustc_hir::intravisit::{self, Visitor};
use rustc_hir::{Expr, HirId};
use rustc_span::Span;

use super::Lowering;
use super::source::as_written;

impl Lowering<'_> {
    pub(super) fn span_id(&self, span: Span) -> ir::Span {
        ir::Span(self.span_ids.id(span))
    }

    /// The text behind a span, or the call of the other crate's macro that produced it. `None` for
    /// code that is not this crate's.
    pub fn user_span(&self, span: ir::Span) -> Option<Span> {
        self.in_own_text(self.span_ids.key(span.0))
    }

    pub(super) fn in_own_text(&self, span: Span) -> Option<Span> {
        let source_map = self.tcx.sess.source_map();
        let mut span = as_written(span);
        while span.in_external_macro(source_map) {
            span = as_written(span.parent_callsite()?);
        }
        (!span.is_dummy() && !source_map.is_imported(span)).then_some(span)
    }

    /// The span, if replacing its text changes just that code.
    pub fn editable_span(&self, span: ir::Span) -> Option<Span> {
        self.user_span(span).filter(|_| !as_written(self.span_ids.key(span.0)).from_expansion())
    }

    /// The innermost expression of a function of this crate that contains `span`.
    pub fn node_at(&self, function: ir::FnId, span: Span) -> Option<HirId> {
        let owner = self.local_definition(function)?;
        let body = self.tcx.hir_maybe_body_owned_by(owner)?.value;
        let mut search = Innermost { span, found: body.hir_id };
        search.visit_expr(body);
        Some(search.found)
    }
}

struct Innermost {
    span: Span,
    found: HirId,
}

impl<'tcx> Visitor<'tcx> for Innermost {
    fn visit_expr(&mut self, expr: &'tcx Expr<'tcx>) {
        if expr.span.contains(self.span) {
            self.found = expr.hir_id;
        }
        intravisit::walk_expr(self, expr);
    }
}
