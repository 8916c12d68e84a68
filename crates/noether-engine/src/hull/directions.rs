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
use super::stocks::stocks;
use super::template::Template;
use super::templates::Templates;
use super::{Footprint, Gauge, Hull};
use crate::logic::{Formula, Interval, Linear, Var};
use crate::memory::{Memory, State, Substitution};
use crate::solver::Facts;
use crate::std_items::Std;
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
        match (is_new, claims.is_flag(gauge.var)) {
            (true, true) => {}
            (true, false) => claims.place(gauge, inputs),
            (false, true) => claims.direction(gauge, &start, &[]),
            (false, false) => claims.direction(gauge, &start, inputs),
        }
    }
    for stock in stocks(claims.memory, &gauges) {
        let start = origin.term(claims.memory, &stock);
        if start.vars().all(|var| claims.memory.symbols.is_older(var, since)) {
            claims.sign(&Formula::TRUE, start - stock);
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
        let sides = [gauge.term(), -gauge.term()].map(|it| Template::new(gauge.guard.clone(), it));
        let bounds = sides.each_ref().map(|side| side.bound(self.memory, &mut self.readings));
        // Of many variants, it matters whether there is just one, and whether the outermost occur.
        let all = self.memory.symbols[gauge.var].range;
        let [lo, hi] = [bounds[0].unwrap_or(all.lo), bounds[1].map_or(all.hi, |it| -it)];
        let is_exact = lo >= hi;
        for (side, bound) in sides.iter().zip(bounds) {
            let round = |bound| if is_exact { bound } else { side.floor(self.memory) };
            self.all.extend(bound.map(|bound| side.at_least(round(bound))));
        }
    }

    /// Compares a number that the function has made with those that it was given.
    fn place(&mut self, gauge: &Gauge, inputs: &[Gauge]) {
        if !self.may_be_position(gauge.var) {
            return;
        }
        for input in inputs {
            if !self.is_flag(input.var) {
                let rise = gauge.term() - input.term();
                let signs =
                    [self.sign(&gauge.guard, rise.clone()), self.sign(&gauge.guard, -&rise)];
                if signs == [None; 2] {
                    self.unless_huge(&gauge.guard, rise);
                }
            }
        }
    }

    /// Whether a part of the result is a number, or the length of a view, outside an `Err`.
    fn may_be_position(&self, var: Var) -> bool {
        let Memory { symbols, types, .. } = &*self.memory;
        let step = |&var: &Var| match symbols[var].node {
            Node::Part(owner, _) => Some(owner),
            _ => None,
        };
        std::iter::successors(Some(var), step).all(|var| match symbols[var].node {
            Node::Part(owner, Key::Field { variant: 1, .. }) => {
                !symbols[owner].ty.is_some_and(|ty| types.shape(ty).ty.is(Std::Result))
            }
            Node::Part(_, Key::LEN) => {
                let owns = |ty| matches!(types.shape(ty).ty.std_id(), Some(Std::Vec | Std::String));
                !symbols[var].ty.is_some_and(owns)
            }
            _ => true,
        })
    }

    /// Claims which way a number has moved from `start`, and how it stands to the limits of that way.
    fn direction(&mut self, gauge: &Gauge, start: &Linear, inputs: &[Gauge]) {
        let (guard, rise) = (&gauge.guard, gauge.term() - start);
        match (self.sign(guard, rise.clone()), self.sign(guard, -&rise)) {
            (None, None) => self.unless_huge(guard, rise),
            (None, Some(0)) => self.strictly(guard.clone() & start.ge(1), -rise),
            (Some(least), None) => {
                let limits = inputs.iter().filter(|it| *start != it.term());
                for limit in limits.filter(|it| !self.is_flag(it.var)).collect::<Vec<_>>() {
                    // A cursor that starts beyond the end may stay there.
                    let unless = [Formula::TRUE, rise.ge(1), start.le(limit.term())];
                    let room = limit.term() - gauge.term();
                    unless
                        .into_iter()
                        .find_map(|it| self.sign(&(guard.clone() & it), room.clone()));
                    if self.sign(guard, limit.term() - start) != Some(1) && least == 0 {
                        self.strictly(guard.clone() & start.lt(limit.term()), rise.clone());
                    }
                }
            }
            _ => {}
        }
    }

    fn unless_huge(&mut self, guard: &Formula, rise: Linear) {
        let found = Template::new(guard.clone(), rise).unless_huge(self.memory, &mut self.readings);
        self.all.extend(found.map(|(template, bound)| template.at_least(bound)));
    }

    /// Claims that the term is positive, or else that it is not negative, and gives that bound.
    fn sign(&mut self, guard: &Formula, term: Linear) -> Option<i128> {
        let template = Template::new(guard.clone(), term);
        let least = self.least(&template, 0)?;
        self.all.push(template.at_least(least));
        Some(least)
    }

    fn strictly(&mut self, guard: Formula, term: Linear) {
        let template = Template::new(guard, term);
        let least = self.least(&template, 1);
        self.all.extend(least.map(|least| template.at_least(least)));
    }

    /// The term's lower bound, up to 1, unless that is below the floor.
    fn least(&mut self, template: &Template, floor: i128) -> Option<i128> {
        self.readings.iter_mut().try_fold(1, |least, reading| {
            let facts = reading.state.facts.clone();
            let own = template.minimum_in(
                self.memory,
                reading,
                &facts,
                Interval { lo: floor, hi: least },
            );
            Some(own.min(least)).filter(|&least| least >= floor)
        })
    }
}
