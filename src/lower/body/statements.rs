//! Statements and the values that they assign.

use noether_engine::ir::{self, BinaryOp, Projection, Rvalue, UnaryOp};
use rustc_middle::mir::{
    self, AggregateKind, BinOp, BorrowKind, CastKind, NonDivergingIntrinsic, StatementKind, UnOp,
};
use rustc_middle::ty::Ty;
use rustc_middle::ty::adjustment::PointerCoercion;

use super::Builder;
use crate::lower::compiler::{no_operation, transmutation, unstable_rvalue};
use crate::lower::types::mutability;

impl<'tcx> Builder<'_, 'tcx> {
    pub(super) fn statement(
        &self,
        statement: &mir::Statement<'tcx>,
        lowered: &mut Vec<ir::Statement>,
    ) -> Option<()> {
        match &statement.kind {
            StatementKind::Assign(assignment) => {
                let (target, value) = &**assignment;
                let is_fake = matches!(value, mir::Rvalue::Ref(_, BorrowKind::Fake(_), _));
                if is_fake || self.idioms.is_alias(*target) {
                    return Some(());
                }
                let (place, ty) = self.typed_place(*target)?;
                let value = match self.rvalue(value, ty, lowered.last())? {
                    Rvalue::Overflowing(op, left, right) if self.idioms.is_sum(*target) => {
                        Rvalue::Binary(op, left, right)
                    }
                    value => value,
                };
                let span = self.lowering.span_id(statement.source_info.span);
                lowered.push(ir::Statement { place, value, span });
                Some(())
            }
            StatementKind::Intrinsic(intrinsic) => match **intrinsic {
                NonDivergingIntrinsic::Assume(_) => Some(()),
                NonDivergingIntrinsic::CopyNonOverlapping(_) => None,
            },
            StatementKind::SetDiscriminant { .. } => None,
            StatementKind::FakeRead(_)
            | StatementKind::StorageLive(_)
            | StatementKind::StorageDead(_)
            | StatementKind::PlaceMention(_)
            | StatementKind::AscribeUserType(..)
            | StatementKind::Coverage(_)
            | StatementKind::ConstEvalCounter
            | StatementKind::BackwardIncompatibleDropHint { .. }
            | no_operation!() => Some(()),
        }
    }

    /// `ty` is the type of the value, and `previous` the statement just before it.
    fn rvalue(
        &self,
        value: &mir::Rvalue<'tcx>,
        ty: Ty<'tcx>,
        previous: Option<&ir::Statement>,
    ) -> Option<Rvalue> {
        Some(match value {
            mir::Rvalue::Use(operand, ..) => Rvalue::Use(self.operand(operand)?),
            mir::Rvalue::CopyForDeref(place) => Rvalue::Use(ir::Operand::Copy(self.place(*place)?)),
            mir::Rvalue::Repeat(item, _) => Rvalue::Repeat(self.operand(item)?),
            mir::Rvalue::Ref(_, kind, place) => {
                Rvalue::Ref(mutability(kind.to_mutbl_lossy()), self.place(*place)?)
            }
            mir::Rvalue::RawPtr(kind, place) => {
                Rvalue::RawPtr(mutability(kind.to_mutbl_lossy()), self.place(*place)?)
            }
            mir::Rvalue::Cast(kind, operand, _) => self.cast(*kind, operand)?,
            mir::Rvalue::BinaryOp(op, operands) => {
                let (left, right) = (self.operand(&operands.0)?, self.operand(&operands.1)?);
                match op.is_overflowing() {
                    true => Rvalue::Overflowing(binary_op(*op), left, right),
                    false => Rvalue::Binary(binary_op(*op), left, right),
                }
            }
            mir::Rvalue::UnaryOp(UnOp::Not, it) => Rvalue::Unary(UnaryOp::Not, self.operand(it)?),
            mir::Rvalue::UnaryOp(UnOp::Neg, it) => Rvalue::Unary(UnaryOp::Neg, self.operand(it)?),
            mir::Rvalue::UnaryOp(UnOp::PtrMetadata, pointer) => self.metadata(pointer, previous)?,
            mir::Rvalue::Discriminant(place) => self.discriminant(*place)?,
            mir::Rvalue::Aggregate(kind, fields) => {
                let fields = self.operands(fields)?;
                match **kind {
                    AggregateKind::Array(_) => Rvalue::Array(fields),
                    _ if !self.lowering.has_fields(ty) => Rvalue::Unknown(fields),
                    AggregateKind::Adt(_, variant, ..) => {
                        Rvalue::Aggregate { variant: variant.as_u32(), fields }
                    }
                    _ => Rvalue::Aggregate { variant: 0, fields },
                }
            }
            mir::Rvalue::ThreadLocalRef(_) => Rvalue::Unknown(Vec::new()),
            unstable_rvalue!() => return None,
        })
    }

    pub(super) fn discriminant(&self, place: mir::Place<'tcx>) -> Option<Rvalue> {
        let (place, ty) = self.typed_place(place)?;
        Some(if ty.is_enum() { Rvalue::Discriminant(place) } else { Rvalue::Unknown(Vec::new()) })
    }

    fn cast(&self, kind: CastKind, operand: &mir::Operand<'tcx>) -> Option<Rvalue> {
        let operand = self.operand(operand)?;
        let kind = match kind {
            CastKind::IntToInt
            | CastKind::IntToFloat
            | CastKind::FloatToInt
            | CastKind::FloatToFloat => ir::CastKind::Numeric,
            CastKind::PtrToPtr
            | CastKind::PointerExposeProvenance
            | CastKind::PointerWithExposedProvenance
            | CastKind::PointerCoercion(
                PointerCoercion::MutToConstPointer | PointerCoercion::ArrayToPointer,
                _,
            ) => ir::CastKind::Pointer,
            CastKind::PointerCoercion(PointerCoercion::Unsize, _) => ir::CastKind::Unsize,
            transmutation!() => ir::CastKind::Transmute,
            CastKind::Subtype => return Some(Rvalue::Use(operand)),
            // These all make or take a function pointer.
            CastKind::PointerCoercion(..) | CastKind::FnPtrToPtr => {
                return Some(Rvalue::Unknown(vec![operand]));
            }
        };
        Some(Rvalue::Cast(kind, operand))
    }

    fn metadata(
        &self,
        pointer: &mir::Operand<'tcx>,
        previous: Option<&ir::Statement>,
    ) -> Option<Rvalue> {
        let (pointer, ty) = self.typed_operand(pointer)?;
        let has_length = ty.builtin_deref(true).is_some_and(|it| it.is_slice() || it.is_str());
        let Some(pointer) = pointer.place().filter(|_| has_length) else {
            return Some(Rvalue::Unknown(Vec::new()));
        };
        // A bounds check takes a raw pointer for the purpose, which is then left unused.
        if let Some(ir::Statement { place, value: Rvalue::RawPtr(_, slice), .. }) = previous
            && place == pointer
            && slice.local != pointer.local
        {
            return Some(Rvalue::Len(slice.clone()));
        }
        let mut slice = pointer.clone();
        slice.projections.push(Projection::Deref);
        Some(Rvalue::Len(slice))
    }
}

