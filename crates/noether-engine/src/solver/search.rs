//! Case splits over the disjunctions of a problem.
//!
//! The conjunctive part is solved first, and only a disjunction that its solution violates is
//! split. A refutation that does not rest on a split closes all of that split's cases at once.

use std::cell::Cell;

use super::eliminate::{Bounds, Eliminator, Levels, Reason, System};
use super::facts::inequalities;
use super::problem::Problem;
use super::rows::Column;
use crate::certificate::{Refutation, Sum};
use crate::logic::{Formula, Interval};

/// What a search is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Answer,
    Refutation,
    Example,
    /// A lower bound on the objective. It is of no interest below this range, and high enough at
    /// its end.
    Minimum(Interval),
}

pub(super) enum Outcome {
    Refuted(Levels, Option<Refutation>),
    /// With a lower bound on the objective, and values that satisfy the problem unless the search
    /// gave up.
    Open(i128, Vec<i128>),
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    eliminator: Eliminator,
    wanted: Wanted,
    objective: Option<Column>,
    /// The nodes of the disjunctions that have not been split.
    clauses: Vec<(usize, Levels)>,
    splits_left: u32,
    /// The latest system that was solved, and its solution.
    solved: System,
    values: Vec<i128>,
}

/// The room that one search leaves to the next. Growing it anew would be much of a small one's time.
#[derive(Default)]
struct Buffers {
    eliminator: Eliminator,
    clauses: Vec<(usize, Levels)>,
    solved: System,
    values: Vec<i128>,
}

thread_local! {
    static BUFFERS: Cell<Buffers> = Cell::default();
}

impl Problem<'_> {
    pub fn search(&mut self, wanted: Wanted, splits: u32, work: &mut u64) -> Outcome {
        let Buffers { mut eliminator, mut clauses, solved, values } = BUFFERS.take();
        eliminator.reset(std::mem::take(&mut self.terms), wanted == Wanted::Refutation);
        clauses.clear();
        let objective = self.objective.map(|_| self.vars.len() as Column);
        let mut search = Search {
            problem: self,
            eliminator,
            wanted,
            objective,
            clauses,
            splits_left: splits,
            solved,
            values,
        };
        let outcome = match search.start() {
            Ok(system) => search.explore(system, 0),
            Err(contradiction) => search.refuted(contradiction),
        };
        let Search { eliminator, clauses, solved, values, .. } = search;
        *work += eliminator.work;
        BUFFERS.set(Buffers { eliminator, clauses, solved, values });
        outcome
    }
}

