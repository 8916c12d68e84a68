//! Runs the function on values, to find an input on which the loop hangs. If there are so few inputs
//! that all can be run, and each ends, that is a proof.

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Iteration;
use crate::limits;
use crate::logic::Formula;
use crate::memory::Memory;
use crate::orders::Failure;
use crate::prove::case::Case;
use crate::prove::proved::{Proved, Reason};
use crate::prove::prover::Prover;
use crate::symbols::Node;
use crate::witness::{Search, Searcher};

pub(super) const STRATEGY: Strategy =
    Strategy { cost: Cost::Bounded, applies: |_, _| true, tries: Tries::Together(attempt) };

fn attempt(prover: &mut Prover, cases: &mut [&mut Case]) {
    let shares = cases.len().div_ceil(limits::concrete::SEARCHES) as u32;
    let budget_percent = prover.settings.budget_percent.div_ceil(shares);
    cases.iter_mut().for_each(|case| search(prover, case, budget_percent));
}

fn search(prover: &mut Prover, case: &mut Case, budget_percent: u32) {
    let memory = &mut prover.machine.memory;
    let seeds = case.failed.as_mut().map(|it| seeds(memory, &it.iteration, &mut it.failure));
    let mut searcher = Searcher::new(prover.machine.program, budget_percent);
    match searcher.search(case.entry.function, case.index, &seeds.unwrap_or_default()) {
        Search::Hangs(witness) => case.witness = Some(witness),
        Search::AlwaysEnds { longest } => {
            case.ends(Some(Proved::new(Reason::AllRun { longest }, Vec::new())))
        }
        Search::Nothing => {}
    }
}

/// Integers that occur in states where nothing moves, or where a measure does not fall.
fn seeds(memory: &mut Memory, iteration: &Iteration, failure: &mut Failure) -> Vec<i128> {
    let mut seeds = Vec::new();
    for (index, path) in failure.paths.iter_mut().enumerate().take(limits::SEEDING_PATHS) {
        let gauges = iteration.head.gauges.iter();
        let tested: Vec<_> =
            gauges.filter(|it| !path.facts.is_free(&memory.symbols, it.var)).collect();
        let stays =
            Formula::all(tested.iter().map(|it| path.next(memory, &it.term()).equals(it.term())));
        let mut questions = vec![stays];
        for (measure, _) in
            failure.tried.iter().filter(|tried| tried.1 == index).take(limits::SEEDING_MEASURES)
        {
            questions.push(path.next(memory, &measure.term).ge(&measure.term));
        }
        let conditions = Formula::all(path.conditions(memory, &iteration.head));
        for question in questions {
            let example = path.facts.example(&memory.symbols, &(question & conditions.clone()));
            for (var, value) in example.into_iter().flatten() {
                let is_input = !matches!(memory.symbols[var].node, Node::Op(..) | Node::Truth(_));
                if is_input && seeds.len() < limits::SEEDS && !seeds.contains(&value) {
                    seeds.push(value);
                }
            }
        }
    }
    seeds
}
