//! Measures that are no sums of gauges, but what the loop's own arithmetic makes of them.
//!
//! ```text
//! while bits != 0 { bits <<= 1 }      // the trailing zeros rise
//! ```

use super::{Form, Measure, Path, Search};
use crate::logic::{Formula, Linear, Var};
use crate::solver::Facts;
use crate::symbols::{Node, Op};

impl Search<'_, '_> {
    pub(super) fn operations(&mut self, paths: &mut [Path]) -> Vec<Measure> {
        let gauges: Vec<_> = self.moving(paths).into_iter().map(|gauge| gauge.0).collect();
        let mut terms = self.halved_differences(&gauges, paths);
        for &gauge in &gauges {
            let x = Linear::from(gauge);
            let without_lowest_bit = Node::Op(Op::And, [x.clone(), &x - 1].into());
            terms.extend(self.machine.memory.symbols.lookup(&without_lowest_bit).map(|it| x - it));
            terms.extend(self.trailing_zeros(gauge, paths).map(|zeros| -zeros));
        }
        terms.into_iter().map(|term| Measure { term, form: Form::Remainder }).collect()
    }

    /// The trailing zeros of a gauge that some path shifts to the left.
    fn trailing_zeros(&mut self, gauge: Var, paths: &mut [Path]) -> Option<Linear> {
        let memory = &mut self.machine.memory;
        let int = memory.types.int(memory.symbols[gauge].ty?).filter(|int| int.bits <= 64)?;
        let is_shifted = paths.iter_mut().any(|path| {
            let next = path.next(memory, &gauge.into());
            let next = memory.symbols.unwrapped(&next);
            next.constant == 0 && matches!(next.terms[..], [(_, factor)] if factor % 2 == 0)
        });
        let facts = Facts::default();
        is_shifted.then(|| memory.arithmetic(&facts).op(Op::TrailingZeros(int), &[gauge.into()]))
    }

    /// The differences that the loop tests although they may wrap, as in `while high - low > 1`.
    /// Each path has to take a quarter off, since small steps down from a wrap are no proof.
    fn halved_differences(&mut self, gauges: &[Var], paths: &mut [Path]) -> Vec<Linear> {
        let memory = &mut self.machine.memory;
        let conditions = paths.iter().flat_map(|path| path.conditions(memory, self.head));
        let mut differences = Vec::new();
        Formula::all(conditions).each_var(|var| {
            if let Node::Op(Op::Wrap(_), of) = &memory.symbols[var].node
                && matches!(of[0].terms[..], [(a, j), (b, k)]
                    if j + k == 0 && gauges.contains(&a) && gauges.contains(&b))
                && !differences.contains(&var.into())
            {
                differences.push(Linear::from(var));
            }
        });
        differences.retain(|difference| {
            paths.iter_mut().all(|path| {
                let next = path.next(memory, difference);
                let slack = difference.combine(3, &next, -4);
                slack.is_some_and(|slack| path.entails(memory, &slack.ge(-3)))
            })
        });
        differences
    }
}
