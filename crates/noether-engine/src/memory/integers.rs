//! Arithmetic on machine integers and addresses, for statements and models alike.

use super::{Memory, Overflow, State};
use crate::ir::{BinaryOp, IntType, Span, TyId};
use crate::logic::{Interval, Linear};
use crate::solver::Effort;
use crate::std_items::{Std, f};
use crate::symbols::{Key, Node, Op, Source};

impl Memory<'_> {
    /// The mathematical result of `Add`, `Sub` or `Mul`.
    pub fn exactly(
        &mut self,
        state: &State,
        op: BinaryOp,
        a: &Linear,
        b: &Linear,
    ) -> Option<Linear> {
        match op {
            BinaryOp::Add => Some(a + b),
            BinaryOp::Sub => Some(a - b),
            BinaryOp::Mul => Some(self.arithmetic(&state.facts).product(a, b)),
            _ => None,
        }
    }

    /// A raw pointer moved by `count` items. Leaving the allocation is undefined, so it cannot wrap.
    pub fn offset(
        &mut self,
        state: &mut State,
        pointer: &Linear,
        count: &Linear,
        item: TyId,
    ) -> Linear {
        let size = self.size_of(item);
        let moved = pointer + self.arithmetic(&state.facts).product(count, &size);
        state.facts.add(&self.symbols, &moved.inside(Interval::of(self.types.usize)));
        moved
    }

    /// An operation that wraps. One that the source spells at `span` may be assumed not to.
    pub fn integer(
        &mut self,
        state: &mut State,
        op: BinaryOp,
        a: &Linear,
        b: &Linear,
        int: IntType,
        span: Option<Span>,
    ) -> Option<Linear> {
        let mut arithmetic = self.arithmetic(&state.facts);
        let exact = match op {
            BinaryOp::Div => return Some(arithmetic.quotient(a, b)),
            BinaryOp::Rem => return Some(arithmetic.remainder(a, b)),
            BinaryOp::BitAnd => return Some(arithmetic.and(a, b)),
            BinaryOp::BitOr => arithmetic.bitwise(Op::Or, a, b),
            BinaryOp::BitXor => arithmetic.bitwise(Op::Xor, a, b),
            BinaryOp::Shr => {
                let bits = arithmetic.shift_amount(b, int);
                return Some(arithmetic.shift_right(a, &bits));
            }
            BinaryOp::Shl => {
                let bits = arithmetic.shift_amount(b, int);
                let factor = arithmetic.power_of_two(&bits);
                let exact = arithmetic.product(a, &factor);
                return Some(arithmetic.wrap(&exact, int));
            }
            _ => self.exactly(state, op, a, b)?,
        };
        let fits = |exact: &Linear| exact.inside(Interval::of(int));
        if matches!(op, BinaryOp::BitOr | BinaryOp::BitXor) {
            state.facts.add(&self.symbols, &fits(&exact));
            let is_assembled = op == BinaryOp::BitOr && !a.terms.is_empty() && !b.terms.is_empty();
            if let Some(var) = exact.as_var().filter(|_| is_assembled && exact != *a && exact != *b)
                && self.symbols[var].source == Source::Unknown
                && self.symbols[var].range.hi > self.types.small()
            {
                self.symbols.set_source(var, Source::Decoded);
            }
            return Some(exact);
        }
        // An unsigned difference can only go wrong at zero, whatever the width, unless it comes from
        // `wrapping_sub_signed`.
        let is_descent = op == BinaryOp::Sub && !int.signed;
        if is_descent
            && !exact.terms.is_empty()
            && (span.is_some() || state.facts.entails(&self.symbols, &b.ge(0), Effort::Glance))
            && state.facts.entails(&self.symbols, &exact.ge(0), Effort::Glance)
        {
            return Some(exact);
        }
        let wrapped = self.arithmetic(&state.facts).wrap(&exact, int);
        let span = span.filter(|span| !self.wrapping.contains(span));
        if let Some(span) = span.filter(|_| {
            wrapped != exact && int.bits >= 64 && !is_descent && !wrapped.terms.is_empty()
        }) {
            let is_sudden = self.is_unbounded(state, &exact);
            self.notes.overflow(Overflow { span, bits: int.bits, is_sudden });
            if self.mode.no_overflow {
                state.facts.add(&self.symbols, &fits(&exact));
                return Some(exact);
            }
        }
        Some(wrapped)
    }

    /// Whether a sum has a step of any size: a wide number that is read or decoded from data, and that
    /// no length in memory bounds. The result of code that was not followed is taken for a size.
    fn is_unbounded(&self, state: &State, step: &Linear) -> bool {
        let most = Interval::of(self.types.usize).hi / 2;
        step.terms.len() > 1
            && step.vars().any(|var| {
                let mut owners =
                    std::iter::successors(Some(var), |&var| match self.symbols[var].node {
                        Node::Part(owner, _) => Some(owner),
                        _ => None,
                    });
                let is_data = match (&self.symbols[var].node, self.symbols[var].source) {
                    (Node::Part(_, Key::Of(_)), _) => false,
                    (_, Source::Decoded) => true,
                    (_, Source::Call(callee)) => {
                        let function = self.types.program.function(callee);
                        function.std.as_ref().is_some_and(|std| {
                            std.owner() == Some(Std::int)
                                || matches!(std.id(), Some(f::str::parse | f::Iterator::fold))
                        })
                    }
                    _ => owners
                        .any(|var| matches!(self.symbols[var].node, Node::Part(_, Key::Item(_)))),
                };
                is_data
                    && !state.facts.entails(
                        &self.symbols,
                        &Linear::from(var).le(most),
                        Effort::Glance,
                    )
            })
    }
}
