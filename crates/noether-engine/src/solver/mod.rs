//! Decides what follows from the facts of a path.
//!
//! ```text
//! while i < n {      // fact: n - i - 1 ≥ 0
//!     i += 1;        // no wrap, because n ≤ MAX refutes i + 1 > MAX
//! }
//! ```
//!
//! A question is first put to the bounds of single variables. If they cannot answer, the facts
//! connected to it form a small problem for [`search`] and [`eliminate`]. The solver is
//! incomplete in one direction only: it may fail to refute.
//!
//! [`Arithmetic`] asks such questions to give each integer operation its simplest term.

mod arithmetic;
mod bits;
mod definitions;
mod effort;
mod eliminate;
mod fact;
mod facts;
mod problem;
mod questions;
mod rows;
mod search;
mod slice;
#[cfg(test)]
mod tests;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use effort::Effort;
pub(crate) use facts::Facts;
