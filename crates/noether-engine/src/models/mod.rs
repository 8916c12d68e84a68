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
//! `tests/verdicts/std_models` holds each one to the real function.
//!
//! Unless a model opts out, two things are added to each of its outcomes. Whatever the arguments
//! after the first can change becomes unknown. And cells and raw memory become unknown if the
//! caller's code may have run: a method of a bound, as `Hash` is for `map[&key]`, or a destructor.

mod call;
mod cell;
mod collections;
mod cursor;
mod dispatch;
mod entries;
mod fmt;
mod fresh_names;
mod hashers;
mod int;
mod io;
mod iter;
mod keys;
mod lookahead;
mod mem;
mod members;
mod ops;
mod outside;
mod path;
mod predicate;
mod provenance;
mod ptr;
mod quantities;
mod refills;
mod sequel;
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
pub(crate) use keys::decide_keys;
pub(crate) use lookahead::is_lookahead;
pub(crate) use ops::constants::constant;
pub(crate) use provenance::traits;
pub(crate) use quantities::quantities;
pub(crate) use refills::{feeds_itself, reached, rewinds_file};
pub(crate) use sequel::follow_up;
use site::Modelled;
pub(crate) use site::{Caller, Outcomes, Site};
pub(crate) use weights::{NO_WEIGHT, has_weights};
