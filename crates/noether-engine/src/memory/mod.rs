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
mod parts;
mod reach;
mod state;
mod substitute;
mod tables;
mod totals;
mod types;
mod value;

pub(crate) use state::{Event, Extent, State, Wait};
pub(crate) use substitute::Substitution;
pub(crate) use tables::Choices;
pub(crate) use types::{Class, Types};
pub(crate) use value::{Address, Root, Value};

use rustc_hash::FxHashMap;

use crate::ir::Program;
use crate::logic::Var;
use crate::solver::{Arithmetic, Facts};
use crate::symbols::Symbols;

/// What values are made of.
pub(crate) struct Memory<'p> {
    pub types: Types<'p>,
    pub symbols: Symbols,
    /// The symbols that are known to be one of some constants.
    pub tables: FxHashMap<Var, Choices>,
    /// Whether the run at hand keeps the [`totals`] of sequences.
    pub keeps_totals: bool,
}

impl<'p> Memory<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        let mut symbols = Symbols::default();
        // Symbols that depend on no fresh one are born at time zero, before every loop.
        symbols.fresh_int(crate::logic::Interval::ALL);
        Memory {
            types: Types::new(program),
            symbols,
            tables: FxHashMap::default(),
            keeps_totals: false,
        }
    }

    pub fn arithmetic<'a>(&'a mut self, facts: &'a Facts) -> Arithmetic<'a> {
        Arithmetic { symbols: &mut self.symbols, facts }
    }
}
