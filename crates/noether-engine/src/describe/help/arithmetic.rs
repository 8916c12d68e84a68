//! Causes that lie in the size of a step.

use super::{Advice, say, suggest};
use crate::describe::goal::Goal;
use crate::describe::scene::{Scene, Way};
use crate::describe::stall::{Condition, Stuck};
use crate::interpret::{Iteration, Step};
use crate::symbols::{Node, Op};

impl Scene<'_, '_> {
    /// One end of an interval moves to its middle, which in a short interval is that end.
    pub(super) fn midpoint(
        &mut self,
        goal: &Goal,
        stuck: &Stuck,
        culprit: &Step,
    ) -> Option<Advice> {
        let ends = self.moving_part(goal);
        let is_half = |var| matches!(self.node(var), Node::Op(Op::Floor(2) | Op::Quotient, _));
        (ends.terms.len() == 2 && self.support(&stuck.fall).into_iter().any(is_half))
            .then_some(())?;
        let &(_, k) =
            ends.terms.iter().find(|end| self.fall(&stuck.way, &end.0.into()) != 0.into())?;
        let code = self.code(culprit.span).filter(|code| {
            code.split_once(" = ")
                .is_some_and(|(_, value)| value.chars().all(|c| c == '_' || c.is_alphanumeric()))
        });
        let code = code.map(|code| format!("{code} {} 1", if k < 0 { '+' } else { '-' }));
        suggest("the middle has been looked at, so leave it out", culprit, code)
    }

    pub(super) fn stride(&self, goal: &Goal, stuck: &Stuck) -> Option<Advice> {
        let (step, stride) =
            (&goal.guard.as_ref()?.step, self.unwrapped(&stuck.fall).as_constant()?);
        let names = self.names(&[]);
        let side =
            |sign: i64| names.term(&goal.term.filter(|var| goal.term.coefficient(var) * sign > 0));
        let edit = self.code(step.span).and_then(|code| {
            let (left, right) = code.split_once(" != ")?;
            let is_below = side(-1)? == left || side(1)? == right;
            let is_above = side(1)? == left || side(-1)? == right;
            (is_below != is_above)
                .then(|| format!("{left} {} {right}", if is_below { '<' } else { '>' }))
        });
        suggest(
            format!(
                "steps of {stride} can skip the one value that ends the loop; compare by order"
            ),
            step,
            edit,
        )
    }

    pub(super) fn overflow(&self, goal: &Goal, condition: &Condition) -> Option<Advice> {
        let moving = self.moving_part(goal);
        if let (Some(guard), [(counter, k)]) = (&goal.guard, &moving.terms[..])
            && !guard.is_inequation
            && let Some(test) = self.test(&guard.step)
        {
            let symbols = &self.memory().symbols;
            let (own, name) = (symbols[*counter].range, self.names(&[]).var(*counter)?);
            let bound = &goal.term - &moving;
            let reach = self.head.state.facts.range(symbols, &bound).hi;
            let end = if *k < 0 { own.hi } else { -own.lo };
            if reach > end {
                return say(format!(
                    "`{name}` is too narrow to make `{test}` false; give it the type of its bound"
                ));
            }
            if reach == end && condition.value.is_none_or(|value| value.1.abs() == end) {
                let extreme = if *k < 0 { "greatest" } else { "least" };
                return say(format!(
                    "`{test}` is always true when the bound is the {extreme} value of its type; use `for` over an inclusive range, or `break` before the last step"
                ));
            }
        }
        say("use a checked operation, and leave the loop when it overflows")
    }

    /// An index that starts again when it comes to the end.
    pub(super) fn circle(&mut self, goal: &Goal, stuck: &Stuck) -> Option<Advice> {
        let [(index, -1)] = self.moving_part(goal).terms[..] else { return None };
        let next = self.next(&stuck.way, &index.into());
        let is_reset = next == 0.into() && !goal.falls_on.is_empty();
        (is_reset || next.vars().any(|var| self.lap(var).is_some())).then_some(())?;
        say(format!(
            "`{}` goes round in a circle; count the steps, and stop after one lap",
            self.subject(goal)?
        ))
    }

    /// The step does nothing for one value of its size, or of the number that it changes.
    pub(super) fn trivial_step(
        &mut self,
        goal: &Goal,
        stuck: &Stuck,
        condition: &Condition,
        iteration: &Iteration,
    ) -> Option<Advice> {
        let ((var, value), text) = (condition.value?, condition.text.as_ref()?);
        if self.is_fixed(var) {
            return say(format!("rule out `{text}` before the loop"));
        }
        if self.is_young(var) || self.moving_part(goal).coefficient(var) == 0 {
            return say(format!("leave the loop, or report an error, when `{text}`"));
        }
        let support = self.support(&stuck.fall);
        let has = |test: fn(&Op) -> bool| {
            support.iter().any(|&var| matches!(self.node(var), Node::Op(op, _) if test(op)))
        };
        let (rounds_down, wraps) = (
            has(|op| matches!(op, Op::Floor(_) | Op::ShiftRight)),
            has(|op| matches!(op, Op::Wrap(_))),
        );
        let mut entry = iteration.entries.first()?.clone();
        let first = entry.term(&mut self.machine.memory, &var.into());
        let starts_there = self.allows(&entry.state.facts, &first.equals(value));
        say(match value {
            -1 if rounds_down => {
                "a negative number that is rounded down stops at -1, not at 0; use an unsigned type"
                    .into()
            }
            _ if wraps && !starts_there => format!(
                "an overflow leads to `{text}`; use a checked operation, and leave the loop when it fails"
            ),
            _ => format!("leave the loop when `{text}`, or keep it from getting there"),
        })
    }

    pub fn float(&self, way: &Way) -> Option<Advice> {
        self.tests_float(way).then_some(())?;
        say(
            "a step can round to nothing, and an infinity or NaN never gets anywhere; count the iterations with an integer",
        )
    }
}
