//! From a function to the findings for its loops: what is tried, cheapest first.

mod retry;

use std::rc::Rc;

use retry::Subject;

use crate::describe::{self, Site};
use crate::flow::{CycleId, Flow};
use crate::interpret::{Machine, Query};
use crate::ir::{FnId, Loop, Program};
use crate::prove::{self, Outcome, Prover};
use crate::verdict::{Finding, Limit, Verdict};
use crate::witness::Searcher;

/// The steps that one run of one body may take, at 100 per cent.
const BUDGET: u64 = 400_000;
/// How many such budgets one function may use, with its callees and all that is tried.
const BUDGETS_PER_FUNCTION: u64 = 3;

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether proofs carry their obligations as SMT-LIB.
    pub certificates: bool,
    /// Whether to fill in each loop's table. Verdicts do not depend on it.
    pub explain: bool,
    /// The steps allowed for each function, in per cent of the usual number.
    pub budget_percent: u32,
}

impl Default for Options {
    fn default() -> Self {
        Options { certificates: false, explain: false, budget_percent: 100 }
    }
}

/// Analyses the functions of one program, sharing what it learns about their callees.
pub struct Analyzer<'p> {
    program: &'p dyn Program,
    prover: Prover<'p>,
    searcher: Searcher<'p>,
    /// A machine of its own, so that what it caches cannot sway a verdict.
    explainer: Option<Machine<'p>>,
}

impl<'p> Analyzer<'p> {
    pub fn new(program: &'p dyn Program, options: Options) -> Self {
        let machine = || Machine::new(program, BUDGET / 100 * u64::from(options.budget_percent));
        Analyzer {
            program,
            prover: Prover { machine: machine(), certificates: options.certificates },
            searcher: Searcher::new(program, options.budget_percent),
            explainer: options.explain.then(machine),
        }
    }

    /// One finding for each of the function's [`loops`](crate::ir::Body::loops), in their order.
    pub fn findings(&mut self, function: FnId) -> Vec<Finding> {
        let Some(body) = self.program.body(function) else { return Vec::new() };
        let machine = &mut self.prover.machine;
        machine.deadline = machine.work() + BUDGETS_PER_FUNCTION * machine.budget;
        let by_type = |source: &Loop| {
            let proof =
                prove::by_type(machine, &body, source).filter(|_| source.hints.is_empty())?;
            Some(Finding::new(Verdict::Ends(proof)))
        };
        let mut findings: Vec<_> = body.loops.iter().map(by_type).collect();
        if !findings.iter().all(|finding| finding.as_ref().is_some_and(is_plain_proof))
            && let Some(flow) = self.prover.machine.flow(function)
        {
            let open = self.each_alone(function, &flow, &mut findings);
            self.in_function(function, &flow, open, &mut findings);
            self.check_discards(&flow, &mut findings);
            self.check_calls(function, &flow, &mut findings);
        }
        let irreducible = Finding::new(Verdict::Unproved(
            Limit::Unsupported,
            "the control flow is irreducible".into(),
        ));
        let mut findings: Vec<_> = findings
            .into_iter()
            .map(|finding| finding.unwrap_or_else(|| irreducible.clone()))
            .collect();
        if let Some(explainer) = &mut self.explainer {
            describe::explain(explainer, function, &mut findings);
        }
        findings
    }

    /// Tries each loop that has no finding yet on its own, and returns those that still have none.
    fn each_alone(
        &mut self,
        function: FnId,
        flow: &Rc<Flow>,
        findings: &mut [Option<Finding>],
    ) -> Vec<CycleId> {
        let mut open = Vec::new();
        for (source, finding) in flow.body.loops.iter().zip(findings).filter(|it| it.1.is_none()) {
            let Some(cycle) = flow.cycle_at(source.head) else {
                *finding = Some(Finding::without_iterations());
                continue;
            };
            *finding =
                self.prover.alone(function, flow, cycle, false).and_then(|it| self.settled(it));
            open.extend(finding.is_none().then_some(cycle));
        }
        open
    }

    /// Runs the function from its entry, once for all of these loops, and gives each a finding.
    fn in_function(
        &mut self,
        function: FnId,
        flow: &Rc<Flow>,
        cycles: Vec<CycleId>,
        findings: &mut [Option<Finding>],
    ) {
        if cycles.is_empty() {
            return;
        }
        let entry = &self.prover.machine.any_entry(function, flow);
        let exits = flow.body.loops.iter().any(|source| !source.hints.is_empty());
        let query = Query { cycles, exits, thorough: exits, ..Query::default() };
        let first = self.prover.attempt(flow, entry, &query);
        for (&cycle, outcome) in query.cycles.iter().zip(first.outcomes) {
            let index = flow.cycles[cycle].source.expect("only source loops are asked about");
            let query = Query { cycles: vec![cycle], ..query.clone() };
            let site = Site { flow, entry, cycle, mode: query.mode };
            let subject = Subject {
                flow,
                entry,
                cycle,
                index,
                query,
                matters: first.matters,
                work: first.work,
            };
            let mut finding = self.conclude(subject, outcome);
            for breach in &first.breaches {
                let is_new =
                    finding.invalid_hints.iter().all(|known| known.hint != breach.hint.span);
                if is_new && flow.body.loops[index].hints.contains(&breach.hint) {
                    finding.invalid_hints.push(describe::invalid_hint(
                        &mut self.prover.machine,
                        site,
                        breach,
                    ));
                }
            }
            findings[index] = Some(finding);
        }
    }

    fn check_discards(&mut self, flow: &Flow, findings: &mut [Option<Finding>]) {
        for (source, finding) in flow.body.loops.iter().zip(findings) {
            let Some(Finding { verdict, .. }) = finding else { continue };
            let Verdict::Ends(proof) = verdict else { continue };
            *verdict =
                prove::with_discards(&mut self.prover.machine, &flow.body, source, proof.clone());
        }
    }

    /// Holds the `finite` assumptions against the calls in this crate.
    fn check_calls(&mut self, function: FnId, flow: &Rc<Flow>, findings: &mut [Option<Finding>]) {
        for (index, finding) in findings.iter_mut().enumerate() {
            let Some(Finding { verdict, broken_calls, .. }) = finding else { continue };
            let Verdict::Ends(proof) = verdict else { continue };
            if let Some(source) = self.prover.endless_within(function, &proof.assumptions) {
                let source = self.program.type_name(source);
                *verdict = Verdict::Unproved(
                    Limit::NoOrder,
                    format!("it may draw on a `{source}`, which never runs out"),
                );
                continue;
            }
            broken_calls.extend(self.prover.endless_in_callers(function, &proof.assumptions));
            let (broken, discharged) = self.prover.check_finite(function, flow, index, proof);
            broken_calls.extend(broken);
            if let Some(discharged) = discharged {
                *proof = discharged;
            }
        }
    }

    /// The finding for a loop that ends or waits.
    fn settled(&self, outcome: Outcome) -> Option<Finding> {
        Some(Finding::new(match outcome {
            Outcome::Ends(proof) => Verdict::Ends(proof),
            Outcome::Waits(span) => {
                let text = self.program.source_text(span).filter(|text| !text.contains('\n'));
                let example = text.map(|text| format!(", as in `{text}`")).unwrap_or_default();
                Verdict::External(format!(
                    "every path without progress waits on the outside world{example}"
                ))
            }
            _ => return None,
        }))
    }
}

fn is_plain_proof(finding: &Finding) -> bool {
    matches!(&finding.verdict, Verdict::Ends(proof) if proof.assumptions.is_empty())
}
