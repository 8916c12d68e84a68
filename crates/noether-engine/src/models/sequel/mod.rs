//! What a run with weights adds to the outcomes of a call into std, with or without a model.
//!
//! A model says how long a result is. These say where its items come from and how they compare, which
//! only a search through a graph, a sort and their like depend on.

mod follow;
mod lists;
mod sieves;
mod tables;
mod texts;

pub(crate) use follow::follow_up;
pub(super) use follow::matters;
