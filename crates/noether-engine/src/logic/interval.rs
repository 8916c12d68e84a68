//! Ranges of integers.

use super::{Linear, Var};
use crate::ir::IntType;

/// `lo..=hi`, where the extremes of `i128` stand for no bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Interval {
    pub lo: i128,
    pub hi: i128,
}

impl Interval {
    pub const ALL: Interval = Interval::new(i128::MIN, i128::MAX);
    pub const NATURAL: Interval = Interval::new(0, i128::MAX);
    pub const BOOL: Interval = Interval::new(0, 1);

    /// Bounds beyond this are dropped, which leaves room to add and scale the rest.
    pub const HUGE: i128 = 1 << 100;

    pub const fn new(lo: i128, hi: i128) -> Self {
        Interval {
            lo: if lo < -Self::HUGE {
                i128::MIN
            } else if lo > Self::HUGE {
                Self::HUGE
            } else {
                lo
            },
            hi: if hi > Self::HUGE {
                i128::MAX
            } else if hi < -Self::HUGE {
                -Self::HUGE
            } else {
                hi
            },
        }
    }

    /// A superset of the type's values, exact up to 64 bits.
    pub fn of(ty: IntType) -> Self {
        match (ty.signed, ty.bits) {
            (true, 128) => Self::ALL,
            (false, 128) => Self::NATURAL,
            (true, bits) => Self::new(-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
            (false, bits) => Self::new(0, (1 << bits) - 1),
        }
    }

    /// A subset of the type's values, exact up to 64 bits.
    pub fn within(ty: IntType) -> Self {
        Self::of(ty).meet(Self::new(-Self::HUGE, Self::HUGE))
    }

    pub fn lower(self) -> Option<i128> {
        (self.lo != i128::MIN).then_some(self.lo)
    }

    pub fn upper(self) -> Option<i128> {
        (self.hi != i128::MAX).then_some(self.hi)
    }

    pub fn as_constant(self) -> Option<i128> {
        (self.lo == self.hi).then_some(self.lo)
    }

    pub fn contains(self, other: Interval) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }

    pub fn meet(self, other: Interval) -> Self {
        Interval { lo: self.lo.max(other.lo), hi: self.hi.min(other.hi) }
    }

    pub fn join(self, other: Interval) -> Self {
        Interval { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    pub fn times(self, other: Interval) -> Self {
        let corners =
            [(self.lo, other.lo), (self.lo, other.hi), (self.hi, other.lo), (self.hi, other.hi)]
                .map(|(a, b)| a.saturating_mul(b));
        let (lo, hi) = corners
            .iter()
            .fold((i128::MAX, i128::MIN), |(lo, hi), &corner| (lo.min(corner), hi.max(corner)));
        Self::new(lo, hi)
    }

    /// The values that a term takes when each variable stays in its range.
    pub fn of_term(term: &Linear, range: impl Fn(Var) -> Interval) -> Self {
        let (mut lo, mut hi) = (Some(term.constant), Some(term.constant));
        for &(var, k) in &term.terms {
            let range = range(var);
            let add = |sum: Option<i128>, bound: Option<i128>| match k {
                1 => sum?.checked_add(bound?),
                -1 => sum?.checked_sub(bound?),
                _ => sum?.checked_add(bound?.checked_mul(k.into())?),
            };
            let (least, most) =
                if k > 0 { (range.lower(), range.upper()) } else { (range.upper(), range.lower()) };
            (lo, hi) = (add(lo, least), add(hi, most));
        }
        Self::new(lo.unwrap_or(i128::MIN), hi.unwrap_or(i128::MAX))
    }
}
