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
    /// Whether to leave out those with more than two cases.
    pub is_plain: bool,
}

impl Reach {
    pub const NEAREST: Reach =
        Reach { variables: limits::NEAREST_VARIABLES, is_directed: true, is_plain: true };
}

impl Effort {
    /// The most case splits.
    pub(super) fn splits(self) -> u32 {
        limits::SPLITS[self as usize]
    }

    pub(super) fn reach(self) -> Reach {
        let variables = limits::VARIABLES[self as usize];
        Reach { variables, is_directed: !matches!(self, Effort::Thorough), is_plain: false }
    }

    /// The reach and the case splits for a bound. A hull asks for many.
    pub(super) fn for_minimum(self) -> (Reach, u32) {
        let is_plain = matches!(self, Effort::Glance);
        let reach = Reach { variables: limits::MINIMUM_VARIABLES, is_directed: true, is_plain };
        (reach, limits::MINIMUM_SPLITS[usize::from(!is_plain)])
    }
}
