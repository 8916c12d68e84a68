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
#[cfg(test)]
mod examples;
#[cfg(test)]
mod tests;

use std::fmt;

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

/// Relations on the same kind of state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Family {
    IntegerDescent,
    BoundedAscent,
    Pairs,
    IntervalShrink,
    IntervalGrowth,
    Sets,
    SetsOfIntervals,
    Trees,
    Graphs,
    /// Ways to make a Noetherian relation from others.
    Constructions,
    /// Constructions that the paper does not have.
    Additions,
}

/// Whether a relation is transitive, and so a strict order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IsOrder {
    Yes,
    /// Whenever the relations that it is made from are orders.
    Inherited,
    /// Not in general.
    No,
}

/// What the catalogue says about one relation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    pub family: Family,
    /// When a state is above the next one, whose names are primed.
    pub definition: &'static str,
    /// What has to hold besides, or a chain could be infinite.
    pub side_condition: &'static str,
    pub is_order: IsOrder,
    /// The nearest relations of which each step of this one is a step too.
    pub special_case_of: &'static [Relation],
    /// The one among those that also has the same minima.
    pub seed_of: Option<Relation>,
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

    pub fn entry(self) -> Entry {
        entries::of(self)
    }

    /// Whether [`Entry::special_case_of`] leads to `general` in one step or more.
    pub fn is_special_case_of(self, general: Self) -> bool {
        let nearest = self.entry().special_case_of;
        nearest.iter().any(|&next| next == general || next.is_special_case_of(general))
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

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::IntegerDescent => "integer descent",
            Self::BoundedAscent => "bounded ascent",
            Self::Pairs => "pairs",
            Self::IntervalShrink => "interval shrink",
            Self::IntervalGrowth => "interval growth",
            Self::Sets => "sets",
            Self::SetsOfIntervals => "sets of intervals",
            Self::Trees => "trees",
            Self::Graphs => "graphs",
            Self::Constructions => "constructions",
            Self::Additions => "additions to the paper",
        })
    }
}

impl fmt::Display for IsOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Yes => "yes",
            Self::Inherited => "if made from orders",
            Self::No => "no",
        })
    }
}
