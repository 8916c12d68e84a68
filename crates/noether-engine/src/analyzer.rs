//! From a function to the findings for its loops: [`prove`] decides, and [`describe`] puts it into words.

use crate::describe;
use crate::ir::{FnId, Program};
use crate::prove::{self, Knowledge, Settings};
use crate::verdict::{Finding, Limit, Verdict};

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether proofs carry their obligations as SMT-LIB.
    pub certificates: bool,
    /// Whether to fill in each loop's table. Verdicts do not depend on it.
    pub explain: bool,
    /// Whether to list the orders that were tried on a loop without a proof.
    pub attempts: bool,
    /// The steps allowed for each function, in per cent of the usual number.
    pub budget_percent: u32,
}

impl Default for Options {
    fn default() -> Self {
        Options { certificates: false, explain: false, attempts: true, budget_percent: 100 }
    }
}

/// Analyses the functions of one program, sharing what it learns about their callees.
///
/// A function's findings do not depend on which functions were asked about before. Each call of
/// [`findings`](Self::findings) asks the program for every body that its answer depends on.
pub struct Analyzer<'p> {
    knowledge: Knowledge<'p>,
    options: Options,
}

impl<'p> Analyzer<'p> {
    pub fn new(program: &'p dyn Program, options: Options) -> Self {
        let settings = Settings {
            budget_percent: options.budget_percent,
            keeps_certificates: options.certificates,
        };
        Analyzer { knowledge: Knowledge::new(program, settings), options }
    }

    /// One finding for each of the function's [`loops`](crate::ir::Body::loops), in their order.
    pub fn findings(&mut self, function: FnId) -> Vec<Finding> {
        let reads = &self.knowledge.code.reads;
        reads.next_round();
        let loops = reads.body(function).map_or(0, |body| body.loops.len());
        let mut prover = self.knowledge.prover();
        let Some(cases) = prove::decide(&mut prover, function) else {
            let why = "the control flow is irreducible".into();
            return vec![Finding::new(Verdict::Unproved(Limit::Unsupported, why)); loops];
        };
        let mut findings: Vec<_> = cases
            .iter()
            .map(|case| describe::finding(&mut prover.machine, case, self.options.attempts))
            .collect();
        if self.options.explain {
            describe::explain(&mut self.knowledge.prover().machine, function, &mut findings);
        }
        findings
    }
}
