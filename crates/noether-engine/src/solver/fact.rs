//! One fact, with an index of the variables that it bears on.

use smallvec::SmallVec;

use crate::limits;
use crate::logic::{Formula, Var};
use crate::symbols::Symbols;

/// A set of the sides from which a variable can be bounded.
pub(super) type Sides = u8;
pub(super) const BOTH_SIDES: Sides = 3;

/// The side from which an inequality bounds a variable that has this coefficient in it.
pub(super) fn side(coefficient: i64) -> Sides {
    if coefficient > 0 { 1 } else { 2 }
}

#[derive(Debug)]
pub(crate) struct Fact {
    pub formula: Formula,
    /// Its variables, and those that they are defined from.
    pub vars: SmallVec<[Var; 4]>,
    /// For each of `vars`, the sides from which the fact may bound it.
    sides: SmallVec<[Sides; 8]>,
    /// How many of `vars` are written in the formula itself, if that has at most two atoms; else 0.
    /// Such a fact bounds them with one case split at most, so it is looked at first.
    plain: usize,
    /// A bit for each variable, modulo 64, to rule most variables out without a search.
    mask: u64,
}

impl Fact {
    pub(super) fn new(symbols: &Symbols, formula: Formula) -> Fact {
        let mut fact = Fact {
            formula: Formula::TRUE,
            vars: SmallVec::new(),
            sides: SmallVec::new(),
            plain: 0,
            mask: 0,
        };
        formula.each_atom(&mut |term| term.terms.iter().for_each(|t| fact.note(t.0, side(t.1))));
        fact.plain = if formula.size() <= 2 { fact.vars.len() } else { 0 };
        let mut next = 0;
        while let Some(&defined) =
            fact.vars.get(next).filter(|_| fact.vars.len() < limits::FACT_VARIABLES)
        {
            if let Some(definition) = &symbols[defined].definition {
                definition
                    .each_var(|var| fact.note(var, if var == defined { 0 } else { BOTH_SIDES }));
            }
            next += 1;
        }
        Fact { formula, ..fact }
    }

    fn note(&mut self, var: Var, sides: Sides) {
        match self.vars.iter().position(|&known| known == var) {
            Some(index) => self.sides[index] |= sides,
            None => {
                self.vars.push(var);
                self.sides.push(sides);
                self.mask |= 1 << (var.0 % 64);
            }
        }
    }

    /// The sides from which it may bound the variable.
    pub(super) fn bounds(&self, var: Var) -> Sides {
        if self.mask & (1 << (var.0 % 64)) == 0 {
            return 0;
        }
        self.vars.iter().position(|&known| known == var).map_or(0, |index| self.sides[index])
    }

    pub(super) fn is_plainly_about(&self, var: Var) -> bool {
        self.vars[..self.plain].contains(&var)
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.bounds(var) != 0
    }
}
