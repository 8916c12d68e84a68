//! What every strategy has: when it applies, what it costs, and what it tries.

use crate::limits::Retry;
use crate::prove::case::Case;
use crate::prove::prover::Prover;

pub(super) struct Strategy {
    pub cost: Cost,
    /// Whether it can help a loop that is still open. This takes next to no time.
    pub applies: fn(&mut Prover, &mut Case) -> bool,
    pub tries: Tries,
}

pub(super) enum Cost {
    /// It keeps to a budget of its own.
    Bounded,
    /// It goes on from a run that failed, within these limits.
    Retry(Retry),
}

pub(super) enum Tries {
    Each(fn(&mut Prover, &mut Case)),
    /// One run serves all the loops of the function.
    Together(fn(&mut Prover, &mut [&mut Case])),
}

impl Cost {
    pub fn is_worth_it(&self, prover: &Prover, case: &Case) -> bool {
        let Cost::Retry(retry) = self else { return true };
        case.failed.as_ref().is_some_and(|failed| failed.work < prover.settings.scaled(retry.after))
    }

    /// Runs a task for some loops, within the steps that they are allowed.
    pub fn charge(&self, prover: &mut Prover, loops: usize, task: impl FnOnce(&mut Prover)) {
        if let Cost::Retry(retry) = self {
            let steps = prover.settings.scaled(retry.steps) * (1 + u64::from(loops > 1));
            prover.machine.deadline = prover.machine.work() + steps;
        }
        task(prover);
        prover.machine.deadline = u64::MAX;
    }
}
