//! Places and operands.

use noether_engine::ir::{self, Const, Projection};
use rustc_middle::mir::{self, ProjectionElem, RuntimeChecks};
use rustc_middle::ty::{self, Ty};

use super::{Builder, local_id};
use crate::lower::compiler::{array_length, unstable_projection};

impl<'tcx> Builder<'_, 'tcx> {
    pub(super) fn place(&self, place: mir::Place<'tcx>) -> Option<ir::Place> {
        Some(self.typed_place(place)?.0)
    }

    pub(super) fn typed_place(&self, place: mir::Place<'tcx>) -> Option<(ir::Place, Ty<'tcx>)> {
        let place = self.idioms.rewrite(self.tcx, place)?;
        let mut ty = self.types[place.local];
        let mut variant = 0;
        let mut projections = Vec::with_capacity(place.projection.len());
        for step in place.projection {
            let projection;
            (projection, ty) = match step {
                ProjectionElem::Deref => (Projection::Deref, ty.builtin_deref(true)?),
                // The engine could not connect the pointer inside a box with its content.
                ProjectionElem::Field(..) if ty.is_box() => return None,
                ProjectionElem::Field(index, field) => {
                    let field = self.instantiate(field)?;
                    let is_capture = projections.is_empty() && self.is_own_coroutine(place.local);
                    let (variant, index) = (std::mem::take(&mut variant), index.as_u32());
                    match is_capture || self.lowering.has_fields(ty) {
                        true => (Projection::Field { variant, index }, field),
                        false => (Projection::Unknown(self.type_id(field)), field),
                    }
                }
                ProjectionElem::Index(index) => {
                    (Projection::Index(local_id(index)), ty.builtin_index()?)
                }
                ProjectionElem::ConstantIndex { offset, from_end, .. } => {
                    (Projection::ConstantIndex { offset, from_end }, ty.builtin_index()?)
                }
                ProjectionElem::Subslice { from, to, from_end } => {
                    self.subslice(ty, from, to, from_end)?
                }
                ProjectionElem::Downcast(_, index) => {
                    variant = index.as_u32();
                    continue;
                }
                // Opaque types are revealed already.
                ProjectionElem::OpaqueCast(_) => continue,
                unstable_projection!() => return None,
            };
            projections.push(projection);
        }
        Some((ir::Place { local: local_id(place.local), projections }, ty))
    }

    fn subslice(
        &self,
        ty: Ty<'tcx>,
        from: u64,
        mut to: u64,
        from_end: bool,
    ) -> Option<(Projection, Ty<'tcx>)> {
        let mut part = ty;
        if let ty::Array(item, length) = *ty.kind() {
            let length = array_length(self.tcx, length)?;
            if !from_end {
                to = length - to;
            }
            part = Ty::new_array(self.tcx, item, length - from - to);
        }
        Some((Projection::Subslice { from, to, ty: self.type_id(part) }, part))
    }

    pub(super) fn operand(&self, operand: &mir::Operand<'tcx>) -> Option<ir::Operand> {
        Some(self.typed_operand(operand)?.0)
    }

    pub(super) fn typed_operand(
        &self,
        operand: &mir::Operand<'tcx>,
    ) -> Option<(ir::Operand, Ty<'tcx>)> {
        let (value, ty) = match operand {
            mir::Operand::Copy(place) => {
                return self.typed_place(*place).map(|(it, ty)| (ir::Operand::Copy(it), ty));
            }
            mir::Operand::Move(place) => {
                return self.typed_place(*place).map(|(it, ty)| (ir::Operand::Move(it), ty));
            }
            mir::Operand::Constant(written) => {
                let constant = self.instantiate(written.const_)?;
                let from_cfg = (constant.ty().is_bool() && written.span.from_expansion())
                    .then(|| self.lowering.profile_literal(written.span));
                let value = from_cfg.flatten();
                (value.unwrap_or_else(|| self.lowering.constant(constant, self.env)), constant.ty())
            }
            mir::Operand::RuntimeChecks(RuntimeChecks::OverflowChecks) => {
                (Const::Profile { in_release: false }, self.tcx.types.bool)
            }
            // These checks fire only on undefined behaviour.
            mir::Operand::RuntimeChecks(
                RuntimeChecks::UbChecks | RuntimeChecks::ContractChecks,
            ) => (Const::Int(0), self.tcx.types.bool),
        };
        Some((ir::Operand::Const(value, self.type_id(ty)), ty))
    }

    pub(super) fn operands<'o>(
        &self,
        operands: impl IntoIterator<Item = &'o mir::Operand<'tcx>>,
    ) -> Option<Vec<ir::Operand>>
    where
        'tcx: 'o,
    {
        operands.into_iter().map(|operand| self.operand(operand)).collect()
    }
}
