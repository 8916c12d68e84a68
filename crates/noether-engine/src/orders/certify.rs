//! Makes a certificate of a ranking: asks the checker what it will want, and the solver for that.

use super::path::latest;
use super::{Ranking, system};
use crate::certificate::{Argument, Certificate, Edge, Evidence, Obligation, obligations};
use crate::interpret::{Iteration, Machine};
use crate::logic::Formula;
use crate::solver::Facts;
use crate::symbols::Symbols;

#[cfg(test)]
thread_local! {
    /// Lets a test tamper with the certificate that the analyzer has just used.
    pub(super) static LATEST: std::cell::Cell<Option<Certificate>> = const { std::cell::Cell::new(None) };
}

impl Ranking {
    /// `None` if the solver cannot give reasons for some obligation.
    pub fn certificate(
        &self,
        machine: &mut Machine,
        iteration: &mut Iteration,
    ) -> Option<Certificate> {
        let memory = &mut machine.memory;
        let mut system = system::of(memory, iteration, self.worklist.as_ref());
        let argument =
            Argument { invariants: iteration.invariants.clone(), steps: self.steps.clone() };

        let mut next = std::mem::take(&mut system.next);
        let obligations = obligations(&system, &argument, &mut |edge, var| {
            let value = || system::next_value(memory, iteration, edge, var);
            Some(next.entry((edge, var)).or_insert_with(value).clone())
        });
        system.next = next;

        // An argument with a gap needs no evidence: the checker will name the gap.
        let mut evidence = Vec::new();
        for obligation in obligations.unwrap_or_default() {
            let facts = match obligation.edge {
                Edge::Entry(index) => &iteration.entries[index].state.facts,
                Edge::Path(index) => &iteration.paths[index].state.facts,
            };
            evidence.push(find_evidence(&memory.symbols, facts, &obligation)?);
        }
        for &var in evidence.iter().flat_map(|evidence| &evidence.symbols) {
            system.meanings.entry(var).or_insert_with(|| system::meaning(&memory.symbols, var));
        }
        let certificate = Certificate { system, argument, evidence };
        #[cfg(test)]
        LATEST.set(Some(certificate.clone()));
        Some(certificate)
    }
}

/// `facts` are those of the obligation's edge.
pub(super) fn find_evidence(
    symbols: &Symbols,
    facts: &Facts,
    obligation: &Obligation,
) -> Option<Evidence> {
    let Obligation { earned, goal, .. } = obligation;
    let all = facts.with_verbatim(symbols, earned);
    let direct = (*goal != Formula::FALSE).then(|| all.evidence_against(symbols, &!goal));
    // Any goal holds on a way that is impossible. The solver looks only at facts that are connected
    // to its question, so it is asked about those that were added last.
    direct.flatten().or_else(|| {
        all.evidence_against(symbols, &(Formula::all(earned.iter().cloned()) & latest(facts)))
    })
}
