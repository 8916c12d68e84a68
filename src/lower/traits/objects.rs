//! Takes every `dyn Trait` for one implementation of the trait.
//!
//! ```text
//! fn skip(input: &mut dyn Source) { input.byte(); }       // calls `Slice::byte` on a `Slice`
//! ```
//!
//! There is no parameter to choose, so the choice travels in the environment: see
//! [`stand_in`](crate::lower::keys::stand_in).

use rustc_data_structures::fx::FxHashSet;
use rustc_hir::def_id::DefId;
use rustc_middle::ty::{self, Clause, Ty};
use rustc_span::kw;

use super::choices::Choice;
use crate::lower::Lowering;
use crate::lower::compiler::declared;

/// An implementation seldom keeps what it wraps further down than this many types.
const MAX_SEARCHED_TYPES: usize = 200;

impl<'tcx> Lowering<'tcx> {
    /// Adds a parameter that stands in for the object, and gives its bound.
    pub(super) fn open_object(
        &self,
        choice: &mut Choice<'tcx>,
        object: Ty<'tcx>,
    ) -> Option<ty::PolyTraitRef<'tcx>> {
        let (tcx, ty::Dynamic(bounds, _)) = (self.tcx, object.kind()) else { return None };
        let trait_ = bounds.principal_def_id().filter(|&it| !self.is_std(it))?;
        let parameter = Ty::new_param(tcx, choice.parameters.len() as u32, kw::SelfUpper);
        let bounds = bounds.iter().map(|it| -> Clause<'tcx> { it.with_self_ty(tcx, parameter) });
        choice.object.is_none().then_some(())?;
        choice.parameters.push(parameter.into());
        choice.bounds.extend(
            bounds.filter(|it| it.as_trait_clause().is_none_or(|it| it.def_id() == trait_)),
        );
        choice.object = Some((object, parameter));
        choice.bound(parameter, trait_)
    }

    /// A `dyn` of the trait, or of a subtrait, among the type's arguments and fields.
    pub(super) fn held_object(&self, ty: Ty<'tcx>, trait_: DefId) -> Option<Ty<'tcx>> {
        let (tcx, mut pending, mut seen) = (self.tcx, vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop().filter(|_| seen.len() < MAX_SEARCHED_TYPES) {
            for part in ty.walk().filter_map(|it| it.as_type()).filter(|&it| seen.insert(it)) {
                match *part.kind() {
                    ty::Dynamic(bounds, _)
                        if let Some(own) = bounds.principal_def_id()
                            && self.supertraits(own).any(|it| it == trait_) =>
                    {
                        return Some(tcx.erase_and_anonymize_regions(part));
                    }
                    ty::Adt(adt, args) if !self.is_std(adt.did()) => pending.extend(
                        adt.all_fields()
                            .map(|it| declared(tcx.type_of(it.did).instantiate(tcx, args))),
                    ),
                    _ => {}
                }
            }
        }
        None
    }
}
