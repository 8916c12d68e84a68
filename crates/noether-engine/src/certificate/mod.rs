//! Proofs as data, and the checker that has the last word on them.
//!
//! ```text
//! while i < n { i += 1 }
//!
//! system      path 1:  i < n,  next i = i + 1,  next n = n
//! argument    `-i` falls on path 1, and stays above the floor `-n`
//! obligation  i < n  ⊢  -(i + 1) < -i  and  -i ≥ -n
//! ```
//!
//! The [`System`] says what the loop does, and the [`Argument`] why it ends. The checker trusts the
//! first and not the second: it works out the [`obligations()`] that the argument needs, and wants
//! [`Evidence`] for each, which takes only sums and case splits to follow. So the search may be as
//! clever as it likes.

mod argument;
mod check;
mod evidence;
mod obligations;
mod smt;
mod system;

pub(crate) use argument::{Argument, Effect, Member, Phase, Rank, Step};
pub(crate) use check::Certificate;
pub(crate) use evidence::{Evidence, Refutation, Sum};
pub(crate) use obligations::{Obligation, obligations, shared};
pub(crate) use system::{Edge, Exchange, System, Transition};
