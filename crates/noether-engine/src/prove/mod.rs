//! Decides each loop of a function, by going down a list of [`strategies`].
//!
//! ```text
//! for x in xs { .. }                 // `by_type`: the iterator's type says that it ends
//! while i < n { i += 1 }             // `alone`: it ends from any state
//! while !p.at_end() { p.item()? }    // `large_callees`: `Ok` means that `item` advanced
//! ```
//!
//! Most strategies run some code and hand what the run recorded to the [`judge`], which finds an
//! order and has its certificate checked. What comes out is a [`Case`] for each loop. It is plain
//! data: no word of a message is chosen here.

mod calls;
mod case;
mod checks;
mod fields;
mod guesses;
mod iterators;
mod judge;
mod knowledge;
mod own_iterators;
mod proved;
mod prover;
mod strategies;
mod wrapping;

pub(crate) use case::{Assumed, Case, Conclusion, Obstacle, Unkept, Wait};
pub(crate) use judge::Failed;
pub(crate) use knowledge::Knowledge;
pub(crate) use proved::{Proved, Ranked, Reason};
pub(crate) use prover::Settings;
pub(crate) use strategies::decide;
