//! Looking at the next item without taking it, and taking any number of them.

use super::course::Courses;
use super::kind::{Kind, Wrapper};
use super::step::{End, Iter};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::models::{Call, Modelled};
use crate::symbols::{Key, Quantity};

impl Iter {
    pub fn peek(&self, call: &mut Call) -> Modelled {
        if self.kind != Kind::Opaque {
            return self.step(call, End::Front, &mut |call, _, item| match item {
                Some(item) => call.some(|call| call.gives(item)),
                None => call.none(),
            });
        }
        let item_ty = self.item_type(call)?;
        let (ready, left) = (self.number(call, Quantity::Ready), self.number(call, Quantity::Len));
        call.when(ready.le(0), Call::none)?;
        call.when(left.ge(1), |call| {
            let item = call.memory.part(&self.value, Key::item(0), item_ty);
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

    /// The iterator after a search that has found nothing.
    pub fn exhausted(&self, call: &mut Call) -> Option<Iter> {
        let rest = self.skipped(call)?;
        if self.is_exact(call.types()) {
            let left = rest.most_items(call)?;
            call.given(left.le(0));
        }
        Some(rest)
    }

    /// The same iterator, for a caller that does not look at its items.
    pub fn without_recipe(self, call: &mut Call) -> Iter {
        if self.recipe(call).is_none() {
            return self;
        }
        let left = Value::Int(self.number(call, Quantity::Len));
        self.moved_to(self.with(call, [(Key::LEN, left)]))
    }

    /// What an exact iterator has left, or the measure of an opaque one. Each item lowers it.
    pub fn left(&self, call: &mut Call) -> Option<Linear> {
        match self.kind {
            Kind::Wrapper(_, inner) => self.inner(call, inner)?.left(call),
            Kind::Opaque => Some(self.number(call, Quantity::Len)),
            _ => self.most_items(call),
        }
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
                let symbols = &call.memory.symbols;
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
            Kind::RangeFrom => call.memory.fresh(self.ty),
            Kind::Wrapper(wrapper, inner) => {
                let before = self.inner(call, inner)?;
                let after = before.skipped(call)?;
                let rest = self.with(call, [(Key::Inner, after.value.clone())]);
                if wrapper == Wrapper::Enumerate
                    && let (Some(was), Some(is)) = (before.most_items(call), after.most_items(call))
                {
                    // The count rises by no more than the items that are gone, and falls only by wrapping.
                    let (count, new) = (
                        self.number(call, Quantity::Count),
                        call.memory.quantity(&rest, self.ty, Quantity::Count),
                    );
                    let fits = (&count + &was).inside(Interval::of(call.types().usize));
                    call.given((&new + is).le(&count + was) & fits.implies(new.ge(count)));
                }
                rest
            }
            Kind::Reading | Kind::Opaque => {
                if Courses::of_std(call.types()).differs_backwards(self.ty) {
                    return None;
                }
                let left = self.number(call, Quantity::Len);
                let rest = call.within(Interval::NATURAL, |rest| rest.le(left));
                let recipe = self.faded().filter(|_| self.recipe(call).is_some());
                self.with(call, recipe.into_iter().chain([(Key::LEN, Value::Int(rest))]))
            }
        };
        Some(self.moved_to(value))
    }
}