fn binary_op(op: BinOp) -> BinaryOp {
    match op {
        BinOp::Add | BinOp::AddUnchecked | BinOp::AddWithOverflow => BinaryOp::Add,
        BinOp::Sub | BinOp::SubUnchecked | BinOp::SubWithOverflow => BinaryOp::Sub,
        BinOp::Mul | BinOp::MulUnchecked | BinOp::MulWithOverflow => BinaryOp::Mul,
        BinOp::Shl | BinOp::ShlUnchecked => BinaryOp::Shl,
        BinOp::Shr | BinOp::ShrUnchecked => BinaryOp::Shr,
        BinOp::Div => BinaryOp::Div,
        BinOp::Rem => BinaryOp::Rem,
        BinOp::BitXor => BinaryOp::BitXor,
        BinOp::BitAnd => BinaryOp::BitAnd,
        BinOp::BitOr => BinaryOp::BitOr,
        BinOp::Eq => BinaryOp::Eq,
        BinOp::Ne => BinaryOp::Ne,
        BinOp::Lt => BinaryOp::Lt,
        BinOp::Le => BinaryOp::Le,
        BinOp::Gt => BinaryOp::Gt,
        BinOp::Ge => BinaryOp::Ge,
        BinOp::Cmp => BinaryOp::Cmp,
        BinOp::Offset => BinaryOp::Offset,
    }
}
