//! The abstract interpreter: runs a body on symbolic values, a few states at a time.
//!
//! ```text
//! while self.pos < self.src.len() {     // head: pos is a fresh symbol p
//!     if !self.eat(b' ') { break }      // one state for each outcome of the summary of `eat`
//! }                                     // one path back to the head, with pos = p + 1
//! ```
//!
//! What it leaves behind for each loop is a [`Visit`]: the head, its invariants and the paths round
//! the loop. Finding an order for those is the business of [`orders`](crate::orders).

mod calls;
mod fields;
mod frame;
mod futures;
mod grain;
mod hints;
mod iteration;
mod loops;
mod machine;
mod operators;
mod places;
mod query;
mod region;
mod run;
mod rvalues;
mod summary;
mod trace;
mod watch;

pub(crate) use calls::deep_calls;
pub(crate) use fields::FieldClaim;
use frame::Frame;
pub(crate) use iteration::{Breach, Fault, Iteration, Visit};
pub(crate) use machine::{Callees, Machine, Missing};
pub(crate) use query::{Entry, Exhausted, Query, Records};
use run::Run;
pub(crate) use summary::{Outcome, Summary};
pub(crate) use trace::{Action, End, Step, Trace};
pub(crate) use watch::stake_of;
