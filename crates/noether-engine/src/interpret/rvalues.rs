//! Statements.

use super::Run;
use super::operands::Location;
use crate::ir::{
    BinaryOp, CastKind, Const, IntType, Mutability, Operand, Place, Rvalue, Span, Statement, TyId,
    TypeKind, UnaryOp,
};
use crate::logic::{Interval, Linear};
use crate::memory::{Class, Extent, Root, State, Value};
use crate::solver::Effort;
use crate::symbols::{Key, Op, Quantity};

impl Run<'_, '_> {
    pub(super) fn statement(&mut self, state: &mut State, statement: &Statement) {
        self.assign(state, &statement.place, |run, state, ty| {
            run.rvalue(state, &statement.value, ty, statement.span)
                .unwrap_or_else(|| run.memory().fresh(ty))
        });
    }

    /// `None` stands for any value.
    fn rvalue(
        &mut self,
        state: &mut State,
        rvalue: &Rvalue,
        ty: TyId,
        span: Span,
    ) -> Option<Value> {
        match rvalue {
            Rvalue::Use(operand) => Some(self.operand(state, operand).0),
            Rvalue::Ref(Mutability::Shared, place) => Some(self.read_place(state, place).0),
            Rvalue::Ref(Mutability::Mutable, place) => Some(self.borrow(state, place, ty)),
            // Nothing may be written through a pointer made with `&raw const`.
            Rvalue::RawPtr(Mutability::Shared, _) => None,
            Rvalue::RawPtr(Mutability::Mutable, place) => {
                let (location, target, _) = self.locate(state, place);
                let keeps_len = self.memory().types.has_fixed_len(target);
                match location {
                    Location::At(address) => {
                        self.memory().expose(state, Extent { address, keeps_len })
                    }
                    Location::Within(extent, _) => self.memory().expose(state, extent),
                    Location::Raw => {}
                }
                None
            }
            Rvalue::Unary(op, operand) => {
                let (value, _) = self.operand(state, operand);
                self.unary(state, *op, &value, ty)
            }
            Rvalue::Binary(op, a, b) => {
                let (a, b) = (self.operand(state, a), self.operand(state, b));
                self.binary(state, *op, a, b, ty, span)
            }
            Rvalue::Overflowing(op, a, b) => {
                let ((a, int), (b, _)) = (self.operand(state, a), self.operand(state, b));
                let (Value::Int(a), Value::Int(b)) = (a, b) else { return None };
                let int = self.memory().types.int(int).filter(|int| int.bits <= 64)?;
                let exact = self.exactly(state, *op, &a, &b)?;
                let mut arithmetic = self.machine.memory.arithmetic(&state.facts);
                let overflows = arithmetic.truth(&!exact.inside(Interval::of(int)));
                Some(Value::record([arithmetic.wrap(&exact, int), overflows].map(Value::Int)))
            }
            Rvalue::Cast(kind, operand) => self.cast(state, *kind, operand, ty),
            Rvalue::Discriminant(place) => {
                // The largest discriminants of a `u128` are kept as negative bit patterns.
                let is_wide = self.memory().types.int(ty).is_some_and(|int| int.bits > 64);
                let (value, ty) = self.read_place(state, place);
                let is_enum = self.memory().types.class(ty) == Class::Enum && !is_wide;
                is_enum.then(|| Value::Int(self.memory().quantity(&value, ty, Quantity::Tag)))
            }
            Rvalue::Len(place) => {
                let (value, ty) = self.read_place(state, place);
                Some(Value::Int(self.memory().len(&value, ty)))
            }
            Rvalue::Aggregate { variant, fields } => {
                let hides =
                    self.memory().types.holds_borrow(ty) && self.memory().types.contains_itself(ty);
                let fields: Vec<_> =
                    fields.iter().map(|field| self.stored(state, field, hides)).collect();
                Some(self.memory().variant(ty, *variant as usize, fields))
            }
            Rvalue::Array(items) => {
                let values: Vec<_> =
                    items.iter().map(|item| self.stored(state, item, true)).collect();
                let holds_borrow = self
                    .memory()
                    .types
                    .item(ty)
                    .is_none_or(|item| self.memory().types.holds_borrow(item));
                let table =
                    Const::Items(values.iter().map(|it| self.memory().as_constant(it)).collect());
                let array =
                    self.array(ty, if holds_borrow { Vec::new() } else { values }, items.len());
                Some(if matches!(&table, Const::Items(items) if items.contains(&Const::Unknown)) {
                    array
                } else {
                    self.tabled(array, table)
                })
            }
            Rvalue::Repeat(item) => {
                self.stored(state, item, true);
                None
            }
            Rvalue::Unknown(operands) => {
                operands.iter().for_each(|operand| self.escape(state, operand));
                None
            }
        }
    }

