//! Proofs as data, and the checker that has the last word on them.
//!
//! ```text
//! while i < n { i += 1 }     path 1 descends:  n - i - 1 ≥ 0  ⊢  n - (i + 1) < n - i
//! ```
//!
//! The search may be as clever as it likes. What it hands over is a list of such obligations, each
//! with a refutation of its denial that takes only sums and case splits to follow.

mod check;
mod smt;
#[cfg(test)]
mod tests;

use crate::logic::{Formula, Linear};

/// The hypotheses and the denial of the goal have no integer solution.
#[derive(Clone, Debug)]
pub(crate) struct Obligation {
    pub hypotheses: Vec<Formula>,
    pub denial: Formula,
    pub refutation: Refutation,
}

#[derive(Clone, Debug)]
pub(crate) enum Refutation {
    /// Inequalities, each rounded to the integers, of which the last is false.
    Sums(Vec<Sum>),
    /// A known disjunction, and a refutation for each of its cases.
    Cases(Formula, Vec<Refutation>),
}

#[derive(Clone, Debug)]
pub(crate) enum Sum {
    /// A known inequality.
    Premise(Linear),
    /// Two earlier inequalities with positive factors.
    Of([(usize, i64); 2]),
}

/// The obligations of one loop, each with what it claims.
#[derive(Clone, Debug, Default)]
pub(crate) struct Certificate {
    pub obligations: Vec<(String, Obligation)>,
}
