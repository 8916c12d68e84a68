//! Follows the large and recursive callees that the failed paths depend on, through their summaries.
//!
//! ```text
//! while !self.at_end() { self.item()? }      // `Ok` means that `item` moved the cursor on
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Query;
use crate::limits;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::LARGE_CALLEES),
    applies: |_, case| case.failed.as_ref().is_some_and(|failed| failed.notes.matters.deep),
    tries: Tries::Together(attempt),
};

fn attempt(prover: &mut Prover, cases: &mut [&mut Case]) {
    let mut wanted: Vec<_> = cases.iter_mut().filter_map(|case| next_query(prover, case)).collect();
    while let Some((first, mut query)) = wanted.pop() {
        let is_alike = |other: &mut (_, Query)| !query.from_head && other.1.mode == query.mode;
        let mut group: Vec<_> =
            wanted.extract_if(.., is_alike).map(|other| other.0).chain([first]).collect();
        query.cycles = group.iter().map(|case| case.cycle()).collect();
        let (outcomes, _) = prover.run(&group[0].flow, &group[0].entry, &query);
        for (case, outcome) in group.drain(..).zip(outcomes) {
            case.learn(outcome);
            let has_failed = case.conclusion.is_none() && case.query().mode == query.mode;
            wanted.extend(has_failed.then(|| next_query(prover, case)).flatten());
        }
    }
}

fn next_query<'a>(prover: &mut Prover, case: &'a mut Case) -> Option<(&'a mut Case, Query)> {
    let query = Query { mode: prover.deeper(case.failed.as_mut()?)?, ..case.query() };
    Some((case, query))
}
