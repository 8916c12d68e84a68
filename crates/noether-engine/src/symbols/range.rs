//! The values that the result of each operation can have.

use super::Op;
use crate::logic::Interval;

impl Op {
    /// The range of the result, given those of the operands.
    pub fn range(self, operands: &[Interval]) -> Interval {
        let a = operands.first().copied().unwrap_or(Interval::ALL);
        let b = operands.get(1).copied().unwrap_or(Interval::ALL);
        let magnitude = |range: Interval| range.hi.max(range.lo.saturating_neg());
        let natural = a.lo >= 0 && b.lo >= 0;
        let up_to = |most: i128, natural| Interval::new(if natural { 0 } else { -most }, most);
        // The least `2ⁿ - 1` such that both operands fit in `n` bits and a sign.
        let mask = match magnitude(a).max(magnitude(b)) {
            most if most >= Interval::HUGE => i128::MAX,
            most => (most as u128 + 1).next_power_of_two() as i128 - 1,
        };
        match self {
            Op::Wrap(ty) => Interval::of(ty),
            Op::Floor(k) => Interval::new(
                a.lower().map_or(i128::MIN, |lo| lo.div_euclid(k.into())),
                a.upper().map_or(i128::MAX, |hi| hi.div_euclid(k.into())),
            ),
            Op::Modulo(k) => Interval::new(0, i128::from(k) - 1),
            Op::Quotient => up_to(magnitude(a), natural),
            Op::Remainder => up_to(magnitude(a), a.lo >= 0),
            Op::Product => a.times(b),
            Op::And if natural => Interval::new(0, a.hi.min(b.hi)),
            Op::And if a.lo >= 0 => Interval::new(0, a.hi),
            Op::And if b.lo >= 0 => Interval::new(0, b.hi),
            Op::And | Op::Or | Op::Xor => Interval::new(if natural { 0 } else { -mask - 1 }, mask),
            Op::PowerOfTwo => {
                Interval::new(1, if a.hi < 100 { 1 << a.hi.max(0) } else { i128::MAX })
            }
            Op::ShiftRight => Interval::new(a.lo.min(0), a.hi.max(0)),
            Op::Min => Interval::new(a.lo.min(b.lo), a.hi.min(b.hi)),
            Op::Max => Interval::new(a.lo.max(b.lo), a.hi.max(b.hi)),
            Op::TrailingZeros(ty) => Interval::new(0, ty.bits.into()),
            Op::Utf8Len => Interval::new(1, 4),
            Op::IsWhitespace => Interval::BOOL,
            Op::Pure(_, range) => range,
        }
    }
}
