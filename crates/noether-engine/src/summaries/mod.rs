//! What each function does, worked out once, from the callees up.
//!
//! ```text
//! fn peek(&self) -> Option<Token>             brief:     `Some` if pos < len, and it is that token
//! fn expression(&mut self) -> Result<Expr>    progress:  `Ok` means that pos rose; it never falls
//! ```
//!
//! A [`Summary`](crate::interpret::Summary) is made in a memory of its own, within a budget of its
//! own, from a body and its callees' summaries. So it does not depend on who asked for it, or when.
//!
//! | a function that is | gets | from |
//! |---|---|---|
//! | small, like all that it needs | its paths, with all their relations | [`relations`] |
//! | small, with larger callees | the same, in [`Mode::deep`](crate::memory::Mode) | [`relations`] |
//! | large or recursive | the direction in which each number moves | [`progress`] |

mod components;
mod errors;
mod progress;
mod projection;
mod relations;
mod starts;
mod store;

pub(crate) use components::Summariser;
pub(crate) use store::Summaries;
