//! Every model against the real standard library.
//!
//! Each entry of [`std_calls`](crate::std_calls) is compiled and run on edge values and random
//! ones, and each kind of model has to allow for what came out. The engine says which functions
//! its table lists as modelled, and for which a model answered here. One that is only listed fails.
//!
//! Two claims of the abstract models show in no single call, so real loops test them: which
//! iterators run out, and which outcomes are waits.

mod audit;
mod concrete;
mod endings;
mod outcomes;
mod samples;
mod waits;
