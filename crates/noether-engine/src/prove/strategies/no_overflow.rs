//! Assumes that wide counters do not overflow, and says so.
//!
//! ```text
//! while i <= n { i += 1 }       // hangs only if `n` is `u64::MAX`
//! ```

use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Query;
use crate::ir::Span;
use crate::limits;
use crate::logic::Formula;
use crate::memory::Mode;
use crate::models::Need;
use crate::prove::case::Case;
use crate::prove::judge::{Failed, Outcome};
use crate::prove::proved::Proved;
use crate::prove::prover::Prover;
use crate::prove::{fields, guesses};

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::NO_OVERFLOW),
    applies: |prover, case| {
        let memory = &mut prover.machine.memory;
        case.is_understood(memory) && case.failed.as_mut().is_some_and(|it| it.may_overflow(memory))
    },
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let query = case.query();
    let query = Query { mode: Mode { no_overflow: true, ..query.mode }, thorough: true, ..query };
    match prover.run_one(&case.flow, &case.entry, &query) {
        Outcome::Ends(proved) if case.witness.is_none() => {
            let proved = with_fewest_assumptions(prover, case, &query, proved);
            case.ends(Some(proved));
        }
        // `step > 0` says more than `len <= step`, which only keeps the loop short.
        Outcome::Fails(failed)
            if case.conditional.as_ref().is_none_or(|it| relates_inputs(&it.0)) =>
        {
            with_positive_step(prover, case, &failed);
        }
        _ => {}
    }
}

/// A run assumes it of every wide operation that it meets. Each that the function spells itself is
/// left to wrap in turn, and stays so if the loop is proved again without it.
fn with_fewest_assumptions(
    prover: &mut Prover,
    case: &Case,
    query: &Query,
    mut proved: Proved,
) -> Proved {
    let operations = |proved: &Proved| -> Vec<Span> {
        let span = |need: &Need| if let Need::NoOverflow(it) = need { Some(it.span) } else { None };
        proved.needs.iter().filter_map(span).collect()
    };
    let statements = || case.flow.body.blocks.iter().flat_map(|block| &block.statements);
    let own =
        operations(&proved).into_iter().filter(|&span| statements().any(|it| it.span == span));
    for span in own.rev() {
        let assumed = operations(&proved);
        if !assumed.contains(&span) || assumed.iter().all(|&it| it == span) {
            continue;
        }
        prover.machine.memory.wrapping.push(span);
        match prover.run_one(&case.flow, &case.entry, query).proved() {
            Some(leaner) if leaner.needs.iter().all(|it| proved.needs.contains(it)) => {
                proved = leaner
            }
            _ => _ = prover.machine.memory.wrapping.pop(),
        }
    }
    prover.machine.memory.wrapping.clear();
    proved
}

/// A step that must be positive usually must not overflow either.
fn with_positive_step(prover: &mut Prover, case: &mut Case, lenient: &Failed) -> Option<()> {
    let failed =
        case.failed.as_mut().filter(|it| it.work < prover.settings.scaled(limits::FIELDS.after))?;
    let guesses = guesses::positive_inputs(
        &mut prover.machine,
        &case.entry,
        &mut failed.iteration,
        &mut failed.failure,
    );
    let under =
        |guess| Some((prover.prove_under(&case.flow, &case.entry, lenient, &guess)?, guess));
    let (proved, guess) = guesses.into_iter().find_map(under)?;
    if case.witness.is_none() {
        let for_calls = prover.prove_calls(case.entry.function, case.index, &lenient.query);
        case.ends(
            for_calls.or_else(|| {
                fields::is_invariant(&mut prover.machine, &guess).then(|| proved.clone())
            }),
        );
    }
    case.conditional = Some((guess, proved));
    Some(())
}

fn relates_inputs(condition: &Formula) -> bool {
    let mut inputs = 0;
    condition.each_var(|_| inputs += 1);
    condition.size() == 1 && inputs > 1
}
