//! One step of each kind of iterator.

use super::course::{self, Usage};
use crate::ir::{BinaryOp, TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Class, Types, Value};
use crate::models::{Call, Modelled, weights};
use crate::symbols::{Key, Quantity};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Front,
    Back,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Items,
    Chars,
    Range,
    RangeFrom,
    RangeInclusive,
    Wrapper(Wrapper, TyId),
    /// `Lines`, `Bytes` or `Split` over a reader: an error uses nothing up.
    Reading,
    Opaque,
}

#[derive(Clone, Copy, PartialEq)]
enum Wrapper {
    /// Gives the same items. A `Peekable` is one if its iterator is exact.
    Same,
    Rev,
    Enumerate,
    /// May stop early. From the back it skips too.
    Take,
    Skipping,
}

#[derive(Clone)]
pub(super) struct Iter {
    pub value: Value,
    pub ty: TyId,
    kind: Kind,
}

/// Takes the iterator that is left and the item, if there was one.
type Next<'a> = &'a mut dyn FnMut(&mut Call, Value, Option<Value>) -> Modelled;

/// `None` for an iterator that is not the standard library's or the caller's.
fn kind(types: &Types, ty: TyId) -> Option<Kind> {
    let shape = types.shape(ty);
    let Some(std) = shape.ty.std() else {
        return (shape.ty.kind == TypeKind::Generic).then_some(Kind::Opaque);
    };
    let first = std.args.first().copied();
    let is_over_ints = first.and_then(|ty| types.int(ty)).is_some_and(|int| int.bits <= 64);
    let wrapper = match &*std.path {
        "ops::Range" if is_over_ints => return Some(Kind::Range),
        "ops::RangeFrom" if is_over_ints => return Some(Kind::RangeFrom),
        "ops::RangeInclusive" if is_over_ints => return Some(Kind::RangeInclusive),
        _ if shape.class != Class::Other => return None,
        "str::Chars" | "str::CharIndices" => return Some(Kind::Chars),
        "str::Bytes" => return Some(Kind::Items),
        _ if types.item(ty).is_some() => return Some(Kind::Items),
        "io::Lines" | "io::Bytes" | "io::Split" => return Some(Kind::Reading),
        "iter::Copied" => Wrapper::Same,
        "iter::Cloned"
            if types
                .program
                .associated_type(shape.id, "iter::Iterator::Item")
                .is_some_and(|item| is_number(types, item)) =>
        {
            Wrapper::Same
        }
        "iter::Peekable" if is_exact(types, first?) => Wrapper::Same,
        "iter::Rev" => Wrapper::Rev,
        "iter::Enumerate" => Wrapper::Enumerate,
        "iter::Skip" | "iter::StepBy" if is_exact(types, first?) => Wrapper::Skipping,
        "iter::Take" if is_exact(types, first?) => Wrapper::Take,
        _ => return Some(Kind::Opaque),
    };
    let is_owned = |inner| {
        matches!(types.get(inner).kind, TypeKind::Std(_) | TypeKind::Adt(_) | TypeKind::Generic)
    };
    Some(match first.filter(|&inner| is_owned(inner) && kind(types, inner).is_some()) {
        Some(inner) => Kind::Wrapper(wrapper, inner),
        None => Kind::Opaque,
    })
}

fn is_number(types: &Types, ty: TyId) -> bool {
    matches!(types.get(ty).kind, TypeKind::Int(_) | TypeKind::Char | TypeKind::Bool)
}

/// Whether the value determines every later step, and taking one runs no other code.
fn is_exact(types: &Types, ty: TyId) -> bool {
    match kind(types, ty) {
        Some(Kind::Wrapper(wrapper, inner)) => {
            !matches!(wrapper, Wrapper::Take | Wrapper::Skipping) && is_exact(types, inner)
        }
        Some(Kind::Items | Kind::Chars | Kind::Range | Kind::RangeInclusive) => {
            !types.shape(ty).borrowed
        }
        _ => false,
    }
}

/// Whether a clone is the same value. One that owns its items would clone those.
pub(in crate::models) fn is_copyable(types: &Types, ty: TyId) -> bool {
    is_exact(types, ty)
        && match kind(types, ty) {
            Some(Kind::Wrapper(_, inner)) => is_copyable(types, inner),
            Some(Kind::Items) => {
                ["slice::Iter", "str::Bytes"].iter().any(|path| types.get(ty).is_std(path))
            }
            _ => true,
        }
}

