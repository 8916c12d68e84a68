//! Turns the programmer's hints into terms and formulas, and checks the invariants among them.
//!
//! Nothing is trusted: a hinted invariant is a candidate like any other, and a hinted measure goes
//! to [`orders`](crate::orders) to be shown to descend.

use super::{Breach, Exhausted, Fault, Iteration, Run};
use crate::flow::CycleId;
use crate::hull::Induction;
use crate::ir::{BlockId, Hint, HintKind};
use crate::logic::{Formula, Linear, Var};
use crate::memory::{State, Value};
use crate::solver::Effort;

/// The values of a hint's expressions, for each way through them.
type Cases = Vec<(Formula, Vec<Value>)>;

impl Run<'_, '_> {
    pub(super) fn hints(&self, cycle: CycleId) -> Vec<Hint> {
        let source = self.watch.flow.cycles[cycle].source;
        source.map(|index| self.watch.flow.body.loops[index].hints.clone()).unwrap_or_default()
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
                    .then(|| Fault::OnEntry(entry.state.clone(), claim))
            });
            match broken {
                Some(fault) => self.records.breaches.push(Breach { hint, fault }),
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
            let fault = Fault::NotKept(iteration.clone(), claim);
            self.records.breaches.push(Breach { hint, fault });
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

    /// Checks a loop's postconditions where its exits come to the code that follows it.
    pub(super) fn check_postconditions(
        &mut self,
        cycle: CycleId,
        exits: &[(BlockId, State)],
        since: Var,
    ) -> Result<(), Exhausted> {
        let mut hints = self.hints(cycle);
        hints.retain(|hint| hint.kind == HintKind::Postcondition);
        if hints.is_empty() {
            return Ok(());
        }
        for state in self.everywhere(|run| run.arrivals(cycle, exits))? {
            for hint in &hints {
                let claim = self.claim(hint, &state)?;
                if !state.facts.entails(&self.machine.memory.symbols, &claim, Effort::Thorough) {
                    let fault = Fault::AtExit(state.clone(), claim, since);
                    self.records.breaches.push(Breach { hint: hint.clone(), fault });
                }
            }
        }
        Ok(())
    }

    /// Runs blocks that the query itself has no use for, and records no visits on the way.
    fn everywhere<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let everything = vec![true; self.useful.len()];
        let useful = std::mem::replace(&mut self.useful, everything);
        let recorded = self.records.mark();
        let result = task(self);
        self.records.rewind(recorded);
        self.useful = useful;
        result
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
        let ends = self.everywhere(|run| run.region(None, hint.entry, state.clone()));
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
