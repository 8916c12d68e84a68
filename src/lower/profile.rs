//! Finds what depends on the build profile, since a verdict has to hold in all of them.
//!
//! `cfg!(debug_assertions)` leaves both branches in the code, and becomes [`Const::Profile`].
//! `#[cfg(debug_assertions)]` leaves only one, so code under it, or around it, proves nothing.

use std::ops::ControlFlow;
use std::rc::Rc;

use noether_engine::ir::{Const, LoopKind};
use rustc_data_structures::fx::FxHashSet;
use rustc_hir::attrs::CfgEntry;
use rustc_hir::def::{DefKind, Res};
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_hir::intravisit::{self, Visitor};
use rustc_hir::{self as hir, find_attr};
use rustc_middle::hir::nested_filter;
use rustc_middle::mir;
use rustc_middle::ty::{Instance, TyCtxt, TypingEnv};
use rustc_span::{BytePos, ExpnKind, MacroKind, SourceFile, Span};

use super::mir_store::with_mir;
use super::{Lowering, SourceLoop};

/// The options that are set in a debug build and not in a release build.
const DEBUG_OPTIONS: [&str; 2] = ["debug_assertions", "overflow_checks"];

/// A `#[cfg]` attribute that mentions one of the [`DEBUG_OPTIONS`].
#[derive(Clone, Copy)]
pub struct Gate {
    position: BytePos,
    on_let: bool,
}

fn mentions_profile(text: &str) -> bool {
    DEBUG_OPTIONS.iter().any(|option| text.contains(option))
}

impl<'tcx> Lowering<'tcx> {
    /// The meaning of a `bool` literal at `span`, if `cfg!` made it from the profile.
    pub(super) fn profile_literal(&self, span: Span) -> Option<Const> {
        let expansion = span.ctxt().outer_expn_data();
        let definition = expansion.macro_def_id.filter(|&it| self.is_std(it))?;
        if self.tcx.item_name(definition).as_str() != "cfg" {
            return None;
        }
        // The standard library's sources need not be installed.
        let caller = expansion.call_site.ctxt().outer_expn_data().macro_def_id;
        if caller.is_some_and(|it| {
            self.is_std(it) && self.tcx.item_name(it).as_str().starts_with("debug_assert")
        }) {
            return Some(Const::Profile { in_release: false });
        }
        let Ok(text) = self.tcx.sess.source_map().span_to_snippet(expansion.call_site) else {
            return Some(Const::Unknown);
        };
        let text: String = text.split_whitespace().collect();
        let predicate = text.split_once('!').and_then(|(_, rest)| rest.get(1..rest.len() - 1));
        match predicate {
            Some(predicate) if DEBUG_OPTIONS.contains(&predicate) => {
                Some(Const::Profile { in_release: false })
            }
            Some("not(debug_assertions)") => Some(Const::Profile { in_release: true }),
            // A macro's argument could be any option.
            Some(predicate) if !mentions_profile(predicate) && !predicate.contains('$') => None,
            _ => Some(Const::Unknown),
        }
    }