/// The iterator that an adaptor holds as its [`Key::Inner`].
pub(in crate::models) fn wrapped(types: &Types, ty: TyId) -> Option<TyId> {
    match kind(types, ty)? {
        Kind::Wrapper(_, inner) => Some(inner),
        _ => None,
    }
}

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

    fn number(&self, call: &mut Call, quantity: Quantity) -> Linear {
        call.memory().quantity(&self.value, self.ty, quantity)
    }

    fn inner(&self, call: &mut Call, ty: TyId) -> Option<Iter> {
        let value = call.memory().part(&self.value, Key::Inner, ty);
        Iter::of(call, value, ty)
    }

    /// A changed iterator of the same type, of which only these parts are known.
    fn with(&self, call: &mut Call, parts: impl IntoIterator<Item = (Key, Value)>) -> Value {
        Value::of(Some(call.memory().fresh_var(self.ty)), parts)
    }

    /// The bounds of a range, as a half-open interval.
    fn range(&self, call: &mut Call) -> Option<(Linear, Linear)> {
        if self.kind == Kind::RangeInclusive {
            let (start, end) =
                (self.number(call, Quantity::Start), self.number(call, Quantity::End));
            let range = Interval::of(call.types().int(call.types().get(self.ty).std()?.args[0])?);
            call.given(start.between(range.lo, range.hi + 1) & end.between(range.lo, range.hi + 1));
            return Some((start, end));
        }
        let mut bound = |index| {
            let (bound, ty) = call.memory().field(&self.value, self.ty, 0, index)?;
            Some(call.memory().as_int(&bound, ty))
        };
        Some((bound(0)?, bound(1)?))
    }

    fn with_range(&self, call: &mut Call, start: Linear, end: Linear) -> Value {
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
    fn with_run(&self, call: &mut Call, start: &Linear, len: Linear) -> Value {
        let rest = call.memory().slice(&self.value, self.ty, start, len);
        if !call.types().get(self.ty).is_std("str::CharIndices") {
            return rest;
        }
        let offset = self.number(call, Quantity::Count);
        let whole = &offset + self.number(call, Quantity::Len);
        call.given(whole.inside(call.types().len_range(self.ty)));
        rest.with(Key::Of(Quantity::Count), Value::Int(offset + start))
    }

    /// A bound on the items to come that is a real number of things, not an assumption.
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
                call.state
                    .facts
                    .range(&call.run.machine.memory.symbols, &left)
                    .upper()
                    .map(|_| left)
            }
            Kind::RangeFrom | Kind::Reading => None,
        }
    }

    pub fn step(&self, call: &mut Call, end: End, next: Next) -> Modelled {
        let is_front = end == End::Front;
        let item_ty = call.run.machine.program.associated_type(self.ty, "iter::Iterator::Item")?;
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
                let (start, int) = (
                    call.memory().field(&self.value, self.ty, 0, 0)?.0,
                    call.types().int(item_ty)?,
                );
                let start = call.memory().as_int(&start, item_ty);
                let after = call.run.integer(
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
            let item = call.memory().part(&self.value, Key::item(index), own);
            weights::note_item(call, &self.value, self.ty, &item);
            let is_unique = call.types().get(self.ty).is_std("slice::IterMut");
            return Some((if is_unique { call.behind(item_ty, item) } else { item }, 1.into()));
        }
        let char_ty = call.types().field(item_ty, 0, 1).unwrap_or(item_ty);
        let c = match is_front {
            true => Value::Int(call.memory().char_at(&self.value, 0.into())),
            false => call.memory().fresh(char_ty),
        };
        let code = call.memory().as_int(&c, char_ty);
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
        if let Wrapper::Take | Wrapper::Skipping = wrapper {
            if (wrapper, end) != (Wrapper::Take, End::Front) {
                inner = inner.skipped(call)?;
            }
            let rest = self.with(call, [(Key::Inner, inner.value.clone())]);
            call.maybe(|call| next(call, rest, None))?;
        }
        let end =
            if (wrapper == Wrapper::Rev) == (end == End::Front) { End::Back } else { End::Front };
        let most = inner.most_items(call).filter(|_| wrapper == Wrapper::Enumerate);
        inner.step(call, end, &mut |call, rest, item| {
            let mut rest = self.with(call, [(Key::Inner, rest)]);
            if wrapper != Wrapper::Enumerate {
                return next(call, rest, item);
            }
            let mut count = self.number(call, Quantity::Count);
            let mut index = count.clone();
            if end == End::Back {
                index = call.such_that(|index| {
                    most.as_ref().map_or(Formula::TRUE, |most| index.lt(&count + most))
                });
            } else if item.is_some() {
                let usize = call.types().usize;
                count = call.run.integer(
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

    /// A step of an iterator of which only the number of items to come is known.
    fn step_blindly(&self, call: &mut Call, item_ty: TyId, end: End, next: Next) -> Modelled {
        if end == End::Back && call.run.aside(|machine| machine.course(self.ty, Usage::ANY).is_own)
        {
            return None;
        }
        let is_peekable = call.types().get(self.ty).is_std("iter::Peekable");
        let may_end =
            if is_peekable { self.number(call, Quantity::Ready).le(0) } else { Formula::TRUE };
        let left = self.number(call, Quantity::Len);
        let range = call
            .state
            .facts
            .range(&call.run.machine.memory.symbols, &left)
            .join(Interval::new(0, 0));
        let fewer = |call: &mut Call, by: i128| {
            let rest = call.within(range, |rest| rest.between(0, &left - by));
            self.with(call, [(Key::LEN, Value::Int(rest))])
        };
        call.when(may_end, |call| {
            let rest = fewer(call, 0);
            next(call, rest, None)
        })?;
        let item = match is_peekable && end == End::Front {
            true => call.memory().part(&self.value, Key::item(0), item_ty),
            false => call.memory().fresh(item_ty),
        };
        let mut uses_up = Formula::TRUE;
        if self.kind == Kind::Reading {
            uses_up = call.memory().is_variant(&item, item_ty, 0);
            call.when(!&uses_up, |call| {
                let rest = fewer(call, 0);
                next(call, rest, Some(item.clone()))
            })?;
        }
        call.when(uses_up & left.ge(1), |call| {
            if course::waits(call.types(), self.ty) {
                call.state.block(call.span);
            }
            let rest = fewer(call, 1);
            next(call, rest, Some(item))
        })
    }

    pub fn peek(&self, call: &mut Call) -> Modelled {
        if self.kind != Kind::Opaque {
            return self.step(call, End::Front, &mut |call, _, item| match item {
                Some(item) => call.some(|call| call.gives(item)),
                None => call.none(),
            });
        }
        let item_ty = call.run.machine.program.associated_type(self.ty, "iter::Iterator::Item")?;
        let (ready, left) = (self.number(call, Quantity::Ready), self.number(call, Quantity::Len));
        call.when(ready.le(0), Call::none)?;
        call.when(left.ge(1), |call| {
            let item = call.memory().part(&self.value, Key::item(0), item_ty);
            call.update(self.value.with(Key::Of(Quantity::Ready), Value::int(1)))?;
            call.some(|call| call.gives(item))
        })
    }

    /// `None` from a `Peekable` that has looked at its next item and kept it.
    pub fn stay(&self, call: &mut Call) -> Modelled {
        if self.kind == Kind::Opaque {
            let left = self.number(call, Quantity::Len);
            call.resize(left)?;
        }
        call.none()
    }

    /// The iterator after any number of steps from either end.
    pub fn skipped(&self, call: &mut Call) -> Option<Iter> {
        let value = match self.kind {
            Kind::Items | Kind::Chars => {
                let len = self.number(call, Quantity::Len);
                let start = call.such_that(|_| Formula::TRUE);
                let rest = call.such_that(|rest| (rest + &start).le(len));
                self.with_run(call, &start, rest)
            }
            Kind::Range | Kind::RangeInclusive => {
                let (start, end) = self.range(call)?;
                let symbols = &call.run.machine.memory.symbols;
                let range = call
                    .state
                    .facts
                    .range(symbols, &start)
                    .join(call.state.facts.range(symbols, &end));
                // `nth` past the end makes the bounds equal, even if they had crossed.
                let (least, most) = (call.math().min(&start, &end), call.math().max(&start, &end));
                let later = call.within(range, |later| later.ge(least));
                let earlier = call.within(range, |earlier| {
                    earlier.le(most) & start.gt(end).implies(earlier.le(&later))
                });
                self.with_range(call, later, earlier)
            }
            Kind::RangeFrom => call.memory().fresh(self.ty),
            Kind::Wrapper(wrapper, inner) => {
                let before = self.inner(call, inner)?;
                let after = before.skipped(call)?;
                let rest = self.with(call, [(Key::Inner, after.value.clone())]);
                if wrapper == Wrapper::Enumerate
                    && let (Some(was), Some(is)) = (before.most_items(call), after.most_items(call))
                {
                    // The count wraps only after more items than `was` can be.
                    let (count, new) = (
                        self.number(call, Quantity::Count),
                        call.memory().quantity(&rest, self.ty, Quantity::Count),
                    );
                    let fits = (&count + &was).inside(Interval::of(call.types().usize));
                    call.given((&new + is).le(&count + was) & fits.implies(new.ge(count)));
                }
                rest
            }
            Kind::Reading | Kind::Opaque => {
                // Steps from the back are not covered by the proof that an iterator of ours ends.
                if call.run.aside(|machine| machine.is_reversible_own(self.ty)) {
                    return None;
                }
                let left = self.number(call, Quantity::Len);
                let rest = call.within(Interval::NATURAL, |rest| rest.le(left));
                self.with(call, [(Key::LEN, Value::Int(rest))])
            }
        };
        Some(self.moved_to(value))
    }

    /// The methods of `RangeInclusive` that look at its bounds.
    pub fn bounds(&self, call: &mut Call, name: &str) -> Modelled {
        (self.kind == Kind::RangeInclusive && self.number(call, Quantity::Ready) == 1.into())
            .then_some(())?;
        let (start, end) = self.range(call)?;
        match name {
            "start" => call.gives_int(start),
            "end" => call.gives_int(end - 1),
            "is_empty" => call.gives_bool(start.ge(end)),
            _ => call.int(1).and_then(|item| call.gives_bool(item.ge(start) & item.lt(end))),
        }
    }
}
