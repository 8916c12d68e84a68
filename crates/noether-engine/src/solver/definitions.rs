//! What is always true of the result of each operation.
//!
//! A definition may say less than the truth but never more, and it holds for all operands: the
//! result of a division by zero is simply left open.

use super::Arithmetic;
use super::bits::single_bit;
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::symbols::{Node, Op};

impl Arithmetic<'_> {
    /// The definition of `r`, the result of the operation.
    pub(super) fn definition(&mut self, op: Op, operands: &[Linear], r: &Linear) -> Formula {
        let zero = Linear::default();
        let (a, b) = (operands.first().unwrap_or(&zero), operands.get(1).unwrap_or(&zero));
        let times = |term: &Linear, k| term.scale(k).expect("a single symbol was scaled");
        let twice = r + r;
        let when = Formula::implies;
        match op {
            Op::Wrap(ty) => self.wrapped(a, ty, r) & self.shifted_differs(a, r),
            Op::Floor(k) => (a - times(r, k)).between(0, i128::from(k) - 1),
            Op::Modulo(k) => {
                r.equals(a - times(&self.op(Op::Floor(k), std::slice::from_ref(a)), k))
            }
            Op::Quotient => match b.as_constant().and_then(|k| i64::try_from(k).ok()) {
                Some(k) if k > 0 => {
                    let (rest, most) = (a - times(r, k), i128::from(k) - 1);
                    (a.ge(0) & rest.between(0, most)) | (a.lt(0) & rest.between(-most, 0))
                }
                _ => Formula::any([
                    a.ge(0) & b.gt(a) & r.equals(0),
                    a.ge(0) & b.equals(1) & r.equals(a),
                    b.between(2, a) & r.ge(1) & twice.le(a) & (r + b).le(a + 1),
                    a.lt(0) & b.ge(1) & r.between(a, 0) & when(b.ge(2), twice.ge(a)),
                    b.le(0),
                ]),
            },
            Op::Remainder => {
                let natural = (a.lt(b) & r.equals(a))
                    | (a.ge(b) & a.lt(b + b) & r.equals(a - b))
                    | (a.ge(b + b) & r.between(0, b - 1));
                Formula::any([
                    a.ge(0) & b.ge(1) & natural,
                    a.lt(0) & b.ge(1) & r.between(-b + 1, 0) & r.ge(a),
                    a.ge(0) & b.lt(0) & r.between(0, -b - 1) & r.le(a),
                    a.lt(0) & b.lt(0) & r.between(b + 1, 0) & r.ge(a),
                    b.equals(0),
                ])
            }
            Op::Product => Formula::any([
                (a.equals(0) | b.equals(0)) & r.equals(0),
                a.equals(1) & r.equals(b),
                b.equals(1) & r.equals(a),
                a.ge(2) & b.ge(2) & r.ge(a + a + b + b - 4),
                a.lt(0) & b.ge(1) & r.le(a),
                b.lt(0) & a.ge(1) & r.le(b),
                a.lt(0) & b.lt(0) & r.ge(1),
            ]),
            Op::And => Formula::all([
                when(a.ge(0), r.between(0, a)),
                when(b.ge(0), r.between(0, b)),
                when(a.lt(0) & b.lt(0), r.le(a) & r.le(b) & r.gt(a + b)),
                when(a.equals(b), r.equals(a)),
                single_bit(a, b, r) & single_bit(b, a, r),
                if *b == a - 1 { self.lowest_bit_of_step(a, &(a - r)) } else { Formula::TRUE },
            ]),
            Op::Or => r.equals(a + b - self.and(a, b)),
            Op::Xor => {
                let both = self.and(a, b);
                r.equals(a + b - &both - &both)
            }
            Op::PowerOfTwo => r.gt(a) & when(a.equals(0), r.equals(1)),
            Op::ShiftRight if self.is_trailing_zeros(b, a) => {
                let is_odd = self.op(Op::Modulo(2), std::slice::from_ref(r)).ge(1);
                when(
                    a.ge(1),
                    is_odd & r.ge(1) & ((b.equals(0) & r.equals(a)) | (b.ge(1) & twice.le(a))),
                ) & when(a.equals(0), r.equals(0))
            }
            Op::ShiftRight => Formula::any([
                b.equals(0) & r.equals(a),
                b.ge(1) & a.ge(0) & r.ge(0) & twice.le(a),
                b.ge(1) & a.lt(0) & r.lt(0) & twice.ge(a - 1),
                b.lt(0),
            ]),
            Op::Min => r.le(a) & r.le(b) & (r.ge(a) | r.ge(b)),
            Op::Max => r.ge(a) & r.ge(b) & (r.le(a) | r.le(b)),
            Op::TrailingZeros(ty) => {
                let odd = self.op(Op::Modulo(2), std::slice::from_ref(a));
                a.equals(0).iff(r.ge(i128::from(ty.bits)))
                    & odd.ge(1).iff(r.le(0))
                    & self.inherited_zeros(a, ty, r)
            }
            Op::Utf8Len => a.lt(0x80).iff(r.le(1)),
            Op::IsWhitespace => {
                let is_usual = a.between(9, 13) | a.equals(32);
                (r.ge(1) & (is_usual.clone() | a.ge(0x85))) | (r.le(0) & !is_usual)
            }
            Op::Pure(..) => Formula::TRUE,
        }
    }

    /// Whether `count` is the number of trailing zeros of `a`, unless that is zero.
    fn is_trailing_zeros(&self, count: &Linear, a: &Linear) -> bool {
        let node = |term: &Linear| term.as_var().map(|var| &self.symbols[var].node);
        let (count, modulus) = match node(count) {
            Some(Node::Op(Op::Modulo(modulus), of)) => (&of[0], *modulus),
            _ => (count, i64::MAX),
        };
        matches!(node(count), Some(Node::Op(Op::TrailingZeros(ty), of)) if of[0] == *a && modulus >= ty.bits.into() && Interval::of(*ty).contains(self.own_range(a)))
    }

    fn wrapped(&mut self, a: &Linear, ty: crate::ir::IntType, r: &Linear) -> Formula {
        let range = Interval::within(ty);
        let exact = a.inside(range).implies(r.equals(a));
        if ty.bits > 64 {
            return exact;
        }
        let modulus = 1_i128 << ty.bits;
        let window = |bound: i128| (bound - range.lo).div_euclid(modulus);
        let spread = self.own_range(a);
        if let (Some(first), Some(last)) = (spread.lower().map(window), spread.upper().map(window))
            && last - first < limits::WRAP_WINDOWS
        {
            return Formula::any((first..=last).map(|n| r.equals(a - n * modulus)));
        }
        match i64::try_from(modulus) {
            Ok(k) => exact & r.equals(self.op(Op::Modulo(k), &[a - range.lo]) + range.lo),
            Err(_) => exact & a.ge(0).implies(r.le(a)),
        }
    }
}
