//! One component of an order: a number that is to fall.

use crate::logic::{Linear, Var};

#[derive(Clone, PartialEq)]
pub(crate) struct Measure {
    /// A term about the head of the loop.
    pub term: Linear,
    pub form: Form,
}

/// How the term was made, which decides how it is named.
#[derive(Clone, PartialEq)]
pub(crate) enum Form {
    /// A sum of multiples of gauges.
    Linear,
    Magnitude(Var),
    Distance(Var, Var),
    Max(Var, Var),
    Min(Var, Var),
    /// How far a gauge is from a target, counting upwards or downwards round a circle.
    Cyclic(Var, Linear),
    /// The weights of the items of the worklist that has this length.
    Multiset(Var),
    /// A remainder that the loop tests, or its distance from the value that it is tested for. Also
    /// what is left of gauges in another [operation](super::operations), such as a lowest bit.
    Remainder,
    /// Given by the caller, as a hint is.
    Hinted,
}

impl Measure {
    pub fn linear(term: Linear) -> Measure {
        Measure { term, form: Form::Linear }
    }

    /// The numbers that it is made of.
    pub fn gauges(&self) -> Vec<Var> {
        match self.form {
            Form::Linear | Form::Remainder | Form::Hinted => self.term.vars().collect(),
            Form::Magnitude(a) | Form::Cyclic(a, _) | Form::Multiset(a) => vec![a],
            Form::Distance(a, b) | Form::Max(a, b) | Form::Min(a, b) => vec![a, b],
        }
    }
}
