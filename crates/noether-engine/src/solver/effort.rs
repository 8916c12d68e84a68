//! The limits of one question to the solver.

use crate::limits;

/// How hard the solver tries.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// For questions that come up at every statement.
    Glance,
    Normal,
    /// For the obligations of a proof.
    Thorough,
}

/// Which of the facts are looked at.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// Facts are taken nearest first, until they bring in this many variables.
    pub variables: usize,
    /// Whether to take only those that bound a variable from the side that is needed.
    pub is_directed: bool,
}

impl Effort {
    /// The most case splits.
    pub(super) fn splits(self) -> u32 {
        limits::SPLITS[self as usize]
    }

    pub(super) fn reach(self) -> Reach {
        let variables = limits::VARIABLES[self as usize];
        Reach { variables, is_directed: !matches!(self, Effort::Thorough) }
    }
}
