//! All that differs between the releases of rustc that the driver builds with.
//!
//! Each release has one file, and the files define the same names. `build.rs` says which applies.
//! Where MIR has a variant in only one release, a macro stands for a group of patterns, so that the
//! `match` stays exhaustive in both.

#[cfg_attr(rustc = "1.96", path = "rust_1_96.rs")]
#[cfg_attr(rustc = "1.100", path = "rust_1_100.rs")]
mod release;

pub use self::release::*;
