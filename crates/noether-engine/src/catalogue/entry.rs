//! The kinds of fact that the catalogue states about a relation.

use std::fmt;

use super::Relation;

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
