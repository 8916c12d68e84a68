//! The part of a body that bears on a question, such as whether a loop is left.
//!
//! ```text
//! while i < n {
//!     if t[i] > 0 { hits += 1 }     // a detour: nothing in it bears on `i < n`
//!     hash = hash * 31 + 7;         // nor does this
//!     i += 1;
//! }
//! ```
//!
//! The interpreter makes what lies outside the slice unknown instead of working it out. So a slice
//! that is too small loses a proof, and never gives a false one.

use super::graph::{CycleId, Flow, index};
use super::writers::Spot;
use crate::ir::{BlockId, Body, Local, Place};
use crate::memory::Stakes;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    /// Whether these loops are left.
    Exits(Vec<CycleId>),
    /// The arguments of the calls in these blocks.
    Calls(Vec<BlockId>),
    /// The function's result, and what it writes through its arguments.
    Outputs,
    /// The rest take in only what visibly flows to their goal, since they keep a loop quiet: what
    /// makes one iteration leave this loop, or fail one of its assertions, ...
    Leaving(CycleId),
    Panicking(CycleId),
    /// ... the result alone, with the fields that callees consult to this depth, ...
    Result(usize),
    /// ... and the writes alone: all, or those to the field with this index.
    Writes(Option<u32>),
}

pub(crate) struct Slice {
    /// For each block, whether its branch or call bears on the goal, and which of the call's
    /// outputs do.
    pub(super) kept: Vec<bool>,
    pub(super) outputs: Vec<Stakes>,
    /// For each argument, the parts of it that do.
    pub(super) arguments: Vec<Vec<Spot>>,
    /// For each block, whether anything in it does.
    pub(super) busy: Vec<bool>,
    /// For each variable, whether it bears on the goal, and whether it does or a panic may test it.
    pub(super) decisive: Vec<bool>,
    pub(super) needed: Vec<bool>,
    pub(super) meeting: Vec<Option<BlockId>>,
    pub reads_cells: bool,
}

impl Slice {
    pub fn keeps(&self, block: BlockId) -> bool {
        self.kept[index(block)]
    }

    /// Whether the result of the block's call, or these of its writes, bear on the goal.
    pub fn keeps_output(&self, block: BlockId, output: Stakes) -> bool {
        self.outputs[index(block)].meets(output)
    }

    /// Whether what a variant of this variable holds bears on the goal, and not just which it is.
    pub fn keeps_payload(&self, body: &Body, of: Local) -> bool {
        body.blocks.iter().flat_map(|block| &block.statements).any(|statement| {
            let opens = |read: &&Place| read.local == of && !read.projections.is_empty();
            self.is_decided_by(statement.place.local) && statement.value.reads().iter().any(opens)
        })
    }

    pub fn keeps_cycle(&self, flow: &Flow, cycle: CycleId) -> bool {
        flow.cycles[cycle].blocks.iter().any(|&block| self.busy[index(block)])
    }

    pub fn is_decided_by(&self, local: Local) -> bool {
        self.decisive[local.0 as usize]
    }

    pub fn needs(&self, local: Local) -> bool {
        self.needed[local.0 as usize]
    }

    /// Where the arms of a branch meet, if nothing in them bears on the goal.
    pub fn end_of_detour(&self, branch: BlockId) -> Option<BlockId> {
        self.meeting[index(branch)].filter(|_| !self.keeps(branch))
    }
}
