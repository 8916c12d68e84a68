//! Who can touch a field that other crates cannot.

use rustc_abi::{FieldIdx, VariantIdx};
use rustc_hir::def_id::LocalDefId;
use rustc_middle::ty::AdtDef;

use super::Lowering;

impl<'tcx> Lowering<'tcx> {
    /// The bodies that may name the field or build its variant. `None` if another crate can.
    pub(super) fn find_users(
        &self,
        adt: AdtDef<'tcx>,
        variant: u32,
        index: u32,
    ) -> Option<Vec<LocalDefId>> {
        let tcx = self.tcx;
        let field = &adt.variant(VariantIdx::from_u32(variant)).fields[FieldIdx::from_u32(index)];
        let definition = adt.did().as_local()?;
        if field.vis.is_public() && tcx.effective_visibilities(()).is_reachable(definition) {
            return None;
        }
        // The index of names leaves out the fields of a variant that go by their position.
        Some(match adt.is_enum() {
            true => tcx.hir_body_owners().filter(|&it| self.may_handle(it, adt)).collect(),
            false => self.naming_field(adt, field.name),
        })
    }
}
