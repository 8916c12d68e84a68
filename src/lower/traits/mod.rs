//! Questions about traits: those of the standard library here, and others in [`implementations`].

mod choices;
mod implementations;
mod objects;
mod sealing;

use noether_engine::ir::{FnId, TyId};
use rustc_hir::def::DefKind;
use rustc_hir::def_id::DefId;
use rustc_middle::traits::ImplSource;
use rustc_middle::ty::{
    self, Clause, ClauseKind, GenericArgs, GenericArgsRef, GenericParamDefKind, Ty,
    TypeVisitableExt, TypingEnv, Upcast,
};
use rustc_trait_selection::infer::TyCtxtInferExt;
use rustc_trait_selection::traits::query::evaluate_obligation::InferCtxtExt;
use rustc_trait_selection::traits::{Obligation, ObligationCause};

use super::Lowering;
use super::compiler::{assumed_clauses, declared, instantiate, normalize, projection};
use super::keys::{Item, Scoped};

impl<'tcx> Lowering<'tcx> {
    pub(super) fn trait_method(&self, ty: Scoped<'tcx, Ty<'tcx>>, path: &str) -> Option<FnId> {
        let Item { def, args } = self.trait_item(ty, path, DefKind::AssocFn)?;
        Some(self.resolve(def, args, ty.env))
    }

    pub(super) fn trait_type(&self, ty: Scoped<'tcx, Ty<'tcx>>, path: &str) -> Option<TyId> {
        let Item { def, args } = self.trait_item(ty, path, DefKind::AssocTy)?;
        let projection = projection(self.tcx, def, args);
        let normal = normalize(self.tcx, ty.env, projection)?;
        Some(self.type_id(normal, ty.env))
    }

    /// The item by which an `impl` outside the standard library defines the trait's.
    pub(super) fn overriding_item(&self, ty: Scoped<'tcx, Ty<'tcx>>, path: &str) -> Option<DefId> {
        let item = self.std_trait_item(path)?;
        let implemented = self.implemented(ty, self.tcx.parent(item))?;
        match self.tcx.codegen_select_candidate(ty.env.as_query_input(implemented)).ok()? {
            ImplSource::UserDefined(found) if !self.is_std(found.impl_def_id) => {
                self.tcx.impl_item_implementor_ids(found.impl_def_id).get(&item).copied()
            }
            _ => None,
        }
    }

