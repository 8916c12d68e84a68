//! Builds the terms for integer operations.
//!
//! An operation gives a linear term where the facts of the path allow it: `i + 1` stays `i + 1`
//! once it cannot wrap. Otherwise it gives a symbol, whose definition the solver splits on demand.

use super::{Effort, Facts};
use crate::ir::IntType;
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::symbols::{Node, Op, Symbol, Symbols};

pub(crate) struct Arithmetic<'a> {
    pub symbols: &'a mut Symbols,
    pub facts: &'a Facts,
}

impl Arithmetic<'_> {
    /// Carries out an operation again, on operands about which more may be known.
    pub fn apply(&mut self, op: Op, operands: &[Linear]) -> Linear {
        match (op, operands) {
            (Op::Wrap(ty), [a]) => self.wrap(a, ty),
            (Op::Floor(k), [a]) => self.floor(a, k),
            (Op::Modulo(k), [a]) => self.modulo(a, k),
            (Op::Quotient, [a, b]) => self.quotient(a, b),
            (Op::Remainder, [a, b]) => self.remainder(a, b),
            (Op::Product, [a, b]) => self.product(a, b),
            (Op::And, [a, b]) => self.and(a, b),
            (Op::Or | Op::Xor, [a, b]) => self.bitwise(op, a, b),
            (Op::PowerOfTwo, [a]) => self.power_of_two(a),
            (Op::ShiftRight, [a, b]) => self.shift_right(a, b),
            (Op::Min, [a, b]) => self.min(a, b),
            (Op::Max, [a, b]) => self.max(a, b),
            (Op::Utf8Len, [c]) => self.utf8_len(c),
            (Op::IsWhitespace, [c]) => self.is_whitespace(c),
            _ => self.op(op, operands),
        }
    }

    pub fn op(&mut self, op: Op, operands: &[Linear]) -> Linear {
        let node = Node::Op(op, operands.into());
        if let Some(var) = self.symbols.lookup(&node) {
            return var.into();
        }
        let ranges: Vec<_> = operands.iter().map(|operand| self.own_range(operand)).collect();
        let var = self.symbols.derive(node, Symbol::new(None, op.range(&ranges)));
        // A definition is shared by all paths, so it must not use the facts of this one.
        let facts = &Facts::default();
        let mut anywhere = Arithmetic { symbols: self.symbols, facts };
        let definition = anywhere.definition(op, operands, &var.into());
        self.symbols.define(var, facts.simplify(self.symbols, &definition));
        var.into()
    }

    pub(super) fn own_range(&self, term: &Linear) -> Interval {
        Interval::of_term(term, |var| self.symbols[var].range)
    }

    fn constant(&self, term: &Linear) -> Option<i128> {
        self.facts.constant(self.symbols, term)
    }

    fn divisor(&self, term: &Linear) -> Option<i64> {
        self.constant(term).and_then(|k| i64::try_from(k).ok()).filter(|&k| k > 0)
    }

    fn knows(&self, claim: &Formula) -> bool {
        self.facts.entails(self.symbols, claim, Effort::Glance)
    }

    /// A formula as a `bool`.
    pub fn truth(&mut self, formula: &Formula) -> Linear {
        let formula = match self.facts.simplify(self.symbols, formula) {
            Formula::Constant(truth) => return i128::from(truth).into(),
            Formula::Atom(term) if self.own_range(&term) == Interval::new(-1, 0) => {
                return term + 1;
            }
            formula => formula,
        };
        let node = Node::Truth(formula.clone());
        let known = self.symbols.lookup(&node);
        Linear::from(known.unwrap_or_else(|| {
            let var = self.symbols.derive(node, Symbol::new(None, Interval::BOOL));
            self.symbols.define(var, Linear::from(var).ge(1).iff(formula));
            var
        }))
    }

    pub fn wrap(&mut self, a: &Linear, ty: IntType) -> Linear {
        let range = Interval::within(ty);
        match self.constant(a) {
            Some(value) if ty.bits <= 64 => {
                ((value - range.lo).rem_euclid(1 << ty.bits) + range.lo).into()
            }
            _ if self.facts.confines(self.symbols, a, range) => a.clone(),
            _ => self.op(Op::Wrap(ty), std::slice::from_ref(a)),
        }
    }

    pub fn floor(&mut self, a: &Linear, k: i64) -> Linear {
        let range = Op::Floor(k).range(&[self.facts.range(self.symbols, a)]);
        if let Some(value) = range.as_constant() {
            return value.into();
        }
        if a.terms.iter().all(|term| term.1 % k == 0) {
            let terms = a.terms.iter().map(|&(var, j)| (var, j / k)).collect();
            return Linear { terms, constant: a.constant.div_euclid(k.into()) };
        }
        self.op(Op::Floor(k), std::slice::from_ref(a))
    }

    pub fn modulo(&mut self, a: &Linear, k: i64) -> Linear {
        let range = Op::Floor(k).range(&[self.facts.range(self.symbols, a)]);
        match range.as_constant().and_then(|times| times.checked_mul(k.into())) {
            Some(multiple) => a - multiple,
            None if a.terms.iter().all(|term| term.1 % k == 0) => {
                a.constant.rem_euclid(k.into()).into()
            }
            None => {
                self.op(Op::Modulo(k), &[a.without_constant() + a.constant.rem_euclid(k.into())])
            }
        }
    }

    pub fn quotient(&mut self, a: &Linear, b: &Linear) -> Linear {
        match self.divisor(b) {
            Some(k) if self.knows(&a.ge(0)) => self.floor(a, k),
            Some(k) => self.op(Op::Quotient, &[a.clone(), i128::from(k).into()]),
            None => self.op(Op::Quotient, &[a.clone(), b.clone()]),
        }
    }

    pub fn remainder(&mut self, a: &Linear, b: &Linear) -> Linear {
        match self.divisor(b) {
            Some(k) if self.knows(&a.ge(0)) => self.modulo(a, k),
            Some(_) => {
                let quotient = self.quotient(a, b);
                a - self.product(&quotient, b)
            }
            None => self.op(Op::Remainder, &[a.clone(), b.clone()]),
        }
    }

    pub fn product(&mut self, a: &Linear, b: &Linear) -> Linear {
        let scaled = |term: &Linear, factor: &Linear| {
            let k = self.constant(factor)?;
            let result = match self.constant(term) {
                Some(value) => value.checked_mul(k)?.into(),
                None => term.scale(k.try_into().ok()?)?,
            };
            let small =
                result.terms.iter().all(|term| term.1.unsigned_abs() <= limits::COEFFICIENT);
            (small && result.constant.unsigned_abs() <= Interval::HUGE as u128).then_some(result)
        };
        let linear = scaled(a, b).or_else(|| scaled(b, a));
        linear
            .or_else(|| self.times_divisor(a, b))
            .or_else(|| self.times_divisor(b, a))
            .unwrap_or_else(|| self.op(Op::Product, &[a.clone(), b.clone()]))
    }

    /// `a / b * b` is `a - a % b`.
    fn times_divisor(&mut self, quotient: &Linear, b: &Linear) -> Option<Linear> {
        let Node::Op(Op::Quotient, operands) = self.symbols[quotient.as_var()?].node.clone() else {
            return None;
        };
        (operands[1] == *b && self.knows(&b.differs(0)))
            .then(|| &operands[0] - self.op(Op::Remainder, &operands))
    }

    pub fn and(&mut self, a: &Linear, b: &Linear) -> Linear {
        let masked = match (self.constant(a), self.constant(b)) {
            (Some(a), Some(b)) => Some((a & b).into()),
            (Some(mask), _) => self.mask(b, mask),
            (_, Some(mask)) => self.mask(a, mask),
            _ if a == b => Some(a.clone()),
            _ => self.and_with_lowest_bit(a, b).or_else(|| self.and_with_lowest_bit(b, a)),
        };
        masked.unwrap_or_else(|| self.op(Op::And, &[a.clone(), b.clone()]))
    }

    /// `a & mask`, if the mask is one run of ones.
    fn mask(&mut self, a: &Linear, mask: i128) -> Option<Linear> {
        if mask == 0 {
            return Some(0.into());
        }
        let low = mask.trailing_zeros();
        let high = low + (mask >> low).trailing_ones();
        let fits =
            |bits: u32| self.facts.confines(self.symbols, a, Interval::new(0, (1 << bits) - 1));
        let range = self.facts.range(self.symbols, a);
        let up_to_high = match mask.checked_shr(high).unwrap_or(-1) {
            _ if low > 62 => return None,
            -1 if high >= 127 => a.clone(),
            0 if range.lo >= 0 && range.hi >> high == 0 && range.upper().is_some() => a.clone(),
            0 if high <= 62 => self.modulo(a, 1 << high),
            0 if high <= 64 && fits(high) => a.clone(),
            _ => return None,
        };
        Some(up_to_high - self.modulo(a, 1 << low))
    }

    /// The idioms around the lowest set bit of `a`, which is `a - (a & (a - 1))`.
    fn and_with_lowest_bit(&mut self, a: &Linear, b: &Linear) -> Option<Linear> {
        if self.own_range(a).lower().is_none_or(|lo| lo < 0) && !self.knows(&a.ge(0)) {
            return None;
        }
        let is_negation = self.is_negation(a, b);
        let node = Node::Op(Op::And, [a.clone(), a - 1].into());
        if is_negation {
            return Some(a - self.op(Op::And, &[a.clone(), a - 1]));
        }
        let lowest = a - self.symbols.lookup(&node)?;
        // `!lowest` is `2ⁿ - 1 - lowest`, for a width `n` that holds `a`.
        let ones = (b + &lowest).as_constant().filter(|&ones| ones & (ones + 1) == 0);
        match ones {
            _ if *b == lowest => Some(lowest),
            Some(ones) if self.knows(&a.le(ones)) => Some(a - lowest),
            _ => None,
        }
    }

    /// Whether `b` is `-a` or `!a + 1`, in a width that holds `a`. A narrower one may have lost the
    /// lowest bit.
    fn is_negation(&self, a: &Linear, b: &Linear) -> bool {
        let (exact, width) = self.before_wrap(b);
        let is_round =
            |sum: i128| sum == 0 || (sum > 0 && sum & (sum - 1) == 0 && self.knows(&a.lt(sum)));
        (exact + a).as_constant().is_some_and(is_round)
            && width.is_none_or(|ty| self.facts.confines(self.symbols, a, Interval::of(ty)))
    }

    /// The term that was wrapped to give this one, and the type; or else the term itself.
    pub(super) fn before_wrap(&self, term: &Linear) -> (Linear, Option<IntType>) {
        match term.as_var().map(|var| &self.symbols[var].node) {
            Some(Node::Op(Op::Wrap(ty), of)) => (of[0].clone(), Some(*ty)),
            _ => (term.clone(), None),
        }
    }

    /// `a | b` or `a ^ b`.
    pub fn bitwise(&mut self, op: Op, a: &Linear, b: &Linear) -> Linear {
        match (self.constant(a), self.constant(b)) {
            (Some(a), Some(b)) => if op == Op::Or { a | b } else { a ^ b }.into(),
            (Some(0), _) => b.clone(),
            (_, Some(0)) => a.clone(),
            _ if op == Op::Xor && self.and_with_lowest_bit(a, b).as_ref() == Some(b) => a - b,
            _ => self.op(op, &[a.clone(), b.clone()]),
        }
    }

    /// A shift takes its amount modulo the width.
    pub fn shift_amount(&mut self, amount: &Linear, ty: IntType) -> Linear {
        let fits =
            self.facts.confines(self.symbols, amount, Interval::new(0, i128::from(ty.bits) - 1));
        if fits { amount.clone() } else { self.modulo(amount, ty.bits.into()) }
    }

    pub fn power_of_two(&mut self, exponent: &Linear) -> Linear {
        if let Some(exponent @ 0..100) = self.constant(exponent) {
            return (1_i128 << exponent).into();
        }
        if let Some(var) = exponent.as_var()
            && let Node::Op(Op::TrailingZeros(_), operands) = &self.symbols[var].node
            && let a = operands[0].clone()
            && self.knows(&a.ge(1))
        {
            return &a - self.op(Op::And, &[a.clone(), &a - 1]);
        }
        self.op(Op::PowerOfTwo, std::slice::from_ref(exponent))
    }

    pub fn shift_right(&mut self, a: &Linear, bits: &Linear) -> Linear {
        match self.constant(bits) {
            Some(bits @ 0..=62) => self.floor(a, 1 << bits),
            _ => self.op(Op::ShiftRight, &[a.clone(), bits.clone()]),
        }
    }

    pub fn min(&mut self, a: &Linear, b: &Linear) -> Linear {
        match self.facts.range(self.symbols, &(a - b)) {
            range if range.hi <= 0 => a.clone(),
            range if range.lo >= 0 => b.clone(),
            _ => self.op(Op::Min, &[a.clone(), b.clone()]),
        }
    }

    pub fn max(&mut self, a: &Linear, b: &Linear) -> Linear {
        match self.facts.range(self.symbols, &(a - b)) {
            range if range.hi <= 0 => b.clone(),
            range if range.lo >= 0 => a.clone(),
            _ => self.op(Op::Max, &[a.clone(), b.clone()]),
        }
    }

    pub fn abs(&mut self, a: &Linear) -> Linear {
        self.max(a, &-a)
    }

    fn character(&self, c: &Linear) -> Option<char> {
        char::from_u32(self.constant(c)?.try_into().ok()?)
    }

    pub fn utf8_len(&mut self, c: &Linear) -> Linear {
        match self.character(c) {
            Some(c) => (c.len_utf8() as i128).into(),
            None => self.op(Op::Utf8Len, std::slice::from_ref(c)),
        }
    }

    pub fn is_whitespace(&mut self, c: &Linear) -> Linear {
        match self.character(c) {
            Some(c) => i128::from(c.is_whitespace()).into(),
            None => self.op(Op::IsWhitespace, std::slice::from_ref(c)),
        }
    }
}
