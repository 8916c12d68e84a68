//! The orders that were tried on a loop without a proof, and the path that defeats each.

use super::goal::Goal;
use super::proof::bare_measure;
use super::scene::Scene;
use crate::limits::wording;
use crate::logic::{Linear, Var};
use crate::orders::{Failure, Form, Measure, family_of};
use crate::symbols::{Key, Node};
use crate::verdict::Attempt;

impl Scene<'_, '_> {
    /// The goal, and then those of the prover's guesses that a reader might have made too.
    pub fn attempts(
        &mut self,
        goal: Option<&Goal>,
        failure: &Failure,
        watched: &[Var],
    ) -> Vec<Attempt> {
        let is_plausible = |measure: &&Measure| {
            let is_growth = measure
                .term
                .terms
                .iter()
                .any(|&(var, k)| k < 0 && matches!(self.node(var), Node::Part(_, Key::LEN)));
            !is_growth
                && !matches!(measure.form, Form::Cyclic(..))
                && measure.gauges().iter().all(|var| watched.contains(var))
        };
        let tried = failure.tried.iter().map(|tried| &tried.0).filter(is_plausible).cloned();
        let measures: Vec<_> = goal
            .map(|goal| Measure::linear(self.moving_part(goal)))
            .into_iter()
            .chain(tried)
            .collect();
        let mut attempts: Vec<Attempt> = Vec::new();
        for measure in measures {
            let Some(text) = bare_measure(&self.names(&[]), &measure) else { continue };
            if attempts.len() < wording::ATTEMPTS
                && attempts.iter().all(|known| known.measure != text)
            {
                let defeat = match measure.form {
                    Form::Multiset(_) => "an item is not shown to give way to smaller ones".into(),
                    _ => self.defeat(&measure.term),
                };
                attempts.push(Attempt {
                    order: family_of(self.memory(), &measure),
                    measure: text,
                    defeat,
                });
            }
        }
        attempts
    }

    fn defeat(&mut self, term: &Linear) -> String {
        for (verb, slack) in [("can rise", 0), ("can stay the same", 1)] {
            for way in self.rounds.clone() {
                let fall = self.fall(&way, term);
                if self.allows(way.facts(), &fall.lt(slack)) {
                    let wraps =
                        !self.allows(way.facts(), &(fall.lt(slack) & self.exactness(&fall, 0)));
                    let how = if wraps { " by wrapping around" } else { "" };
                    return format!("it {verb}{how} on the path {}", self.transition(&way));
                }
            }
        }
        "it falls, but no bound was found that stops it".into()
    }
}
