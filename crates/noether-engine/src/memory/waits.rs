//! Whether a path has waited on the outside world, and for the sake of what.
//!
//! ```text
//! while !stop.load(Relaxed) {         // this answer can end the loop
//!     if verbose.load(Relaxed) { .. } // this one cannot
//!     sleep(PAUSE);                   // this blocks, and decides nothing
//! }
//! ```

use std::ops::{BitAnd, BitOr};

use crate::ir::Span;
use crate::limits::STAKED_FIELDS;

/// A set of the things that an answer from outside has decided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Stakes(u64);

impl Stakes {
    pub const NONE: Stakes = Stakes(0);
    /// How long the path took: it has blocked.
    pub const TIME: Stakes = Stakes(1);
    /// The result of the function, and what it writes through its arguments.
    pub const RESULT: Stakes = Stakes(2);
    pub const WRITES: Stakes = Stakes((8 << STAKED_FIELDS) - 4);

    /// Those of the writes that go to the field with this index, of any argument.
    pub fn writes_to(field: u32) -> Stakes {
        Stakes(4 << field.min(STAKED_FIELDS))
    }

    /// Whether the body's loop with this number ends. The later loops of a very large body have no
    /// bit, and so never count as waiting.
    pub fn exit_of(cycle: usize) -> Stakes {
        Stakes((8_u64 << STAKED_FIELDS).checked_shl(cycle as u32).unwrap_or(0))
    }

    fn contains(self, other: Stakes) -> bool {
        self | other == self
    }

    pub fn meets(self, other: Stakes) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Stakes {
    type Output = Stakes;
    fn bitor(self, other: Stakes) -> Stakes {
        Stakes(self.0 | other.0)
    }
}

impl BitAnd for Stakes {
    type Output = Stakes;
    fn bitand(self, other: Stakes) -> Stakes {
        Stakes(self.0 & other.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Waits {
    pub stakes: Stakes,
    /// These, and the stakes of the questions that are a wait only on a path that also blocks:
    /// whether a file exists may be asked in order to wait for it, or just to find out.
    pub inquiries: Stakes,
    /// The latest call or branch that added a stake.
    pub span: Span,
}

impl Waits {
    pub fn add(&mut self, stakes: Stakes, span: Span) {
        if !self.stakes.contains(stakes)
            && (stakes != Stakes::TIME || self.inquiries == Stakes::NONE)
        {
            self.span = span;
        }
        (self.stakes, self.inquiries) = (self.stakes | stakes, self.inquiries | stakes);
    }

    pub fn inquire(&mut self, stakes: Stakes, span: Span) {
        if !self.inquiries.contains(stakes) {
            (self.inquiries, self.span) = (self.inquiries | stakes, span);
        }
    }

    /// Adds a callee's waits. `meaning` says what each of its stakes stands for at the call.
    pub fn inherit(&mut self, callee: Waits, span: Span, meaning: impl Fn(Stakes) -> Stakes) {
        for stake in [Stakes::TIME, Stakes::RESULT, Stakes::WRITES] {
            if callee.stakes.meets(stake) {
                self.add(meaning(callee.stakes & stake), span);
            }
            if callee.inquiries & stake != callee.stakes & stake {
                self.inquire(meaning(callee.inquiries & stake), span);
            }
        }
    }

    pub fn remove(&mut self, stakes: Stakes) {
        self.stakes.0 &= !stakes.0;
        self.inquiries.0 &= !stakes.0;
    }

    pub fn has(&self, stake: Stakes) -> bool {
        self.stakes.meets(stake) || (self.inquiries.meets(stake) && self.stakes.meets(Stakes::TIME))
    }

    /// What tells paths apart.
    pub fn key(&self) -> (Stakes, Stakes) {
        (self.stakes, self.inquiries)
    }

    /// What is true of both paths.
    pub fn common(self, other: Waits) -> Waits {
        let (stakes, inquiries) = (self.stakes & other.stakes, self.inquiries & other.inquiries);
        Waits { stakes, inquiries, ..self }
    }
}
