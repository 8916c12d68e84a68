//! Operators and casts.

use super::Frame;
use crate::ir::{BinaryOp, CastKind, Operand, Span, TyId, TypeKind, UnaryOp};
use crate::logic::{Interval, Linear};
use crate::memory::{Class, State, Value};
use crate::symbols::{Key, Source};

impl Frame<'_, '_> {
    pub(super) fn unary(
        &mut self,
        state: &State,
        op: UnaryOp,
        value: &Value,
        ty: TyId,
    ) -> Option<Value> {
        let Value::Int(a) = value else { return Some(self.float(ty)) };
        let Some(int) = self.memory.types.int(ty) else { return Some(Value::Int(-a + 1)) };
        Some(Value::Int(match op {
            UnaryOp::Neg => self.memory.arithmetic(&state.facts).wrap(&-a, int),
            UnaryOp::Not if int.signed => -a - 1,
            UnaryOp::Not => -a + Interval::of(int).upper()?,
        }))
    }

    pub(super) fn binary(
        &mut self,
        state: &mut State,
        op: BinaryOp,
        (a, operand_ty): (Value, TyId),
        (b, _): (Value, TyId),
        ty: TyId,
        span: Span,
    ) -> Option<Value> {
        let shape = self.memory.types.shape(operand_ty);
        if self.memory.mode.weights
            && let (BinaryOp::Gt | BinaryOp::Lt, TypeKind::Float { .. }) = (op, &shape.ty.kind)
        {
            let (greater, lesser) = if op == BinaryOp::Gt { (&a, &b) } else { (&b, &a) };
            let holds = self.memory.is_greater(greater, lesser, operand_ty, false)?;
            return Some(Value::Int(self.memory.arithmetic(&state.facts).truth(&holds)));
        }
        let (Value::Int(a), Value::Int(b)) = (a, b) else {
            return matches!(shape.ty.kind, TypeKind::Float { .. }).then(|| self.float(ty));
        };
        let memory = &*self.memory;
        let holds = |flag| memory.symbols.holds(flag);
        let formula = match (op, &shape.ty.kind) {
            // Wide pointers compare by their length or vtable too.
            (_, &TypeKind::RawPtr(_, target))
                if op != BinaryOp::Offset && !self.is_thin(operand_ty, target) =>
            {
                return None;
            }
            (BinaryOp::Eq, _) => a.equals(b),
            (BinaryOp::Ne, _) => a.differs(b),
            (BinaryOp::Lt, _) => a.lt(b),
            (BinaryOp::Le, _) => a.le(b),
            (BinaryOp::Gt, _) => a.gt(b),
            (BinaryOp::Ge, _) => a.ge(b),
            (BinaryOp::Cmp, _) => return Some(self.ordering(state, &a, &b)),
            (BinaryOp::BitAnd, TypeKind::Bool) => holds(&a) & holds(&b),
            (BinaryOp::BitOr, TypeKind::Bool) => holds(&a) | holds(&b),
            (BinaryOp::BitXor, TypeKind::Bool) => a.differs(b),
            (BinaryOp::Offset, &TypeKind::RawPtr(_, item)) => {
                return Some(Value::Int(self.memory.offset(state, &a, &b, item)));
            }
            (_, &TypeKind::Int(int)) => {
                return self.memory.integer(state, op, &a, &b, int, Some(span)).map(Value::Int);
            }
            _ => return None,
        };
        let formula = self.memory.symbols.spelt_out(&formula);
        Some(Value::Int(self.memory.arithmetic(&state.facts).truth(&formula)))
    }

    fn is_thin(&self, pointer: TyId, target: TyId) -> bool {
        let types = &self.memory.types;
        types.get(target).size.is_some()
            || types.get(pointer).size == Some(u64::from(types.usize.bits / 8))
    }

    /// The `cmp::Ordering` of two integers.
    pub fn ordering(&mut self, state: &State, a: &Linear, b: &Linear) -> Value {
        let mut arithmetic = self.memory.arithmetic(&state.facts);
        let tag = arithmetic.truth(&a.gt(b)) - arithmetic.truth(&a.lt(b));
        Value::of(None, [(Key::TAG, Value::Int(tag))])
    }

    pub(super) fn cast(
        &mut self,
        state: &mut State,
        kind: CastKind,
        operand: &Operand,
        ty: TyId,
    ) -> Option<Value> {
        if kind == CastKind::Transmute {
            self.escape(state, operand);
            let (from, types) = (self.locate(state, operand.place()?).1, self.memory.types);
            types.item(from).and(types.int(ty)).filter(|int| int.bits >= 64)?;
            let number = self.memory.fresh_var(ty);
            self.memory.symbols.set_source(number, Source::Decoded);
            return Some(Value::int(number));
        }
        let (value, from) = self.operand(state, operand);
        let memory = &mut *self.memory;
        let (source, target) = (memory.types.referent(from), memory.types.referent(ty));
        match (kind, &value, &target.ty.kind) {
            (CastKind::Unsize, _, TypeKind::Slice(_))
                if matches!(source.ty.kind, TypeKind::Array(..)) =>
            {
                // The length is part of the array's type, and must now become part of the value.
                let (array, _) = memory.referent(state, &value, from);
                let len = Value::Int(memory.len(&array, source.id));
                let slice = array.with(Key::LEN, len);
                let Class::Borrow(array_ty) = memory.types.class(from) else { return Some(slice) };
                let address = memory.target(&value, array_ty);
                if memory.types.shape(from).frozen {
                    return None;
                }
                memory.write(state, &address, slice);
                return Some(value);
            }
            (CastKind::Unsize, ..) => memory.forget(state, &value, from),
            (_, Value::Int(a), TypeKind::Int(int)) => {
                let widens = matches!(source.ty.kind, TypeKind::Int(from) if from.signed == int.signed && from.bits <= int.bits);
                let wrapped =
                    if widens { a.clone() } else { memory.arithmetic(&state.facts).wrap(a, *int) };
                return Some(Value::Int(wrapped));
            }
            (CastKind::Numeric, Value::Int(_), TypeKind::Char) => return Some(value),
            (CastKind::Pointer, Value::Int(a), TypeKind::RawPtr(..)) => {
                let usize = memory.types.usize;
                return Some(Value::Int(memory.arithmetic(&state.facts).wrap(a, usize)));
            }
            (CastKind::Numeric, ..) => return Some(self.float(ty)),
            _ => memory.forget(state, &value, from),
        }
        None
    }
}
