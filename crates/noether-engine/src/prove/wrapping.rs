//! Refuses the proofs that count on a wide counter going all the way round.
//!
//! ```text
//! loop { i -= 1; if i == 0 { break } }      // from 0, `i` wraps once and then descends
//! ```
//!
//! Such a loop does end, after 2⁶⁴ iterations. Any order that allows one step to wrap can find that
//! out, so the steps are looked at once a ranking is found.

use crate::interpret::Iteration;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Memory, State};
use crate::orders::Ranking;
use crate::solver::{Effort, Facts};
use crate::symbols::{Node, Op};

/// Whether a step can wrap a number of the measure to a value far from zero, and the loop go on.
pub(super) fn counts_round(
    memory: &mut Memory,
    initial: &State,
    iteration: &Iteration,
    ranking: &Ranking,
) -> bool {
    let Iteration { head, entries, paths, .. } = iteration;
    let mut initial = head.reading(memory, initial);
    let gauges = ranking.components.iter().flat_map(|component| component.measure.gauges());
    for gauge in gauges.map(Linear::from) {
        let first = initial.term(memory, &gauge);
        let firsts = entries.iter().map(|entry| (&first, entry));
        for (before, step) in firsts.chain(paths.iter().map(|path| (&gauge, path))) {
            let mut step = step.clone();
            let after = step.term(memory, &gauge);
            let Some(wraps) = wraps_far(memory, &step.state.facts, before, &after) else {
                continue;
            };
            for next in paths {
                let conditions = next.state.facts.beyond(&memory.symbols, &head.state.facts);
                let goes_on = wraps.clone() & step.formula(memory, &Formula::all(conditions));
                if !step.state.facts.refutes(&memory.symbols, &goes_on, Effort::Normal) {
                    return true;
                }
            }
        }
    }
    false
}

/// The condition under which a step wraps to a value far from zero, if it can.
fn wraps_far(memory: &Memory, facts: &Facts, before: &Linear, after: &Linear) -> Option<Formula> {
    let small = memory.types.small();
    if let (Some(before), Some(after)) =
        (facts.constant(&memory.symbols, before), after.as_constant())
    {
        let half_way = Interval::of(memory.types.usize).hi / 2;
        return (after.abs() > small && (after - before).abs() > half_way).then_some(Formula::TRUE);
    }
    let Node::Op(Op::Wrap(int), operands) = &memory.symbols[after.as_var()?].node else {
        return None;
    };
    let (exact, range) = (&operands[0], Interval::of(*int));
    let is_step = before.vars().all(|var| (exact - before).coefficient(var) == 0);
    (is_step && range.hi > small)
        .then(|| if int.signed { !exact.inside(range) } else { exact.lt(0) })
}
