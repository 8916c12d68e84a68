//! Holds the measures that hints give to what they claim.

use super::Judge;
use crate::catalogue::Relation;
use crate::describe::{self, Site};
use crate::interpret::{Breach, Fault, Iteration};
use crate::ir::{Hint, HintKind};
use crate::orders::{Path, Ranking, Search};

impl Judge<'_, '_> {
    /// The ranking by a hinted measure, and the order that the hint rightly names. Measures that
    /// do not descend, or not in that order, are recorded as breaches.
    pub(super) fn hinted(&mut self, iteration: &Iteration) -> Option<(Ranking, Option<Relation>)> {
        let mut found = None;
        for (hint, terms) in &iteration.hinted {
            let search = Search::new(self.machine, iteration, None);
            let fault = match search.rank_by(Path::all(iteration), terms) {
                Ok(ranking) => {
                    let named = self.named_order(hint, iteration, &ranking).transpose();
                    found = Some((ranking, named.unwrap_or_default()));
                    named.err().map(Fault::OtherOrder)
                }
                Err(_) => Some(Fault::NoDescent(iteration.clone(), terms.clone())),
            };
            self.breaches.extend(fault.map(|fault| Breach { hint: hint.clone(), fault }));
        }
        found
    }

    fn named_order(
        &mut self,
        hint: &Hint,
        iteration: &Iteration,
        ranking: &Ranking,
    ) -> Option<Result<Relation, Relation>> {
        let HintKind::Measure { order: Some(name) } = &hint.kind else { return None };
        let source = self.flow.body.loops.iter().find(|source| source.hints.contains(hint))?;
        let site = Site {
            flow: self.flow,
            entry: self.entry,
            cycle: self.flow.cycle_at(source.head)?,
            mode: self.query.mode,
        };
        Some(describe::named_order(
            self.machine,
            site,
            iteration,
            ranking,
            Relation::from_name(name)?,
        ))
    }
}
