//! Decides what follows from the facts of a path.
//!
//! ```text
//! while i < n {      // fact: n - i - 1 ≥ 0
//!     i += 1;        // no wrap, because n ≤ MAX refutes i + 1 > MAX
//! }
//! ```
//!
//! A question is first put to the bounds of single variables. If they cannot answer, the facts
//! connected to it form a small problem for [`search`] and [`eliminate`]. The solver is
//! incomplete in one direction only: it may fail to refute.

mod eliminate;
mod fact;
mod facts;
mod problem;
mod rows;
mod search;
mod slice;
#[cfg(test)]
mod tests;

pub(crate) use facts::Facts;
use problem::Problem;
use search::{Outcome, Wanted};
use slice::Reach;

use crate::certificate::Obligation;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::Symbols;

/// How hard the solver tries.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// For questions that come up at every statement.
    Glance,
    Normal,
    /// For the obligations of a proof.
    Thorough,
}

impl Effort {
    fn splits(self) -> u32 {
        [3, 16, 100][self as usize]
    }

    fn reach(self) -> Reach {
        let variables = [12, 24, 40][self as usize];
        Reach { variables, is_directed: !matches!(self, Effort::Thorough) }
    }
}

impl Facts {
    /// Whether the facts and `extra` certainly contradict each other.
    pub fn refutes(&self, symbols: &Symbols, extra: &Formula, effort: Effort) -> bool {
        match self.simplify(symbols, extra) {
            Formula::Constant(truth) => !truth,
            Formula::Atom(term) if term.vars().all(|var| self.is_isolated(symbols, var)) => false,
            extra => {
                let mut problem = Problem::around(self, symbols, &extra, None, effort.reach());
                let outcome =
                    symbols.charge(|work| problem.search(Wanted::Answer, effort.splits(), work));
                matches!(outcome, Outcome::Refuted(..))
            }
        }
    }

    pub fn entails(&self, symbols: &Symbols, goal: &Formula, effort: Effort) -> bool {
        self.refutes(symbols, &!goal, effort)
    }

    /// The goal with the facts that it follows from and the reason why, for the checker.
    pub fn certify(&self, symbols: &Symbols, goal: &Formula) -> Option<Obligation> {
        let denial = !goal;
        // The search may have had other facts at hand, so the last try is wider than any of its own.
        let efforts =
            [Effort::Glance, Effort::Normal, Effort::Thorough].map(|e| (e.reach(), e.splits()));
        let widest = (Reach { variables: 96, is_directed: false }, 1000);
        efforts.into_iter().chain([widest]).find_map(|(reach, splits)| {
            let mut problem = Problem::around(self, symbols, &denial, None, reach);
            match symbols.charge(|work| problem.search(Wanted::Refutation, splits, work)) {
                Outcome::Refuted(_, refutation) => Some(Obligation {
                    hypotheses: problem.hypotheses(),
                    denial: denial.clone(),
                    refutation: refutation?,
                }),
                Outcome::Open(..) => None,
            }
        })
    }

    /// Values that probably satisfy the facts connected to `extra`, and `extra` itself.
    pub fn example(&self, symbols: &Symbols, extra: &Formula) -> Option<Vec<(Var, i128)>> {
        let mut problem = Problem::around(self, symbols, extra, None, Effort::Thorough.reach());
        match symbols.charge(|work| problem.search(Wanted::Example, Effort::Normal.splits(), work))
        {
            Outcome::Refuted(..) => None,
            Outcome::Open(_, values) => Some(problem.vars.into_iter().zip(values).collect()),
        }
    }

    /// A lower bound on the term where `guard` holds: `i128::MAX` if it never does. Bounds below
    /// `floor` are not worked out.
    pub fn minimum(&self, symbols: &Symbols, guard: &Formula, term: &Linear, floor: i128) -> i128 {
        let guard = self.simplify(symbols, guard);
        let range = self.range(symbols, term);
        if guard == Formula::FALSE {
            return i128::MAX;
        }
        let alone = guard == Formula::TRUE && term.vars().all(|var| self.is_isolated(symbols, var));
        let is_hopeless = guard == Formula::TRUE
            && range.lo < floor.min(-(1 << 40))
            && self.has_loose_end(symbols, term);
        if alone || is_hopeless || range.as_constant().is_some() {
            return range.lo;
        }
        let reach = Reach { variables: 16, is_directed: true };
        let mut problem = Problem::around(self, symbols, &guard, Some(term), reach);
        match symbols.charge(|work| problem.search(Wanted::Minimum(floor), 6, work)) {
            Outcome::Refuted(..) => i128::MAX,
            Outcome::Open(least, _) => least.max(range.lo),
        }
    }

    /// Whether the term certainly stays in the range.
    pub fn confines(&self, symbols: &Symbols, term: &Linear, range: Interval) -> bool {
        range.contains(self.range(symbols, term))
            || term
                .inside(range)
                .conjuncts()
                .iter()
                .all(|c| self.entails(symbols, c, Effort::Glance))
    }
}
