//! One state that stands for several: the join of the abstract interpreter.
//!
//! ```text
//! if c { pos += 1 } else { pos += 2 }      // pos is a new symbol p, and pos₀ + 1 ≤ p ≤ pos₀ + 2
//! ```
//!
//! The places where the states differ (the [`Footprint`]) get fresh symbols. The numbers in those
//! places are the hull's [`Gauge`]s. Linear [`templates`] over the gauges are then bounded in each
//! state, and the weakest bound is what the hull knows.

mod cover;
mod directions;
mod footprint;
mod gauges;
mod groups;
mod invariants;
mod join;
mod stocks;
mod template;
mod templates;
#[cfg(test)]
mod tests;

pub(crate) use directions::directions;
pub(crate) use footprint::Footprint;
pub(crate) use gauges::Gauge;
pub(crate) use invariants::Induction;
pub(crate) use join::Joiner;
pub(crate) use stocks::{has_queue, stocks};

pub(crate) use cover::Hull;
