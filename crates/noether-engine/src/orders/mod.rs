//! Finds a Noetherian order in which every path round a loop descends.
//!
//! ```text
//! while major > 0 {
//!     if minor > 0 { minor -= 1 }                    // `major` stays, `minor` descends
//!     else { major -= 1; minor = refill() }          // `major` descends
//! }
//! ```
//!
//! A measure that never rises, and that has a floor, can fall only finitely often. So the paths on
//! which it falls are set aside, and the search goes on with the rest: that builds LEX. When no
//! [`candidate`](candidates) helps, the paths are split into [`phases`] by which can follow which,
//! a measure is [synthesised](synthesis), or two iterations are taken as one.
//!
//! A *gauge* is a number at the head of the loop that an iteration may change, such as a counter or
//! a length. Measures are made of gauges. The search notes each of its steps, and
//! [`certify`] hands them to the checker.

mod candidates;
mod certify;
mod classify;
mod descent;
mod failure;
mod measure;
mod operations;
mod path;
mod phases;
mod ranking;
mod search;
mod strategy;
mod synthesis;
mod system;
#[cfg(test)]
mod tests;

pub(crate) use classify::{family_of, relation_of};
pub(crate) use failure::Failure;
pub(crate) use measure::{Form, Measure};
pub(crate) use path::Path;
pub(crate) use ranking::{Component, Ranking};
pub(crate) use search::Search;
