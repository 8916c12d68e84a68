//! Finds what depends on the build profile, since a verdict has to hold in all of them.
//!
//! `cfg!(debug_assertions)` leaves both branches in the code, and becomes a value of its own. A
//! *gate* such as `#[cfg(debug_assertions)]` leaves only one, and rustc keeps no trace of the
//! other, so [`gates`](super::gates) reads the tokens. A name *varies* if another profile may give
//! it another meaning, as with this `Count`, and a function that uses one proves nothing:
//!
//! ```text
//! #[cfg(debug_assertions)]      type Count = u32;
//! #[cfg(not(debug_assertions))] type Count = u8;
//! ```

mod constants;
mod digest;
mod files;
mod functions;
mod search;
mod seeds;
