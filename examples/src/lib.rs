//! The loops of section 5 of Bertrand Meyer's *The nature of loops in programming*, as ordinary
//! Rust with no hints.
//!
//! Each comment gives the loop's set and order. `./x run` analyses this crate, and
//! `./x run explain gcd::gcd` shows what the prover found for one function. To see a warning, make
//! the slip that a comment describes.

pub mod gcd;
pub mod search;
pub mod sort;
