//! The functions and loops to which another profile may give other code.

use std::rc::Rc;

use noether_engine::ir::LoopKind;
use rustc_data_structures::fx::FxHashSet;
use rustc_hir::attrs::CfgEntry;
use rustc_hir::def::DefKind;
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_hir::find_attr;
use rustc_span::{BytePos, ExpnKind, MacroKind, Span, Symbol};

use crate::lower::compiler::is_constant;
use crate::lower::gates::{Difference, File, Varying, is_debug_option};
use crate::lower::mir_store::with_mir;
use crate::lower::{Lowering, SourceLoop};

/// Before all the code of any function.
const START: BytePos = BytePos(0);

impl Lowering<'_> {
    /// Whether another profile may give this function other code, or none.
    pub(in crate::lower) fn is_profile_dependent(&self, function: DefId) -> bool {
        !self.is_std(function)
            && (self.is_gated(function) || !self.differences(function).is_empty())
    }

    /// Whether another profile may give the loop other code, or another state to start from.
    pub fn varies_with_profile(&self, owner: LocalDefId, source: &SourceLoop) -> bool {
        self.differences(owner.into()).iter().any(|it| match source.kind {
            // No statement can reach the iterator, so only the way it was made matters.
            LoopKind::For => {
                it.shapes_values
                    && (it.position < source.header.hi() || source.span.from_expansion())
            }
            LoopKind::While | LoopKind::Loop => true,
        })
    }

    /// Whether the item, or one around it, exists only in some profiles.
    pub(super) fn is_gated(&self, item: DefId) -> bool {
        self.with_parents(item).any(|item| self.has_gate(item))
    }

    pub(super) fn has_gate(&self, item: DefId) -> bool {
        self.has_condition(item, tests_profile)
    }

    fn has_condition(&self, item: DefId, test: fn(&CfgEntry) -> bool) -> bool {
        find_attr!(self.tcx, item, CfgTrace(conditions) => conditions)
            .is_some_and(|conditions| conditions.iter().any(|(it, _)| test(it)))
    }

    /// Without closures and the like: another crate has no attributes for them, and asking panics.
    fn with_parents(&self, item: DefId) -> impl Iterator<Item = DefId> {
        use DefKind::*;
        std::iter::successors(Some(item), |&item| self.tcx.opt_parent(item)).filter(|&item| {
            let kind = self.tcx.def_kind(item);
            is_constant(kind)
                || matches!(kind, Fn | AssocFn | Static { .. } | Impl { .. } | Trait | Mod)
        })
    }

    fn differences(&self, function: DefId) -> Rc<[Difference]> {
        self.profile.functions.get(function, || {
            let texts = self.texts(function);
            let mut found: Vec<_> = texts.iter().flat_map(|&text| self.gates_in(text)).collect();
            // A function that only one profile has is never compiled with the other's names.
            if let Some(root) = self.tcx.typeck_root_def_id(function).as_local()
                && self.regions().names_profile
                && !self.with_parents(function).any(|it| self.has_condition(it, needs_profile))
            {
                let varying = self.varying();
                let whole = varying.definitions.contains(&root.to_def_id()).then_some(START);
                let uses = self.varying_uses(root).into_iter().chain(whole);
                found.extend(uses.map(|position| Difference { position, shapes_values: true }));
                found.extend(texts.iter().flat_map(|&text| self.macros_in(text, root, varying)));
            }
            found.into()
        })
    }

    /// Whether a gate or a macro may give the function a result of another type.
    pub(super) fn shapes_values(&self, function: LocalDefId, varying: &Varying) -> bool {
        self.texts(function.into()).into_iter().any(|text| {
            let mut found =
                self.gates_in(text).into_iter().chain(self.macros_in(text, function, varying));
            found.any(|it| it.shapes_values)
        })
    }

    /// The text of the function and of the macros that it uses.
    fn texts(&self, function: DefId) -> Vec<Span> {
        let texts = with_mir(self.tcx, function, |body| {
            let mut texts = vec![body.span];
            // Some of its code may be among the arguments of the macro that makes it.
            texts.extend(body.span.from_expansion().then(|| body.span.source_callsite()));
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
        texts.unwrap_or_default()
    }

    fn macro_definitions(&self, span: Span) -> impl Iterator<Item = Span> {
        span.macro_backtrace()
            .filter(|it| matches!(it.kind, ExpnKind::Macro(MacroKind::Bang, _)))
            .filter(|it| it.macro_def_id.is_some_and(|definition| !self.is_std(definition)))
            .map(|it| it.def_site)
    }

    fn gates_in(&self, text: Span) -> Vec<Difference> {
        let Some(file) = self.file_at(text) else { return Vec::new() };
        let gates = file.gates_in(text).map(|gate| Difference {
            position: self.place_of(text, file.position(gate.start)),
            shapes_values: !gate.is_mere_statement(&file.tokens),
        });
        gates.collect()
    }

    /// The calls of macros that vary. They are found by their tokens, as they may expand to nothing.
    fn macros_in(&self, text: Span, user: LocalDefId, varying: &Varying) -> Vec<Difference> {
        let regions = self.regions();
        let Some(file) = self.file_at(text).filter(|_| !regions.gated.is_empty()) else {
            return Vec::new();
        };
        let tokens = &file.tokens;
        let calls = file.tokens_in(text).filter_map(|at| {
            let (name, arguments) = tokens.macro_call(at)?;
            let is_statement = matches!(tokens.before(at, 1), ";" | "{" | "}")
                && tokens.text(arguments.end + 1) == ";";
            let varies =
                regions.varying_macros.contains(&name) || varying.varies_for(self.tcx, name, user);
            varies.then(|| Difference {
                position: self.place_of(text, file.position(at)),
                shapes_values: !is_statement || self.may_bind(name),
            })
        });
        calls.collect()
    }

    fn may_bind(&self, name: Symbol) -> bool {
        let mut definitions = self.regions().macros.get(&name).into_iter().flatten();
        definitions.any(|it| it.tokens.clone().any(|at| it.file.tokens.text(at) == "let"))
    }

    /// A position in a macro's rules says nothing about where the macro is called.
    fn place_of(&self, text: Span, position: BytePos) -> BytePos {
        let is_rules = |file: Rc<File>| {
            let mut first = file.tokens_in(text).take(1);
            first.any(|at| file.tokens.text(at) == "macro_rules")
        };
        if self.file_at(text).is_some_and(is_rules) { START } else { position }
    }
}

fn tests_profile(condition: &CfgEntry) -> bool {
    match condition {
        CfgEntry::All(parts, _) | CfgEntry::Any(parts, _) => parts.iter().any(tests_profile),
        CfgEntry::Not(inner, _) => tests_profile(inner),
        CfgEntry::NameValue { name, .. } => is_debug_option(*name),
        CfgEntry::Bool(..) | CfgEntry::Version(..) => false,
    }
}

/// Whether the condition cannot hold in both profiles.
fn needs_profile(condition: &CfgEntry) -> bool {
    match condition {
        CfgEntry::All(parts, _) => parts.iter().any(needs_profile),
        CfgEntry::Not(inner, _) => {
            matches!(**inner, CfgEntry::NameValue { .. }) && tests_profile(inner)
        }
        CfgEntry::NameValue { .. } => tests_profile(condition),
        CfgEntry::Any(..) | CfgEntry::Bool(..) | CfgEntry::Version(..) => false,
    }
}
