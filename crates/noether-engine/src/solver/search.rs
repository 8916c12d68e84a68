//! Case splits over the disjunctions of a problem.
//!
//! The conjunctive part is solved first, and only a disjunction that its solution violates is
//! split. A refutation that does not rest on a split closes all of that split's cases at once.

use super::eliminate::{Contradiction, Levels, System};
use crate::certificate::Refutation;
use crate::logic::{Formula, Interval, Var};

/// A conjunction over the variables `0..variables`.
pub(crate) struct Problem {
    pub variables: usize,
    pub formulas: Vec<Formula>,
}

pub(crate) enum Answer {
    Refuted(Option<Refutation>),
    /// Not refuted. The values satisfy the problem unless the search gave up.
    Maybe(Vec<i128>),
}

enum Outcome {
    Refuted(Levels, Option<Refutation>),
    /// With a lower bound on the objective.
    Open(i128, Vec<i128>),
}

struct Search<'a> {
    clauses: Vec<(&'a Formula, Levels)>,
    objective: Option<Var>,
    /// A minimum below this is of no interest.
    floor: i128,
    splits_left: u32,
    work: &'a mut u64,
}

impl Problem {
    pub fn decide(&self, splits: u32, certify: bool, work: &mut u64) -> Answer {
        match self.search(None, 0, splits, certify, work) {
            Outcome::Refuted(_, refutation) => Answer::Refuted(refutation),
            Outcome::Open(_, values) => Answer::Maybe(values),
        }
    }

    /// A lower bound on the variable: `i128::MAX` if the problem has no solution, and anything
    /// below `floor` if the minimum is.
    pub fn minimum(&self, objective: Var, floor: i128, splits: u32, work: &mut u64) -> i128 {
        match self.search(Some(objective), floor, splits, false, work) {
            Outcome::Refuted(..) => i128::MAX,
            Outcome::Open(least, _) => least,
        }
    }

    fn search(
        &self,
        objective: Option<Var>,
        floor: i128,
        splits_left: u32,
        certify: bool,
        work: &mut u64,
    ) -> Outcome {
        let mut search = Search { clauses: Vec::new(), objective, floor, splits_left, work };
        search.explore(System::new(self.variables, certify), &self.formulas, 0)
    }
}

impl<'a> Search<'a> {
    fn explore(&mut self, mut system: System, formulas: &'a [Formula], depth: u32) -> Outcome {
        let refuted = |system: &System, contradiction: Contradiction| {
            Outcome::Refuted(contradiction.levels, system.refutation(&contradiction))
        };
        *self.work += formulas.len() as u64;
        for formula in formulas {
            if let Err(contradiction) = self.add(&mut system, formula, 1 << depth) {
                return refuted(&system, contradiction);
            }
        }
        let mut solved = system.clone();
        let values = match solved.solve(self.objective, self.work) {
            Ok(values) => values,
            Err(contradiction) => return refuted(&solved, contradiction),
        };
        let least = self.objective.map_or(i128::MIN, |objective| solved.range(objective).lo);
        match self.violated(&system, &values) {
            Some(clause) if self.splits_left > 0 && depth + 1 < Levels::BITS => {
                self.splits_left -= 1;
                match self.split(&system, clause, depth + 1) {
                    Outcome::Open(bound, values) => Outcome::Open(bound.max(least), values),
                    refuted => refuted,
                }
            }
            _ => Outcome::Open(least, values),
        }
    }

    fn add(
        &mut self,
        system: &mut System,
        formula: &'a Formula,
        levels: Levels,
    ) -> Result<(), Contradiction> {
        match formula {
            Formula::Constant(true) => {}
            Formula::Atom(term) => system.add(term, levels)?,
            Formula::All(parts) => parts.iter().try_for_each(|p| self.add(system, p, levels))?,
            Formula::Constant(false) | Formula::Any(_) => self.clauses.push((formula, levels)),
        }
        Ok(())
    }

    /// The violated clause with the fewest cases that the bounds leave open.
    fn violated(&mut self, system: &System, values: &[i128]) -> Option<usize> {
        *self.work += self.clauses.len() as u64;
        let is_open = |case: &&Formula| {
            case.conjuncts().iter().all(|part| match part {
                Formula::Atom(term) => Interval::of_term(term, |var| system.range(var)).hi >= 0,
                _ => true,
            })
        };
        (0..self.clauses.len())
            .filter(|&i| !self.clauses[i].0.holds(&|var| values[var.0 as usize]))
            .min_by_key(|&i| cases(self.clauses[i].0).iter().filter(is_open).count().min(2))
    }

    fn split(&mut self, system: &System, index: usize, depth: u32) -> Outcome {
        let (clause, clause_levels) = self.clauses.remove(index);
        let mut levels = clause_levels;
        let count = self.clauses.len();
        let mut refutations = Some(Vec::new());
        let mut decisive = None;
        for case in cases(clause) {
            let outcome = self.explore(system.clone(), std::slice::from_ref(case), depth);
            self.clauses.truncate(count);
            match outcome {
                Outcome::Refuted(used, _) if used & (1 << depth) == 0 => {
                    decisive = Some(outcome);
                    break;
                }
                Outcome::Refuted(used, refutation) => {
                    levels |= used & !(1 << depth);
                    refutations = refutations.zip(refutation).map(|(mut all, one)| {
                        all.push(one);
                        all
                    });
                }
                Outcome::Open(least, _) => {
                    if !matches!(decisive, Some(Outcome::Open(best, _)) if best <= least) {
                        decisive = Some(outcome);
                    }
                    if least < self.floor {
                        // The cases not yet seen may go lower still.
                        if let Some(Outcome::Open(bound, _)) = &mut decisive {
                            *bound = i128::MIN;
                        }
                        break;
                    }
                }
            }
        }
        self.clauses.insert(index, (clause, clause_levels));
        decisive.unwrap_or_else(|| {
            Outcome::Refuted(levels, refutations.map(|all| Refutation::Cases(clause.clone(), all)))
        })
    }
}

fn cases(clause: &Formula) -> &[Formula] {
    match clause {
        Formula::Any(cases) => cases,
        _ => &[],
    }
}
