//! The facts that bear on a question.
//!
//! ```text
//! while i < n {
//!     if t[0] > i { continue }      // from here on `t[0] ≤ i`, which bounds `i` from below
//!     i += 1;                       // to refute `i + 1 > MAX`, only bounds from above are of use
//! }
//! ```
//!
//! Leaving a fact out can only turn a refutation into a maybe.

use std::collections::VecDeque;

use super::Facts;
use super::effort::Reach;
use super::fact::{BOTH_SIDES, Sides, side};
use super::rows::Column;
use crate::logic::{Formula, Linear, Var};
use crate::symbols::Symbols;

pub(super) struct Slice<'a, 't> {
    /// The question, then definitions and facts.
    pub formulas: Vec<&'a Formula>,
    pub vars: Vec<Var>,
    /// For each variable, the sides from which a bound is needed.
    needs: Vec<Sides>,
    /// The bounds still to look for, oldest first: a variable, its sides, and whether it is new.
    queue: Vec<(Var, Sides, bool)>,
    /// For each symbol, where it may be in `vars`.
    positions: &'t mut [Column],
    /// The sides that are needed of every variable.
    always: Sides,
}

impl<'a, 't> Slice<'a, 't> {
    pub fn new(
        (facts, symbols): (&'a Facts, &'a Symbols),
        question: &'a Formula,
        objective: Option<&Linear>,
        reach: Reach,
        positions: &'t mut [Column],
    ) -> Self {
        let mut slice = Slice {
            formulas: Vec::with_capacity(reach.variables),
            vars: Vec::with_capacity(2 * reach.variables),
            needs: Vec::with_capacity(2 * reach.variables),
            queue: Vec::with_capacity(4 * reach.variables),
            positions,
            always: if reach.is_directed { 0 } else { BOTH_SIDES },
        };
        objective
            .iter()
            .flat_map(|term| &term.terms)
            .for_each(|&(var, k)| slice.need(var, side(k)));
        slice.take(question, None);
        slice.gather(facts, symbols, reach);
        slice
    }

    /// Takes facts until there are enough variables. One large disjunction can bring in that many,
    /// so the plain facts go first.
    fn gather(&mut self, facts: &'a Facts, symbols: &'a Symbols, reach: Reach) {
        let most = reach.variables + self.vars.len();
        let mut untaken: Vec<_> =
            facts.relations().iter().rev().map(|fact| (&**fact, false)).collect();
        let mut postponed = VecDeque::new();
        let mut next = 0;
        while self.vars.len() < most {
            let Some(&(var, sides, is_first)) = self.queue.get(next) else {
                let Some(formula) = postponed.pop_front() else { break };
                self.take(formula, None);
                continue;
            };
            next += 1;
            if let Some(definition) = symbols[var].definition.as_ref().filter(|_| is_first) {
                self.take(definition, None);
            }
            symbols.charge(|work| *work += untaken.len() as u64 / 16);
            untaken.retain_mut(|(fact, is_half_used)| {
                if fact.bounds(var) & sides == 0 || self.vars.len() >= most {
                    return true;
                }
                if *is_half_used {
                    self.cancel(&fact.formula, None);
                    return false;
                }
                if !fact.is_plainly_about(var) {
                    postponed.extend((!reach.is_plain).then_some(&fact.formula));
                    return false;
                }
                // An inequality that is taken for one variable may yet be needed for another.
                *is_half_used = matches!(fact.formula, Formula::Atom(_));
                self.take(&fact.formula, is_half_used.then_some((var, sides)));
                *is_half_used
            });
        }
    }

    fn take(&mut self, formula: &'a Formula, met: Option<(Var, Sides)>) {
        self.formulas.push(formula);
        self.cancel(formula, met);
    }

    /// To use `x - y ≥ 0`, one needs `x` bounded from above and `y` from below. Asks for such
    /// bounds, except for the variable and sides in `met`, which the formula was taken to bound.
    fn cancel(&mut self, formula: &Formula, met: Option<(Var, Sides)>) {
        formula.each_atom(&mut |term| {
            for &(var, k) in &term.terms {
                if !met.is_some_and(|(own, sides)| own == var && sides & side(k) != 0) {
                    self.need(var, side(k) ^ BOTH_SIDES);
                }
            }
        });
    }

    fn need(&mut self, var: Var, sides: Sides) {
        let position = &mut self.positions[var.0 as usize];
        if self.vars.get(*position as usize) != Some(&var) {
            *position = self.vars.len() as Column;
            self.vars.push(var);
            self.needs.push(0);
        }
        let needs = &mut self.needs[*position as usize];
        let new = (sides | self.always) & !*needs;
        if new != 0 {
            self.queue.push((var, new, *needs == 0));
            *needs |= new;
        }
    }
}
