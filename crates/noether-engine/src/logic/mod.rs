//! Linear integer arithmetic: the language of invariants, path conditions and obligations.
//!
//! Variables range over the mathematical integers. A machine integer is a variable with the range
//! of its type, and wrap-around is spelt out by cases.

mod formula;
mod interval;
mod linear;

pub(crate) use formula::Formula;
pub(crate) use interval::Interval;
pub(crate) use linear::{Linear, Var, gcd, times};
