//! A way round a loop, as a relation between the values at its head and their next values.

use rustc_hash::FxHashSet;

use crate::hull::Hull;
use crate::interpret::Iteration;
use crate::limits;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Memory, State, Substitution};
use crate::solver::{Effort, Facts};

#[derive(Clone)]
pub(crate) struct Path {
    pub facts: Facts,
    /// One for each iteration that the path takes, first to last.
    steps: Vec<Substitution>,
}

impl Path {
    pub fn all(iteration: &Iteration) -> Vec<Path> {
        let path = |reading: &Substitution| Path {
            facts: reading.state.facts.clone(),
            steps: vec![reading.clone()],
        };
        iteration.paths.iter().map(path).collect()
    }

    /// The state at the end of the first iteration.
    pub fn state(&self) -> &State {
        &self.steps[0].state
    }

    /// The value that a term about the head has at the end of the path.
    pub fn next(&mut self, memory: &mut Memory, term: &Linear) -> Linear {
        self.steps.iter_mut().rev().fold(term.clone(), |term, step| step.term(memory, &term))
    }

    pub fn next_formula(&mut self, memory: &mut Memory, formula: &Formula) -> Formula {
        self.steps
            .iter_mut()
            .rev()
            .fold(formula.clone(), |formula, step| step.formula(memory, &formula))
    }

    /// Whether each gauge stays as it is or gets a value about which nothing is known.
    pub fn is_stuck(&mut self, memory: &mut Memory, head: &Hull) -> bool {
        let mut gauges = head.gauges.iter();
        self.steps.len() == 1
            && gauges.all(|gauge| {
                let next = self.next(memory, &gauge.term()).as_var();
                let is_wild = |var| {
                    self.facts.is_free(&memory.symbols, var)
                        && head.gauges.iter().all(|other| other.var != var)
                };
                next.is_some_and(|var| var == gauge.var || is_wild(var))
            })
    }

    /// Whether the path can leave all that it tests as it is, and then be taken again. If so, no
    /// order exists.
    pub fn can_stand_still(&mut self, memory: &mut Memory, iteration: &Iteration) -> bool {
        let (head, mut tested) = (&iteration.head, self.tested(memory, iteration));
        let (mut stays, mut others) = (Formula::TRUE, head.gauges.iter().collect::<Vec<_>>());
        while let Some(index) = others.iter().position(|gauge| tested.contains(&gauge.var)) {
            let gauge = others.swap_remove(index).term();
            let next = self.next(memory, &gauge);
            next.vars().for_each(|var| memory.symbols.add_with_operands(var, &mut tested));
            stays = stays & next.equals(gauge);
        }
        let again = self.next_formula(memory, &Formula::all(self.conditions(memory, head)));
        !self.entails(memory, &!(stays & again))
    }

    /// What the path knows that the head does not.
    pub fn conditions(&self, memory: &Memory, head: &Hull) -> Vec<Formula> {
        self.facts.beyond(&memory.symbols, &head.state.facts)
    }

    /// The symbols that the path's own conditions depend on, as opposed to the loop's invariants.
    pub fn tested(&self, memory: &Memory, iteration: &Iteration) -> FxHashSet<Var> {
        let symbols = &memory.symbols;
        let known =
            iteration.head.state.facts.with(symbols, &Formula::all(iteration.invariants.clone()));
        let mut tested = FxHashSet::default();
        Formula::all(self.facts.beyond(symbols, &known))
            .each_var(|var| symbols.add_with_operands(var, &mut tested));
        tested
    }

    /// This path and then another, given the other's conditions at the end of this one.
    pub fn then(&self, memory: &Memory, other: &Path, conditions: &Formula) -> Path {
        let steps = self.steps.iter().chain(&other.steps).cloned().collect();
        Path { facts: self.facts.with(&memory.symbols, conditions), steps }
    }

    pub fn entails(&self, memory: &Memory, goal: &Formula) -> bool {
        // On a long path, most of the facts are beside the point, and each may cost a case split.
        let is_short = self.facts.relations().iter().map(|fact| fact.formula.size()).sum::<usize>()
            <= limits::SHORT_PATH_ATOMS;
        self.facts.entails(
            &memory.symbols,
            goal,
            if is_short { Effort::Thorough } else { Effort::Normal },
        )
    }

    /// False if the latest facts contradict the others. Older ones were tested as they were added.
    pub fn is_possible(&self, memory: &Memory) -> bool {
        !self.facts.refutes(&memory.symbols, &latest(&self.facts), Effort::Normal)
    }
}

/// The last few relations of a path.
pub(super) fn latest(facts: &Facts) -> Formula {
    Formula::all(
        facts
            .relations()
            .iter()
            .rev()
            .take(limits::LATEST_RELATIONS)
            .map(|fact| fact.formula.clone()),
    )
}
