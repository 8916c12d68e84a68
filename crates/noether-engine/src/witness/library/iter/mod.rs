//! Iterators.
//!
//! An adaptor is a node that holds its inner iterator, and everything comes down to one step of
//! that: `next` or `next_back`. Std has shortcuts for the items that `nth`, `skip` or `count` pass
//! over, and does not say whether a closure is run for those. [`step`] allows for both.

mod consumers;
mod make;
mod sources;
mod step;
mod structure;

pub use make::{method, range};
