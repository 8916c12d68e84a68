//! The catalogue of Noetherian relations.

/// A relation of section 4 of Meyer's paper, or LEX or MULTISET.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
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
    /// The paper's name, such as `INTLESSER` or `ACYCLIC'`.
    pub fn name(self) -> String {
        format!("{self:?}").replace("Reversed", "'").to_uppercase()
    }
}
