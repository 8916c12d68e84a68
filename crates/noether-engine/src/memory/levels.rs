//! Tables of distances, in which one number stands for "not reached".
//!
//! ```text
//! let mut dist = vec![usize::MAX; n];
//! if dist[v] == usize::MAX { dist[v] = dist[u] + 1 }      // this fills a blank
//! ```
//!
//! It fills one only if the sum is not the blank again. Say that every write has either stored a small
//! number, or filled a blank with at most one more than an item. Then no item exceeds the small numbers
//! by more than the count of blanks filled, and a table has too few items for that to reach the blank.

use super::{Memory, Trait, Value};
use crate::ir::TyId;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::solver::{Effort, Facts};
use crate::std_items::Std;
use crate::symbols::{Key, Node};

impl Memory<'_> {
    /// Notes that a new table has `len` copies of one item, which is a number or such a table.
    pub fn start_levels(&mut self, facts: &Facts, table: Var, len: &Linear, item: &(Value, TyId)) {
        let blank = match (&item.0, self.types.int(item.1)) {
            (Value::Int(blank), Some(int)) if int.bits <= 64 => {
                let most = Interval::of(int).hi;
                let is_short = facts.entails(&self.symbols, &len.le(most / 2), Effort::Glance);
                blank.as_constant().filter(|&blank| is_short && (blank == most || blank <= 0))
            }
            // The memory holds fewer words than half the range of one, however many the rows are.
            (row, _) => {
                let int = self.types.innermost(item.1).and_then(|ty| self.types.int(ty));
                let is_wide = int.is_some_and(|int| int.bits >= self.types.usize.bits);
                let is_copied = self.types.get(item.1).is(Std::Vec);
                row.base()
                    .and_then(|row| self.levels(row))
                    .filter(|_| is_wide && is_copied)
                    .map(|it| it.1)
            }
        };
        self.add_traits(table, blank.map(|blank| Trait::Levels(table, blank)));
    }

    /// The first table that a table or an item stems from, and its blank.
    pub fn levels(&self, var: Var) -> Option<(Var, i128)> {
        if let Node::Part(owner, Key::Item(_)) = self.symbols[var].node {
            return self.levels(owner);
        }
        self.traits(var).iter().find_map(|known| match *known {
            Trait::Levels(first, blank) => Some((first, blank)),
            _ => None,
        })
    }

    /// Lets `new` stem from what `old` does, if the write that makes it keeps to the rule.
    pub(super) fn carry_levels(
        &mut self,
        facts: &mut Facts,
        item: TyId,
        (old, new): (&Value, &Value),
        (before, after): (&Value, &Value),
    ) {
        let Some(levels @ (first, blank)) = old.base().and_then(|old| self.levels(old)) else {
            return;
        };
        let keeps_rule = match (before, after, self.types.int(item)) {
            (Value::Int(before), Value::Int(after), Some(int)) => {
                let (range, sum) = (Interval::of(int), self.symbols.unwrapped(after));
                let is_next = (&sum - 1).as_var().and_then(|item| self.levels(item))
                    == Some(levels)
                    && (*after == sum || *after == self.arithmetic(facts).wrap(&sum, int));
                let is_filled =
                    |it: &Linear| if blank == range.hi { it.lt(blank) } else { it.gt(blank) };
                facts.add(&self.symbols, &(before.equals(blank) | is_filled(before)));
                let holds = |claim: Formula| facts.entails(&self.symbols, &claim, Effort::Normal);
                let keeps_rule = match is_next {
                    true => holds(before.equals(blank)),
                    false => holds(is_filled(after) & after.le(range.hi / 4)),
                };
                if keeps_rule {
                    facts.add(&self.symbols, &is_filled(after));
                }
                keeps_rule
            }
            _ => after.base().and_then(|row| self.levels(row)) == Some(levels),
        };
        if let Some(new) = new.base().filter(|_| keeps_rule) {
            self.add_traits(new, [Trait::Levels(first, blank)]);
        }
    }
}
