//! The termination prover behind `cargo noether`.
//!
//! A front end implements [`ir::Program`]; an [`Analyzer`] then gives a [`verdict::Finding`] for
//! each loop of a function. Nothing here knows about rustc.

mod analyzer;
pub mod catalogue;
pub mod ir;
pub mod verdict;
mod witness;

pub use analyzer::{Analyzer, Options};
