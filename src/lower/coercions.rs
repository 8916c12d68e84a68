//! The types that this crate turns into a `dyn Trait`.

use noether_engine::ir::TyId;
use rustc_data_structures::fx::FxIndexSet;
use rustc_hir::HirId;
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_middle::ty::adjustment::{Adjust, PointerCoercion};
use rustc_middle::ty::{self, GenericArg, Ty, TypeVisitableExt, TypingEnv};

use super::compiler::normalize;
use super::{Coercion, Lowering};

impl<'tcx> Lowering<'tcx> {
    pub(super) fn coerced_to(&self, object: Ty<'tcx>) -> Vec<TyId> {
        let fitting = self.coercions().iter().filter(|it| may_be_same_object(it.object, object));
        let sources: FxIndexSet<_> = fitting.map(|it| self.type_id(it.source, it.env)).collect();
        sources.into_iter().collect()
    }

    /// The bodies that make a `dyn` of this trait, whatever its arguments.
    pub(super) fn coercing_bodies(&self, trait_: Option<DefId>) -> Vec<LocalDefId> {
        let makes_it = |coercion: &&Coercion<'_>| match coercion.object.kind() {
            ty::Dynamic(bounds, _) => bounds.principal_def_id() == trait_,
            _ => false,
        };
        self.coercions().iter().filter(makes_it).map(|coercion| coercion.body).collect()
    }

    fn coercions(&self) -> &[Coercion<'tcx>] {
        self.coercions.get_or_init(|| {
            // A closure's types are recorded with those of the function round it.
            let owners = self.tcx.hir_body_owners();
            let roots = owners.filter(|&owner| !self.tcx.is_typeck_child(owner.into()));
            roots.flat_map(|root| self.coercions_in(root)).collect()
        })
    }

    fn coercions_in(&self, root: LocalDefId) -> Vec<Coercion<'tcx>> {
        let (tcx, types) = (self.tcx, self.tcx.typeck(root));
        let mut found = Vec::new();
        for (local_id, steps) in types.adjustments().items_in_stable_order() {
            let mut before = types.node_type_opt(HirId { owner: types.hir_owner, local_id });
            for step in steps {
                if let Some(before) = before.replace(step.target)
                    && matches!(step.kind, Adjust::Pointer(PointerCoercion::Unsize))
                    && let env = TypingEnv::post_analysis(tcx, root)
                    && let Some((from, to)) = normalize(tcx, env, (before, step.target))
                    && let Some((source, object)) = unsized_part(from, to)
                {
                    found.push(Coercion { body: root, source, object, env });
                }
            }
        }
        found
    }
}

/// `Leaf` and `dyn Node`, given `Rc<RefCell<Leaf>>` and `Rc<RefCell<dyn Node>>`.
fn unsized_part<'tcx>(from: Ty<'tcx>, to: Ty<'tcx>) -> Option<(Ty<'tcx>, Ty<'tcx>)> {
    match (*from.kind(), *to.kind()) {
        (ty::Dynamic(old, _), ty::Dynamic(new, _))
            if old.principal_def_id() == new.principal_def_id() =>
        {
            None
        }
        (_, ty::Dynamic(..)) => Some((from, to)),
        (ty::Adt(_, old), ty::Adt(_, new)) => {
            old.types().zip(new.types()).find_map(|(from, to)| unsized_part(from, to))
        }
        _ => unsized_part(from.builtin_deref(true)?, to.builtin_deref(true)?),
    }
}

/// Whether two `dyn` types have the same trait, with arguments that agree as far as they are known.
fn may_be_same_object<'tcx>(left: Ty<'tcx>, right: Ty<'tcx>) -> bool {
    let (ty::Dynamic(left, _), ty::Dynamic(right, _)) = (left.kind(), right.kind()) else {
        return false;
    };
    let arguments = |bounds: &'tcx ty::List<ty::PolyExistentialPredicate<'tcx>>| {
        let of_trait = bounds.principal().into_iter().flat_map(|it| it.skip_binder().args);
        of_trait.chain(bounds.projection_bounds().map(|it| it.skip_binder().term.into_arg()))
    };
    let may_be_equal = |(left, right): (GenericArg<'tcx>, GenericArg<'tcx>)| {
        left == right
            || left.as_region().is_some()
            || left.has_non_region_param()
            || right.has_non_region_param()
    };
    left.principal_def_id() == right.principal_def_id()
        && arguments(left).zip(arguments(right)).all(may_be_equal)
}