    fn trait_item(
        &self,
        ty: Scoped<'tcx, Ty<'tcx>>,
        path: &str,
        kind: DefKind,
    ) -> Option<Item<'tcx>> {
        let tcx = self.tcx;
        let def = self.std_trait_item(path).filter(|&def| tcx.def_kind(def) == kind)?;
        if tcx.generics_of(def).own_requires_monomorphization() {
            return None;
        }
        let trait_args = self.implemented(ty, tcx.parent(def))?.args;
        let args = trait_args.extend_to(tcx, def, |_, _| tcx.lifetimes.re_erased.into());
        Some(Item { def, args })
    }

    /// The trait with its arguments, if the type is known to implement it.
    fn implemented(&self, ty: Scoped<'tcx, Ty<'tcx>>, trait_: DefId) -> Option<ty::TraitRef<'tcx>> {
        let tcx = self.tcx;
        let further = match tcx.fn_trait_kind_from_def_id(trait_) {
            Some(_) => self.call_arguments(ty.value, ty.env)?,
            None => ty.value,
        };
        let parameters = &tcx.generics_of(trait_).own_params;
        if parameters.iter().any(|it| matches!(it.kind, GenericParamDefKind::Const { .. })) {
            return None;
        }
        let args = GenericArgs::for_item(tcx, trait_, |parameter, _| match parameter.kind {
            GenericParamDefKind::Lifetime => tcx.lifetimes.re_erased.into(),
            _ if parameter.index == 0 => ty.value.into(),
            _ => further.into(),
        });
        let candidate = ty::TraitRef::new_from_args(tcx, trait_, args);
        self.holds(candidate.upcast(tcx), ty.env).then_some(candidate)
    }

    /// The item's bounds with their supertraits, except those on lifetimes.
    pub(super) fn bounds(
        &self,
        item: Item<'tcx>,
    ) -> impl Iterator<Item = Clause<'tcx>> + use<'tcx> {
        let tcx = self.tcx;
        assumed_clauses(TypingEnv::post_analysis(tcx, item.def))
            .filter(|it| {
                let kind = it.kind().skip_binder();
                !matches!(kind, ClauseKind::TypeOutlives(_) | ClauseKind::RegionOutlives(_))
            })
            .map(move |bound| instantiate(tcx, bound, item.args))
    }

    pub(super) fn meets(&self, bound: Clause<'tcx>, env: TypingEnv<'tcx>) -> bool {
        normalize(self.tcx, env, bound).is_some_and(|it| self.holds(it, env))
    }

    fn holds(&self, clause: Clause<'tcx>, env: TypingEnv<'tcx>) -> bool {
        let (solver, param_env) = self.tcx.infer_ctxt().build_with_typing_env(env);
        let goal = Obligation::new(self.tcx, ObligationCause::dummy(), param_env, clause);
        solver.predicate_must_hold_modulo_regions(&goal)
    }

    /// Whether a bound without parameters is sure to be unmet. No other crate can change that.
    fn never_holds(&self, clause: Clause<'tcx>) -> bool {
        let env = TypingEnv::fully_monomorphized();
        let (solver, param_env) = self.tcx.infer_ctxt().build_with_typing_env(env);
        let goal = Obligation::new(self.tcx, ObligationCause::dummy(), param_env, clause);
        !clause.has_non_region_param() && !solver.predicate_may_hold(&goal)
    }

    /// The tuple of the arguments with which a value of the type can be called.
    fn call_arguments(&self, callable: Ty<'tcx>, env: TypingEnv<'tcx>) -> Option<Ty<'tcx>> {
        let tcx = self.tcx;
        let tuple = match *callable.kind() {
            ty::Closure(_, args) => args.as_closure().sig().input(0),
            ty::FnDef(..) | ty::FnPtr(..) => {
                callable.fn_sig(tcx).inputs().map_bound(|inputs| Ty::new_tup(tcx, inputs))
            }
            ty::Dynamic(bounds, _) => {
                self.tuple_of(bounds.principal()?.with_self_ty(tcx, callable))?
            }
            ty::Ref(..) | ty::Adt(..) => {
                return self.call_arguments(callable.builtin_deref(false)?, env);
            }
            _ => assumed_clauses(env).find_map(|clause| {
                let bound = clause.as_trait_clause()?.map_bound(|it| it.trait_ref);
                let subject = tcx.erase_and_anonymize_regions(bound.self_ty().skip_binder());
                (subject == callable).then(|| self.tuple_of(bound))?
            })?,
        };
        normalize(tcx, env, tcx.instantiate_bound_regions_with_erased(tuple))
    }

    fn tuple_of(&self, bound: ty::PolyTraitRef<'tcx>) -> Option<ty::Binder<'tcx, Ty<'tcx>>> {
        self.tcx.fn_trait_kind_from_def_id(bound.def_id())?;
        Some(bound.map_bound(|it| it.args.type_at(1)))
    }

    pub(super) fn signature(
        &self,
        item: Item<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<ty::FnSig<'tcx>> {
        let signature = declared(self.tcx.fn_sig(item.def).instantiate(self.tcx, item.args));
        let signature = self.tcx.instantiate_bound_regions_with_erased(signature);
        normalize(self.tcx, env, signature)
    }

    /// The generic arguments of `def` as its own body has them.
    pub(super) fn own_arguments(&self, def: DefId) -> GenericArgsRef<'tcx> {
        self.tcx.erase_and_anonymize_regions(GenericArgs::identity_for_item(self.tcx, def))
    }
}
