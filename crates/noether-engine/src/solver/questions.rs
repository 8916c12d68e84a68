//! What the facts of a path can be asked.

use super::effort::{Effort, Reach};
use super::facts::Facts;
use super::problem::Problem;
use super::search::{Outcome, Wanted};
use crate::certificate::Evidence;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::Symbols;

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

    /// Adds a fact. Returns false if the path turns out to be impossible.
    #[must_use]
    pub fn assume(&mut self, symbols: &Symbols, formula: &Formula) -> bool {
        let formula = self.simplify(symbols, formula);
        let possible = !self.refutes(symbols, &formula, Effort::Glance);
        if possible {
            self.add(symbols, &formula);
        }
        possible
    }

    /// Why the facts and `extra` contradict each other, in a form that the checker can follow.
    pub fn evidence_against(&self, symbols: &Symbols, extra: &Formula) -> Option<Evidence> {
        // One conjunct that the bounds refute makes a smaller problem than all of them.
        let is_refuted = |part: &&Formula| self.simplify(symbols, part) == Formula::FALSE;
        let extra = extra.conjuncts().iter().find(is_refuted).unwrap_or(extra);
        // Whoever first saw the contradiction may have had the facts in a simpler form, so the last
        // try is wider than any effort.
        let efforts =
            [Effort::Glance, Effort::Normal, Effort::Thorough].map(|e| (e.reach(), e.splits()));
        let widest = (Reach { variables: 96, is_directed: false }, 1000);
        efforts.into_iter().chain([widest]).find_map(|(reach, splits)| {
            let mut problem = Problem::around(self, symbols, extra, None, reach);
            match symbols.charge(|work| problem.search(Wanted::Refutation, splits, work)) {
                Outcome::Refuted(_, refutation) => {
                    Some(Evidence { symbols: problem.vars, refutation: refutation? })
                }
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
