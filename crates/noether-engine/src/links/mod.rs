//! Loops that follow links, and end if those have no cycle.
//!
//! ```text
//! while let Some(at) = cursor { cursor = self.nodes[at].next }
//! ```
//!
//! The interpreter knows what numbers are, but not where they came from. Here it is the other way
//! round: a [`walker`] gives each value as a [`term`] such as `nodes[at].next`. From the terms,
//!
//! - [`cursors`] finds the keys and pointers that are replaced by a link of their own node;
//! - [`ends`] finds the test that stops at the end of a chain;
//! - [`relinks`] refuses a path that changes what lies ahead;
//! - [`trust`] asks where the links come from: [`origins`] traces every value that the crate
//!   stores in them, and one from outside has to pass [`checks`].
//!
//! None of this proves that there is no cycle. It decides whether that is a fair thing to assume.
//! [`causes`] does the same for `Error::source`. Only [`owned`] gives a proof.

mod calls;
mod causes;
mod checks;
mod clones;
mod cursors;
mod ends;
mod evaluate;
mod home;
mod hop;
mod library;
mod origins;
mod owned;
mod path;
mod relinks;
mod roles;
mod scopes;
mod sources;
mod stores;
mod term;
mod trust;
mod unknowns;
mod walk;
mod walker;

pub(crate) use home::Home;
pub(crate) use walk::{Rest, Walk};
