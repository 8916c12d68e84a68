//! Sums over the items of a table, for the loops that pay with one item at a time.
//!
//! ```text
//! if cost < best[next] { best[next] = cost; todo.push(next) }      // the sum of `best` falls
//! if grid[y][x] == b'.' { grid[y][x] = b'~'; todo.push(..) }       // what `grid` lacks falls
//! if image[y][x] == old { image[y][x] = new; todo.push(..) }       // fewer items are `old`
//! ```
//!
//! A table is a sequence, the values of a map, or a table of tables. Its type gives it some totals.
//! Others are followed once a write has been seen to move them.

use super::{Class, Memory, State, Types, Value};
use crate::ir::TyId;
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::solver::{Effort, Facts};
use crate::std_items::Std;
use crate::symbols::{Key, Node, Quantity, Tally, Total};

impl Types<'_> {
    /// The type of a sequence's items, or of a map's values.
    pub fn entry(&self, table: TyId) -> Option<TyId> {
        let shape = self.shape(table);
        let map = shape.ty.std().filter(|std| std.id().is_some_and(Std::is_map));
        self.item(table).or_else(|| map?.args.get(1).copied())
    }

    pub fn innermost(&self, table: TyId) -> Option<TyId> {
        let mut entries = std::iter::successors(self.entry(table), |&ty| self.item(ty));
        let mut entries = entries.by_ref().take(limits::TABLE_DIMENSIONS);
        entries.find(|&ty| self.item(ty).is_none()).map(|ty| self.shape(ty).id)
    }

    /// The totals that a table has by its type. A wide integer has no end that it could be said to
    /// reach, except for zero.
    pub fn totals(&self, table: TyId) -> Vec<Total> {
        let Some(item) = self.innermost(table) else { return Vec::new() };
        let mut totals = Vec::new();
        for (field, ty) in self.columns(item) {
            let kinds: &[Tally] = match self.scale(ty) {
                Some(range) if range.hi - range.lo < self.small() => &[Tally::Sum, Tally::Slack],
                Some(range) if range.lo == 0 => &[Tally::Sum],
                _ => &[],
            };
            totals.extend(kinds.iter().map(|&kind| Total { kind, field }));
        }
        totals
    }

    /// The first fields of a record, or else the item itself.
    pub(super) fn columns(&self, item: TyId) -> Vec<(Option<u8>, TyId)> {
        match self.class(item) {
            Class::Record => {
                let fields = self.fields(item).into_iter().take(limits::TABLE_COLUMNS);
                fields.map(|(_, index, ty)| (Some(index as u8), ty)).collect()
            }
            _ => vec![(None, item)],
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
    /// The totals that are followed for a table although its type does not give them.
    pub fn followed_totals(&self, table: TyId) -> Vec<Total> {
        let item = (!self.focus.totals.is_empty()).then(|| self.types.innermost(table)).flatten();
        self.focus.totals.iter().filter(|it| Some(it.0) == item).map(|it| it.1).collect()
    }

    pub(super) fn follow(&mut self, item: TyId, total: Total) {
        let followed = (self.types.shape(item).id, total);
        if !self.focus.totals.contains(&followed) {
            self.focus.totals.push(followed);
        }
    }

    /// Follows a total that a summary speaks of.
    pub(super) fn notice(&mut self, table: TyId, total: Total) {
        if !matches!(total.kind, Tally::Sum | Tally::Slack)
            && let Some(item) = self.types.innermost(table)
        {
            self.follow(item, total);
        }
    }

    /// If the gauge counts the zeros of a table, the steps of the same counts.
    pub fn steps_beside(&self, zeros: Var) -> Option<Var> {
        let Node::Part(table, Key::Of(Quantity::Total(total))) = self.symbols[zeros].node else {
            return None;
        };
        let steps = Key::Of(Quantity::Total(Total { kind: Tally::Steps, ..total }));
        self.symbols.lookup(&Node::Part(table, steps)).filter(|_| total.kind == Tally::Zeros)
    }

    /// States that each zero has taken a lap, if the gauge counts zeros.
    pub fn relate_totals(&mut self, state: &mut State, gauge: Var) {
        if let Some(steps) = self.steps_beside(gauge) {
            let half_laps = self.half_laps(steps);
            state.facts.add(&self.symbols, &half_laps.ge(Linear::from(gauge) + gauge));
        }
    }

    /// These steps in units of less than half the way round a word, rounded down.
    pub fn half_laps(&mut self, steps: Var) -> Linear {
        let unit = 1 << (self.types.usize.bits - 3);
        self.arithmetic(&Facts::default()).floor(&steps.into(), unit)
    }

    /// Gives `new` the totals of `old`, from which it differs in one item: `before` and `after`.
    pub(super) fn carry_totals(
        &mut self,
        facts: &mut Facts,
        (ty, index): (TyId, &Linear),
        (old, mut new): (&Value, Value),
        (before, after): (&Value, &Value),
    ) -> Value {
        self.notes.matters.weights = true;
        let Some(item) = self.types.entry(ty).filter(|_| self.mode.weights) else { return new };
        if self.types.is_keyed(ty) {
            let room = self.quantity(old, ty, Quantity::Room);
            new = new.with(Key::Of(Quantity::Room), Value::Int(room));
        }
        self.carry_levels(facts, item, (old, &new), (before, after));
        if self.types.item(item).is_none() {
            self.choose_totals(facts, item, before, after);
            new = self.finish_swap(facts, ty, (old, new), (index, after));
        }
        for total in self.types.totals(ty).into_iter().chain(self.followed_totals(ty)) {
            let key = Key::Of(Quantity::Total(total));
            let was = self.number(old, ty, key.clone());
            let shares = [before, after].map(|value| self.share(facts, value, item, total));
            let is = match shares {
                [Some(before), Some(after)] => {
                    let others = was - before;
                    facts.add(&self.symbols, &others.ge(0));
                    Some(others + after)
                }
                _ => self.counted(facts, item, total, (before, after)).map(|step| was + step),
            };
            if let Some(is) = is {
                new = new.with(key, Value::Int(is));
            }
        }
        new
    }

    /// Follows the totals that a write looks likely to move.
    fn choose_totals(&mut self, facts: &Facts, item: TyId, before: &Value, after: &Value) {
        for (field, ty) in self.types.columns(item) {
            let [Some(Value::Int(was)), Some(Value::Int(is))] =
                [before, after].map(|value| self.column(value, item, field))
            else {
                continue;
            };
            if was == is || self.types.int(ty).is_none() {
                continue;
            }
            let is_word = self.types.int(ty).is_some_and(|int| int.bits == self.types.usize.bits);
            if is_word && self.is_wrapping_descent(&was, &is) {
                self.follow(item, Total { kind: Tally::Steps, field });
                self.follow(item, Total { kind: Tally::Zeros, field });
            } else if let Some(blank) = self.fixed_equal(facts, &was) {
                let known = self.blanks.iter().position(|known| *known == blank);
                let index = known.unwrap_or(self.blanks.len());
                self.blanks.extend(known.is_none().then_some(blank));
                if let Ok(index) = index.try_into() {
                    self.follow(item, Total { kind: Tally::Blanks(index), field });
                }
            }
        }
    }

    fn is_wrapping_descent(&self, before: &Linear, after: &Linear) -> bool {
        *after != before - 1 && self.symbols.unwrapped(after) == before - 1
    }

    /// A constant or a fixed symbol that the number is known to equal.
    fn fixed_equal(&self, facts: &Facts, number: &Linear) -> Option<Linear> {
        // A summary cannot speak of the blanks, which each memory numbers in its own way.
        self.focus.since?;
        if let Some(constant) = facts.constant(&self.symbols, number) {
            return Some(constant.into());
        }
        let own = number.as_var()?;
        let related = facts.relations().iter().filter(|fact| fact.vars.contains(&own));
        let others = related.flat_map(|fact| fact.vars.iter().copied());
        let mut others = others.filter(|&var| var != own && self.is_fixed(var)).map(Linear::from);
        others.find(|other| facts.entails(&self.symbols, &number.equals(other), Effort::Glance))
    }

    /// One field of an item, or with `None` the item itself.
    pub(super) fn column(&mut self, item: &Value, ty: TyId, field: Option<u8>) -> Option<Value> {
        field.map_or(Some(item.clone()), |it| Some(self.field(item, ty, 0, it.into())?.0))
    }

    /// What an item adds to a total that is a sum over the items.
    fn share(
        &mut self,
        facts: &mut Facts,
        value: &Value,
        ty: TyId,
        total: Total,
    ) -> Option<Linear> {
        matches!(total.kind, Tally::Sum | Tally::Slack | Tally::Blanks(_)).then_some(())?;
        if self.types.item(ty).is_some() {
            return Some(self.quantity(value, ty, Quantity::Total(total)));
        }
        let value = self.column(value, ty, total.field)?;
        let ty = total.field.map_or(Some(ty), |field| self.types.field(ty, 0, field.into()))?;
        let range = self.types.scale(ty)?;
        let number = match self.types.class(ty) {
            Class::Enum => self.quantity(&value, ty, Quantity::Tag),
            _ => self.as_int(&value, ty),
        };
        Some(match total.kind {
            Tally::Blanks(index) => {
                let is_blank = number.equals(&self.blanks[usize::from(index)]);
                let holds = |claim| facts.entails(&self.symbols, claim, Effort::Normal);
                match (holds(&is_blank), holds(&!&is_blank)) {
                    (false, false) => self.arithmetic(facts).truth(&is_blank),
                    (is_blank, _) => i128::from(is_blank).into(),
                }
            }
            // The search for invariants looks through a wrap, and would miss what was tested of it.
            Tally::Sum if self.symbols.unwrapped(&number) != number => {
                let copy = self.symbols.fresh_int(range);
                facts.add(&self.symbols, &copy.equals(number));
                copy - range.lo
            }
            Tally::Sum => number - range.lo,
            _ => -number + range.hi,
        })
    }

    /// What a write adds to any other total, if that is known.
    fn counted(
        &mut self,
        facts: &Facts,
        item: TyId,
        total: Total,
        (before, after): (&Value, &Value),
    ) -> Option<Linear> {
        self.types.item(item).is_none().then_some(())?;
        let before = self.column(before, item, total.field)?;
        match (total.kind, before, self.column(after, item, total.field)?) {
            (_, before, after) if before == after => Some(0.into()),
            (Tally::Steps | Tally::Zeros, Value::Int(before), Value::Int(after)) => {
                let ty =
                    total.field.map_or(Some(item), |it| self.types.field(item, 0, it.into()))?;
                let word = self.types.int(ty).filter(|int| int.bits == self.types.usize.bits)?;
                let (mut math, lowered) = (self.arithmetic(facts), &before - 1);
                (after == lowered || after == math.wrap(&lowered, word)).then_some(())?;
                let counts = match total.kind {
                    Tally::Zeros if word.signed => after.equals(0),
                    Tally::Zeros => after.le(0),
                    _ => Formula::TRUE,
                };
                Some(math.truth(&counts))
            }
            _ => None,
        }
    }
}
