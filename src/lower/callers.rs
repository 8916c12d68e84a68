//! Who calls a function of this crate.

use noether_engine::ir::Callers;
use rustc_data_structures::fx::FxIndexSet;
use rustc_hir::def::DefKind;
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_hir::{ExprKind, QPath};
use rustc_middle::mir::{BasicBlockData, TerminatorKind};
use rustc_span::Symbol;

use super::Lowering;
use super::mentions::Mention;

impl Lowering<'_> {
    pub(super) fn find_callers(&self, def: LocalDefId) -> Callers {
        let mut open = self.has_unseen_callers(def);
        let mut direct = FxIndexSet::default();
        if self.tcx.is_closure_like(def.into()) {
            direct.insert(self.subject(self.tcx.local_parent(def)));
        }
        let name = self.tcx.opt_item_name(def.to_def_id());
        open |= name.is_some_and(|name| self.is_named_under_gate(name));
        for mention in self.mentions_of(def) {
            open |= !mention.is_call
                || self.is_profile_dependent(mention.owner.into())
                || self.has_promoted_calls(mention.owner);
            if mention.is_call {
                direct.insert(self.subject(mention.owner));
            }
        }
        Callers { direct: direct.into_iter().collect(), open }
    }

    pub(super) fn mentions_of(&self, function: LocalDefId) -> impl Iterator<Item = &Mention> {
        let name = self.tcx.opt_item_name(function.to_def_id());
        let alike = name.and_then(|name| self.mentions().functions.get(&name));
        alike
            .into_iter()
            .flatten()
            .filter(move |it| self.named_function(it) == Some(function.into()))
    }

    /// In the value of a constant, rustc moves the call in `&f(1)` out of the body.
    fn has_promoted_calls(&self, owner: LocalDefId) -> bool {
        let is_call = |block: &BasicBlockData<'_>| {
            matches!(block.terminator().kind, TerminatorKind::Call { .. })
        };
        !self.tcx.def_kind(owner).is_fn_like()
            && self.tcx.promoted_mir(owner).iter().any(|it| it.basic_blocks.iter().any(is_call))
    }

    pub(super) fn names_std_function(&self, path: &str) -> bool {
        let name = Symbol::intern(path.rsplit("::").next().unwrap_or(path));
        let mentions = self.mentions().functions.get(&name).into_iter().flatten();
        mentions
            .filter_map(|it| self.named_function(it))
            .any(|it| self.is_std(it) && *self.std_path(it) == *path)
    }

    pub(super) fn named_function(&self, mention: &Mention) -> Option<DefId> {
        match self.tcx.hir_expect_expr(mention.expr).kind {
            ExprKind::Path(QPath::Resolved(_, path)) => path.res.opt_def_id(),
            _ => self.tcx.typeck(mention.owner).type_dependent_def_id(mention.expr),
        }
    }

    /// Whether it can be called without this crate naming it.
    fn has_unseen_callers(&self, function: LocalDefId) -> bool {
        let (tcx, def) = (self.tcx, function.to_def_id());
        let is_named_directly =
            tcx.def_kind(def) == DefKind::Fn || tcx.inherent_impl_of_assoc(def).is_some();
        !is_named_directly
            || !tcx.def_kind(def).is_fn_like()
            || tcx.effective_visibilities(()).is_reachable(function)
            || tcx.entry_fn(()).is_some_and(|(main, _)| main == def)
            || tcx.codegen_fn_attrs(def).contains_extern_indicator()
            || !tcx.fn_sig(def).skip_binder().abi().is_rustic_abi()
    }
}
