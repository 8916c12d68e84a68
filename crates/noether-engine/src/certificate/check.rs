//! The checker: every obligation of the argument needs evidence that holds.

use super::{Argument, Evidence, Obligation, System, obligations};
use crate::logic::Formula;

/// A proof that one loop ends.
#[derive(Clone, Debug)]
pub(crate) struct Certificate {
    pub system: System,
    pub argument: Argument,
    /// For each obligation, in the order in which they are derived.
    pub evidence: Vec<Evidence>,
}

impl Certificate {
    /// Fails with what the argument leaves out, or with the first claim that is not shown.
    pub fn check(&self) -> Result<(), Box<str>> {
        let mut evidence = self.evidence.iter();
        for obligation in self.obligations()? {
            let denial = !&obligation.goal;
            let is_met = evidence.next().is_some_and(|evidence| {
                evidence.refutation.refutes(self.premises(&obligation, evidence).chain([&denial]))
            });
            if !is_met {
                return Err(obligation.claim.into());
            }
        }
        evidence.next().map_or(Ok(()), |_| Err("the evidence is for another argument".into()))
    }

    pub fn obligations(&self) -> Result<Vec<Obligation>, String> {
        let mut next = |edge, var| self.system.next.get(&(edge, var)).cloned();
        obligations(&self.system, &self.argument, &mut next)
    }

    /// All that the evidence for an obligation may rest on.
    pub(super) fn premises<'a>(
        &'a self,
        obligation: &'a Obligation,
        evidence: &'a Evidence,
    ) -> impl Iterator<Item = &'a Formula> {
        let meanings = evidence.symbols.iter().filter_map(|var| self.system.meanings.get(var));
        meanings.chain(&self.system.transition(obligation.edge).facts).chain(&*obligation.earned)
    }
}
