//! Refutations, and how they are followed: with no search, and with arithmetic of its own that
//! refuses on overflow.

use std::collections::BTreeMap;

use crate::logic::{Formula, Linear, Var};

/// Why an obligation is met.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    /// The symbols that it speaks of, sorted. It may use their ranges and definitions.
    pub symbols: Vec<Var>,
    /// Of the premises together with the denial of the goal.
    pub refutation: Refutation,
}

#[derive(Clone, Debug)]
pub(crate) enum Refutation {
    /// Inequalities, each rounded to the integers, of which the last is false.
    Sums(Vec<Sum>),
    /// A known disjunction, and a refutation for each of its cases.
    Cases(Formula, Vec<Refutation>),
}

#[derive(Clone, Debug)]
pub(crate) enum Sum {
    /// A known inequality.
    Premise(Linear),
    /// Two earlier inequalities with positive factors.
    Of([(usize, i64); 2]),
}

impl Refutation {
    /// Whether it shows that the formulas have no common solution in the integers.
    pub fn refutes<'a>(&'a self, formulas: impl Iterator<Item = &'a Formula>) -> bool {
        let mut known = Vec::new();
        formulas.for_each(|formula| learn(&mut known, formula));
        refutes(self, &mut known)
    }
}

fn learn<'a>(known: &mut Vec<&'a Formula>, formula: &'a Formula) {
    match formula {
        Formula::All(parts) => parts.iter().for_each(|part| learn(known, part)),
        _ => known.push(formula),
    }
}

fn refutes<'a>(refutation: &'a Refutation, known: &mut Vec<&'a Formula>) -> bool {
    match refutation {
        Refutation::Sums(steps) => last_row(steps, known)
            .is_some_and(|row| row.coefficients.is_empty() && row.constant < 0),
        Refutation::Cases(clause, _) if !known.contains(&clause) => false,
        Refutation::Cases(Formula::Any(cases), refutations) => {
            cases.len() == refutations.len()
                && cases.iter().zip(refutations).all(|(case, refutation)| {
                    let before = known.len();
                    learn(known, case);
                    let refuted = refutes(refutation, known);
                    known.truncate(before);
                    refuted
                })
        }
        Refutation::Cases(clause, _) => *clause == Formula::FALSE,
    }
}

/// The claim that the sum is at least zero.
#[derive(Default)]
struct Row {
    coefficients: BTreeMap<Var, i128>,
    constant: i128,
}

fn last_row(steps: &[Sum], known: &[&Formula]) -> Option<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for step in steps {
        let row = match step {
            Sum::Premise(term) => premise(term, known)?,
            Sum::Of(parts) => {
                let mut sum = Row::default();
                for &(index, factor) in parts {
                    sum.add(rows.get(index).filter(|_| factor > 0)?, factor.into())?;
                }
                sum
            }
        };
        rows.push(row.rounded()?);
    }
    rows.pop()
}

fn premise(term: &Linear, known: &[&Formula]) -> Option<Row> {
    known.iter().find(|formula| matches!(formula, Formula::Atom(atom) if atom == term))?;
    let coefficients = term.terms.iter().map(|&(var, k)| (var, k.into())).collect();
    Some(Row { coefficients, constant: term.constant })
}

impl Row {
    fn add(&mut self, other: &Row, factor: i128) -> Option<()> {
        for (&var, &k) in &other.coefficients {
            let sum = self.coefficients.entry(var).or_default();
            *sum = sum.checked_add(k.checked_mul(factor)?)?;
        }
        self.coefficients.retain(|_, k| *k != 0);
        self.constant = self.constant.checked_add(other.constant.checked_mul(factor)?)?;
        Some(())
    }

    /// If `d` divides every coefficient, the variable part is a multiple of `d`, so the constant
    /// may be rounded down to one.
    fn rounded(mut self) -> Option<Row> {
        let mut divisor = 0;
        for k in self.coefficients.values() {
            let mut rest = k.checked_abs()?;
            while rest != 0 {
                (divisor, rest) = (rest, divisor % rest);
            }
        }
        if divisor > 1 {
            self.coefficients.values_mut().for_each(|k| *k /= divisor);
            self.constant = self.constant.div_euclid(divisor);
        }
        Some(self)
    }
}
