//! What is known on a path.

use std::rc::Rc;

use smallvec::smallvec;

use super::fact::Fact;
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::Symbols;

/// A conjunction that is cheap to copy at a branch.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    /// Ranges narrower than the variable's own, sorted by variable.
    bounds: Rc<Vec<(Var, Interval)>>,
    /// Oldest first.
    relations: Rc<Vec<Rc<Fact>>>,
    /// Whether the bounds alone have refuted one of the facts.
    is_impossible: bool,
}

impl Facts {
    pub fn is_impossible(&self) -> bool {
        self.is_impossible
    }

    pub fn relations(&self) -> &[Rc<Fact>] {
        &self.relations
    }

    pub fn bound(&self, symbols: &Symbols, var: Var) -> Interval {
        match self.bounds.binary_search_by_key(&var, |bound| bound.0) {
            Ok(index) => self.bounds[index].1,
            Err(_) => symbols[var].range,
        }
    }

    pub fn range(&self, symbols: &Symbols, term: &Linear) -> Interval {
        Interval::of_term(term, |var| self.bound(symbols, var))
    }

    pub fn constant(&self, symbols: &Symbols, term: &Linear) -> Option<i128> {
        term.as_constant().or_else(|| self.range(symbols, term).as_constant())
    }

    /// Whether its bounds say all there is to say about the variable.
    pub fn is_isolated(&self, symbols: &Symbols, var: Var) -> bool {
        symbols[var].definition.is_none() && !self.relations.iter().any(|f| f.mentions(var))
    }

    /// Whether the term can be made hugely negative through one variable, which has a wide range and
    /// which no relation bounds on that side.
    pub(super) fn has_loose_end(&self, symbols: &Symbols, term: &Linear) -> bool {
        term.terms.iter().any(|&(var, k)| {
            let range = self.bound(symbols, var);
            let is_wide = if k > 0 { range.lo < -(1 << 40) } else { range.hi > 1 << 40 };
            let holds_back = |fact: &Rc<Fact>| {
                let (mut is_direct, mut holds) = (false, false);
                fact.formula.each_atom(&mut |atom| {
                    is_direct |= atom.coefficient(var) != 0;
                    holds |= atom.coefficient(var).signum() == k.signum();
                });
                holds || !is_direct
            };
            is_wide
                && symbols[var].definition.is_none()
                && term.vars().all(|other| symbols[other].definition.is_none())
                && !self.relations.iter().filter(|fact| fact.mentions(var)).any(holds_back)
        })
    }

    /// Whether nothing at all is known about the variable.
    pub fn is_free(&self, symbols: &Symbols, var: Var) -> bool {
        self.bound(symbols, var) == symbols[var].range && self.is_isolated(symbols, var)
    }

    /// Decides the atoms that the bounds decide.
    pub fn simplify(&self, symbols: &Symbols, formula: &Formula) -> Formula {
        formula.decide(&|term| {
            let range = self.range(symbols, term);
            (range.lo >= 0 || range.hi < 0).then_some(range.lo >= 0)
        })
    }

    /// Adds a fact without asking whether the path stays possible.
    pub fn add(&mut self, symbols: &Symbols, formula: &Formula) {
        for part in formula.conjuncts() {
            match self.simplify(symbols, part) {
                Formula::Constant(true) => {}
                all @ Formula::All(_) => self.add(symbols, &all),
                // The solver must see the contradiction, so it stays as it was written.
                Formula::Constant(false) => {
                    self.is_impossible = true;
                    self.relate(symbols, part.clone());
                }
                Formula::Atom(term) if term.terms.len() == 1 => self.narrow(symbols, term),
                part => self.relate(symbols, part),
            }
        }
    }

    fn narrow(&mut self, symbols: &Symbols, term: Linear) {
        let term = term.tighten();
        let (var, k) = term.terms[0];
        let range = self.bound(symbols, var).meet(match k {
            1 => Interval::new(-term.constant, i128::MAX),
            _ => Interval::new(i128::MIN, term.constant),
        });
        let bounds = Rc::make_mut(&mut self.bounds);
        match bounds.binary_search_by_key(&var, |bound| bound.0) {
            Ok(index) => bounds[index].1 = range,
            Err(index) => bounds.insert(index, (var, range)),
        }
        // A bound on `x / 2` is also a fact about `x`.
        if symbols[var].definition.is_some() {
            self.relate(symbols, Formula::Atom(term));
        }
    }

