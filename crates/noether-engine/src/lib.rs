//! The termination prover behind `cargo noether`.
//!
//! A front end implements [`ir::Program`]; an [`Analyzer`] then gives a [`verdict::Finding`] for
//! each loop of a function. Nothing here knows about rustc.

mod analyzer;
mod audit;
pub mod catalogue;
mod certificate;
mod describe;
mod flow;
mod hull;
mod interpret;
pub mod ir;
mod limits;
mod links;
mod logic;
mod memory;
mod models;
mod orders;
mod prove;
mod solver;
mod std_items;
mod summaries;
mod symbols;
#[cfg(test)]
mod testing;
pub mod verdict;
mod witness;

pub use analyzer::{Analyzer, Options};
