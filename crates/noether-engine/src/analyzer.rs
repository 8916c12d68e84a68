//! From a function to the findings for its loops: what is tried, cheapest first.

use std::rc::Rc;

use crate::catalogue::Relation;
use crate::describe::{self, Site};
use crate::flow::{CycleId, Flow};
use crate::interpret::{Entry, Iteration, Machine, Mode, Query};
use crate::ir::{FnId, Program, TypeKind};
use crate::logic::{Formula, Var};
use crate::memory::Extent;
use crate::models;
use crate::orders::Failure;
use crate::prove::{self, Outcome, Prover};
use crate::symbols::{Key, Node};
use crate::verdict::{Finding, Limit, Proof, Verdict};
use crate::witness::{Search, Searcher};

/// The steps that one run of one body may take, at 100 per cent.
const BUDGET: u64 = 400_000;
/// How many such budgets one function may use, with its callees and all that is tried.
const BUDGETS_PER_FUNCTION: u64 = 3;
/// A function whose first run takes more steps than this is not run again for each guess.
const CHEAP_RUN: u64 = 40_000;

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

/// A function and what its first run showed.
#[derive(Clone)]
struct Subject {
    flow: Rc<Flow>,
    entry: Entry,
    query: Query,
    matters: Mode,
    is_cheap: bool,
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
        let by_type = |source: &crate::ir::Loop| {
            let proof =
                prove::by_type(machine, &body, source).filter(|_| source.hints.is_empty())?;
            Some(Finding::new(Verdict::Ends(proof)))
        };
        let mut findings: Vec<_> = body.loops.iter().map(by_type).collect();
        if findings
            .iter()
            .any(|finding| finding.as_ref().is_none_or(|finding| !is_plain_proof(finding)))
        {
            self.interpret(function, &mut findings);
        }
        let unsupported = || {
            Finding::new(Verdict::Unproved(
                Limit::Unsupported,
                "the control flow is irreducible".into(),
            ))
        };
        let mut findings: Vec<_> =
            findings.into_iter().map(|finding| finding.unwrap_or_else(unsupported)).collect();
        if let Some(explainer) = &mut self.explainer {
            describe::explain(explainer, function, &mut findings);
        }
        findings
    }

    /// Fills in the findings that the types of iterators did not settle.
    fn interpret(&mut self, function: FnId, findings: &mut [Option<Finding>]) {
        let Some(flow) = self.prover.machine.flow(function) else { return };
        let mut cycles = Vec::new();
        for (source, finding) in
            flow.body.loops.iter().zip(&mut *findings).filter(|(_, finding)| finding.is_none())
        {
            match flow.cycle_at(source.head) {
                Some(cycle) => cycles.push(cycle),
                None => *finding = Some(Finding::without_iterations()),
            }
        }
        cycles.retain(|&cycle| {
            let finding = self
                .prover
                .alone(function, &flow, cycle, false)
                .map(|outcome| self.settled(outcome));
            let index = flow.cycles[cycle].source.expect("only source loops are asked about");
            findings[index] = finding.flatten();
            findings[index].is_none()
        });
        if !cycles.is_empty() {
            let entry = self.prover.machine.any_entry(function, &flow);
            let exits = flow.body.loops.iter().any(|source| !source.hints.is_empty());
            let query = Query { cycles, exits, thorough: exits, ..Query::default() };
            let first = self.prover.attempt(&flow, &entry, &query);
            let subject = Subject {
                flow: flow.clone(),
                entry,
                query,
                matters: first.matters,
                is_cheap: first.work < CHEAP_RUN,
            };
            for (&cycle, outcome) in subject.query.cycles.iter().zip(first.outcomes) {
                let index = flow.cycles[cycle].source.expect("only source loops are asked about");
                let mut finding = self.conclude(&subject, cycle, index, outcome);
                for breach in
                    first.breaches.iter().filter(|b| flow.body.loops[index].hints.contains(&b.hint))
                {
                    if finding.invalid_hints.iter().all(|known| known.hint != breach.hint.span) {
                        let site = Site {
                            flow: &flow,
                            entry: &subject.entry,
                            cycle,
                            mode: subject.query.mode,
                        };
                        let machine = &mut self.prover.machine;
                        finding.invalid_hints.push(describe::invalid_hint(machine, site, breach));
                    }
                }
                findings[index] = Some(finding);
            }
        }
        for (index, finding) in findings.iter_mut().enumerate() {
            if let Some(Finding { verdict: Verdict::Ends(proof), broken_calls, .. }) = finding {
                let (broken, discharged) = self.prover.check_finite(function, &flow, index, proof);
                broken_calls.extend(broken);
                if let Some(discharged) = discharged {
                    *proof = discharged;
                }
            }
        }
    }

    fn conclude(
        &mut self,
        subject: &Subject,
        cycle: CycleId,
        index: usize,
        outcome: Outcome,
    ) -> Finding {
        let unproved = |limit, text: String| Finding::new(Verdict::Unproved(limit, text));
        if self.is_endless_on_purpose(&subject.flow, cycle) && !matches!(outcome, Outcome::Ends(_))
        {
            return Finding::new(Verdict::External(
                "the loop has no exit and its function never returns".into(),
            ));
        }
        match outcome {
            Outcome::Ends(_) | Outcome::Waits(_) => {
                self.settled(outcome).expect("these are settled")
            }
            Outcome::Fails(mut failed) => {
                let is_shallow = subject.matters.deep && !subject.query.mode.deep;
                let Some(mode) =
                    is_shallow.then(|| self.prover.deeper(&failed.0, &mut failed.1)).flatten()
                else {
                    return self.last_resort(subject, cycle, index, *failed);
                };
                let query = Query { mode, cycles: vec![cycle], ..subject.query.clone() };
                let mut tried = self.prover.attempt(&subject.flow, &subject.entry, &query);
                match tried.outcomes.remove(0) {
                    Outcome::Exhausted => self.last_resort(subject, cycle, index, *failed),
                    outcome => self.conclude(
                        &Subject { query, matters: tried.matters, ..subject.clone() },
                        cycle,
                        index,
                        outcome,
                    ),
                }
            }
            Outcome::Refused(claim) => unproved(
                Limit::InternalError,
                format!("the checker refused the claim that {claim}"),
            ),
            Outcome::Exhausted => {
                let alone = self.prover.alone(subject.entry.function, &subject.flow, cycle, true);
                if let Some(finding) = alone.and_then(|outcome| self.settled(outcome)) {
                    return finding;
                }
                let finding = unproved(
                    Limit::Budget,
                    "the function takes more steps than the budget allows".into(),
                );
                self.witnessed(subject.entry.function, index, finding, &[])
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

    /// The finding for a loop that has no plain proof. Only one that stays a warning is described.
    fn last_resort(
        &mut self,
        subject: &Subject,
        cycle: CycleId,
        index: usize,
        mut failed: (Iteration, Failure),
    ) -> Finding {
        let mut finding = self.retry(subject, cycle, index, &mut failed);
        let Subject { flow, entry, query, .. } = subject;
        let site = Site { flow, entry, cycle, mode: query.mode };
        describe::failure(&mut self.prover.machine, site, &failed, &mut finding);
        finding
    }

    /// Tries the dearer proofs, then a witness, then proofs that assume more.
    fn retry(
        &mut self,
        subject: &Subject,
        cycle: CycleId,
        index: usize,
        (iteration, failure): &mut (Iteration, Failure),
    ) -> Finding {
        let Subject { flow, entry, query, .. } = subject;
        let ends = |proof| Finding::new(Verdict::Ends(proof));
        let is_opaque = failure.is_opaque(&mut self.prover.machine.memory, &iteration.head);
        for query in self.refinements(subject, cycle, iteration, is_opaque) {
            if let Some(proof) = self.prover.attempt_one(flow, entry, cycle, &query).proof() {
                return ends(proof);
            }
        }
        if let Some(proof) = self.prover.for_instances(entry.function, index, query) {
            return ends(proof);
        }
        let may_help = !is_opaque && subject.is_cheap;
        if let Some(proof) =
            may_help.then(|| self.prover.in_context(entry.function, index, query)).flatten()
        {
            return ends(proof);
        }
        let guesses =
            if may_help { self.prover.guesses(entry, iteration, failure) } else { Vec::new() };
        let lenient = Query {
            mode: Mode { no_overflow: true, ..query.mode },
            thorough: true,
            ..query.clone()
        };
        let mut conditional = None;
        for condition in &guesses {
            let Some(proof) = self.prover.under(flow, entry, cycle, query, condition) else {
                continue;
            };
            if self.prover.is_field_invariant(condition) {
                return ends(proof);
            }
            conditional = conditional.or(Some((condition, proof)));
        }
        let seeds = describe::seeds(&mut self.prover.machine.memory, iteration, failure);
        let finding = Finding::new(Verdict::Unproved(Limit::NoOrder, String::new()));
        let mut finding = self.witnessed(entry.function, index, finding, &seeds);
        let is_diverging = matches!(finding.verdict, Verdict::Diverges(..));
        if matches!(finding.verdict, Verdict::Ends(_)) {
            return finding;
        }
        if subject.matters.no_overflow
            && !is_diverging
            && !is_opaque
            && let Some(proof) = self.prover.attempt_one(flow, entry, cycle, &lenient).proof()
        {
            return ends(proof);
        }
        if subject.matters.no_overflow && may_help && conditional.is_none() {
            // A step that must be positive usually must not overflow either.
            let positive = self.prover.positive_inputs(entry, iteration, failure);
            for condition in positive {
                let Some(proof) = self.prover.under(flow, entry, cycle, &lenient, &condition)
                else {
                    continue;
                };
                let is_met = !is_diverging && self.prover.is_field_invariant(&condition);
                let proof_for_calls = (!is_diverging)
                    .then(|| self.prover.in_context(entry.function, index, &lenient))
                    .flatten();
                if let Some(proof) = proof_for_calls.or(is_met.then(|| proof.clone())) {
                    return ends(proof);
                }
                self.assume(subject, &mut finding, &condition, proof);
                return finding;
            }
        }
        if let Some((condition, proof)) = conditional {
            self.assume(subject, &mut finding, condition, proof);
        }
        finding
    }

    /// Makes the finding conditional on a precondition, unless it has a witness, and checks the calls.
    fn assume(
        &mut self,
        subject: &Subject,
        finding: &mut Finding,
        condition: &Formula,
        mut proof: Proof,
    ) {
        let Some(assumption) = self.prover.precondition(&subject.flow, &subject.entry, condition)
        else {
            return;
        };
        finding.broken_calls = self.prover.broken_calls(&subject.entry, condition, &assumption);
        if !matches!(finding.verdict, Verdict::Diverges(..)) {
            proof.assumptions.insert(0, assumption);
            finding.verdict = Verdict::Ends(proof);
        }
    }

    /// Ways of running the function again that keep more of what the loop may need.
    fn refinements(
        &self,
        subject: &Subject,
        cycle: CycleId,
        iteration: &Iteration,
        is_opaque: bool,
    ) -> Vec<Query> {
        let (flow, types) = (&subject.flow, &self.prover.machine.memory.types);
        let symbols = &self.prover.machine.memory.symbols;
        let thorough = Query { thorough: true, ..subject.query.clone() };
        let weighed = |worklist| Query {
            mode: Mode { weights: true, ..thorough.mode },
            worklist,
            ..thorough.clone()
        };
        let places = || {
            iteration.head.places.iter().map(|place| &place.0).filter(|extent| !extent.keeps_len)
        };
        let is_tested = |place: &&(Extent, Var)| {
            let len = symbols.lookup(&Node::Part(place.1, Key::LEN));
            len.is_some_and(|len| {
                iteration.paths.iter().all(|path| path.state.facts.bound(symbols, len).lo > 0)
            })
        };
        let worklists = iteration.head.places.iter().filter(is_tested).map(|place| &place.0);
        let worklists = worklists.filter(|extent| models::has_weights(types, extent.address.ty()));
        let mut queries: Vec<_> =
            worklists.take(1).map(|extent| weighed(Some(extent.address.clone()))).collect();
        let has_set = places().any(|extent| types.is_keyed(extent.address.ty()));
        let is_nested = flow.cycles[cycle].has_inner || flow.cycles[cycle].parent.is_some();
        if queries.is_empty() {
            queries.extend(if has_set && !is_opaque {
                Some(weighed(None))
            } else {
                (is_nested && !is_opaque).then(|| thorough.clone())
            });
        }
        queries
    }

    /// The finding, unless running the loop shows that it hangs or that it always ends.
    fn witnessed(
        &mut self,
        function: FnId,
        index: usize,
        mut finding: Finding,
        seeds: &[i128],
    ) -> Finding {
        match self.searcher.search(function, index, seeds) {
            Search::Nothing => {}
            Search::Hangs(witness) => finding.verdict = Verdict::Diverges(witness, None),
            Search::AlwaysEnds { longest } => {
                let measure = "the states that the loop can reach, which were all run".into();
                let proof = Proof {
                    order: Relation::Acyclic,
                    measure,
                    bound: Some(longest.to_string()),
                    ..Proof::without_iterations()
                };
                finding = Finding::new(Verdict::Ends(proof));
            }
        }
        finding
    }

    fn is_endless_on_purpose(&self, flow: &Flow, cycle: CycleId) -> bool {
        let mut successors = flow.cycles[cycle]
            .blocks
            .iter()
            .flat_map(|&block| flow.body.block(block).terminator.kind.successors());
        // In such a function, the code after a loop's own condition never returns either.
        let kind = flow.cycles[cycle].source.map(|index| flow.body.loops[index].kind);
        self.program.ty(flow.body.locals[0].ty).kind == TypeKind::Never
            && kind == Some(crate::ir::LoopKind::Loop)
            && successors.all(|next| flow.contains(cycle, next) || !flow.continues(next))
    }
}

fn is_plain_proof(finding: &Finding) -> bool {
    matches!(&finding.verdict, Verdict::Ends(proof) if proof.assumptions.is_empty())
}
