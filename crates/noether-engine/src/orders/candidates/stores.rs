//! The measures that come from what a run with weights has followed.

use crate::logic::{Linear, Var};
use crate::orders::{Form, Measure, Path, Search};
use crate::solver::Facts;
use crate::symbols::{Key, Node};

impl Search<'_, '_> {
    /// The way from a counter to the first name that is free. It may lead past the end of the type, but is
    /// no longer than the names in use are many.
    pub(super) fn add_gaps(
        &mut self,
        moving: &[(Var, bool)],
        paths: &[Path],
        measures: &mut Vec<Measure>,
    ) {
        let memory = &mut self.machine.memory;
        let is_tested = |&gap: &Var| paths.iter().any(|it| !it.facts.is_free(&memory.symbols, gap));
        let (Some(gap), word) = (memory.focus.gap.filter(is_tested), memory.types.usize) else {
            return;
        };
        for &(counter, _) in moving {
            let symbol = &memory.symbols[counter];
            let is_number = !matches!(symbol.node, Node::Part(_, Key::Of(_)));
            if is_number && symbol.ty.and_then(|ty| memory.types.int(ty)) == Some(word) {
                // The counter may be raised before the test, or after it.
                for target in [Linear::from(gap), Linear::from(gap) - 1] {
                    let term = memory.arithmetic(&Facts::default()).wrap(&(target - counter), word);
                    measures.push(Measure { term, form: Form::Cyclic(counter, gap.into()) });
                }
            }
        }
    }

    /// For a worklist that gets an item when a count reaches zero, as in a topological sort. A count that
    /// wraps can reach zero again, but only after more steps than one item of the worklist can pay for.
    pub(super) fn add_countdowns(
        &mut self,
        moving: &[(Var, bool)],
        paths: &[Path],
        measures: &mut Vec<Measure>,
    ) {
        let gauges: Vec<_> = moving.iter().map(|gauge| gauge.0).collect();
        for &zeros in &gauges {
            let Some(steps) = self.machine.memory.steps_beside(zeros) else { continue };
            let mut pending = self.comparisons(paths, &gauges);
            pending.retain(|term| term.terms.len() == 2);
            let memory = &mut self.machine.memory;
            let is_len = |var: &&Var| matches!(memory.symbols[**var].node, Node::Part(_, Key::LEN));
            pending.extend(gauges.iter().filter(is_len).map(|&len| Linear::from(len)));
            for owed in pending.into_iter().map(|it| it.without_constant() - zeros) {
                measures.push(Measure::linear(&owed + &owed + memory.half_laps(steps)));
            }
        }
    }
}
