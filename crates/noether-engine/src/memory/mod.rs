//! Values, and the memory that holds them.
//!
//! ```text
//! let r = &mut self.pos;     // r is the address (*self).pos
//! *r += 1;                   // *self becomes "as before, but pos is pos₀ + 1"
//! visit(&self.buf);          // a shared reference is a copy of the value: nothing can change
//! ```
//!
//! Rust's ownership does most of the work:
//!
//! - A shared reference, `Box` or `Rc` is simply the value that it points to.
//! - A `&mut` is an address, and different roots never overlap. When we lose track of one, its
//!   target becomes unknown at once. That unknown stands for whatever the borrower leaves there:
//!   nobody else can look before the borrow ends.
//! - A [cell](cells) is an identity whose content lives apart. Contents, and places that a raw pointer
//!   was taken to, change whenever unknown code runs. A read through a raw pointer is unknown.

mod access;
mod cells;
mod choices;
mod drawn;
mod focus;
mod integers;
mod levels;
mod mode;
mod parts;
mod reach;
mod state;
mod store;
mod substitute;
mod swaps;
mod tables;
mod totals;
mod trail;
mod types;
mod value;
mod waits;

pub(crate) use choices::Choices;
pub(crate) use focus::{Focus, Trait, View};
pub(crate) use mode::{Mode, Notes, Overflow};
pub(crate) use state::{Extent, State};
pub(crate) use store::{Frozen, Memory};
pub(crate) use substitute::Substitution;
pub(crate) use trail::{Decision, Event, Inside, Trail};
pub(crate) use types::{Class, Types};
pub(crate) use value::{Address, Root, Value};
pub(crate) use waits::{Stakes, Waits};
