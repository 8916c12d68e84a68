//! The parts of definitions that follow single bits from one number to the next.

use super::Arithmetic;
use crate::ir::IntType;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::symbols::{Node, Op};

/// What `r = a & mask` is, if the mask is one constant bit and `a` has none above it.
pub(super) fn single_bit(a: &Linear, mask: &Linear, r: &Linear) -> Formula {
    match mask.as_constant() {
        Some(bit @ 1..Interval::HUGE) if bit & (bit - 1) == 0 => {
            a.between(0, bit - 1).implies(r.le(0)) & a.between(bit, 2 * bit - 1).implies(r.ge(bit))
        }
        _ => Formula::TRUE,
    }
}

impl Arithmetic<'_> {
    /// A variable that is shifted to `a` wraps to another number `r`, unless both are zero.
    pub(super) fn shifted_differs(&self, a: &Linear, r: &Linear) -> Formula {
        match a.terms[..] {
            [(var, factor @ 8..)]
                if a.constant == 0
                    && factor.count_ones() == 1
                    && self.symbols[var].node == Node::Fresh =>
            {
                r.differs(var) | r.equals(0)
            }
            _ => Formula::TRUE,
        }
    }

    /// A step of less than the lowest bit of `x` leaves the lowest bit of that step: from `0b1000`,
    /// both `0b1010` and `0b0110` end in `0b10`.
    pub(super) fn lowest_bit_of_step(&self, a: &Linear, lowest: &Linear) -> Formula {
        let (exact, width) = self.before_wrap(a);
        Formula::all(exact.vars().filter_map(|var| self.lowest_bit_near(var)).map(|(x, bit)| {
            // Such a step stays below the next multiple of the bit, so it cannot wrap.
            let fits = x.ge(1) & width.map_or(Formula::TRUE, |ty| x.inside(Interval::within(ty)));
            let step = &exact - x;
            let cases = [step.clone(), -step];
            fits.implies(Formula::all(
                cases.map(|it| it.between(1, &bit - 1).implies(lowest.le(it))),
            ))
        }))
    }

    /// A number and its lowest bit, if the symbol is that number or what is left without the bit.
    fn lowest_bit_near(&self, var: Var) -> Option<(Linear, Linear)> {
        let x = match &self.symbols[var].node {
            Node::Op(Op::And, of) if of[1] == &of[0] - 1 => of[0].clone(),
            _ => var.into(),
        };
        let others = self.symbols.lookup(&Node::Op(Op::And, [x.clone(), &x - 1].into()))?;
        Some((x.clone(), x - others))
    }

    /// What the trailing zeros `r` of `a` owe to the numbers that `a` was shifted or masked from.
    pub(super) fn inherited_zeros(&mut self, a: &Linear, ty: IntType, r: &Linear) -> Formula {
        let (exact, width) = self.before_wrap(a);
        let (sources, shift) = match exact.terms[..] {
            _ if exact.constant != 0 || width.is_some_and(|it| it != ty) => return Formula::TRUE,
            [(var, factor)] if factor % 2 == 0 => (vec![var.into()], factor.trailing_zeros()),
            [(var, 1)] if let Node::Op(Op::And, of) = &self.symbols[var].node => (of.to_vec(), 0),
            _ => return Formula::TRUE,
        };
        let mut facts = Vec::new();
        for source in sources {
            if source.as_var().is_some() && Interval::of(ty).contains(self.own_range(&source)) {
                let zeros = self.op(Op::TrailingZeros(ty), &[source]);
                facts.push(r.ge(i128::from(ty.bits)) | r.ge(zeros + i128::from(shift)));
            }
        }
        Formula::all(facts)
    }
}
