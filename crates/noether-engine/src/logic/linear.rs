//! Linear terms.

use std::ops::{Add, Neg, Sub};

use smallvec::{SmallVec, smallvec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Var(pub u32);

/// `k₁·x₁ + … + kₙ·xₙ + constant`, sorted by variable, with no zero coefficient.
///
/// The operators panic on overflow, which costs a function its verdicts but never bends one. The
/// interpreter keeps its numbers small enough; the solver uses [`Linear::combine`].
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Linear {
    pub terms: SmallVec<[(Var, i64); 2]>,
    pub constant: i128,
}

/// `SmallVec` would clone the terms one by one.
impl Clone for Linear {
    fn clone(&self) -> Self {
        Linear { terms: SmallVec::from_slice(&self.terms), constant: self.constant }
    }
}

impl Linear {
    pub fn as_constant(&self) -> Option<i128> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub fn as_var(&self) -> Option<Var> {
        match self.terms[..] {
            [(var, 1)] if self.constant == 0 => Some(var),
            _ => None,
        }
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> + '_ {
        self.terms.iter().map(|term| term.0)
    }

    pub fn coefficient(&self, var: Var) -> i64 {
        self.terms.iter().find(|term| term.0 == var).map_or(0, |term| term.1)
    }

    /// The terms whose variable is kept, without the constant.
    pub fn filter(&self, keep: impl Fn(Var) -> bool) -> Linear {
        Linear { terms: self.terms.iter().copied().filter(|t| keep(t.0)).collect(), constant: 0 }
    }

    pub fn without_constant(&self) -> Linear {
        Linear { constant: 0, ..self.clone() }
    }

    /// `j·self + k·other`, unless a number overflows.
    pub fn combine(&self, j: i64, other: &Linear, k: i64) -> Option<Linear> {
        let constant = times(self.constant, j)?.checked_add(times(other.constant, k)?)?;
        if j == 1 && other.terms.is_empty() {
            return Some(Linear { constant, ..self.clone() });
        }
        let mut terms = SmallVec::new();
        let (mut left, mut right) = (&self.terms[..], &other.terms[..]);
        loop {
            let (var, coefficient);
            match (left, right) {
                ([a, more @ ..], [b, others @ ..]) if a.0 == b.0 => {
                    var = a.0;
                    coefficient = a.1.checked_mul(j)?.checked_add(b.1.checked_mul(k)?)?;
                    (left, right) = (more, others);
                }
                ([a, more @ ..], _) if right.first().is_none_or(|b| a.0 < b.0) => {
                    (var, coefficient, left) = (a.0, a.1.checked_mul(j)?, more);
                }
                (_, [b, others @ ..]) => {
                    (var, coefficient, right) = (b.0, b.1.checked_mul(k)?, others);
                }
                _ => break,
            }
            if coefficient != 0 {
                terms.push((var, coefficient));
            }
        }
        Some(Linear { terms, constant })
    }

    pub fn scale(&self, factor: i64) -> Option<Linear> {
        self.combine(factor, &Linear::default(), 0)
    }

    /// The same inequality `self ≥ 0` over the integers, with coprime coefficients.
    pub fn tighten(mut self) -> Linear {
        if self.terms.iter().any(|term| term.1 == 1 || term.1 == -1) {
            return self;
        }
        let divisor = self.terms.iter().fold(0, |g, term| gcd(g, term.1));
        if divisor > 1 {
            self.terms.iter_mut().for_each(|term| term.1 /= divisor);
            self.constant = self.constant.div_euclid(divisor.into());
        }
        self
    }

    pub fn evaluate(&self, value: impl Fn(Var) -> i128) -> i128 {
        self.terms.iter().fold(self.constant, |sum, &(var, k)| {
            sum.saturating_add(value(var).saturating_mul(k.into()))
        })
    }
}

/// Nearly every factor is 1 or -1, and a checked product of `i128`s is slow.
pub(crate) fn times(value: i128, factor: i64) -> Option<i128> {
    match factor {
        1 => Some(value),
        -1 => value.checked_neg(),
        _ => value.checked_mul(factor.into()),
    }
}

pub(crate) fn gcd(a: i64, b: i64) -> i64 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b != 0 && a != 1 {
        (a, b) = (b, a % b);
    }
    i64::try_from(a).unwrap_or(1)
}

impl From<Var> for Linear {
    fn from(var: Var) -> Self {
        Linear { terms: smallvec![(var, 1)], constant: 0 }
    }
}

impl From<i128> for Linear {
    fn from(constant: i128) -> Self {
        Linear { terms: SmallVec::new(), constant }
    }
}

impl From<&Linear> for Linear {
    fn from(linear: &Linear) -> Self {
        linear.clone()
    }
}

macro_rules! operators {
    ($($operand:ty),*) => {$(
        impl<T: Into<Linear>> Add<T> for $operand {
            type Output = Linear;
            fn add(self, other: T) -> Linear {
                self.combine(1, &other.into(), 1).expect("a sum of terms overflowed")
            }
        }

        impl<T: Into<Linear>> Sub<T> for $operand {
            type Output = Linear;
            fn sub(self, other: T) -> Linear {
                self.combine(1, &other.into(), -1).expect("a difference of terms overflowed")
            }
        }

        impl Neg for $operand {
            type Output = Linear;
            fn neg(self) -> Linear {
                self.scale(-1).expect("a negated term overflowed")
            }
        }
    )*};
}

operators!(Linear, &Linear);