    fn relate(&mut self, symbols: &Symbols, formula: Formula) {
        if !self
            .relations
            .iter()
            .rev()
            .take(limits::RECENT_FACTS)
            .any(|fact| fact.formula == formula)
        {
            Rc::make_mut(&mut self.relations).push(Rc::new(Fact::new(symbols, formula)));
        }
    }

    pub fn with(&self, symbols: &Symbols, formula: &Formula) -> Facts {
        let mut facts = self.clone();
        facts.add(symbols, formula);
        facts
    }

    /// Adds facts without simplifying them, so that a refutation quotes them as they are given.
    pub fn with_verbatim(&self, symbols: &Symbols, formulas: &[Formula]) -> Facts {
        let mut facts = self.clone();
        for formula in formulas.iter().flat_map(Formula::conjuncts) {
            match formula {
                Formula::Atom(term)
                    if matches!(term.terms[..], [(_, 1 | -1)])
                        && term.constant.abs() <= Interval::HUGE =>
                {
                    facts.narrow(symbols, term.clone())
                }
                _ => facts.relate(symbols, formula.clone()),
            }
        }
        facts
    }

    /// All that is known, as a refutation quotes it.
    pub fn formulas(&self) -> Vec<Formula> {
        let mut formulas = Vec::with_capacity(2 * self.bounds.len() + self.relations.len());
        for &(var, range) in self.bounds.iter() {
            formulas.extend(inequalities(var, range).into_iter().flatten().map(Formula::Atom));
        }
        formulas.extend(self.relations.iter().map(|fact| fact.formula.clone()));
        formulas
    }

    /// The facts that both have, and the hull of their bounds.
    pub fn common(&self, other: &Facts) -> Facts {
        let shared = self.shared_prefix(other);
        let in_other = |fact: &&Rc<Fact>| {
            other.relations[shared..].iter().any(|theirs| theirs.formula == fact.formula)
        };
        let later = self.relations[shared..].iter().filter(in_other);
        let hull = |&(var, range): &(Var, Interval)| {
            let index = other.bounds.binary_search_by_key(&var, |bound| bound.0).ok()?;
            Some((var, range.join(other.bounds[index].1)))
        };
        Facts {
            is_impossible: self.is_impossible && other.is_impossible,
            bounds: Rc::new(self.bounds.iter().filter_map(hull).collect()),
            relations: Rc::new(self.relations[..shared].iter().chain(later).cloned().collect()),
        }
    }

    fn shared_prefix(&self, other: &Facts) -> usize {
        self.relations
            .iter()
            .zip(other.relations.iter())
            .take_while(|(a, b)| Rc::ptr_eq(a, b))
            .count()
    }

    /// What these facts add to `base`.
    pub fn beyond(&self, symbols: &Symbols, base: &Facts) -> Vec<Formula> {
        let mut added = Vec::new();
        for &(var, range) in self.bounds.iter() {
            let (old, x) = (base.bound(symbols, var), Linear::from(var));
            added.extend((range.lo > old.lo).then(|| x.ge(range.lo)));
            added.extend((range.hi < old.hi).then(|| x.le(range.hi)));
        }
        let shared = self.shared_prefix(base);
        for fact in &self.relations[shared..] {
            let is_bound = matches!(&fact.formula, Formula::Atom(term)
                if term.terms.len() == 1 && self.range(symbols, term).lo >= 0);
            if !is_bound && !base.relations[shared..].iter().any(|old| old.formula == fact.formula)
            {
                added.push(fact.formula.clone());
            }
        }
        added
    }
}

/// The terms that are not negative in a variable's range: one for each end that the range has.
pub(super) fn inequalities(var: Var, range: Interval) -> [Option<Linear>; 2] {
    let term = |k, constant| Linear { terms: smallvec![(var, k)], constant };
    [range.lower().map(|lo| term(1, -lo)), range.upper().map(|hi| term(-1, hi))]
}
