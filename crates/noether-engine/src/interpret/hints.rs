//! Turns the programmer's hints into terms and formulas, and checks the invariants among them.
//!
//! Nothing is trusted: a hinted invariant is a candidate like any other, and a hinted measure goes
//! to [`orders`](crate::orders) to be shown to descend.

use super::{Exhausted, Iteration, Run};
use crate::flow::CycleId;
use crate::hull::Induction;
use crate::ir::{Hint, HintKind};
use crate::logic::{Formula, Linear};
use crate::memory::{State, Value};
use crate::solver::Effort;

/// A hint that does not hold, and a state that shows it.
pub(crate) struct Breach {
    pub hint: Hint,
    pub state: State,
    pub on_entry: bool,
}

/// The values of a hint's expressions, for each way through them.
type Cases = Vec<(Formula, Vec<Value>)>;

impl Run<'_, '_> {
    pub(super) fn hints(&self, cycle: CycleId) -> Vec<Hint> {
        let source = self.flow.cycles[cycle].source;
        source.map(|index| self.flow.body.loops[index].hints.clone()).unwrap_or_default()
    }

    pub(super) fn apply_hints(
        &mut self,
        cycle: CycleId,
        iteration: &mut Iteration,
    ) -> Result<(), Exhausted> {
        let mut claims = Vec::new();
        for hint in self.hints(cycle).into_iter().filter(|hint| hint.kind == HintKind::Invariant) {
            let claim = self.claim(&hint, &iteration.head.state)?;
            let memory = &mut self.machine.memory;
            let broken = iteration.entries.iter_mut().find_map(|entry| {
                let claim = entry.formula(memory, &claim);
                (!entry.state.facts.entails(&memory.symbols, &claim, Effort::Thorough))
                    .then(|| entry.state.clone())
            });
            match broken {
                Some(state) => self.records.breaches.push(Breach { hint, state, on_entry: true }),
                None => claims.push((hint, claim)),
            }
        }

        let memory = &mut self.machine.memory;
        let mut induction = Induction {
            hull: &iteration.head,
            entries: &mut iteration.entries,
            paths: &mut iteration.paths,
        };
        let kept =
            induction.kept_together(memory, claims.iter().map(|claim| claim.1.clone()).collect());
        for claim in &kept {
            induction.accept(memory, claim.clone(), &mut iteration.invariants);
        }
        for (hint, claim) in claims.into_iter().filter(|claim| !kept.contains(&claim.1)) {
            let mut paths = iteration.paths.iter_mut();
            let state = paths.find_map(|path| {
                let (facts, next) =
                    (path.state.facts.with(&memory.symbols, &claim), path.formula(memory, &claim));
                (!facts.entails(&memory.symbols, &next, Effort::Normal)).then(|| path.state.clone())
            });
            let state = state.unwrap_or_else(|| iteration.head.state.clone());
            self.records.breaches.push(Breach { hint, state, on_entry: false });
        }

        let mut head = iteration.head.state.clone();
        head.facts.add(&memory.symbols, &Formula::all(iteration.invariants.clone()));
        for hint in self
            .hints(cycle)
            .into_iter()
            .filter(|hint| matches!(hint.kind, HintKind::Measure { .. }))
        {
            let cases = self.evaluate(&hint, &head)?;
            let count = cases.first().map_or(0, |case| case.1.len());
            let terms = (0..count).map(|index| self.piecewise(&head, &cases, index)).collect();
            iteration.hinted.push((hint, terms));
        }
        Ok(())
    }

    /// Checks a loop's postconditions in a state that has left it.
    pub(super) fn check_postconditions(
        &mut self,
        cycle: CycleId,
        state: &State,
    ) -> Result<(), Exhausted> {
        for hint in
            self.hints(cycle).into_iter().filter(|hint| hint.kind == HintKind::Postcondition)
        {
            let claim = self.claim(&hint, state)?;
            if !state.facts.entails(&self.machine.memory.symbols, &claim, Effort::Thorough) {
                self.records.breaches.push(Breach { hint, state: state.clone(), on_entry: false });
            }
        }
        Ok(())
    }

    /// That the hint's expression gives `true`, without a panic.
    fn claim(&mut self, hint: &Hint, state: &State) -> Result<Formula, Exhausted> {
        let cases = self.evaluate(hint, state)?;
        Ok(Formula::any(cases.into_iter().map(|(condition, values)| match &values[..] {
            [Value::Int(flag)] => condition & self.machine.memory.symbols.holds(flag),
            _ => Formula::FALSE,
        })))
    }

    fn evaluate(&mut self, hint: &Hint, state: &State) -> Result<Cases, Exhausted> {
        let everything = vec![true; self.useful.len()];
        let useful = std::mem::replace(&mut self.useful, everything);
        let ends = self.region(None, hint.entry, state.clone());
        self.useful = useful;
        let symbols = &self.machine.memory.symbols;
        let case = |(end, values): (State, _)| {
            (Formula::all(end.facts.beyond(symbols, &state.facts)), values)
        };
        Ok(ends?.hint_values.into_iter().map(case).collect())
    }

    /// One term that has the value of each case where that case applies.
    fn piecewise(&mut self, head: &State, cases: &Cases, index: usize) -> Linear {
        let memory = &mut self.machine.memory;
        let mut sum = Linear::default();
        for (condition, values) in cases {
            let Value::Int(value) = &values[index] else { return memory.new_epoch().into() };
            let mut arithmetic = memory.arithmetic(&head.facts);
            let applies = if cases.len() == 1 { 1.into() } else { arithmetic.truth(condition) };
            sum = sum + arithmetic.product(&applies, value);
        }
        sum
    }
}
