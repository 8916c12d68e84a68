//! Experiments on a built `cargo-noether`, which they know only by its command line and report.
//! `docs/testing.md` says how to run them.

pub mod bench;
mod cost;
pub mod limits;
mod package;
pub mod random;

pub use package::{Assumption, Loop, Package, Tool, Witness};
