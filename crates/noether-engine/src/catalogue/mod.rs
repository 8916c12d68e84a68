//! The catalogue of Noetherian relations: those that have no infinite chain.
//!
//! A loop ends if each iteration is a step of one of them:
//!
//! ```text
//! while lo < hi {                 // each path leaves a strict part of `lo..hi`: SUPINTERVAL,
//!     let mid = lo.midpoint(hi);  // a special case of INTERVAL and of SUPSET
//!     if small(mid) { lo = mid + 1 } else { hi = mid }
//! }
//! ```
//!
//! This module only states what each relation is. `docs/catalogue.md` is written from it.

mod entries;
mod entry;
#[cfg(test)]
mod examples;
#[cfg(test)]
mod tests;

use std::fmt;

pub use entry::{Entry, Family, IsOrder};

/// A relation of section 4 of Meyer's paper, or LEX or MULTISET.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Relation {
    Compose,
    Closure,
    Subrel,
    Restrict,
    Induced,
    Projection,
    Inverse,
    Acyclic,
    AcyclicReversed,
    Parent,
    Ancestor,
    Child,
    Descendant,
    Supset,
    Subset,
    Successor,
    IntGreater,
    Predecessor,
    IntLesser,
    IntDiff,
    IntSum,
    MaxInt,
    MinInt,
    SupInterval,
    SubInterval,
    Interval,
    IntervalReversed,
    IntervalSupset,
    IntervalSubset,
    IntervalMax,
    Lex,
    Multiset,
}

impl Relation {
    /// Every relation, family by family.
    pub const ALL: [Relation; 32] = [
        Self::Successor,
        Self::IntGreater,
        Self::Predecessor,
        Self::IntLesser,
        Self::IntDiff,
        Self::IntSum,
        Self::MaxInt,
        Self::MinInt,
        Self::SupInterval,
        Self::Interval,
        Self::SubInterval,
        Self::IntervalReversed,
        Self::Supset,
        Self::Subset,
        Self::IntervalSupset,
        Self::IntervalSubset,
        Self::IntervalMax,
        Self::Parent,
        Self::Ancestor,
        Self::Child,
        Self::Descendant,
        Self::Acyclic,
        Self::AcyclicReversed,
        Self::Induced,
        Self::Projection,
        Self::Restrict,
        Self::Subrel,
        Self::Inverse,
        Self::Closure,
        Self::Compose,
        Self::Lex,
        Self::Multiset,
    ];

    /// The paper's name, such as `INTLESSER` or `ACYCLIC'`.
    pub fn name(self) -> String {
        format!("{self:?}").replace("Reversed", "'").to_uppercase()
    }

    /// The relation with this [`name`](Self::name), in either case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|relation| relation.name().eq_ignore_ascii_case(name))
    }

    /// The source of a function whose first loop ends by this relation. A construction is used on
    /// the way to the loop's order.
    pub fn example(self) -> &'static str {
        let heading = format!("// {self}\n");
        include_str!("examples.rs")
            .split("\n\n")
            .find_map(|paragraph| paragraph.strip_prefix(&heading))
            .expect("`examples.rs` has a paragraph for each relation")
            .trim_end()
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name())
    }
}
