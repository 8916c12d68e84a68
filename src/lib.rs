//! What the launcher and the driver of `cargo noether` share. Nothing here links rustc.

pub mod protocol;
pub mod report;
