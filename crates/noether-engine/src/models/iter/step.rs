//! One step of each kind of iterator.

use super::kind::{Kind, Wrapper, is_exact, kind, wrapped};
use crate::ir::{BinaryOp, TyId};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Types, Value};
use crate::models::{Call, Modelled, weights};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Front,
    Back,
}

impl End {
    pub fn opposite(self) -> End {
        if self == End::Front { End::Back } else { End::Front }
    }
}

#[derive(Clone)]
pub(super) struct Iter {
    pub value: Value,
    pub ty: TyId,
    pub kind: Kind,
}

/// Takes the iterator that is left and the item, if there was one.
pub(super) type Next<'a> = &'a mut dyn FnMut(&mut Call, Value, Option<Value>) -> Modelled;

impl Iter {
    pub fn of(call: &Call, value: Value, ty: TyId) -> Option<Iter> {
        Some(Iter { value, ty: call.types().shape(ty).id, kind: kind(call.types(), ty)? })
    }

    pub fn moved_to(&self, value: Value) -> Iter {
        Iter { value, ..self.clone() }
    }

    pub fn is_exact(&self, types: &Types) -> bool {
        is_exact(types, self.ty)
    }

    pub fn counts_bytes(&self, types: &Types) -> bool {
        let mut innermost = std::iter::successors(Some(self.ty), |&ty| wrapped(types, ty));
        innermost.any(|ty| kind(types, ty) == Some(Kind::Chars))
    }

    pub fn item_type(&self, call: &Call) -> Option<TyId> {
        call.types().program.associated_type(self.ty, f::Iterator::Item.path())
    }

    pub fn number(&self, call: &mut Call, quantity: Quantity) -> Linear {
        call.memory.quantity(&self.value, self.ty, quantity)
    }

    pub fn inner(&self, call: &mut Call, ty: TyId) -> Option<Iter> {
        let value = call.memory.part(&self.value, Key::Inner, ty);
        Iter::of(call, value, ty)
    }

    /// A changed iterator of the same type, of which only these parts are known.
    pub fn with(&self, call: &mut Call, parts: impl IntoIterator<Item = (Key, Value)>) -> Value {
        Value::of(Some(call.memory.fresh_var(self.ty)), parts)
    }

    /// The bounds of a range, as a half-open interval.
    pub fn range(&self, call: &mut Call) -> Option<(Linear, Linear)> {
        if self.kind == Kind::RangeInclusive {
            let (start, end) =
                (self.number(call, Quantity::Start), self.number(call, Quantity::End));
            let range = Interval::of(call.types().int(call.types().get(self.ty).std()?.args[0])?);
            call.given(start.between(range.lo, range.hi + 1) & end.between(range.lo, range.hi + 1));
            return Some((start, end));
        }
        let mut bound = |index| {
            let (bound, ty) = call.memory.field(&self.value, self.ty, 0, index)?;
            Some(call.memory.as_int(&bound, ty))
        };
        Some((bound(0)?, bound(1)?))
    }

    pub fn with_range(&self, call: &mut Call, start: Linear, end: Linear) -> Value {
        if self.kind == Kind::Range {
            return Value::record([start, end].map(Value::Int));
        }
        self.with(
            call,
            [
                (Key::Of(Quantity::Start), Value::Int(start)),
                (Key::Of(Quantity::End), Value::Int(end)),
            ],
        )
    }

    /// What is left of a sequence: `len` items from `start` on.
    pub fn with_run(&self, call: &mut Call, start: &Linear, len: Linear) -> Value {
        let rest = call.memory.slice(&self.value, self.ty, start, len);
        if !call.types().get(self.ty).is(Std::CharIndices) {
            return rest;
        }
        let offset = self.number(call, Quantity::Count);
        let whole = &offset + self.number(call, Quantity::Len);
        call.given(whole.inside(call.types().len_range(self.ty)));
        rest.with(Key::Of(Quantity::Count), Value::Int(offset + start))
    }

    /// A bound on the items to come that holds without assuming that the iterator is finite.
    pub fn most_items(&self, call: &mut Call) -> Option<Linear> {
        match self.kind {
            Kind::Items | Kind::Chars => Some(self.number(call, Quantity::Len)),
            Kind::Range | Kind::RangeInclusive => {
                let (start, end) = self.range(call)?;
                Some(call.math().max(&(end - start), &0.into()))
            }
            Kind::Wrapper(_, inner) => self.inner(call, inner)?.most_items(call),
            Kind::Opaque => {
                let left = self
                    .value
                    .get(&Key::LEN)
                    .is_some()
                    .then(|| self.number(call, Quantity::Len))?;
                call.state.facts.range(&call.memory.symbols, &left).upper().map(|_| left)
            }
            Kind::RangeFrom | Kind::Reading => None,
        }
    }

