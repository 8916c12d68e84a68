//! A deliberately coarse hull of the states in which a function returns.
//!
//! ```text
//! pos ≥ pos₀ + 1        it has advanced
//! len ≥ pos             and not past the end
//! ```
//!
//! It keeps only the direction in which each number has moved, and which of two numbers is greater.
//! There are few such claims, so a row of ever weaker hulls is short.

use super::join::common_waits;
use super::template::Template;
use super::templates::Templates;
use super::{Footprint, Gauge, Hull};
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Memory, State, Substitution};
use crate::solver::Facts;
use crate::symbols::{Key, Node};

/// `entry` is the function's first state without its locals, and `inputs` are the numbers in its
/// arguments. Their symbols are older than `since`.
pub(crate) fn directions(
    memory: &mut Memory,
    entry: &State,
    since: Var,
    inputs: &[Gauge],
    states: &[State],
) -> State {
    let mut footprint = Footprint::default();
    footprint.extend(memory, entry, states, since);
    let hull = Hull::new(memory, entry, &footprint);
    let mut readings: Vec<_> = states.iter().map(|state| hull.reading(memory, state)).collect();
    let mut origin = hull.reading(memory, entry);
    let gauges = Templates::new(memory, &hull, readings.iter_mut(), since).gauges;
    let mut claims = Claims { memory, readings, all: Vec::new() };
    for gauge in &gauges {
        let start = origin.term(claims.memory, &gauge.term());
        let is_new = !start.vars().all(|var| claims.memory.symbols.is_older(var, since));
        claims.range(gauge);
        if claims.is_flag(gauge.var) {
            continue;
        }
        let [rises, falls] = if is_new { [true; 2] } else { claims.compare(gauge, &start) };
        for input in inputs.iter().filter(|input| start != input.term() && (rises || falls)) {
            let is_len = matches!(claims.memory.symbols[input.var].node, Node::Part(_, Key::LEN));
            if is_new && !claims.is_flag(input.var) {
                claims.compare(gauge, &input.term());
            } else if is_len && rises && !falls {
                claims.sign(&gauge.guard, input.term() - gauge.term());
                claims.sign(&gauge.guard, input.term() - &start);
            }
        }
    }
    let facts = Facts::default().with(&claims.memory.symbols, &Formula::all(claims.all));
    State { facts, waits: common_waits(states), ..hull.state }
}

struct Claims<'a, 'p> {
    memory: &'a mut Memory<'p>,
    readings: Vec<Substitution>,
    all: Vec<Formula>,
}

impl Claims<'_, '_> {
    fn is_flag(&self, var: Var) -> bool {
        let symbol = &self.memory.symbols[var];
        matches!(symbol.node, Node::Part(_, Key::TAG)) || symbol.range.hi <= 1
    }

    /// Claims the values that a flag can have, or that another number is not zero.
    fn range(&mut self, gauge: &Gauge) {
        if !self.is_flag(gauge.var) {
            self.sign(&gauge.guard, gauge.term());
            return;
        }
        for term in [gauge.term(), -gauge.term()] {
            let template = Template::new(gauge.guard.clone(), term);
            let bound = template.bound(self.memory, &mut self.readings);
            self.all.extend(bound.map(|bound| template.at_least(bound)));
        }
    }

    /// Whether the gauge is never below the other number, and whether it is never above it.
    fn compare(&mut self, gauge: &Gauge, other: &Linear) -> [bool; 2] {
        [gauge.term() - other, other - gauge.term()].map(|term| self.sign(&gauge.guard, term))
    }

    /// Claims that the term is positive, or else that it is not negative, and says if it is either.
    fn sign(&mut self, guard: &Formula, term: Linear) -> bool {
        let template = Template::new(guard.clone(), term);
        let mut least = 1;
        for reading in &mut self.readings {
            let facts = reading.state.facts.clone();
            least = least.min(template.minimum_above(self.memory, reading, &facts, 0));
            if least < 0 {
                return false;
            }
        }
        self.all.push(template.at_least(least));
        true
    }
}
