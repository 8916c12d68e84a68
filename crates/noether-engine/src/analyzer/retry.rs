//! The dearer tries, for a loop that the first run of its function did not settle.
//!
//! Most of them fail, and a failure costs more than a proof. So each is made only if the failing
//! paths suggest that it can help, and if running the function again is cheap enough.

use std::rc::Rc;

use super::Analyzer;
use crate::catalogue::Relation;
use crate::describe::{self, Site};
use crate::flow::{CycleId, Flow};
use crate::interpret::{Entry, Iteration, Mode, Query};
use crate::ir::{LoopKind, TypeKind};
use crate::logic::{Formula, Var};
use crate::memory::Extent;
use crate::models;
use crate::orders::{Failure, Path};
use crate::prove::Outcome;
use crate::symbols::{Key, Node};
use crate::verdict::{Finding, Limit, Proof, Verdict};
use crate::witness::Search;

/// The shares of the budget within which a run is repeated for each caller, for each guess, and once.
const TINY_RUN: u64 = 100;
const CHEAP_RUN: u64 = 16;
const FAIR_RUN: u64 = 4;

/// A loop, and the latest run of its function.
pub(super) struct Subject<'a> {
    pub flow: &'a Rc<Flow>,
    pub entry: &'a Entry,
    pub cycle: CycleId,
    /// Its place among the body's loops.
    pub index: usize,
    pub query: Query,
    /// The parts of the mode that made a difference to the run, and the steps that it took.
    pub matters: Mode,
    pub work: u64,
}

/// A condition on the inputs, and a proof for the calls that meet it.
type Conditional = (Formula, Proof);

