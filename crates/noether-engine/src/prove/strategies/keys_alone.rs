//! A loop that asks a set for keys, on its own, in a function that is too dear for [`finer`].
//!
//! ```text
//! while let Some(offset) = link { if !seen.insert(offset) || offset > file.len() { break } .. }
//! ```

use super::finer;
use super::shape::{Cost, Strategy, Tries};
use crate::interpret::Query;
use crate::limits;
use crate::memory::Mode;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy =
    Strategy { cost: Cost::Bounded, applies, tries: Tries::Each(attempt) };

fn applies(prover: &mut Prover, case: &mut Case) -> bool {
    let most = prover.settings.scaled(limits::FINER.after);
    let was_tried = case.failed.as_ref().is_some_and(|it| it.work < most && !it.query.from_head);
    !was_tried
        && !case.has_hints()
        && finer::uses_keys(&prover.machine.memory, &case.flow, case.cycle())
}

fn attempt(prover: &mut Prover, case: &mut Case) {
    let query = Query {
        cycles: vec![case.cycle()],
        mode: Mode { weights: true, ..Mode::default() },
        steps: Some(prover.machine.budget / limits::KEYS_ALONE_SHARE),
        from_head: true,
        thorough: true,
        ..Query::default()
    };
    let proved = prover.run_one(&case.flow, &case.entry, &query).proved();
    case.ends(proved);
}
