//! The state of one search for an order, and its limits.

use super::Ranking;
use crate::hull::Hull;
use crate::interpret::{Iteration, Machine};
use crate::limits;
use crate::memory::Address;

pub(crate) struct Search<'a, 'p> {
    pub(super) machine: &'a mut Machine<'p>,
    pub(super) iteration: &'a Iteration,
    pub(super) head: &'a Hull,
    pub(super) worklist: Option<&'a Address>,
    /// What has been found so far.
    pub(super) ranking: Ranking,
    /// The total work at which the search gives up.
    limit: u64,
    pub(super) is_hasty: bool,
}

impl<'a, 'p> Search<'a, 'p> {
    pub fn new(
        machine: &'a mut Machine<'p>,
        iteration: &'a Iteration,
        worklist: Option<&'a Address>,
    ) -> Self {
        let share = match iteration.head.gauges.len() <= limits::FEW_GAUGES {
            true => limits::SIMPLE_SEARCH_SHARE,
            false => limits::SEARCH_SHARE,
        };
        let limit = machine.deadline.min(machine.work() + machine.budget / share);
        Search {
            machine,
            iteration,
            head: &iteration.head,
            worklist,
            ranking: Ranking { worklist: worklist.cloned(), ..Ranking::default() },
            limit,
            is_hasty: false,
        }
    }

    /// In haste, only candidates are tried, and not for long.
    pub fn with_haste(mut self, is_hasty: bool) -> Self {
        if is_hasty {
            let limit = self.machine.work() + self.machine.budget / limits::HASTY_SEARCH_SHARE;
            (self.is_hasty, self.limit) = (true, self.limit.min(limit));
        }
        self
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.machine.work() > self.limit
    }
}