    pub fn step(&self, call: &mut Call, end: End, next: Next) -> Modelled {
        let is_front = end == End::Front;
        let item_ty = self.item_type(call)?;
        match self.kind {
            Kind::Items | Kind::Chars => {
                let len = self.number(call, Quantity::Len);
                call.when(len.le(0), |call| next(call, self.value.clone(), None))?;
                call.when(len.ge(1), |call| {
                    let (item, size) = self.item(call, item_ty, &len, is_front)?;
                    let start = if is_front { size.clone() } else { 0.into() };
                    let rest = self.with_run(call, &start, &len - size);
                    next(call, rest, Some(item))
                })
            }
            Kind::Range | Kind::RangeInclusive => {
                let (start, stop) = self.range(call)?;
                call.when(start.ge(&stop), |call| next(call, self.value.clone(), None))?;
                call.when(start.lt(&stop), |call| {
                    let (item, rest) = match end {
                        End::Front => (start.clone(), self.with_range(call, start + 1, stop)),
                        End::Back => (&stop - 1, self.with_range(call, start, stop - 1)),
                    };
                    next(call, rest, Some(Value::Int(item)))
                })
            }
            Kind::RangeFrom => {
                let (start, int) =
                    (call.memory.field(&self.value, self.ty, 0, 0)?.0, call.types().int(item_ty)?);
                let start = call.memory.as_int(&start, item_ty);
                let after = call.memory.integer(
                    &mut call.state,
                    BinaryOp::Add,
                    &start,
                    &1.into(),
                    int,
                    Some(call.span),
                )?;
                next(call, Value::record([Value::Int(after)]), Some(Value::Int(start)))
            }
            Kind::Wrapper(wrapper, inner) => self.step_inner(call, wrapper, inner, end, next),
            Kind::Reading | Kind::Opaque => self.step_blindly(call, item_ty, end, next),
        }
    }

    /// The item at one end of a sequence, and how much of the sequence it takes up.
    fn item(
        &self,
        call: &mut Call,
        item_ty: TyId,
        len: &Linear,
        is_front: bool,
    ) -> Option<(Value, Linear)> {
        if self.kind == Kind::Items {
            let own = call.types().item(self.ty).unwrap_or(item_ty);
            let index = if is_front { 0.into() } else { len - 1 };
            let item = call.memory.part(&self.value, Key::item(index), own);
            weights::note_item(call, &self.value, self.ty, &item);
            let is_unique = call.types().get(self.ty).is(Std::SliceIterMut);
            return Some((if is_unique { call.behind(item_ty, item) } else { item }, 1.into()));
        }
        let char_ty = call.types().field(item_ty, 0, 1).unwrap_or(item_ty);
        let c = match is_front {
            true => Value::Int(call.memory.char_at(&self.value, 0.into())),
            false => call.memory.fresh(char_ty),
        };
        let code = call.memory.as_int(&c, char_ty);
        let size = call.math().utf8_len(&code);
        call.given(size.le(len));
        if char_ty == item_ty {
            return Some((c, size));
        }
        let index =
            self.number(call, Quantity::Count) + if is_front { 0.into() } else { len - &size };
        Some((Value::record([Value::Int(index), c]), size))
    }

    fn step_inner(
        &self,
        call: &mut Call,
        wrapper: Wrapper,
        inner: TyId,
        end: End,
        next: Next,
    ) -> Modelled {
        let mut inner = self.inner(call, inner)?;
        if wrapper == Wrapper::Skipping {
            inner = inner.skipped(call)?;
            let rest = self.with(call, [(Key::Inner, inner.value.clone())]);
            call.maybe(|call| next(call, rest, None))?;
        }
        let end = if wrapper == Wrapper::Rev { end.opposite() } else { end };
        let most = inner.most_items(call).filter(|_| wrapper == Wrapper::Enumerate);
        inner.step(call, end, &mut |call, rest, item| {
            let mut rest = self.with(call, [(Key::Inner, rest)]);
            if wrapper != Wrapper::Enumerate {
                return next(call, rest, item);
            }
            let mut count = self.number(call, Quantity::Count);
            let mut index = count.clone();
            // With no item left there may be no such index, and asking for one would rule out `None`.
            if item.is_some() && end == End::Back {
                index = call.such_that(|index| {
                    most.as_ref().map_or(Formula::TRUE, |most| index.lt(&count + most))
                });
            } else if item.is_some() {
                let usize = call.types().usize;
                count = call.memory.integer(
                    &mut call.state,
                    BinaryOp::Add,
                    &count,
                    &1.into(),
                    usize,
                    None,
                )?;
            }
            rest = rest.with(Key::Of(Quantity::Count), Value::Int(count));
            next(call, rest, item.map(|item| Value::record([Value::Int(index), item])))
        })
    }

    /// The methods of `RangeInclusive` that look at its bounds.
    pub fn bounds(&self, call: &mut Call, id: StdFn) -> Modelled {
        (self.value.get(&Key::Of(Quantity::Ready)) == Some(&Value::int(1))).then_some(())?;
        let (start, end) = (self.number(call, Quantity::Start), self.number(call, Quantity::End));
        match id {
            f::RangeInclusive::start => call.gives_int(start),
            f::RangeInclusive::end => call.gives_int(end - 1),
            f::RangeInclusive::is_empty => call.gives_bool(start.ge(end)),
            _ => call.int(1).and_then(|item| call.gives_bool(item.ge(start) & item.lt(end))),
        }
    }
}
