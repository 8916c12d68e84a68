//! Whether a function of the standard library can run anyone else's code.
//!
//! Generic code can call only what its bounds give it. `Vec<Key>::clone` needs `Key: Clone`, which
//! the user implements, so it calls back. `Rc<Key>::clone` needs nothing of `Key`, so it does not.

use rustc_data_structures::fx::FxIndexSet;
use rustc_middle::traits::ImplSource;
use rustc_middle::ty::{self, Clause, TraitRef, Ty, TypingEnv};

use super::Lowering;
use super::compiler::{function_item, normalize, super_clauses, written_clauses};
use super::keys::{Callee, Item, Scoped, env_of};

/// An `impl` may ask for bounds on ever larger types.
const MAX_BOUNDS: usize = 512;

impl<'tcx> Lowering<'tcx> {
    pub(super) fn stays_in_std(&self, callee: Scoped<'tcx, Callee<'tcx>>) -> bool {
        let Scoped { value: callee, env } = callee;
        let Some(declared) = self.callee_bounds(callee, env) else { return false };
        let mut bounds = FxIndexSet::from_iter(declared);
        let mut next = 0;
        while let Some(&bound) = bounds.get_index(next) {
            let env = env_of(bound, env);
            let key = Scoped { value: bound, env };
            match self.relied_on.get(key, || self.bounds_behind(bound, env)) {
                Some(further) if next < MAX_BOUNDS => bounds.extend(further),
                _ => return false,
            }
            next += 1;
        }
        true
    }

    /// The bounds through which the callee can call. `None`, here and below, if it may run code
    /// from outside the standard library whatever its bounds are.
    fn callee_bounds(
        &self,
        callee: Callee<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<Vec<TraitRef<'tcx>>> {
        match callee {
            Callee::Std { called, runs } if !self.is_handed_code(runs) => {
                Some([self.trait_bounds(called, env)?, self.trait_bounds(runs, env)?].concat())
            }
            Callee::Invoke(item) | Callee::Clone(item) => self.trait_bounds(item, env),
            Callee::Constructor(_) | Callee::VecFromArray(_) => Some(Vec::new()),
            _ => None,
        }
    }

    /// Whether it declares a parameter such as `&dyn Debug`, which it can call without a bound.
    fn is_handed_code(&self, function: Item<'tcx>) -> bool {
        let signature = self.tcx.fn_sig(function.def).skip_binder().skip_binder();
        let mut parts = signature.inputs().iter().flat_map(|input| input.walk());
        parts.any(|part| part.as_type().is_some_and(|ty| ty.is_trait() || ty.is_fn_ptr()))
    }

    /// The bounds through which the methods that `bound` gives can call in turn.
    fn bounds_behind(
        &self,
        bound: TraitRef<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<Vec<TraitRef<'tcx>>> {
        let tcx = self.tcx;
        // It promises that copying the bits will do, so its supertrait `Clone` is not called.
        if tcx.lang_items().copy_trait() == Some(bound.def_id) {
            return Some(Vec::new());
        }
        let mut bounds = self.traits_among(super_clauses(tcx, bound), env)?;
        if tcx.associated_items(bound.def_id).in_definition_order().any(|item| item.is_fn()) {
            bounds.extend(self.impl_bounds(bound, env)?);
        }
        Some(bounds)
    }

    fn impl_bounds(
        &self,
        bound: TraitRef<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<Vec<TraitRef<'tcx>>> {
        let tcx = self.tcx;
        let is_clone = tcx.lang_items().clone_trait() == Some(bound.def_id);
        let is_call = tcx.fn_trait_kind_from_def_id(bound.def_id).is_some();
        let for_part = |part: Ty<'tcx>| TraitRef::new(tcx, bound.def_id, [part]);
        match tcx.codegen_select_candidate(env.as_query_input(bound)).ok()? {
            ImplSource::UserDefined(found) if self.is_std(found.impl_def_id) => {
                self.trait_bounds(Item { def: found.impl_def_id, args: found.args }, env)
            }
            ImplSource::Builtin(..) => match *bound.self_ty().kind() {
                ty::Tuple(parts) if is_clone => Some(parts.iter().map(for_part).collect()),
                _ if is_call => {
                    let (def, args) = function_item(bound.self_ty())?;
                    self.callee_bounds(self.classify(Item { def, args }, env), env)
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The bounds as they are written, without their supertraits.
    fn trait_bounds(&self, item: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<Vec<TraitRef<'tcx>>> {
        if item.is_too_large() {
            return None;
        }
        self.traits_among(written_clauses(self.tcx, item.def, item.args), env)
    }

    fn traits_among(
        &self,
        clauses: Vec<Clause<'tcx>>,
        env: TypingEnv<'tcx>,
    ) -> Option<Vec<TraitRef<'tcx>>> {
        let tcx = self.tcx;
        let bounds = clauses.into_iter().filter_map(Clause::as_trait_clause);
        bounds
            .map(|bound| tcx.instantiate_bound_regions_with_erased(bound).trait_ref)
            .map(|bound| normalize(tcx, env, bound))
            .collect()
    }
}
