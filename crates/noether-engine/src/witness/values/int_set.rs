//! Sets of integers, for counters that take too many values to run through.
//!
//! ```text
//! let mut i = 0u32;
//! while i < u32::MAX { i += 2 }
//! ```
//!
//! After `t` iterations `i` is `0 + 2t`, wrapped. That is even, so it is at most `u32::MAX - 1`,
//! and the guard holds for every `t`.

use std::cmp::Ordering;

use super::integer::{Int, accepts};
use crate::ir::{BinaryOp, IntType};

/// The upper bound of a length that keeps growing. Running out of memory is no exit, but neither
/// may a hang rest on a length's being unable to pass some number.
const UNBOUNDED: i128 = 1 << 80;

/// The integers `base + step * t`, wrapped, that lie in `lo..=hi`. At most 64 bits wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntSet {
    pub ty: IntType,
    pub lo: i128,
    pub hi: i128,
    pub base: u64,
    pub step: u64,
    /// Whether `t` is the number of rounds so far, the same in all tied sets, or just any number.
    pub tied: bool,
}

/// The result of an operation on sets.
#[derive(Clone, Copy, Debug)]
pub enum Integers {
    One(Int),
    Many(IntSet),
    Any,
}

impl IntSet {
    pub fn full(ty: IntType) -> Self {
        let (lo, hi) = (Int::min(ty).get(), Int::max(ty).get());
        IntSet { ty, lo, hi, base: 0, step: 1, tied: false }
    }

    pub fn of(int: Int) -> Option<Self> {
        let (value, base) = (int.get(), int.pattern() as u64);
        let set = IntSet { ty: int.ty, lo: value, hi: value, base, step: 0, tied: true };
        (int.ty.bits <= 64).then_some(set)
    }

    /// The same progression as a length of at least `lo`.
    pub fn unbounded(self, lo: i128) -> Self {
        IntSet { lo, hi: UNBOUNDED, ..self }
    }

    pub fn is_unbounded(self) -> bool {
        self.hi == UNBOUNDED
    }

    /// How many low bits all members share.
    pub fn known_bits(self) -> u32 {
        self.step.trailing_zeros().min(self.ty.bits.into())
    }

    fn exact(self) -> Option<i128> {
        (self.lo == self.hi).then_some(self.lo)
    }

    fn within(self, lo: i128, hi: i128) -> Self {
        let full = IntSet::full(self.ty);
        let fits = full.lo <= lo && hi <= full.hi;
        let (lo, hi) = if fits { (lo, hi) } else { (full.lo, full.hi) };
        IntSet { lo, hi, ..self }
    }

    /// The set in its one normal form, which is a plain integer if there is only one member.
    pub fn value(mut self) -> Integers {
        let mask = u64::MAX >> (64 - self.ty.bits);
        (self.base, self.step) = (self.base & mask, self.step & mask);
        if self.step == 0 {
            return Integers::One(Int::new(self.base.into(), self.ty));
        }
        let modulus = 1 << self.known_bits();
        if !self.tied {
            (self.base, self.step) = (self.base % modulus, modulus);
        }
        let (base, modulus) = (i128::from(self.base), i128::from(modulus));
        self.lo += (base - self.lo).rem_euclid(modulus);
        if !self.is_unbounded() {
            self.hi -= (self.hi - base).rem_euclid(modulus);
        }
        match self.exact() {
            Some(value) => Integers::One(Int::new(value, self.ty)),
            None => Integers::Many(self),
        }
    }

    pub fn may_be(self, value: i128) -> bool {
        let distance = (value as u64).wrapping_sub(self.base);
        (self.lo..=self.hi).contains(&value) && distance.trailing_zeros() >= self.known_bits()
    }

    pub fn cast(self, ty: IntType) -> Integers {
        if ty == self.ty {
            self.value()
        } else if self.is_unbounded() || ty.bits > 64 {
            Integers::Any
        } else {
            // A wider type no longer wraps where the progression does.
            let tied = self.tied && ty.bits <= self.ty.bits;
            let base = Int::new(self.base.into(), self.ty).get() as u64;
            IntSet { ty, base, tied, ..self }.within(self.lo, self.hi).value()
        }
    }

