//! How much a run keeps apart.
//!
//! The cost of a run grows with the product of these numbers over nested loops. So a run that has
//! used up a good part of its budget goes on more coarsely, which is better than not finishing.

use super::Run;
use crate::limits;

pub(super) struct Grain {
    /// The most states at a block, and at the head of an inner loop.
    pub states: usize,
    pub entries: usize,
    /// The most paths round a loop that is not under proof.
    pub paths: usize,
    pub is_hurried: bool,
}

impl Run<'_, '_> {
    pub(super) fn grain(&self) -> Grain {
        let percent = |steps: u64| steps * 100 / self.machine.budget.max(1);
        // A loop under proof starts afresh, however long the way to it was.
        let own =
            self.proof_start.map_or(self.spent(), |start| self.spent().saturating_sub(start) / 2);
        let spent = percent(own).max(percent(self.spent()) / 3);
        let (states, entries, paths) = match spent {
            _ if self.query.is_coarse => (3, 1, 2),
            0..6 => (8, 2, 5),
            6.. if self.query.returns => (3, 1, 2),
            6..20 => (4, 1, 3),
            _ => (2, 1, 2),
        };
        let hurry = if self.query.returns { limits::HURRIED_SUMMARY } else { limits::HURRIED_RUN };
        Grain { states, entries, paths, is_hurried: self.query.is_coarse || spent >= hurry }
    }
}
