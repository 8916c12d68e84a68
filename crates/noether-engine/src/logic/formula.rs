//! Formulas over linear terms, in negation normal form.

use std::ops::{BitAnd, BitOr, Not};
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Interval, Linear, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Constant(bool),
    /// The term is at least zero.
    Atom(Linear),
    All(Rc<[Formula]>),
    Any(Rc<[Formula]>),
}

impl Formula {
    pub const TRUE: Formula = Formula::Constant(true);
    pub const FALSE: Formula = Formula::Constant(false);

    pub fn atom(term: Linear) -> Formula {
        match term.as_constant() {
            Some(value) => Formula::Constant(value >= 0),
            None => Formula::Atom(term.tighten()),
        }
    }

    pub fn all(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Self::connect(true, parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Self::connect(false, parts)
    }

    fn connect(conjunction: bool, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut flat = SmallVec::<[Formula; 8]>::new();
        for part in parts {
            match part {
                Formula::Constant(value) if value == conjunction => {}
                Formula::Constant(_) => return part,
                Formula::All(inner) if conjunction => flat.extend(inner.iter().cloned()),
                Formula::Any(inner) if !conjunction => flat.extend(inner.iter().cloned()),
                _ => flat.push(part),
            }
        }
        if flat.len() < 2 {
            return flat.pop().unwrap_or(Formula::Constant(conjunction));
        }
        // From an iterator over a slice, an `Rc` is made in one allocation.
        let parts = flat.iter_mut().map(|part| std::mem::replace(part, Formula::TRUE)).collect();
        if conjunction { Formula::All(parts) } else { Formula::Any(parts) }
    }

    pub fn implies(self, conclusion: Formula) -> Formula {
        !self | conclusion
    }

    pub fn iff(self, other: Formula) -> Formula {
        (self.clone() & other.clone()) | (!self & !other)
    }

    pub fn each_atom<'a>(&'a self, visit: &mut impl FnMut(&'a Linear)) {
        match self {
            Formula::Constant(_) => {}
            Formula::Atom(term) => visit(term),
            Formula::All(parts) | Formula::Any(parts) => {
                parts.iter().for_each(|part| part.each_atom(visit));
            }
        }
    }

    pub fn each_var(&self, mut visit: impl FnMut(Var)) {
        self.each_atom(&mut |term| term.vars().for_each(&mut visit));
    }

    pub fn all_vars(&self, test: impl Fn(Var) -> bool) -> bool {
        let mut all = true;
        self.each_var(|var| all &= test(var));
        all
    }

    /// The number of atoms.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.each_atom(&mut |_| size += 1);
        size
    }

    /// Replaces each atom `term ≥ 0` by a formula.
    pub fn map(&self, replace: &mut impl FnMut(&Linear) -> Formula) -> Formula {
        match self {
            Formula::Constant(_) => self.clone(),
            Formula::Atom(term) => replace(term),
            Formula::All(parts) => Self::all(parts.iter().map(|part| part.map(replace))),
            Formula::Any(parts) => Self::any(parts.iter().map(|part| part.map(replace))),
        }
    }

    /// Replaces the atoms whose truth is known. What stays as it is is shared, not copied.
    pub fn decide(&self, truth: &impl Fn(&Linear) -> Option<bool>) -> Formula {
        self.decided(truth).unwrap_or_else(|| self.clone())
    }

    fn decided(&self, truth: &impl Fn(&Linear) -> Option<bool>) -> Option<Formula> {
        let parts = match self {
            Formula::Constant(_) => return None,
            Formula::Atom(term) => return truth(term).map(Formula::Constant),
            Formula::All(parts) | Formula::Any(parts) => parts,
        };
        let (index, first) = parts
            .iter()
            .enumerate()
            .find_map(|(index, part)| Some((index, part.decided(truth)?)))?;
        let rest = parts[index + 1..].iter().map(|part| part.decide(truth));
        let parts = parts[..index].iter().cloned().chain([first]).chain(rest);
        Some(Self::connect(matches!(self, Formula::All(_)), parts))
    }

    #[cfg(test)]
    pub fn holds(&self, value: &impl Fn(Var) -> i128) -> bool {
        match self {
            Formula::Constant(truth) => *truth,
            Formula::Atom(term) => term.evaluate(value) >= 0,
            Formula::All(parts) => parts.iter().all(|part| part.holds(value)),
            Formula::Any(parts) => parts.iter().any(|part| part.holds(value)),
        }
    }

    pub fn conjuncts(&self) -> &[Formula] {
        match self {
            Formula::Constant(true) => &[],
            Formula::All(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Not for &Formula {
    type Output = Formula;
    fn not(self) -> Formula {
        match self {
            Formula::Constant(truth) => Formula::Constant(!truth),
            Formula::Atom(term) => Formula::Atom(-term - 1),
            Formula::All(parts) => Formula::Any(parts.iter().map(|part| !part).collect()),
            Formula::Any(parts) => Formula::All(parts.iter().map(|part| !part).collect()),
        }
    }
}

impl Not for Formula {
    type Output = Formula;
    fn not(self) -> Formula {
        !&self
    }
}

impl BitAnd for Formula {
    type Output = Formula;
    fn bitand(self, other: Formula) -> Formula {
        Formula::all([self, other])
    }
}

impl BitOr for Formula {
    type Output = Formula;
    fn bitor(self, other: Formula) -> Formula {
        Formula::any([self, other])
    }
}

impl Linear {
    pub fn ge(&self, other: impl Into<Linear>) -> Formula {
        Formula::atom(self - other)
    }

    pub fn gt(&self, other: impl Into<Linear>) -> Formula {
        Formula::atom(self - other - 1)
    }

    pub fn le(&self, other: impl Into<Linear>) -> Formula {
        other.into().ge(self)
    }

    pub fn lt(&self, other: impl Into<Linear>) -> Formula {
        other.into().gt(self)
    }

    pub fn equals(&self, other: impl Into<Linear>) -> Formula {
        let other = other.into();
        self.ge(&other) & self.le(other)
    }

    pub fn differs(&self, other: impl Into<Linear>) -> Formula {
        !self.equals(other)
    }

    pub fn between(&self, lo: impl Into<Linear>, hi: impl Into<Linear>) -> Formula {
        self.ge(lo) & self.le(hi)
    }

    pub fn inside(&self, range: Interval) -> Formula {
        let lower = range.lower().map(|lo| self.ge(lo));
        Formula::all(lower.into_iter().chain(range.upper().map(|hi| self.le(hi))))
    }
}
