//! Exchanges of two items, as in a bubble sort.
//!
//! ```text
//! if v[i - 1] > v[i] { v.swap(i - 1, i); is_sorted = false }
//! ```
//!
//! The disorder of a sequence is the number of its pairs of items that are the wrong way round.
//! Exchanging such a pair lowers it, however far apart the two are.

use super::{Class, Memory, Value};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::solver::{Effort, Facts};
use crate::symbols::{Key, Node, Op, Quantity, Tally, Total};

impl Memory<'_> {
    /// Gives `new` its disorder. It is `old` with the items at these indices exchanged.
    pub fn swapped(
        &mut self,
        facts: &mut Facts,
        ty: TyId,
        (old, mut new): (&Value, Value),
        (i, j): (&Linear, &Linear),
    ) -> Value {
        let Some(item) = self.types.item(ty) else { return new };
        let (firsts, seconds) = (self.items_at(old, i, item), self.items_at(old, j, item));
        let pairs = firsts.iter().flat_map(|a| seconds.iter().map(move |b| [a, b]));
        let mut columns = self.types.columns(item);
        columns.extend((columns.len() > 1).then_some((None, item)));
        for (items, &(field, key_ty)) in
            pairs.flat_map(|it| columns.iter().map(move |key| (it, key)))
        {
            let [Some(a), Some(b)] = items.map(|it| self.column(it, item, field)) else {
                continue;
            };
            for (by_len, descends) in [(false, false), (false, true), (true, false), (true, true)] {
                let (first, second) = if descends { (&b, &a) } else { (&a, &b) };
                let (Some(forwards), Some(backwards)) = (
                    self.is_greater(first, second, key_ty, by_len),
                    self.is_greater(second, first, key_ty, by_len),
                ) else {
                    continue;
                };
                let was_wrong = (i.le(j) & forwards) | (j.le(i) & backwards);
                if facts.entails(&self.symbols, &was_wrong, Effort::Normal) {
                    let total = Total { kind: Tally::Disorder { by_len, descends }, field };
                    let before = self.quantity(old, ty, Quantity::Total(total));
                    let after = self.symbols.fresh_int(Interval::NATURAL);
                    facts.add(&self.symbols, &after.lt(before));
                    self.follow(item, total);
                    new = new.with(Key::Of(Quantity::Total(total)), Value::Int(after));
                }
            }
        }
        new
    }

    /// The names of one item. Before its bounds were checked, the index may have been seen as wrapping.
    fn items_at(&mut self, sequence: &Value, index: &Linear, item: TyId) -> Vec<Value> {
        let wrapped =
            self.symbols.lookup(&Node::Op(Op::Wrap(self.types.usize), [index.clone()].into()));
        let indices = [index.clone()].into_iter().chain(wrapped.map(Linear::from));
        indices.map(|index| self.part(sequence, Key::item(index), item)).collect()
    }

    /// That one value, or its length, is greater than another. Records go by their fields in turn.
    pub fn is_greater(&mut self, a: &Value, b: &Value, ty: TyId, by_len: bool) -> Option<Formula> {
        let (is_text, shape) = (self.types.is_text(ty), self.types.shape(ty));
        match (a, b) {
            _ if by_len => (is_text || self.types.item(ty).is_some())
                .then(|| self.len(a, ty).gt(self.len(b, ty))),
            (Value::Int(a), Value::Int(b)) => Some(a.gt(b)),
            // The argument needs no total order, so a NaN does no harm.
            _ if is_text || matches!(shape.ty.kind, TypeKind::Float { .. }) => {
                let lesser = self.quantity(b, ty, Quantity::Identity);
                Some(self.number(a, ty, Key::Has([lesser].into())).ge(1))
            }
            _ if shape.class == Class::Record => {
                let (mut is_greater, mut is_tied) = (Formula::FALSE, Formula::TRUE);
                for (field, _) in self.types.columns(ty) {
                    let [Some(Value::Int(a)), Some(Value::Int(b))] =
                        [a, b].map(|it| self.column(it, ty, field))
                    else {
                        break;
                    };
                    is_greater = is_greater | (is_tied.clone() & a.gt(&b));
                    is_tied = is_tied & a.equals(b);
                }
                Some(is_greater)
            }
            _ => None,
        }
    }

    /// Notes a write of one item, and sees whether it makes an exchange with the write before.
    pub(super) fn finish_swap(
        &mut self,
        facts: &mut Facts,
        ty: TyId,
        (old, new): (&Value, Value),
        (index, after): (&Linear, &Value),
    ) -> Value {
        let (Some(item), Some(base)) = (self.types.item(ty), new.base()) else { return new };
        self.focus.edits.insert(base, (old.clone(), index.clone(), after.clone()));
        match old.base().and_then(|base| self.focus.edits.get(&base)).cloned() {
            Some((first, other, written))
                if self.items_at(&first, index, item).contains(&written)
                    && self.items_at(&first, &other, item).contains(after) =>
            {
                self.swapped(facts, ty, (&first, new), (index, &other))
            }
            _ => new,
        }
    }
}
