//! Finds evidence for any argument about any system, where there is some.

use crate::certificate::{Argument, Certificate, Evidence, Obligation, System};
use crate::logic::Interval;
use crate::orders::certify::find_evidence;
use crate::solver::Facts;
use crate::symbols::Symbols;

/// More than any of these tests has.
const SYMBOLS: usize = 2000;

pub struct Forger {
    symbols: Symbols,
}

impl Forger {
    pub fn new() -> Forger {
        let mut symbols = Symbols::default();
        (0..SYMBOLS).for_each(|_| drop(symbols.fresh_int(Interval::ALL)));
        Forger { symbols }
    }

    pub fn evidence(&self, system: &System, obligation: &Obligation) -> Option<Evidence> {
        let meanings: Vec<_> = system.meanings.values().cloned().collect();
        let facts = Facts::default()
            .with_verbatim(&self.symbols, &meanings)
            .with_verbatim(&self.symbols, &system.transition(obligation.edge).facts);
        let evidence = find_evidence(&self.symbols, &facts, obligation)?;
        Some(Evidence { symbols: system.meanings.keys().copied().collect(), ..evidence })
    }

    /// The checker's answer to the best certificate that can be made for the argument.
    pub fn check(&self, system: &System, argument: &Argument) -> Result<(), String> {
        let (system, argument) = (system.clone(), argument.clone());
        let mut certificate = Certificate { system, argument, evidence: Vec::new() };
        let obligations = certificate.obligations().unwrap_or_default();
        certificate.evidence =
            obligations.iter().map_while(|it| self.evidence(&certificate.system, it)).collect();
        Ok(certificate.check()?)
    }
}
