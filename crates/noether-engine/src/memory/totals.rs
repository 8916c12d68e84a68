//! Sums over the items of a sequence, for the worklists that pay with one item at a time.
//!
//! ```text
//! if cost < best[next] { best[next] = cost; todo.push(next) }      // the sum of `best` falls
//! if grid[y][x] == b'.' { grid[y][x] = b'~'; todo.push(..) }       // what `grid` lacks falls
//! ```

use super::{Class, Memory, Types, Value};
use crate::ir::TyId;
use crate::limits;
use crate::logic::{Interval, Linear};
use crate::solver::Facts;
use crate::symbols::{Key, Quantity};

impl Types<'_> {
    /// The totals that a sequence has. A wide integer has no end that it could be said to reach,
    /// except for zero.
    pub fn totals(&self, sequence: TyId) -> &'static [Quantity] {
        let innermost = std::iter::successors(self.item(sequence), |&ty| self.item(ty))
            .take(limits::TABLE_DIMENSIONS)
            .last();
        match innermost.and_then(|item| self.scale(item)) {
            Some(range) if range.hi - range.lo < self.small() => &[Quantity::Sum, Quantity::Slack],
            Some(range) if range.lo == 0 => &[Quantity::Sum],
            _ => &[],
        }
    }

    /// The range of an integer or of an enum's discriminant, if it is bounded.
    fn scale(&self, item: TyId) -> Option<Interval> {
        let range = match self.class(item) {
            Class::Int(range) => range,
            Class::Enum => self.tag_range(item),
            _ => return None,
        };
        range.lower().and(range.upper()).map(|_| range)
    }
}

impl Memory<'_> {
    /// Gives `new` the totals of `old`, from which it differs in one item: `before` and `after`.
    pub(super) fn carry_totals(
        &mut self,
        facts: &mut Facts,
        ty: TyId,
        (old, mut new): (&Value, Value),
        (before, after): (&Value, &Value),
    ) -> Value {
        let Some(item) = self.types.item(ty).filter(|_| self.mode.weights) else { return new };
        for &total in self.types.totals(ty) {
            let others = self.quantity(old, ty, total) - self.share(before, item, total);
            facts.add(&self.symbols, &others.ge(0));
            new = new.with(Key::Of(total), Value::Int(others + self.share(after, item, total)));
        }
        new
    }

    /// What an item adds to a total.
    fn share(&mut self, value: &Value, ty: TyId, total: Quantity) -> Linear {
        let Some(range) = self.types.scale(ty) else { return self.quantity(value, ty, total) };
        let number = match self.types.class(ty) {
            Class::Enum => self.quantity(value, ty, Quantity::Tag),
            _ => self.as_int(value, ty),
        };
        if total == Quantity::Sum { number - range.lo } else { -number + range.hi }
    }
}