impl Analyzer<'_> {
    pub(super) fn conclude(&mut self, subject: Subject, outcome: Outcome) -> Finding {
        let unproved = |limit, text: String| Finding::new(Verdict::Unproved(limit, text));
        if self.is_endless_on_purpose(&subject) && !matches!(outcome, Outcome::Ends(_)) {
            return Finding::new(Verdict::External(
                "the loop has no exit and its function never returns".into(),
            ));
        }
        let Subject { flow, entry, cycle, .. } = subject;
        match outcome {
            Outcome::Ends(_) | Outcome::Waits(_) => {
                self.settled(outcome).expect("these are settled")
            }
            Outcome::Fails(mut failed) => {
                let (iteration, failure) = &mut *failed;
                if subject.matters.deep
                    && !subject.query.mode.deep
                    && let Some(mode) = self.prover.deeper(iteration, failure)
                {
                    let query = Query { mode, ..subject.query.clone() };
                    let mut tried = self.prover.attempt(flow, entry, &query);
                    if let Some(outcome) =
                        tried.outcomes.pop_if(|it| !matches!(it, Outcome::Exhausted))
                    {
                        let (matters, work) = (tried.matters, tried.work);
                        return self.conclude(Subject { query, matters, work, ..subject }, outcome);
                    }
                }
                let mut finding = self.retry(&subject, iteration, failure);
                let site = Site { flow, entry, cycle, mode: subject.query.mode };
                describe::failure(&mut self.prover.machine, site, &failed, &mut finding);
                finding
            }
            Outcome::Refused(claim) => unproved(
                Limit::InternalError,
                format!("the checker refused the claim that {claim}"),
            ),
            Outcome::Exhausted => {
                let alone = self.prover.alone(entry.function, flow, cycle, true);
                let finding = alone.and_then(|outcome| self.settled(outcome));
                finding.or_else(|| self.witnessed(&subject, &[])).unwrap_or_else(|| {
                    unproved(
                        Limit::Budget,
                        "the function takes more steps than the budget allows".into(),
                    )
                })
            }
        }
    }

    /// Tries the dearer proofs, then a witness, then proofs that assume more.
    fn retry(
        &mut self,
        subject: &Subject,
        iteration: &mut Iteration,
        failure: &mut Failure,
    ) -> Finding {
        let ends = |proof| Finding::new(Verdict::Ends(proof));
        let machine = &mut self.prover.machine;
        let is_opaque = failure.is_opaque(&mut machine.memory, iteration);
        let is_within = |share| !is_opaque && subject.work < machine.budget / share;
        let [is_tiny, is_cheap, is_fair] = [TINY_RUN, CHEAP_RUN, FAIR_RUN].map(is_within);
        let (function, index, query) = (subject.entry.function, subject.index, &subject.query);
        let refined = self.refined(subject, iteration, is_opaque);
        if let Some(proof) = refined.or_else(|| self.prover.for_instances(function, index, query)) {
            return ends(proof);
        }
        let guesses = if is_cheap {
            self.prover.guesses(subject.entry, iteration, failure)
        } else {
            Vec::new()
        };
        let mut conditional = None;
        for guess in guesses {
            match self.under(subject, query, guess) {
                Some((condition, proof)) if self.prover.is_field_invariant(&condition) => {
                    return ends(proof);
                }
                found => conditional = conditional.or(found),
            }
        }

        // The callers are worth running if some condition that they could meet is known to help.
        if (is_tiny || conditional.is_some())
            && let Some(proof) = self.prover.in_context(function, index, query)
        {
            return ends(proof);
        }

        let seeds = describe::seeds(&mut self.prover.machine.memory, iteration, failure);
        let mut finding = self
            .witnessed(subject, &seeds)
            .unwrap_or(Finding::new(Verdict::Unproved(Limit::NoOrder, String::new())));
        let is_open = match finding.verdict {
            Verdict::Ends(_) => return finding,
            Verdict::Diverges(..) => false,
            _ => true,
        };
        if is_fair
            && subject.matters.no_overflow
            && failure.all_move(&mut self.prover.machine.memory, &iteration.head)
        {
            let mode = Mode { no_overflow: true, ..subject.query.mode };
            let lenient = Query { mode, thorough: true, ..subject.query.clone() };
            if let Some(proof) = is_open.then(|| self.prove(subject, &lenient)).flatten() {
                return ends(proof);
            }
            // `step > 0` says more than `len <= step`, which only keeps the loop short.
            let is_crude = |(condition, _): &Conditional| relates_inputs(condition);
            if is_cheap && conditional.as_ref().is_none_or(is_crude) {
                // A step that must be positive usually must not overflow either.
                let guesses = self.prover.positive_inputs(subject.entry, iteration, failure);
                let positive = guesses.into_iter().find_map(|it| self.under(subject, &lenient, it));
                if let Some((condition, proof)) = positive.as_ref().filter(|_| is_open) {
                    let for_calls = self.prover.in_context(function, index, &lenient);
                    if for_calls.is_some() || self.prover.is_field_invariant(condition) {
                        return ends(for_calls.unwrap_or(proof.clone()));
                    }
                }
                conditional = positive.or(conditional);
            }
        }
        if let Some(conditional) = conditional {
            self.assume(subject, &mut finding, conditional);
        }
        finding
    }

    fn prove(&mut self, subject: &Subject, query: &Query) -> Option<Proof> {
        self.prover.attempt_one(subject.flow, subject.entry, subject.cycle, query).proof()
    }

    fn under(
        &mut self,
        subject: &Subject,
        query: &Query,
        condition: Formula,
    ) -> Option<Conditional> {
        let proof =
            self.prover.under(subject.flow, subject.entry, subject.cycle, query, &condition)?;
        Some((condition, proof))
    }

    /// Makes the finding conditional on a precondition, unless it has a witness, and checks the calls.
    fn assume(
        &mut self,
        subject: &Subject,
        finding: &mut Finding,
        (condition, mut proof): Conditional,
    ) {
        let Some(assumption) = self.prover.precondition(subject.flow, subject.entry, &condition)
        else {
            return;
        };
        finding.broken_calls = self.prover.broken_calls(subject.entry, &condition, &assumption);
        if !matches!(finding.verdict, Verdict::Diverges(..)) {
            proof.assumptions.insert(0, assumption);
            finding.verdict = Verdict::Ends(proof);
        }
    }

    /// A proof from a run that keeps more: the weights of items, or the invariants of outer loops.
    fn refined(
        &mut self,
        subject: &Subject,
        iteration: &Iteration,
        is_opaque: bool,
    ) -> Option<Proof> {
        let machine = &self.prover.machine;
        let (types, symbols) = (&machine.memory.types, &machine.memory.symbols);
        let places = &iteration.head.places;
        let is_nonempty = |(_, var): &&(Extent, Var)| {
            let is_tested = |len| {
                iteration.paths.iter().all(|path| path.state.facts.bound(symbols, len).lo > 0)
            };
            symbols.lookup(&Node::Part(*var, Key::LEN)).is_some_and(is_tested)
        };
        let lists: Vec<_> = places.iter().filter(is_nonempty).map(|place| &place.0).collect();
        let worklist = lists
            .iter()
            .find(|it| !it.keeps_len && models::has_weights(types, it.address.ty()))
            .map(|it| it.address.clone());
        let tested: Vec<_> = Path::all(iteration)
            .iter()
            .flat_map(|path| path.tested(&machine.memory, iteration))
            .collect();
        let is_store = |(extent, var): &(Extent, Var)| {
            let is_item = |it: &Var| matches!(symbols[*it].node, Node::Part(owner, Key::Item(_)) if owner == *var);
            let may_pay = extent.keeps_len && (!lists.is_empty() || tested.iter().any(is_item));
            types.is_keyed(extent.address.ty())
                || (may_pay && !types.totals(extent.address.ty()).is_empty())
        };
        let has_store = places.iter().any(is_store);
        let cycle = &subject.flow.cycles[subject.cycle];
        let is_nested = cycle.has_inner || cycle.parent.is_some();
        let weights = worklist.is_some() || (has_store && !is_opaque);
        let may_help =
            (weights || (is_nested && !is_opaque)) && subject.work < machine.budget / FAIR_RUN;
        let mode = Mode { weights, ..subject.query.mode };
        let query = Query { mode, worklist, thorough: true, ..subject.query.clone() };
        may_help.then(|| self.prove(subject, &query))?
    }

    /// The finding, if running the loop shows that it hangs or that it always ends.
    fn witnessed(&mut self, subject: &Subject, seeds: &[i128]) -> Option<Finding> {
        Some(Finding::new(
            match self.searcher.search(subject.entry.function, subject.index, seeds) {
                Search::Nothing => return None,
                Search::Hangs(witness) => Verdict::Diverges(witness, None),
                Search::AlwaysEnds { longest } => Verdict::Ends(Proof {
                    order: Relation::Acyclic,
                    measure: "the states that the loop can reach, which were all run".into(),
                    bound: Some(longest.to_string()),
                    ..Proof::without_iterations()
                }),
            },
        ))
    }

    fn is_endless_on_purpose(&self, &Subject { flow, cycle, index, .. }: &Subject) -> bool {
        let blocks = flow.cycles[cycle].blocks.iter();
        let mut successors =
            blocks.flat_map(|&block| flow.body.block(block).terminator.kind.successors());
        // In such a function, the code after a loop's own condition never returns either.
        self.program.ty(flow.body.locals[0].ty).kind == TypeKind::Never
            && flow.body.loops[index].kind == LoopKind::Loop
            && successors.all(|next| flow.contains(cycle, next) || !flow.continues(next))
    }
}

fn relates_inputs(condition: &Formula) -> bool {
    let mut inputs = Vec::new();
    condition.each_var(|var| inputs.push(var));
    condition.size() == 1 && inputs.len() > 1
}
