//! Puts proofs and failures into the source's own words. Nothing here decides whether a loop ends.
//!
//! ```text
//! while lo < hi {                      // goal: `lo..hi` has to shrink
//!     let mid = lo + (hi - lo) / 2;
//!     if t[mid] < x { lo = mid }       // stall: it stays the same when `hi == lo + 1`
//!     else { hi = mid }                // help: `lo = mid + 1`
//! }
//! ```
//!
//! A proof needs only [`Names`]. Everything longer starts from a [`scene`]: the loop traced path by
//! path, which is done only for a warning or for `explain`.

mod attempts;
mod certainty;
mod explain;
mod failure;
mod finding;
mod formulas;
mod gaps;
mod goal;
mod help;
mod hints;
mod names;
mod order;
mod path;
mod pattern;
mod proof;
mod ranges;
mod reasons;
mod route;
mod scene;
mod source;
mod stall;
mod table;

pub(crate) use explain::explain;
pub(crate) use finding::finding;
use names::Names;
