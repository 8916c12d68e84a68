//! The places, operands and statements of a body, as terms.

use super::home::{Field, projected, type_of};
use super::path::Path;
use super::term::{Kind, Op, Step, Term};
use super::walker::{Frame, Walker};
use crate::ir::*;
use crate::limits::links as limits;
use crate::logic::Interval;

/// A value and, if it is known, its type.
pub(super) type Typed = (Term, Option<TyId>);

impl Walker<'_, '_> {
    pub fn place(&mut self, frame: &Frame, path: &Path, place: &Place) -> Typed {
        let types = &self.code.types;
        let (mut term, mut ty) =
            (frame.variable(place.local), Some(frame.flow.body.local(place.local).ty));
        for &projection in &place.projections {
            term = match projection {
                Projection::Deref => path.read(&term).target(),
                Projection::Field { variant, index } => {
                    let field = ty.and_then(|ty| Field::of(types, ty, variant, index));
                    term.then(Step::Field { variant, index, field })
                }
                Projection::Index(key) => term.then(Step::Item(path.read(&frame.variable(key)))),
                Projection::ConstantIndex { offset, from_end: false } => {
                    term.then(Step::Item(Term::int(offset.into())))
                }
                _ => term.then(Step::Item(self.unknowns.fresh())),
            };
            ty = ty.and_then(|ty| projected(types, ty, projection));
        }
        (term, ty)
    }

    pub fn operand(&mut self, frame: &Frame, path: &mut Path, operand: &Operand) -> Typed {
        match operand {
            Operand::Const(constant, ty) => (self.constant(constant, Some(*ty)), Some(*ty)),
            Operand::Copy(place) | Operand::Move(place) => {
                let (term, ty) = self.place(frame, path, place);
                let value = path.read(&term);
                if matches!(operand, Operand::Move(_)) && place.projections.is_empty() {
                    path.set(&term, Term::new(Kind::Moved));
                }
                (value, ty)
            }
        }
    }

    fn constant(&mut self, constant: &Const, ty: Option<TyId>) -> Term {
        let types = &self.code.types;
        match constant {
            Const::Int(value) => Term::int(*value),
            Const::Generic { id, .. } => Term::op(Op::Convert(!*id), []),
            Const::Aggregate { variant, fields } => {
                let ty = ty.map(|ty| types.shape(ty).id);
                let field_ty = |index| types.field(ty?, *variant as usize, index);
                let fields = fields
                    .iter()
                    .enumerate()
                    .map(|(at, it)| self.constant(it, field_ty(at)))
                    .collect();
                self.made(ty, *variant, fields)
            }
            // The value stands for the place that holds it.
            Const::Ref(inner) => self.constant(inner, ty).address(),
            _ => self.unknowns.fresh(),
        }
    }

    fn made(&self, ty: Option<TyId>, variant: u32, fields: Vec<Term>) -> Term {
        let types = &self.code.types;
        let tag = ty
            .and_then(|ty| Some(types.get(ty).adt()?.variants.get(variant as usize)?.discriminant));
        let first = ty.and_then(|ty| Field::of(types, ty, variant, 0));
        Term::new(Kind::Made { variant, tag: tag.unwrap_or(variant.into()), first, fields })
    }

    pub fn statement(&mut self, frame: &Frame, path: &mut Path, statement: &Statement) {
        let ty = type_of(&self.code.types, &frame.flow.body, &statement.place);
        let value =
            self.rvalue(frame, path, &statement.value, ty).unwrap_or_else(|| self.unknowns.fresh());
        let place = self.place(frame, path, &statement.place).0;
        path.write(&place, value, ty);
    }

    fn rvalue(
        &mut self,
        frame: &Frame,
        path: &mut Path,
        value: &Rvalue,
        ty: Option<TyId>,
    ) -> Option<Term> {
        let types = &self.code.types;
        Some(match value {
            Rvalue::Cast(CastKind::Transmute, _) | Rvalue::Binary(..) if path.is_wary => {
                return None;
            }
            Rvalue::Cast(CastKind::Numeric, operand) => {
                let value = self.operand(frame, path, operand).0;
                let range = Interval::of(types.int(ty?)?);
                // A constant that the cast changes is no longer the one that was stored.
                let is_changed =
                    matches!(*value.kind(), Kind::Int(it) if it < range.lo || it > range.hi);
                (!is_changed).then_some(value)?
            }
            Rvalue::Use(operand) | Rvalue::Cast(_, operand) => self.operand(frame, path, operand).0,
            Rvalue::Ref(_, place) | Rvalue::RawPtr(_, place) => {
                self.place(frame, path, place).0.address()
            }
            Rvalue::Unary(UnaryOp::Not, truth) if types.get(ty?).kind == TypeKind::Bool => {
                Term::op(Op::Not, [self.operand(frame, path, truth).0])
            }
            Rvalue::Binary(op, a, b) => {
                let [a, b] = [a, b].map(|it| self.operand(frame, path, it).0);
                (a.size() + b.size() <= limits::OPERAND_SIZE).then_some(())?;
                let is_std = |it| self.code.program.function(it).origin == Origin::Std;
                binary(*op, a, b, frame.depth > 0 && !frame.flow.function.is_some_and(is_std))
            }
            Rvalue::Discriminant(place) => {
                let (place, ty) = self.place(frame, path, place);
                Term::op(Op::Tag(types.tag_range(ty?) == Interval::BOOL), [path.read(&place)])
            }
            Rvalue::Len(place) => Term::op(Op::Len, [path.read(&self.place(frame, path, place).0)]),
            Rvalue::Aggregate { variant, fields } => {
                let fields = fields.iter().map(|it| self.operand(frame, path, it).0).collect();
                self.made(ty, *variant, fields)
            }
            Rvalue::Array(items) => {
                let items = items.iter().zip(0..);
                let items = items
                    .map(|(it, at)| (Step::Item(Term::int(at)), self.operand(frame, path, it).0))
                    .collect();
                Term::new(Kind::Edited(Term::forgotten(), items))
            }
            _ => return None,
        })
    }
}

/// Only an accessor may shift an index: in the loop itself, that is as likely to be the bug.
pub(super) fn binary(op: BinaryOp, a: Term, b: Term, is_in_accessor: bool) -> Term {
    let not = |truth| Term::op(Op::Not, [truth]);
    match (op, a.kind(), b.kind()) {
        (BinaryOp::Eq, ..) => Term::op(Op::Equal, [a, b]),
        (BinaryOp::Ne, ..) => not(Term::op(Op::Equal, [a, b])),
        (BinaryOp::Lt, ..) => Term::op(Op::Less, [a, b]),
        (BinaryOp::Gt, ..) => Term::op(Op::Less, [b, a]),
        (BinaryOp::Ge, ..) => not(Term::op(Op::Less, [a, b])),
        (BinaryOp::Le, ..) => not(Term::op(Op::Less, [b, a])),
        (BinaryOp::Sub, _, &Kind::Int(by)) if is_in_accessor => Term::op(Op::Shift(by), [a]),
        _ => Term::op(Op::Arithmetic(op), [a, b]),
    }
}
