//! What the standard library does, in terms of lengths, variants and other numbers.
//!
//! ```text
//! f::Vec::pop => call.some_if(len.ge(1), |call| {
//!     call.resize(&len - 1)?;
//!     call.gives_any()
//! }),
//! ```
//!
//! A model lists the outcomes of a call. It must cover every way in which the call can return,
//! whatever code the caller's types bring along; a case that is left out is taken to panic. A model
//! that gives `None` declines, and the call is then followed through its body or is unknown.
//!
//! A model runs only for a function that [the table](crate::std_items) lists for it, and
//! `tests/verdicts/std_models.rs` holds each one to the real function.
//!
//! Two things are done for every model. The arguments after the first are handed over to unknown
//! code. And such code is taken to run if the callee's bounds bring any along, as `Hash` does for
//! `map[&key]`, or if it may drop a value of a type that is not the standard library's.

mod call;
mod cell;
mod collections;
mod cursor;
mod dispatch;
mod fmt;
mod int;
mod io;
mod iter;
mod mem;
mod ops;
mod outside;
mod path;
mod predicate;
mod ptr;
mod quantities;
mod refills;
mod shapes;
mod site;
mod slice;
mod source;
mod str;
mod vec;
mod weights;

use call::Call;
pub(crate) use cell::release;
pub(crate) use dispatch::{apply, awaited};
pub(crate) use iter::{Courses, Need, OwnIterators, Usage, waits};
pub(crate) use quantities::quantities;
pub(crate) use refills::{feeds_itself, rewinds_file};
use site::Modelled;
pub(crate) use site::{Caller, Outcomes, Site};
pub(crate) use weights::{NO_WEIGHT, has_weights, mark_as_inputs};
