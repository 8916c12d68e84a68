//! Whether other crates can implement a trait.
//!
//! ```text
//! trait Source { .. }                                  // they cannot name it
//! pub trait Integer: private::Sealed { .. }            // they cannot name what it asks for
//! ```

use rustc_hir::def_id::{DefId, LOCAL_CRATE};
use rustc_middle::ty::{self, GenericParamDefKind, Ty};

use crate::lower::Lowering;
use crate::lower::keys::Item;

impl<'tcx> Lowering<'tcx> {
    /// Whether every `impl` of the trait is in sight, in every build profile.
    pub(super) fn is_sealed(&self, trait_: DefId) -> bool {
        let tcx = self.tcx;
        // `impl Codec<Theirs> for Ours` is allowed to anyone who can name `Codec`.
        let mut further = tcx.generics_of(trait_).own_params.iter().skip(1);
        let has_only_self = further.all(|it| matches!(it.kind, GenericParamDefKind::Lifetime));
        let seals = |seal: DefId| {
            self.is_hidden(seal) && tcx.all_impls(seal).all(|it| !self.lets_others_in(it, trait_))
        };
        !self.is_named_under_gate(tcx.item_name(trait_))
            && (self.is_hidden(trait_)
                || (trait_.is_local() && has_only_self && self.supertraits(trait_).any(seals)))
    }

    /// Whether another crate can get a `dyn` of its own past the seal, through a second public
    /// trait that has the same seal.
    pub(super) fn shares_seal(&self, trait_: DefId) -> bool {
        let is_seal = |seal| self.is_hidden(seal) && self.supertraits(trait_).any(|it| it == seal);
        let lets_in = |&other: &DefId| {
            !self.is_hidden(other)
                && self.supertraits(other).any(is_seal)
                && self.supertraits(other).all(|it| it != trait_)
        };
        !self.is_hidden(trait_) && self.tcx.traits(LOCAL_CRATE).iter().any(lets_in)
    }

    /// The traits that every implementor has to implement too, and the trait itself.
    pub(super) fn supertraits(&self, trait_: DefId) -> impl Iterator<Item = DefId> {
        self.traits_of(trait_, self.tcx.types.self_param)
    }

    /// The traits that the bounds of an item ask of one of its parameters.
    fn traits_of(&self, def: DefId, parameter: Ty<'tcx>) -> impl Iterator<Item = DefId> {
        let bounds = self.bounds(Item { def, args: self.own_arguments(def) });
        let bounds = bounds.filter_map(|it| it.as_trait_clause());
        bounds.filter(move |it| it.self_ty().skip_binder() == parameter).map(|it| it.def_id())
    }

    fn is_hidden(&self, trait_: DefId) -> bool {
        trait_.as_local().is_some_and(|it| !self.tcx.effective_visibilities(()).is_exported(it))
            && !self.is_named_under_gate(self.tcx.item_name(trait_))
    }

    /// Whether this `impl` of a seal covers a type for which another crate may implement the trait:
    /// one of its own, also behind a reference, `Box` or `Pin`.
    fn lets_others_in(&self, impl_: DefId, trait_: DefId) -> bool {
        let mut ty = self.tcx.type_of(impl_).skip_binder();
        loop {
            ty = match *ty.kind() {
                ty::Ref(_, inner, _) => inner,
                ty::Adt(adt, args) if adt.is_fundamental() => args.type_at(0),
                ty::Param(_) => {
                    let is_first = ty == self.tcx.type_of(impl_).skip_binder();
                    let is_bound_by = |it| self.traits_of(impl_, ty).any(|bound| Some(bound) == it);
                    // A `dyn` of another crate's subtrait meets the bound without any `impl`.
                    let sized = self.tcx.lang_items().sized_trait();
                    return is_first || !is_bound_by(Some(trait_)) || !is_bound_by(sized);
                }
                _ => return matches!(ty.kind(), ty::Alias(..)),
            };
        }
    }
}