impl Search<'_> {
    fn start(&mut self) -> Result<System, Reason> {
        let (problem, mut system) = (self.problem, System::default());
        system.reserve(problem.ranges.len() + 1, problem.nodes.len() + 1);
        self.eliminator.work += 2 * problem.ranges.len() as u64;
        for (column, &range) in problem.ranges.iter().enumerate() {
            // The premise of a bound that does not exist is never used.
            let var = problem.vars[column];
            let premise = |side: usize| inequalities(var, range)[side].take().unwrap_or_default();
            let reasons =
                [0, 1].map(|side| self.eliminator.reason(1, || Sum::Premise(premise(side))));
            system.bounds.push(Bounds { range, reasons });
            self.eliminator.check(&system.bounds[column])?;
        }
        for node in problem.siblings(0, problem.nodes.len()) {
            self.eliminator.work += 1;
            self.add(&mut system, node, 1)?;
        }
        if let Some(row) = problem.objective {
            system.bounds.push(Bounds { range: Interval::ALL, reasons: Default::default() });
            self.eliminator.insert(&mut system, row, Reason { levels: 1, step: 0 })?;
        }
        Ok(system)
    }

    fn refuted(&self, contradiction: Reason) -> Outcome {
        Outcome::Refuted(contradiction.levels, self.eliminator.refutation(contradiction))
    }

    fn explore(&mut self, system: System, depth: u32) -> Outcome {
        self.solved.copy_from(&system);
        if let Err(contradiction) = self.eliminator.solve(&mut self.solved, self.objective) {
            return self.refuted(contradiction);
        }
        let least = self.objective.map_or(i128::MIN, |objective| {
            Interval::new(self.solved.bounds[objective as usize].range.lo, i128::MAX).lo
        });
        if matches!(self.wanted, Wanted::Minimum(wanted) if least >= wanted.hi) {
            return Outcome::Open(least, Vec::new());
        }
        let may_split =
            !self.clauses.is_empty() && self.splits_left > 0 && depth + 1 < Levels::BITS;
        if may_split || self.wanted == Wanted::Example {
            self.eliminator.pick(&self.solved, self.objective, &mut self.values);
        }
        if may_split && let Some(clause) = self.violated(&system) {
            self.splits_left -= 1;
            return match self.split(&system, clause, depth + 1) {
                Outcome::Open(bound, values) => Outcome::Open(bound.max(least), values),
                refuted => refuted,
            };
        }
        let is_example = self.wanted == Wanted::Example;
        Outcome::Open(least, if is_example { self.values.clone() } else { Vec::new() })
    }

    fn add(&mut self, system: &mut System, node: usize, levels: Levels) -> Result<(), Reason> {
        let problem = self.problem;
        match problem.nodes[node].formula {
            Formula::Constant(true) => {}
            Formula::Atom(term) => {
                let reason = self.eliminator.reason(levels, || Sum::Premise(term.clone()));
                self.eliminator.insert(system, problem.nodes[node].row, reason)?;
            }
            Formula::All(_) => problem.parts(node).try_for_each(|p| self.add(system, p, levels))?,
            Formula::Constant(false) | Formula::Any(_) => self.clauses.push((node, levels)),
        }
        Ok(())
    }

    fn holds(&self, node: usize) -> bool {
        let (problem, terms) = (self.problem, &self.eliminator.terms);
        match problem.nodes[node].formula {
            Formula::Constant(truth) => *truth,
            Formula::Atom(_) => terms.evaluate(&problem.nodes[node].row, &self.values) >= 0,
            Formula::All(_) => problem.parts(node).all(|part| self.holds(part)),
            Formula::Any(_) => problem.parts(node).any(|part| self.holds(part)),
        }
    }

    /// Whether the bounds leave a case possible.
    fn is_open(&self, system: &System, case: usize) -> bool {
        let (problem, terms) = (self.problem, &self.eliminator.terms);
        match problem.nodes[case].formula {
            Formula::Atom(_) => {
                system.extreme(terms, &problem.nodes[case].row, -1).is_none_or(|most| most >= 0)
            }
            Formula::All(_) => problem.parts(case).all(|part| self.is_open(system, part)),
            _ => true,
        }
    }

    /// The violated clause with the fewest cases that the bounds leave open.
    fn violated(&mut self, system: &System) -> Option<usize> {
        self.eliminator.work += self.clauses.len() as u64;
        let open_cases = |&index: &usize| {
            let cases = self.problem.parts(self.clauses[index].0);
            cases.filter(|&case| self.is_open(system, case)).take(2).count()
        };
        (0..self.clauses.len()).filter(|&i| !self.holds(self.clauses[i].0)).min_by_key(open_cases)
    }

    fn split(&mut self, system: &System, index: usize, depth: u32) -> Outcome {
        let problem = self.problem;
        let (clause, clause_levels) = self.clauses.remove(index);
        let floor = if let Wanted::Minimum(wanted) = self.wanted { wanted.lo } else { 0 };
        let mut levels = clause_levels;
        let count = self.clauses.len();
        let mut refutations = (self.wanted == Wanted::Refutation).then(Vec::new);
        let mut decisive = None;
        for case in problem.parts(clause) {
            let mut system = system.clone();
            self.eliminator.work += 1;
            let outcome = match self.add(&mut system, case, 1 << depth) {
                Ok(()) => self.explore(system, depth),
                Err(contradiction) => self.refuted(contradiction),
            };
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
                // The cases not yet seen may go lower still.
                Outcome::Open(least, values) if least < floor => {
                    decisive = Some(Outcome::Open(i128::MIN, values));
                    break;
                }
                Outcome::Open(least, _) => {
                    if !matches!(decisive, Some(Outcome::Open(best, _)) if best <= least) {
                        decisive = Some(outcome);
                    }
                }
            }
        }
        self.clauses.insert(index, (clause, clause_levels));
        decisive.unwrap_or_else(|| {
            let cases = |all| Refutation::Cases(problem.nodes[clause].formula.clone(), all);
            Outcome::Refuted(levels, refutations.map(cases))
        })
    }
}
