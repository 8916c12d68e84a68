//! The symbols of one analysis, and the types that they are about.

use rustc_hash::FxHashMap;

use super::{Choices, Focus, Mode, Notes, Types};
use crate::ir::Span;
use crate::logic::{Interval, Linear, Var};
use crate::solver::Arithmetic;
use crate::solver::Facts;
use crate::symbols::Symbols;

/// What values are made of. Each function and each summary has its own, so that nothing in it
/// depends on what was analysed before.
pub(crate) struct Memory<'p> {
    pub types: &'p Types<'p>,
    pub symbols: Symbols,
    /// The symbols that are known to be one of some constants.
    pub tables: FxHashMap<Var, Choices>,
    /// The mode and the notes of the run at hand.
    pub mode: Mode,
    /// The operations that are left to wrap although the mode assumes that none overflows.
    pub wrapping: Vec<Span>,
    pub notes: Notes,
    pub focus: Focus,
    /// The numbers whose occurrences in tables have been counted.
    pub blanks: Vec<Linear>,
}

/// The symbols of a finished run, which give its terms their meaning.
#[derive(PartialEq)]
pub(crate) struct Frozen {
    pub symbols: Symbols,
    pub tables: FxHashMap<Var, Choices>,
}

impl<'p> Memory<'p> {
    pub fn new(types: &'p Types<'p>) -> Self {
        let mut symbols = Symbols::default();
        // Symbols that depend on no fresh one are born at time zero, before every loop.
        symbols.fresh_int(Interval::ALL);
        let (tables, mode, notes, focus, blanks) = Default::default();
        Memory { types, symbols, tables, mode, wrapping: Vec::new(), notes, focus, blanks }
    }

    pub fn freeze(self) -> Frozen {
        Frozen { symbols: self.symbols.without_index(), tables: self.tables }
    }

    /// A memory in which to read the terms of a finished run.
    pub fn thaw(types: &'p Types<'p>, frozen: &Frozen) -> Self {
        let (symbols, tables) = (frozen.symbols.with_index(), frozen.tables.clone());
        Memory { symbols, tables, ..Memory::new(types) }
    }

    pub fn arithmetic<'a>(&'a mut self, facts: &'a Facts) -> Arithmetic<'a> {
        Arithmetic { symbols: &mut self.symbols, facts }
    }
}