    /// The outcome of a comparison, if it is the same for all members.
    pub fn decide(self, op: BinaryOp, other: IntSet) -> Option<bool> {
        let mut outcomes = [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .filter(|&ordering| self.may_compare(ordering, other))
            .map(|ordering| accepts(op, ordering));
        let first = outcomes.next()?;
        outcomes.all(|outcome| outcome == first).then_some(first?)
    }

    fn may_compare(self, ordering: Ordering, other: IntSet) -> bool {
        if let Some(offset) = self.offset_from(other).or(other.offset_from(self).map(|d| -d)) {
            return ordering == offset.cmp(&0);
        }
        match ordering {
            Ordering::Less => self.lo < other.hi,
            Ordering::Greater => self.hi > other.lo,
            Ordering::Equal => {
                let gap = self.sum(other, u64::wrapping_sub);
                let may_be_zero = gap.base.trailing_zeros() >= gap.known_bits();
                self.lo <= other.hi && other.lo <= self.hi && may_be_zero
            }
        }
    }

    /// `self - other`, if the two move together and `other` leaves room for the difference.
    fn offset_from(self, other: IntSet) -> Option<i128> {
        if !self.tied || !other.tied || self.step != other.step {
            return None;
        }
        let signed = IntType { signed: true, ..self.ty };
        let offset = Int::new(self.base.wrapping_sub(other.base).into(), signed).get();
        let full = IntSet::full(self.ty);
        let fits = full.lo <= other.lo + offset && (offset <= 0 || other.hi + offset <= full.hi);
        fits.then_some(offset)
    }

    /// The progression of a sum or difference, with no bounds.
    fn sum(self, other: IntSet, op: fn(u64, u64) -> u64) -> IntSet {
        let tied = self.tied && other.tied;
        let step = if tied { op(self.step, other.step) } else { self.step | other.step };
        IntSet { base: op(self.base, other.base), step, tied, ..IntSet::full(self.ty) }
    }

    /// The results of an arithmetic operator, and whether a debug build would come to panic on it.
    pub fn apply(self, op: BinaryOp, other: IntSet) -> (Integers, bool) {
        if self.is_unbounded() || other.is_unbounded() {
            return (self.move_length(op, other), false);
        }
        let (result, lo, hi) = match op {
            BinaryOp::Add => {
                (self.sum(other, u64::wrapping_add), self.lo + other.lo, self.hi + other.hi)
            }
            BinaryOp::Sub => {
                (self.sum(other, u64::wrapping_sub), self.lo - other.hi, self.hi - other.lo)
            }
            BinaryOp::Mul => self.product(other),
            BinaryOp::Shl | BinaryOp::Shr => {
                let masked = other.lo < 0 || other.hi >= self.ty.bits.into();
                return (self.shift(op, other), masked);
            }
            BinaryOp::BitAnd | BinaryOp::BitOr if self.exact().is_some() => {
                return (other.by_constant(op, self.exact()), false);
            }
            _ => return (self.by_constant(op, other.exact()), false),
        };
        let wraps = lo < result.lo || hi > result.hi;
        (result.within(lo, hi).value(), wraps && result.wraps_in_a_lifetime())
    }

    /// Nobody waits for a 64-bit counter that starts far from its limit.
    fn wraps_in_a_lifetime(self) -> bool {
        if self.ty.bits < 64 || !self.tied {
            return self.ty.bits < 64;
        }
        let start = Int::new(self.base.into(), self.ty).get();
        !(self.lo..=self.hi).contains(&(start + (i128::from(self.step as i64) << 36)))
    }

    fn move_length(self, op: BinaryOp, other: IntSet) -> Integers {
        match (op, other.exact()) {
            (BinaryOp::Add, Some(by)) => self.sum(other, u64::wrapping_add).unbounded(self.lo + by),
            (BinaryOp::Sub, Some(by)) if by <= self.lo => {
                self.sum(other, u64::wrapping_sub).unbounded(self.lo - by)
            }
            _ => return Integers::Any,
        }
        .value()
    }

    fn product(self, other: IntSet) -> (IntSet, i128, i128) {
        let (step, tied) = match (self.step, other.step) {
            (0, step) => (step.wrapping_mul(self.base), other.tied),
            (step, 0) => (step.wrapping_mul(other.base), self.tied),
            (a, b) => (a | b, false),
        };
        let base = self.base.wrapping_mul(other.base);
        let corners = [self.lo, self.hi].map(|a| [other.lo, other.hi].map(|b| a.saturating_mul(b)));
        let bounds = |(lo, hi): (i128, i128), &corner: &i128| (lo.min(corner), hi.max(corner));
        let (lo, hi) = corners.as_flattened().iter().fold((i128::MAX, i128::MIN), bounds);
        (IntSet { base, step, tied, ..IntSet::full(self.ty) }, lo, hi)
    }

    fn shift(self, op: BinaryOp, amount: IntSet) -> Integers {
        let full = IntSet::full(self.ty);
        let width = u64::from(self.ty.bits);
        let known = amount.known_bits() >= width.trailing_zeros();
        match (op, known.then_some(amount.base % width)) {
            (BinaryOp::Shl, Some(by)) => {
                IntSet { base: self.base << by, step: self.step << by, tied: self.tied, ..full }
            }
            (BinaryOp::Shr, Some(by)) => full.within(self.lo >> by, self.hi >> by),
            (BinaryOp::Shr, None) => full
                .within(self.lo.min(self.lo >> (width - 1)), self.hi.max(self.hi >> (width - 1))),
            _ => full,
        }
        .value()
    }

    fn by_constant(self, op: BinaryOp, constant: Option<i128>) -> Integers {
        let full = IntSet::full(self.ty);
        let (base, known) = (i128::from(self.base), 1i128 << self.known_bits());
        let exactly = |value| full.within(value, value);
        match (op, constant) {
            (BinaryOp::BitAnd, Some(mask @ 0..)) if mask < known => exactly(base & mask),
            (BinaryOp::BitAnd, Some(mask @ 0..)) => full.within(0, mask),
            (BinaryOp::BitOr, Some(mask)) if !self.ty.signed => full.within(mask, full.hi),
            (BinaryOp::Div, Some(by @ 1..)) => full.within(self.lo / by, self.hi / by),
            (BinaryOp::Rem, Some(by @ 1..)) if known % by == 0 => match base % by {
                rest if rest == 0 || self.lo >= 0 => exactly(rest),
                rest => IntSet { base: self.base, step: by as u64, ..full }.within(rest - by, rest),
            },
            (BinaryOp::Rem, Some(by @ 1..)) => full.within(self.lo.clamp(1 - by, 0), by - 1),
            _ => full,
        }
        .value()
    }
}

#[cfg(test)]
mod tests;
