//! Synthesises a linear measure when no candidate fits.
//!
//! ```text
//! while x > 0 && y > 0 { if c() { x -= 1; y += 2 } else { y -= 3; x += 1 } }      // 5x + 2y
//! ```
//!
//! By Farkas' lemma, a linear term that is bounded below on a polyhedron is a non-negative
//! combination of its faces. So the unknowns are one factor for each gauge and comparison. A guess
//! is tried on the paths, each step on which it fails becomes a linear constraint on the factors,
//! and the solver gives the next guess. All of it is exact integer arithmetic.

use super::descent::Effect;
use super::{Measure, Path, Search};
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::solver::Facts;

impl Search<'_, '_> {
    /// A measure that no path raises and that sets some part of a path aside.
    pub(super) fn synthesise(&mut self, paths: &mut [Path]) -> Option<(Measure, Vec<Effect>)> {
        let moving = self.moving(paths).into_iter().filter(|gauge| gauge.1).map(|gauge| gauge.0);
        let gauges: Vec<Var> = moving.take(limits::SYNTHESIS_GAUGES).collect();
        let mut faces = self.comparisons(paths, &gauges);
        for &gauge in &gauges {
            if !faces.contains(&gauge.into()) {
                faces.push(gauge.into());
            }
        }
        faces.truncate(limits::SYNTHESIS_FACES);
        let combined = (gauges.len() > 1).then(|| self.combine(&faces, paths)).flatten();
        combined.or_else(|| self.multiphase(&gauges, paths))
    }

    fn combine(&mut self, faces: &[Linear], paths: &mut [Path]) -> Option<(Measure, Vec<Effect>)> {
        let range = Interval::new(0, limits::SYNTHESIS_FACTOR);
        let factors: Vec<_> =
            faces.iter().map(|_| self.machine.memory.symbols.fresh_int(range)).collect();
        let sum = factors.iter().fold(Linear::default(), |sum, factor| sum + factor);
        let mut steps: Vec<Linear> = Vec::new();
        // First ask for a fall on every step seen; then settle for one on some of them.
        for least in [1, 0] {
            for _ in 0..limits::SYNTHESIS_ROUNDS {
                let total = steps.iter().fold(Linear::default(), |total, step| total + step);
                let wanted = steps.iter().map(|step| step.ge(least)).chain([sum.ge(1)]);
                let wanted = Formula::all(wanted.chain((!steps.is_empty()).then(|| total.ge(1))));
                let Some(values) = Facts::default().example(&self.machine.memory.symbols, &wanted)
                else {
                    break;
                };
                let mut term = Linear::default();
                for (face, factor) in faces.iter().zip(&factors) {
                    term = term.combine(1, face, value_of(&values, factor).try_into().ok()?)?;
                }
                let measure = Measure::linear(term.tighten());
                if self.is_exhausted() {
                    return None;
                }
                match self.bad_step(&measure, least, faces, paths) {
                    Some(falls) => {
                        let mut terms = factors.iter().zip(falls);
                        steps.push(terms.try_fold(Linear::default(), |sum, (factor, fall)| {
                            sum.combine(1, factor, i32::try_from(fall).ok()?.into())
                        })?);
                    }
                    None => {
                        let effects = self.effects(&measure, paths).ok()?;
                        return effects
                            .iter()
                            .any(|effect| effect.worth() > 0)
                            .then_some((measure, effects));
                    }
                }
            }
        }
        None
    }

    /// How much each face falls on a step that lowers the measure by less than `least`.
    fn bad_step(
        &mut self,
        measure: &Measure,
        least: i128,
        faces: &[Linear],
        paths: &mut [Path],
    ) -> Option<Vec<i128>> {
        paths.iter_mut().find_map(|path| {
            let memory = &mut self.machine.memory;
            let falls: Vec<_> = faces.iter().map(|face| face - path.next(memory, face)).collect();
            let bad = (&measure.term - path.next(memory, &measure.term)).lt(least);
            // Mentioning the faces makes the example give them values.
            let mentioned = falls.iter().map(|fall| fall.ge(-Interval::HUGE));
            let values =
                path.facts.example(&memory.symbols, &Formula::all(mentioned.chain([bad])))?;
            Some(falls.iter().map(|fall| value_of(&values, fall)).collect())
        })
    }

    /// A gauge that falls on every path without a floor: in the end it is negative, and then
    /// something else may fall.
    fn multiphase(&mut self, gauges: &[Var], paths: &mut [Path]) -> Option<(Measure, Vec<Effect>)> {
        let signed =
            gauges.iter().filter(|&&gauge| self.machine.memory.symbols[gauge].range.lo < 0);
        let terms: Vec<_> =
            signed.flat_map(|&gauge| [gauge.into(), -Linear::from(gauge)]).collect();
        terms.into_iter().map(Measure::linear).find_map(|measure| {
            let is_new =
                self.ranking.components.iter().all(|component| component.measure != measure);
            let effects = is_new.then(|| self.effects(&measure, paths).ok())??;
            effects
                .iter()
                .any(|effect| matches!(effect, Effect::Sinks))
                .then_some((measure, effects))
        })
    }
}

fn value_of(values: &[(Var, i128)], term: &Linear) -> i128 {
    term.evaluate(|var| values.iter().find(|value| value.0 == var).map_or(0, |value| value.1))
}
