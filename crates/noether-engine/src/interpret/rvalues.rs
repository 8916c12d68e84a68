//! Statements.

use super::Frame;
use super::places::Location;
use crate::ir::{Const, Mutability, Operand, Place, Rvalue, Span, Statement, TyId};
use crate::logic::Interval;
use crate::memory::{Class, Extent, Root, State, Value};
use crate::symbols::Quantity;

impl Frame<'_, '_> {
    pub(super) fn statement(&mut self, state: &mut State, statement: &Statement) {
        self.assign(state, &statement.place, |frame, state, ty| {
            frame
                .rvalue(state, &statement.value, ty, statement.span)
                .unwrap_or_else(|| frame.memory.fresh(ty))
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
            Rvalue::Ref(Mutability::Shared, place) => match self.locate(state, place) {
                (Location::Raw, ..) => None,
                (location, target, _) => Some(self.load(state, &location, target)),
            },
            Rvalue::Ref(Mutability::Mutable, place) => Some(self.borrow(state, place, ty)),
            // Nothing may be written through this pointer, but a `&mut` can be copied out of it.
            Rvalue::RawPtr(Mutability::Shared, place) => {
                let (_, target, _) = self.locate(state, place);
                if self.memory.types.holds_borrow(target) {
                    self.escape(state, &Operand::Copy(place.clone()));
                }
                None
            }
            Rvalue::RawPtr(Mutability::Mutable, place) => {
                let (location, target, _) = self.locate(state, place);
                let keeps_len = self.memory.types.has_fixed_len(target);
                match location {
                    Location::At(address) => {
                        self.memory.expose(state, Extent { address, keeps_len })
                    }
                    Location::Within(extent, _) => self.memory.expose(state, extent),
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
                let int = self.memory.types.int(int).filter(|int| int.bits <= 64)?;
                let exact = self.memory.exactly(state, *op, &a, &b)?;
                let mut arithmetic = self.memory.arithmetic(&state.facts);
                let overflows = arithmetic.truth(&!exact.inside(Interval::of(int)));
                Some(Value::record([arithmetic.wrap(&exact, int), overflows].map(Value::Int)))
            }
            Rvalue::Cast(kind, operand) => self.cast(state, *kind, operand, ty),
            Rvalue::Discriminant(place) => {
                // The largest discriminants of a `u128` are kept as negative bit patterns.
                let is_wide = self.memory.types.int(ty).is_some_and(|int| int.bits > 64);
                let (value, ty) = self.read_place(state, place);
                let is_enum = self.memory.types.class(ty) == Class::Enum && !is_wide;
                is_enum.then(|| Value::Int(self.memory.quantity(&value, ty, Quantity::Tag)))
            }
            Rvalue::Len(place) => {
                let (value, ty) = self.read_place(state, place);
                Some(Value::Int(self.memory.len(&value, ty)))
            }
            Rvalue::Aggregate { variant, fields } => {
                let hides =
                    self.memory.types.holds_borrow(ty) && self.memory.types.contains_itself(ty);
                let fields: Vec<_> =
                    fields.iter().map(|field| self.stored(state, field, hides)).collect();
                Some(self.memory.variant(ty, *variant as usize, fields))
            }
            Rvalue::Array(items) => {
                let values: Vec<_> =
                    items.iter().map(|item| self.stored(state, item, true)).collect();
                let holds_borrow = self
                    .memory
                    .types
                    .item(ty)
                    .is_none_or(|item| self.memory.types.holds_borrow(item));
                let table =
                    Const::Items(values.iter().map(|it| self.memory.as_constant(it)).collect());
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
        self.memory.forget(state, &value, ty);
        self.memory.without_borrows(value, ty)
    }

    /// An operand that becomes something we do not follow, perhaps a raw pointer.
    pub(super) fn escape(&mut self, state: &mut State, operand: &Operand) {
        let (value, ty) = self.operand(state, operand);
        self.memory.each_borrow(&value, ty, &mut |memory, extent| {
            memory.havoc(state, &extent);
            memory.expose(state, extent);
        });
    }

    fn borrow(&mut self, state: &mut State, place: &Place, ty: TyId) -> Value {
        let (location, target, frozen) = self.locate(state, place);
        let memory = &mut *self.memory;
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
}
