//! Which variables may still be read, so that states can forget the others.

use super::uses::{Access, each_access};
use crate::ir::{BlockId, Body, Local};

pub(super) struct Liveness {
    /// For each block, the variables that are live on entry, sorted.
    live: Vec<Vec<Local>>,
    /// What the hints mention is live everywhere, since they are evaluated at heads and exits.
    hinted: Vec<Local>,
}

impl Liveness {
    pub fn new(body: &Body, predecessors: &[Vec<BlockId>]) -> Self {
        // For each variable, the blocks that touch it and what they do first.
        let mut first: Vec<Vec<(BlockId, Access)>> = vec![Vec::new(); body.locals.len()];
        for (block, id) in body.blocks.iter().zip((0..).map(BlockId)) {
            each_access(block, |local, access| {
                let accesses = &mut first[local.0 as usize];
                if accesses.last().is_none_or(|last| last.0 != id) {
                    accesses.push((id, access));
                }
            });
        }

        let mut live = vec![Vec::new(); body.blocks.len()];
        for (accesses, local) in first.iter().zip((0..).map(Local)) {
            let overwrites = |block: &BlockId| {
                let found = accesses.binary_search_by_key(block, |access| access.0);
                found.is_ok_and(|index| accesses[index].1 == Access::Overwrite)
            };
            let uses = accesses.iter().filter(|access| access.1 == Access::Use);
            let mut pending: Vec<_> = uses.map(|access| access.0).collect();
            while let Some(block) = pending.pop() {
                let live = &mut live[block.0 as usize];
                if live.last() != Some(&local) {
                    live.push(local);
                    pending
                        .extend(predecessors[block.0 as usize].iter().filter(|b| !overwrites(b)));
                }
            }
        }

        let hints = body.loops.iter().flat_map(|source| &source.hints);
        let hinted = hints.flat_map(|hint| live[hint.entry.0 as usize].clone()).collect();
        Liveness { live, hinted }
    }

    pub fn at(&self, block: BlockId) -> &[Local] {
        &self.live[block.0 as usize]
    }

    pub fn is_live(&self, block: BlockId, local: Local) -> bool {
        self.live[block.0 as usize].binary_search(&local).is_ok() || self.hinted.contains(&local)
    }
}
