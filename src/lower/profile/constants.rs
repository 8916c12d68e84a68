//! The values that depend on the profile: `cfg!(debug_assertions)`, and the constants made from it.

use std::ops::ControlFlow;

use noether_engine::ir::Const;
use rustc_data_structures::fx::FxHashSet;
use rustc_hir as hir;
use rustc_hir::def::{DefKind, Res};
use rustc_hir::def_id::DefId;
use rustc_hir::intravisit::{self, Visitor};
use rustc_middle::hir::nested_filter;
use rustc_middle::mir;
use rustc_middle::ty::{Instance, TyCtxt, TypingEnv};
use rustc_span::Span;

use crate::lower::Lowering;
use crate::lower::gates::{Tokens, is_debug_option};

const DEBUG_ASSERTS: &[&str] =
    &["debug_assert", "debug_assert_eq", "debug_assert_ne", "debug_assert_matches"];

impl<'tcx> Lowering<'tcx> {
    /// The meaning of a `bool` literal at `span`, if `cfg!` made it from the profile.
    pub(in crate::lower) fn profile_literal(&self, span: Span) -> Option<Const> {
        let is_from = |span: Span, names: &[&str]| {
            let definition = span.ctxt().outer_expn_data().macro_def_id;
            definition.is_some_and(|it| {
                self.is_std(it) && names.contains(&self.tcx.item_name(it).as_str())
            })
        };
        let call = is_from(span, &["cfg"]).then(|| span.ctxt().outer_expn_data().call_site)?;
        // The standard library's sources need not be installed.
        if is_from(call, DEBUG_ASSERTS) {
            return Some(Const::Profile { in_release: false });
        }
        let tokens =
            Tokens::new(&self.tcx.sess.source_map().span_to_snippet(call).unwrap_or_default());
        let Some((_, condition)) = tokens.all().find_map(|at| tokens.macro_call(at)) else {
            return Some(Const::Unknown);
        };
        let names_profile = tokens.words(condition.clone()).any(is_debug_option);
        match condition.map(|at| tokens.text(at)).collect::<Vec<_>>()[..] {
            [_] if names_profile => Some(Const::Profile { in_release: false }),
            ["not", "(", _, ")"] if names_profile => Some(Const::Profile { in_release: true }),
            // A macro's argument could be any option.
            ref other => (names_profile || other.contains(&"$")).then_some(Const::Unknown),
        }
    }

    /// Whether a named or promoted constant may have another value in another profile.
    pub(in crate::lower) fn is_profile_constant(
        &self,
        constant: mir::Const<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> bool {
        let tcx = self.tcx;
        if let mir::Const::Val(mir::ConstValue::Scalar(mir::interpret::Scalar::Ptr(to, _)), _) =
            constant
            && let Some(mir::interpret::GlobalAlloc::Static(item)) =
                tcx.try_get_global_alloc(to.provenance.alloc_id())
        {
            return self.is_profile_value(item);
        }
        let mir::Const::Unevaluated(item, _) = constant else { return false };
        if self.is_std(item.def) {
            return false;
        }
        if let Some(promoted) = item.promoted {
            let operands = &tcx.promoted_mir(item.def)[promoted];
            return operands.required_consts().iter().any(|it| {
                matches!(it.const_, mir::Const::Unevaluated(inner, _)
                    if inner.promoted.is_none() && self.is_profile_value(inner.def))
            });
        }
        let resolved = Instance::try_resolve(tcx, env, item.def, item.args).ok().flatten();
        self.is_profile_value(resolved.map_or(item.def, |instance| instance.def_id()))
    }

    pub(super) fn is_profile_value(&self, constant: DefId) -> bool {
        !self.is_std(constant)
            && self.profile.values.get(constant, || match constant.as_local() {
                Some(_) => {
                    let mut scan = ValueScan { lowering: self, seen: FxHashSet::default() };
                    scan.item(constant).is_break()
                }
                None => self.is_gated(constant) || self.initialiser_mentions_profile(constant),
            })
    }

    /// Another crate's constant comes without a body, and its span ends before the `=`.
    fn initialiser_mentions_profile(&self, constant: DefId) -> bool {
        let header = self.tcx.def_span(constant);
        self.file_at(header).filter(|file| file.names_profile).is_some_and(|file| {
            let start = file.tokens_in(header).end;
            file.tokens.words(start..file.tokens.next_of(start, &[";"])).any(is_debug_option)
        })
    }

    fn has_gate_in(&self, span: Span) -> bool {
        self.file_at(span).is_some_and(|file| file.gates_in(span).next().is_some())
    }
}

/// Follows a constant of this crate through the constants and `const fn`s that it names.
struct ValueScan<'l, 'tcx> {
    lowering: &'l Lowering<'tcx>,
    seen: FxHashSet<DefId>,
}

impl ValueScan<'_, '_> {
    fn item(&mut self, item: DefId) -> ControlFlow<()> {
        let lowering = self.lowering;
        let Some(local) = item.as_local() else {
            let is_value = !lowering.tcx.def_kind(item).is_fn_like();
            return stop_if(is_value && lowering.is_profile_value(item));
        };
        let tcx = lowering.tcx;
        // A constant can point to any other function, but cannot run it.
        if tcx.def_kind(item).is_fn_like() && !tcx.is_const_fn(item) {
            return stop_if(lowering.is_gated(item));
        }
        match tcx.hir_maybe_body_owned_by(local) {
            Some(body) if self.seen.insert(item) => {
                stop_if(lowering.is_gated(item) || lowering.has_gate_in(body.value.span))?;
                self.visit_body(body)
            }
            _ => ControlFlow::Continue(()),
        }
    }
}

fn stop_if(found: bool) -> ControlFlow<()> {
    if found { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

impl<'tcx> Visitor<'tcx> for ValueScan<'_, 'tcx> {
    type NestedFilter = nested_filter::OnlyBodies;
    type Result = ControlFlow<()>;

    fn maybe_tcx(&mut self) -> TyCtxt<'tcx> {
        self.lowering.tcx
    }

    fn visit_expr(&mut self, expr: &'tcx hir::Expr<'tcx>) -> ControlFlow<()> {
        let tcx = self.lowering.tcx;
        let types = || tcx.typeck(tcx.hir_enclosing_body_owner(expr.hir_id));
        let named = match &expr.kind {
            hir::ExprKind::Lit(_) if expr.span.from_expansion() => {
                return stop_if(self.lowering.profile_literal(expr.span).is_some());
            }
            hir::ExprKind::Path(hir::QPath::Resolved(_, path)) => match path.res {
                Res::Def(DefKind::Ctor(..) | DefKind::ConstParam, _) => None,
                other => other.opt_def_id(),
            },
            hir::ExprKind::Path(_) | hir::ExprKind::MethodCall(..) => {
                types().type_dependent_def_id(expr.hir_id)
            }
            _ => None,
        };
        if let Some(named) = named {
            self.item(named)?;
        }
        intravisit::walk_expr(self, expr)
    }
}
