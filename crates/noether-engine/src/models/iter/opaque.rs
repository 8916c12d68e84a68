//! One step of an iterator of which little more than the number of items to come is known.

use super::course::Courses;
use super::kind::Kind;
use super::pieces::Pieces;
use super::step::{End, Iter, Next};
use super::supply::{Supply, supply};
use crate::ir::TyId;
use crate::logic::{Formula, Interval};
use crate::memory::Value;
use crate::models::predicate::stops_at_error;
use crate::models::{Call, Modelled};
use crate::std_items::Std;
use crate::symbols::{Key, Quantity};

impl Iter {
    /// The iterator with at least `by` items fewer to come, and these other parts.
    fn fewer(
        &self,
        call: &mut Call,
        by: i128,
        parts: impl IntoIterator<Item = (Key, Value)>,
    ) -> Value {
        let left = self.number(call, Quantity::Len);
        let range = call.state.facts.range(&call.memory.symbols, &left).join(Interval::new(0, 0));
        let rest = call.within(range, |rest| rest.between(0, &left - by));
        self.with(call, parts.into_iter().chain([(Key::LEN, Value::Int(rest))]))
    }

    pub fn step_blindly(&self, call: &mut Call, item_ty: TyId, end: End, next: Next) -> Modelled {
        if end == End::Back && Courses::of_std(call.types()).differs_backwards(self.ty) {
            return None;
        }
        if self.recipe(call).is_some() || self.counted().is_some() {
            return self.step_by_recipe(call, end, next);
        }
        let is_peekable = call.types().get(self.ty).is(Std::Peekable);
        let may_end =
            if is_peekable { self.number(call, Quantity::Ready).le(0) } else { Formula::TRUE };
        let left = self.number(call, Quantity::Len);
        call.when(may_end, |call| {
            let rest = self.fewer(call, 0, []);
            next(call, rest, None)
        })?;
        let item = match is_peekable && end == End::Front {
            true => call.memory.part(&self.value, Key::item(0), item_ty),
            false => call.memory.fresh(item_ty),
        };
        let mut uses_up = Formula::TRUE;
        if self.kind == Kind::Reading {
            uses_up = call.memory.is_variant(&item, item_ty, 0);
            call.when(!&uses_up, |call| {
                let rest = self.fewer(call, 0, []);
                next(call, rest, Some(item.clone()))
            })?;
        }
        call.when(uses_up & left.ge(1), |call| {
            // The errors of a plain reader have been set apart above.
            let supply = supply(call.types(), self.ty, &mut |test, may_refuse| {
                stops_at_error(call, test, may_refuse)
            });
            if supply.is_some_and(|supply| supply == Supply::Steady || self.kind == Kind::Reading) {
                call.receive();
            }
            let rest = self.fewer(call, 1, []);
            next(call, rest, Some(item))
        })
    }

    fn step_by_recipe(&self, call: &mut Call, end: End, next: Next) -> Modelled {
        let recipe = self.recipe(call).filter(|it| it.is_untouched && end == End::Front);
        if let Some(pieces) = recipe.and_then(|it| Pieces::of(call, self, &it)) {
            return pieces.step(call, &mut |call, parts, piece| {
                let rest = self.fewer(call, piece.is_some().into(), parts);
                next(call, rest, piece)
            });
        }
        let [is_empty, has_item] = self.emptiness(call);
        call.when(is_empty, |call| {
            let rest = self.fewer(call, 0, []);
            next(call, rest, None)
        })?;
        let left = self.number(call, Quantity::Len);
        call.when(has_item & left.ge(1), |call| {
            let rest = self.fewer(call, 1, self.faded());
            self.some_item(call, &mut |call, item| next(call, rest.clone(), Some(item)))
        })
    }
}
