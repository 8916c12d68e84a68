//! How closely a run follows the code, and what it notes about that on its way.
//!
//! Every loop is first tried in the default mode. A run notes which parts of the mode would make a
//! difference to it, so a dearer mode is tried, and a summary made again, only where that can help.

use std::ops::{BitAnd, BitOr};

use crate::ir::Span;
use crate::logic::Var;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    /// Follows large and recursive callees too, if they can move a number that a measure could use.
    pub deep: bool,
    /// Also follows those that can reach a cell or something that other threads share.
    pub shared: bool,
    /// Assumes that wide counters do not overflow.
    pub no_overflow: bool,
    /// Follows the weights of the items of worklists.
    pub weights: bool,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Notes {
    /// The parts of the mode that make a difference.
    pub matters: Mode,
    /// The wide operations that might overflow; in `no_overflow` mode, assumed not to.
    pub overflows: Vec<Overflow>,
    /// The atomics and locks that were asked for an answer, and `None` for anything else that was.
    pub asked: Vec<Option<Var>>,
    /// Whether the run is short of steps at present, so that its hulls keep only the plainest facts.
    pub is_hurried: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Overflow {
    pub span: Span,
    pub bits: u8,
    /// Whether its step can be so large that a few iterations are enough.
    pub is_sudden: bool,
}

impl Notes {
    pub fn overflow(&mut self, overflow: Overflow) {
        self.matters.no_overflow = true;
        if !self.overflows.contains(&overflow) {
            self.overflows.push(overflow);
        }
    }

    pub fn merge(&mut self, other: Notes) {
        self.matters = self.matters | other.matters;
        other.overflows.into_iter().for_each(|overflow| self.overflow(overflow));
        other.asked.into_iter().for_each(|asked| self.ask(asked));
    }

    pub fn ask(&mut self, asked: Option<Var>) {
        if !self.asked.contains(&asked) {
            self.asked.push(asked);
        }
    }
}

impl Mode {
    fn zip(self, other: Mode, combine: fn(bool, bool) -> bool) -> Mode {
        Mode {
            deep: combine(self.deep, other.deep),
            shared: combine(self.shared, other.shared),
            no_overflow: combine(self.no_overflow, other.no_overflow),
            weights: combine(self.weights, other.weights),
        }
    }
}

impl BitOr for Mode {
    type Output = Mode;
    fn bitor(self, other: Mode) -> Mode {
        self.zip(other, bool::bitor)
    }
}

impl BitAnd for Mode {
    type Output = Mode;
    fn bitand(self, other: Mode) -> Mode {
        self.zip(other, bool::bitand)
    }
}
