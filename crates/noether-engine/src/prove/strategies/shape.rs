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

impl Strategy {
    /// Tries it on those loops of one function that are still open.
    pub fn apply(&self, prover: &mut Prover, cases: &mut [Case]) {
        let Strategy { cost, applies, tries } = self;
        let mut open: Vec<_> = cases.iter_mut().filter(|case| case.conclusion.is_none()).collect();
        open.retain_mut(|case| cost.is_worth_it(prover, case) && applies(prover, case));
        match tries {
            Tries::Each(each) => {
                open.into_iter().for_each(|case| cost.charge(prover, 1, |it| each(it, case)))
            }
            Tries::Together(all) if !open.is_empty() => {
                cost.charge(prover, open.len(), |it| all(it, &mut open))
            }
            Tries::Together(_) => {}
        }
    }
}

impl Cost {
    fn is_worth_it(&self, prover: &Prover, case: &Case) -> bool {
        let Cost::Retry(retry) = self else { return true };
        case.failed.as_ref().is_some_and(|failed| failed.work < prover.settings.scaled(retry.after))
    }

    /// Runs a task for some loops, within the steps that they are allowed.
    fn charge(&self, prover: &mut Prover, loops: usize, task: impl FnOnce(&mut Prover)) {
        let outer = prover.machine.deadline;
        if let Cost::Retry(retry) = self {
            let steps = prover.settings.scaled(retry.steps) * (1 + u64::from(loops > 1));
            prover.machine.deadline = outer.min(prover.machine.work() + steps);
        }
        task(prover);
        prover.machine.deadline = outer;
    }
}
