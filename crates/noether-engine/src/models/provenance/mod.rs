//! Where the values that a call gives come from, and where they go.

mod drawn;
mod holders;
mod outcomes;
mod trials;

pub(crate) use drawn::traits;
pub(super) use drawn::{pass_on, yields};
pub(super) use holders::stays_with;
pub(super) use outcomes::Sequel;
pub(super) use trials::trial;