    /// An operand on its way into an aggregate, which may hide the borrows in it.
    fn stored(&mut self, state: &mut State, operand: &Operand, hides: bool) -> Value {
        let (value, ty) = self.operand(state, operand);
        if !hides {
            return value;
        }
        self.memory().forget(state, &value, ty);
        self.memory().without_borrows(value, ty)
    }

    /// An operand that becomes something we do not follow, perhaps a raw pointer.
    fn escape(&mut self, state: &mut State, operand: &Operand) {
        let (value, ty) = self.operand(state, operand);
        self.memory().each_borrow(&value, ty, &mut |memory, extent| {
            memory.havoc(state, &extent);
            memory.expose(state, extent);
        });
    }

    fn borrow(&mut self, state: &mut State, place: &Place, ty: TyId) -> Value {
        let (location, target, frozen) = self.locate(state, place);
        let memory = self.memory();
        let pointer = match location {
            Location::At(address) if !frozen => return address.into_value(),
            _ => memory.fresh_var(ty),
        };
        match location {
            Location::Within(extent, value) if !frozen => {
                memory.havoc(state, &extent);
                state.set(Root::Heap(pointer), target, value);
            }
            _ => memory.clobber(state),
        }
        Value::Unknown(pointer)
    }

    fn unary(&mut self, state: &State, op: UnaryOp, value: &Value, ty: TyId) -> Option<Value> {
        let Value::Int(a) = value else { return Some(self.float(ty)) };
        let Some(int) = self.memory().types.int(ty) else { return Some(Value::Int(-a + 1)) };
        Some(Value::Int(match op {
            UnaryOp::Neg => self.machine.memory.arithmetic(&state.facts).wrap(&-a, int),
            UnaryOp::Not if int.signed => -a - 1,
            UnaryOp::Not => -a + Interval::of(int).upper()?,
        }))
    }

    /// The mathematical result of `Add`, `Sub` or `Mul`.
    pub fn exactly(
        &mut self,
        state: &State,
        op: BinaryOp,
        a: &Linear,
        b: &Linear,
    ) -> Option<Linear> {
        match op {
            BinaryOp::Add => Some(a + b),
            BinaryOp::Sub => Some(a - b),
            BinaryOp::Mul => Some(self.machine.memory.arithmetic(&state.facts).product(a, b)),
            _ => None,
        }
    }

