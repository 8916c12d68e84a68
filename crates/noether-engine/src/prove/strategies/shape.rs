//! What every strategy has: when it applies, what it costs, and what it tries.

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
    /// It follows up a failed run, at a cost that grows with that run's. So it is left out unless
    /// the run took less than this share of the budget, and depends only on code that was followed.
    FollowsUp { share: u64 },
}

pub(super) enum Tries {
    Each(fn(&mut Prover, &mut Case)),
    /// One run serves all the loops of the function.
    Together(fn(&mut Prover, &mut [&mut Case])),
}

impl Cost {
    pub fn is_worth_it(&self, prover: &mut Prover, case: &mut Case) -> bool {
        let &Cost::FollowsUp { share } = self else { return true };
        case.failed.as_mut().is_some_and(|failed| {
            failed.work < prover.machine.budget / share
                && !failed.query.from_head
                && !failed.failure.is_opaque(&mut prover.machine.memory, &failed.iteration)
        })
    }
}
