//! The standard library's items, each named once.
//!
//! The front end spells a resolved item as a path. [`table`] maps that path to an identifier, and
//! the rest of the engine speaks only of those:
//!
//! ```text
//! match function.std_id() {
//!     Some(f::Vec::pop | f::VecDeque::pop_back) if ty.is(Std::Option) => ..
//! }
//! ```
//!
//! So a misspelt name does not compile, and nothing is recognised by a part of its name.

mod arithmetic;
mod define;
mod groups;
mod resolve;
mod table;

pub use arithmetic::{Operation, Overflow};
pub use table::{Std, StdFn, f};