    fn binary(
        &mut self,
        state: &mut State,
        op: BinaryOp,
        (a, operand_ty): (Value, TyId),
        (b, _): (Value, TyId),
        ty: TyId,
        span: Span,
    ) -> Option<Value> {
        let shape = self.memory().types.shape(operand_ty);
        let (Value::Int(a), Value::Int(b)) = (a, b) else {
            return matches!(shape.ty.kind, TypeKind::Float { .. }).then(|| self.float(ty));
        };
        let memory = &self.machine.memory;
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
                return Some(Value::Int(self.offset(state, &a, &b, item)));
            }
            (_, &TypeKind::Int(int)) => {
                return self.integer(state, op, &a, &b, int, Some(span)).map(Value::Int);
            }
            _ => return None,
        };
        let formula = self.machine.memory.symbols.spelt_out(&formula);
        Some(Value::Int(self.machine.memory.arithmetic(&state.facts).truth(&formula)))
    }

    fn is_thin(&self, pointer: TyId, target: TyId) -> bool {
        let types = &self.machine.memory.types;
        types.get(target).size.is_some()
            || types.get(pointer).size == Some(u64::from(types.usize.bits / 8))
    }

    /// The `cmp::Ordering` of two integers.
    pub fn ordering(&mut self, state: &State, a: &Linear, b: &Linear) -> Value {
        let mut arithmetic = self.machine.memory.arithmetic(&state.facts);
        let tag = arithmetic.truth(&a.gt(b)) - arithmetic.truth(&a.lt(b));
        Value::of(None, [(Key::TAG, Value::Int(tag))])
    }

    /// A raw pointer moved by `count` items. Leaving the allocation is undefined, so it cannot wrap.
    pub fn offset(
        &mut self,
        state: &mut State,
        pointer: &Linear,
        count: &Linear,
        item: TyId,
    ) -> Linear {
        let memory = &mut self.machine.memory;
        let size = memory.size_of(item);
        let moved = pointer + memory.arithmetic(&state.facts).product(count, &size);
        state.facts.add(&memory.symbols, &moved.inside(Interval::of(memory.types.usize)));
        moved
    }

    /// An operation that wraps. One that the source spells at `span` may be assumed not to.
    pub fn integer(
        &mut self,
        state: &mut State,
        op: BinaryOp,
        a: &Linear,
        b: &Linear,
        int: IntType,
        span: Option<Span>,
    ) -> Option<Linear> {
        let mut arithmetic = self.machine.memory.arithmetic(&state.facts);
        let exact = match op {
            BinaryOp::Div => return Some(arithmetic.quotient(a, b)),
            BinaryOp::Rem => return Some(arithmetic.remainder(a, b)),
            BinaryOp::BitAnd => return Some(arithmetic.and(a, b)),
            BinaryOp::BitOr => arithmetic.bitwise(Op::Or, a, b),
            BinaryOp::BitXor => arithmetic.bitwise(Op::Xor, a, b),
            BinaryOp::Shr => {
                let bits = arithmetic.shift_amount(b, int);
                return Some(arithmetic.shift_right(a, &bits));
            }
            BinaryOp::Shl => {
                let bits = arithmetic.shift_amount(b, int);
                let factor = arithmetic.power_of_two(&bits);
                let exact = arithmetic.product(a, &factor);
                return Some(arithmetic.wrap(&exact, int));
            }
            _ => self.exactly(state, op, a, b)?,
        };
        let memory = &mut self.machine.memory;
        let fits = |exact: &Linear| exact.inside(Interval::of(int));
        if matches!(op, BinaryOp::BitOr | BinaryOp::BitXor) {
            state.facts.add(&memory.symbols, &fits(&exact));
            return Some(exact);
        }
        // An unsigned difference can only go wrong at zero, whatever the width, unless it comes from
        // `wrapping_sub_signed`.
        let is_descent = op == BinaryOp::Sub && !int.signed;
        if is_descent
            && !exact.terms.is_empty()
            && (span.is_some() || state.facts.entails(&memory.symbols, &b.ge(0), Effort::Glance))
            && state.facts.entails(&memory.symbols, &exact.ge(0), Effort::Glance)
        {
            return Some(exact);
        }
        let wrapped = memory.arithmetic(&state.facts).wrap(&exact, int);
        if let Some(span) = span.filter(|_| {
            wrapped != exact && int.bits >= 64 && !is_descent && !wrapped.terms.is_empty()
        }) {
            self.records.matters.no_overflow = true;
            if !self.records.overflows.contains(&(span, int.bits)) {
                self.records.overflows.push((span, int.bits));
            }
            if self.query.mode.no_overflow {
                state.facts.add(&memory.symbols, &fits(&exact));
                return Some(exact);
            }
        }
        Some(wrapped)
    }

    fn cast(
        &mut self,
        state: &mut State,
        kind: CastKind,
        operand: &Operand,
        ty: TyId,
    ) -> Option<Value> {
        if kind == CastKind::Transmute {
            self.escape(state, operand);
            return None;
        }
        let (value, from) = self.operand(state, operand);
        let memory = &mut self.machine.memory;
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
