//! How closely a body and its callees are followed.
//!
//! Every loop is first tried in the default mode, which follows only the callees that are cheap
//! with all that they call. A run notes which parts of the mode would make a difference to it, so a
//! summary is computed again only for the functions that a dearer mode affects.

use std::ops::{BitAnd, BitOr};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    /// Follows large callees too, if they get a `&mut` or give something that a measure can use.
    pub deep: bool,
    /// Follows every callee, for what it does to cells or for whether it waits.
    pub shared: bool,
    /// Assumes that wide counters do not overflow.
    pub no_overflow: bool,
    /// Follows the weights of the items of worklists.
    pub weights: bool,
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
