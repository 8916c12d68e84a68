//! What can be read off the text of a body, without running it: its loops, which variables are
//! live, what it may write, and which parts of it bear on a question.

mod code;
mod control;
mod exposure;
mod fates;
mod graph;
mod liveness;
mod reads;
mod slice;
mod slicer;
mod uses;
mod writers;
mod writes;

pub(crate) use code::Code;
pub(crate) use exposure::may_expose;
pub(crate) use graph::{CycleId, Flow};
pub(crate) use reads::{Memo, Reads};
pub(crate) use slice::{Goal, Slice};
pub(crate) use uses::{Access, each_access};
