//! How much a run keeps apart.
//!
//! The cost of a run grows with the product of these numbers over nested loops. So a run that has
//! used up a good part of its budget goes on more coarsely, which is better than not finishing.

use super::Run;

pub(super) struct Grain {
    /// The most states at a block, and at the head of an inner loop.
    pub states: usize,
    pub entries: usize,
    /// The most paths round a loop that is not under proof.
    pub paths: usize,
}

impl Run<'_, '_> {
    pub(super) fn grain(&self) -> Grain {
        let percent = |steps: u64| steps * 100 / self.machine.budget.max(1);
        // A loop under proof starts afresh, however long the way to it was.
        let own =
            self.proof_start.map_or(self.spent(), |start| self.spent().saturating_sub(start) / 2);
        match percent(own).max(percent(self.spent()) / 3) {
            _ if self.query.is_coarse => Grain { states: 3, entries: 1, paths: 2 },
            0..6 => Grain { states: 8, entries: 2, paths: 5 },
            6..20 => Grain { states: 4, entries: 1, paths: 3 },
            _ => Grain { states: 2, entries: 1, paths: 2 },
        }
    }
}