    /// Whether a named or promoted constant may have another value in another profile.
    pub(super) fn is_profile_constant(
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

    fn is_profile_value(&self, constant: DefId) -> bool {
        !self.is_std(constant)
            && self.profile_values.get(constant, || match constant.as_local() {
                Some(_) => {
                    let mut scan = ValueScan { lowering: self, seen: FxHashSet::default() };
                    scan.item(constant).is_break()
                }
                None => self.is_gated(constant) || self.initialiser_mentions_profile(constant),
            })
    }

    fn initialiser_mentions_profile(&self, constant: DefId) -> bool {
        let source_map = self.tcx.sess.source_map();
        let rest = source_map.span_to_next_source(self.tcx.def_span(constant));
        rest.is_ok_and(|rest| rest.split(";\n").next().is_some_and(mentions_profile))
    }

    /// Whether another profile may give this function other code, or none.
    pub(super) fn is_profile_dependent(&self, function: DefId) -> bool {
        !self.is_std(function)
            && self.profile_functions.get(function, || {
                self.is_gated(function) || !self.gates_in_body(function).is_empty()
            })
    }

    /// Whether another profile may give the loop other code, or another state to start from.
    pub fn varies_with_profile(&self, owner: LocalDefId, source: &SourceLoop) -> bool {
        if !self.is_profile_dependent(owner.into()) {
            return false;
        }
        let gates = self.gates_in_body(owner.into());
        match source.kind {
            // No statement can reach the iterator, so only the way it was made matters.
            LoopKind::For => gates.iter().any(|it| it.on_let && it.position < source.span.lo()),
            LoopKind::While | LoopKind::Loop => !gates.is_empty(),
        }
    }

    /// Whether the item, or one around it, exists only in some profiles.
    fn is_gated(&self, item: DefId) -> bool {
        let tcx = self.tcx;
        // Another crate's metadata has no attributes for closures and the like, and asking panics.
        let has_attributes = |&item: &DefId| {
            use DefKind::*;
            matches!(
                tcx.def_kind(item),
                Fn | AssocFn
                    | Const { .. }
                    | AssocConst { .. }
                    | Static { .. }
                    | Impl { .. }
                    | Trait
                    | Mod
            )
        };
        std::iter::successors(Some(item), |&item| tcx.opt_parent(item)).filter(has_attributes).any(
            |item| {
                find_attr!(tcx, item, CfgTrace(conditions) => conditions)
                    .is_some_and(|conditions| conditions.iter().any(|(it, _)| tests_profile(it)))
            },
        )
    }

    /// The gates in the text of the function and of the macros that it uses.
    fn gates_in_body(&self, function: DefId) -> Vec<Gate> {
        let texts = with_mir(self.tcx, function, |body| {
            let mut texts = vec![body.span];
            let mut seen = FxHashSet::default();
            for block in body.basic_blocks.iter() {
                let statements = block.statements.iter().map(|it| it.source_info.span);
                for span in statements.chain([block.terminator().source_info.span]) {
                    if span.from_expansion() && seen.insert(span.ctxt()) {
                        texts.extend(self.macro_definitions(span));
                    }
                }
            }
            texts
        });
        texts.into_iter().flatten().flat_map(|text| self.gates_in(text)).collect()
    }

    fn macro_definitions(&self, span: Span) -> impl Iterator<Item = Span> {
        span.macro_backtrace()
            .filter(|it| matches!(it.kind, ExpnKind::Macro(MacroKind::Bang, _)))
            .filter(|it| it.macro_def_id.is_some_and(|definition| !self.is_std(definition)))
            .map(|it| it.def_site)
    }

    fn gates_in(&self, span: Span) -> Vec<Gate> {
        if span.is_dummy() {
            return Vec::new();
        }
        let source_map = self.tcx.sess.source_map();
        let file = source_map.lookup_source_file(span.lo());
        let gates = self.profile_gates.get(file.start_pos, || {
            source_map.ensure_source_file_source_present(&file);
            gates_of_file(&file)
        });
        gates.iter().copied().filter(|it| (span.lo()..span.hi()).contains(&it.position)).collect()
    }
}

fn tests_profile(condition: &CfgEntry) -> bool {
    match condition {
        CfgEntry::All(parts, _) | CfgEntry::Any(parts, _) => parts.iter().any(tests_profile),
        CfgEntry::Not(inner, _) => tests_profile(inner),
        CfgEntry::NameValue { name, .. } => DEBUG_OPTIONS.contains(&name.as_str()),
        CfgEntry::Bool(..) | CfgEntry::Version(..) => false,
    }
}

/// The compiler keeps no trace of a statement that it has configured out, so the text is read.
fn gates_of_file(file: &SourceFile) -> Rc<[Gate]> {
    let external = file.external_src.read();
    let text = file.src.as_deref().map(String::as_str).or(external.get_source()).unwrap_or("");
    let gate = |offset: usize| Gate {
        position: file.start_pos + BytePos(offset as u32),
        on_let: text[offset..]
            .split_once(']')
            .is_some_and(|it| it.1.trim_start().starts_with("let ")),
    };
    gate_offsets(text).map(gate).collect()
}

/// Where the `[` of each gate is.
pub(super) fn gate_offsets(text: &str) -> impl Iterator<Item = usize> {
    let text = if mentions_profile(text) { text } else { "" };
    text.match_indices("[cfg(").filter_map(|(offset, _)| {
        let line = text[..offset].rsplit('\n').next()?;
        let (condition, _) = text[offset..].split_once(']')?;
        (mentions_profile(condition) && !line.trim_start().starts_with("//")).then_some(offset)
    })
}

/// Follows a constant of this crate through the constants and functions that it names.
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
        match lowering.tcx.hir_maybe_body_owned_by(local) {
            Some(body) if self.seen.insert(item) => {
                stop_if(lowering.is_gated(item) || !lowering.gates_in(body.value.span).is_empty())?;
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
