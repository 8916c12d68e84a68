//! What the facts of a path can be asked.

use super::effort::{Effort, Reach};
use super::facts::Facts;
use super::problem::Problem;
use super::search::{Outcome, Wanted};
use crate::certificate::Evidence;
use crate::limits;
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
        let widest = (Reach { variables: 96, is_directed: false, is_plain: false }, 1000);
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
    /// the `wanted` ones are not worked out, and none is improved once it has reached their end.
    pub fn minimum(
        &self,
        symbols: &Symbols,
        (guard, term): (&Formula, &Linear),
        wanted: Interval,
        effort: Effort,
    ) -> i128 {
        let guard = self.simplify(symbols, guard);
        let range = self.range(symbols, term);
        if guard == Formula::FALSE {
            return i128::MAX;
        }
        let alone = guard == Formula::TRUE && term.vars().all(|var| self.is_isolated(symbols, var));
        let is_hopeless = guard == Formula::TRUE
            && range.lo < wanted.lo.min(-(1 << 40))
            && self.has_loose_end(symbols, term);
        let is_known =
            range.as_constant().is_some_and(|it| guard == Formula::TRUE || it >= wanted.lo);
        if alone || is_hopeless || is_known || range.lo >= wanted.hi {
            return range.lo;
        }
        let search = |reach, splits| {
            let mut problem = Problem::around(self, symbols, &guard, Some(term), reach);
            match symbols.charge(|work| problem.search(Wanted::Minimum(wanted), splits, work)) {
                Outcome::Refuted(..) => i128::MAX,
                Outcome::Open(least, _) => least.max(range.lo),
            }
        };
        let mut least = self.stated_minimum(symbols, term);
        if least < wanted.hi && self.relations().len() > limits::FEW_RELATIONS {
            least = least.max(search(Reach::NEAREST, 0));
        }
        if least < wanted.hi {
            let (reach, splits) = effort.for_minimum();
            least = least.max(search(reach, splits));
        }
        least
    }

    /// The best lower bound that one inequality about just this term gives.
    fn stated_minimum(&self, symbols: &Symbols, term: &Linear) -> i128 {
        symbols.charge(|work| *work += self.relations().len() as u64 / 16);
        let bounds = self.relations().iter().filter_map(|fact| match &fact.formula {
            Formula::Atom(atom) if atom.terms == term.terms => {
                term.constant.checked_sub(atom.constant)
            }
            _ => None,
        });
        bounds.max().unwrap_or(i128::MIN)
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
