//! Puts proofs and failures into the source's own words. Nothing here decides a verdict's truth.

mod failure;
mod names;
mod proof;
mod table;

pub(crate) use failure::{explain_failure, invalid_hint};
pub(crate) use names::Names;
pub(crate) use proof::proof;
pub(crate) use table::table;
