//! Where the body of a function shows without being asked for.
//!
//! ```text
//! async fn inner() { let buffer = [0; 64]; pause().await; drop(buffer) }
//! async fn outer() { inner().await }
//! fn step() -> usize { size_of_val(&outer()) }
//! ```
//!
//! The body of an `async fn`, or of a function that returns `impl Trait`, decides a *hidden type*:
//! here the result of `step` depends on `inner`. No signature can name such a type, so it gets
//! only to the code that names the function, and from there into further hidden types.

use rustc_data_structures::fx::{FxHashMap, FxIndexSet};
use rustc_hir::def::DefKind;
use rustc_hir::{Body, OpaqueTyOrigin, OwnerId};
use rustc_middle::ty::TyCtxt;

use crate::lower::Lowering;

/// The body of an *ordinary* function: one that shows at most in a hidden type, and only to those
/// who name the function. That of a `const fn` shows in the values of constants.
pub fn ordinary_body(tcx: TyCtxt<'_>, owner: OwnerId) -> Option<&Body<'_>> {
    let def = owner.to_def_id();
    if !matches!(tcx.def_kind(def), DefKind::Fn | DefKind::AssocFn) || tcx.is_const_fn(def) {
        return None;
    }
    let body = tcx.hir_maybe_body_owned_by(owner.def_id)?;
    let stays_private = |hidden| {
        let has_alias =
            matches!(tcx.local_opaque_ty_origin(hidden), OpaqueTyOrigin::TyAlias { .. });
        // Another crate's generic code can name the methods of its own traits.
        !has_alias && tcx.trait_item_of(def).is_none_or(|method| method.is_local())
    };
    tcx.opaque_types_defined_by(owner.def_id).iter().all(stays_private).then_some(body)
}

impl Lowering<'_> {
    /// The item, and then the ordinary functions whose hidden types it may see.
    pub(super) fn with_hidden_types(&self, owner: OwnerId) -> FxIndexSet<OwnerId> {
        let named = self.inputs.named.get_or_init(|| self.find_named());
        let (mut reached, mut next) = (FxIndexSet::from_iter([owner]), 0);
        while let Some(item) = reached.get_index(next) {
            reached.extend(named.get(item).into_iter().flatten());
            next += 1;
        }
        reached
    }

    /// Goes by name alone, as a call of a trait's method may reach any `impl`.
    fn find_named(&self) -> FxHashMap<OwnerId, FxIndexSet<OwnerId>> {
        let tcx = self.tcx;
        let mut named = FxHashMap::<_, FxIndexSet<_>>::default();
        for function in tcx.hir_crate_items(()).owners() {
            if ordinary_body(tcx, function).is_some()
                && !tcx.opaque_types_defined_by(function.def_id).is_empty()
            {
                let name = tcx.item_name(function.to_def_id());
                for mention in self.mentions().functions.get(&name).into_iter().flatten() {
                    named.entry(mention.expr.owner).or_default().insert(function);
                }
            }
        }
        named
    }
}
