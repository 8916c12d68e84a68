//! A linear term, and the bound that it has in several states.

use super::Hull;
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Memory, Substitution};
use crate::solver::Facts;

/// Where the guard holds, the term is at least some constant.
#[derive(Clone)]
pub(super) struct Template {
    pub guard: Formula,
    pub term: Linear,
    /// Whether it was read off a comparison.
    pub is_tested: bool,
}

impl Template {
    pub fn new(guard: Formula, term: Linear) -> Self {
        Template { guard, term, is_tested: false }
    }

    /// Bounds below this are not worth keeping.
    pub fn floor(&self, memory: &Memory) -> i128 {
        let own = Interval::of_term(&self.term, |var| memory.symbols[var].range).lo;
        match self.term.terms.len() {
            1 => own.saturating_add(1).max(-Interval::HUGE),
            _ => own.saturating_add(1).max(own / 2).max(limits::LOOSEST_RELATION),
        }
    }

    /// A lower bound in the state that `reading` reads, given `facts`.
    pub fn minimum(&self, memory: &mut Memory, reading: &mut Substitution, facts: &Facts) -> i128 {
        self.minimum_above(memory, reading, facts, self.floor(memory))
    }

    /// The same, where a bound below `floor` is of no interest.
    pub fn minimum_above(
        &self,
        memory: &mut Memory,
        reading: &mut Substitution,
        facts: &Facts,
        floor: i128,
    ) -> i128 {
        let guard = reading.formula(memory, &self.guard);
        if guard == Formula::FALSE {
            return i128::MAX;
        }
        let term = reading.term(memory, &self.term);
        // That a wide gauge is below some huge number is better said by a relation.
        let range = facts.range(&memory.symbols, &term);
        if self.term.terms.len() == 1
            && range.lo < limits::LOOSEST_RELATION
            && self.term.terms[0].1 < 0
            && (-&term).as_var().is_some_and(|var| memory.symbols[var].definition.is_none())
        {
            return range.lo;
        }
        facts.minimum(&memory.symbols, &guard, &term, floor)
    }

    /// The weakest bound over several states, if it is worth keeping.
    pub fn bound(&self, memory: &mut Memory, readings: &mut [Substitution]) -> Option<i128> {
        let floor = self.floor(memory);
        readings.iter_mut().try_fold(i128::MAX, |least, reading| {
            let facts = reading.state.facts.clone();
            Some(least.min(self.minimum(memory, reading, &facts))).filter(|&least| least >= floor)
        })
    }

    /// The template with its bound over the states, or else the weaker one that may have one.
    pub fn or_once_moved(
        self,
        memory: &mut Memory,
        hull: &Hull,
        readings: &mut [Substitution],
        origin: Option<&mut Substitution>,
    ) -> Option<(Template, i128)> {
        if let Some(bound) = self.bound(memory, readings) {
            return Some((self, bound));
        }
        let weaker = self.once_moved(memory, hull, origin?)?;
        let bound = weaker.bound(memory, readings).filter(|&bound| bound < i128::MAX)?;
        Some((weaker, bound))
    }

    /// A limit on one gauge, claimed only where that has moved towards it from its value in `origin`.
    /// A cursor that starts beyond the end stays there, and one that moves does not pass it.
    fn once_moved(
        &self,
        memory: &mut Memory,
        hull: &Hull,
        origin: &mut Substitution,
    ) -> Option<Template> {
        let moving = self.term.filter(|var| !memory.symbols.is_older(var, hull.since));
        let start = origin.term(memory, &moving);
        let is_limit = moving.terms.len() == 1
            && self.term.terms.len() == 2
            && start.as_constant().is_none()
            && start.vars().all(|var| {
                memory.symbols.is_older(var, hull.since) && self.term.coefficient(var) == 0
            });
        (is_limit && self.is_tested)
            .then(|| Template { guard: self.guard.clone() & moving.lt(start), ..self.clone() })
    }

    pub fn at_least(&self, bound: i128) -> Formula {
        let claim = if bound == i128::MAX { Formula::FALSE } else { self.term.ge(bound) };
        self.guard.clone().implies(claim)
    }
}
