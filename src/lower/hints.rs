//! Reads the macros of `noether-hints`. Each expands to `if false { marker(text, value, ..); }`.

use std::ops::ControlFlow;

use noether_engine::catalogue::Relation;
use noether_engine::ir::HintKind;
use rustc_ast::LitKind;
use rustc_hir::def::{DefKind, Res};
use rustc_hir::intravisit::{self, Visitor};
use rustc_hir::{Expr, ExprKind, HirId, Path, QPath, StmtKind};
use rustc_middle::hir::nested_filter;
use rustc_middle::ty::print::with_no_trimmed_paths;
use rustc_middle::ty::{self, Ty, TyCtxt};
use rustc_span::{Span, Symbol};

const HINTS_CRATE: &str = "noether_hints";

/// The position of the hinted value among a marker's arguments.
pub const VALUE_ARGUMENT: usize = 1;

pub struct SourceHint {
    pub hir_id: HirId,
    /// The macro's call.
    pub span: Span,
    /// Why the engine never sees the hint.
    pub flaw: Option<Flaw>,
    pub(super) kind: HintKind,
    pub(super) text: String,
    /// The spans by which MIR refers to the `false` and to the call of the marker.
    pub(super) guard: Span,
    pub(super) marker: Span,
}

pub enum Flaw {
    OutsideLoop,
    UnknownOrder(String),
    NotAnInteger(String),
    /// It names a variable that has no value at the head of the loop.
    InnerVariable(Symbol),
    /// It contains `return`, `?`, `break`, `continue` or `.await`.
    Leaves,
}

impl SourceHint {
    pub(super) fn parse<'tcx>(
        tcx: TyCtxt<'tcx>,
        expr: &Expr<'tcx>,
        enclosing_loop: Option<HirId>,
    ) -> Option<Self> {
        let ExprKind::If(guard @ Expr { kind: ExprKind::Lit(_), .. }, then, None) = expr.kind
        else {
            return None;
        };
        let ExprKind::Block(block, _) = then.kind else { return None };
        let StmtKind::Semi(call) = block.stmts.first()?.kind else { return None };
        let ExprKind::Call(callee, [text, value, order @ ..]) = call.kind else { return None };
        let ExprKind::Path(QPath::Resolved(_, path)) = callee.kind else { return None };
        let Res::Def(DefKind::Fn, marker) = path.res else { return None };
        if tcx.crate_name(marker.krate).as_str() != HINTS_CRATE {
            return None;
        }
        let kind = match tcx.item_name(marker).as_str() {
            "measure" => {
                let order = string(order.first()?)?;
                HintKind::Measure { order: (!order.is_empty()).then_some(order) }
            }
            "invariant" => HintKind::Invariant,
            "postcondition" => HintKind::Postcondition,
            _ => return None,
        };
        let flaw = match enclosing_loop {
            None => Some(Flaw::OutsideLoop),
            Some(enclosing_loop) => flaw_of_measure(tcx, &kind, value).or_else(|| {
                let mut scan = Scan { tcx, enclosing_loop, hint: expr.hir_id };
                scan.visit_expr(value).break_value()
            }),
        };
        let mut span = expr.span;
        while is_from_hints_crate(tcx, span) {
            span = span.parent_callsite()?;
        }
        let (guard, marker) = (guard.span, call.span);
        Some(SourceHint {
            hir_id: expr.hir_id,
            span,
            flaw,
            kind,
            text: string(text)?,
            guard,
            marker,
        })
    }
}

fn is_from_hints_crate(tcx: TyCtxt<'_>, span: Span) -> bool {
    let definition = span.ctxt().outer_expn_data().macro_def_id;
    definition.is_some_and(|id| tcx.crate_name(id.krate).as_str() == HINTS_CRATE)
}

fn string(expr: &Expr<'_>) -> Option<String> {
    let ExprKind::Lit(literal) = expr.kind else { return None };
    let LitKind::Str(text, _) = literal.node else { return None };
    Some(text.to_string())
}

fn flaw_of_measure(tcx: TyCtxt<'_>, kind: &HintKind, value: &Expr<'_>) -> Option<Flaw> {
    let HintKind::Measure { order } = kind else { return None };
    if let Some(order) = order
        && Relation::from_name(order).is_none()
    {
        return Some(Flaw::UnknownOrder(order.clone()));
    }
    let ty = tcx.typeck(value.hir_id.owner.def_id).expr_ty(value);
    unordered_part(ty).map(|part| Flaw::NotAnInteger(with_no_trimmed_paths!(part.to_string())))
}

fn unordered_part(ty: Ty<'_>) -> Option<Ty<'_>> {
    match ty.kind() {
        ty::Tuple(parts) if !parts.is_empty() => parts.iter().find_map(unordered_part),
        _ => (!ty.is_integral()).then_some(ty),
    }
}

/// Looks for what cannot be evaluated at the head of the loop.
struct Scan<'tcx> {
    tcx: TyCtxt<'tcx>,
    enclosing_loop: HirId,
    hint: HirId,
}

impl Scan<'_> {
    fn is_inside(&self, node: HirId, ancestor: HirId) -> bool {
        self.tcx.hir_parent_id_iter(node).any(|parent| parent == ancestor)
    }
}

impl<'tcx> Visitor<'tcx> for Scan<'tcx> {
    type NestedFilter = nested_filter::OnlyBodies;
    type Result = ControlFlow<Flaw>;

    fn maybe_tcx(&mut self) -> TyCtxt<'tcx> {
        self.tcx
    }

    fn visit_expr(&mut self, expr: &'tcx Expr<'tcx>) -> Self::Result {
        let body = |node| self.tcx.hir_enclosing_body_owner(node);
        match expr.kind {
            ExprKind::Ret(_)
            | ExprKind::Break(..)
            | ExprKind::Continue(_)
            | ExprKind::Yield(..)
                if body(expr.hir_id) == body(self.hint) =>
            {
                ControlFlow::Break(Flaw::Leaves)
            }
            _ => intravisit::walk_expr(self, expr),
        }
    }

    fn visit_path(&mut self, path: &Path<'tcx>, _: HirId) -> Self::Result {
        match path.res {
            Res::Local(binding)
                if self.is_inside(binding, self.enclosing_loop)
                    && !self.is_inside(binding, self.hint) =>
            {
                ControlFlow::Break(Flaw::InnerVariable(self.tcx.hir_name(binding)))
            }
            _ => ControlFlow::Continue(()),
        }
    }
}
