//! A linear term, and the bound that it has in several states.

use super::Hull;
use crate::limits;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Memory, Substitution};
use crate::solver::{Effort, Facts};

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

    /// Whether it only bounds one wide number from above, which a relation says better.
    pub fn is_wide_ceiling(&self, memory: &Memory) -> bool {
        matches!(self.term.terms[..], [(var, -1)] if memory.symbols[var].range.hi > memory.types.small())
    }

    /// A lower bound in the state that `reading` reads, given `facts`. It need not be above `enough`.
    pub fn minimum(
        &self,
        memory: &mut Memory,
        reading: &mut Substitution,
        facts: &Facts,
        enough: i128,
    ) -> i128 {
        self.minimum_in(memory, reading, facts, Interval { lo: self.floor(memory), hi: enough })
    }

    /// The same, where only these bounds are of interest.
    pub fn minimum_in(
        &self,
        memory: &mut Memory,
        reading: &mut Substitution,
        facts: &Facts,
        wanted: Interval,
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
        let effort = if memory.notes.is_hurried { Effort::Glance } else { Effort::Normal };
        facts.minimum(&memory.symbols, (&guard, &term), wanted, effort)
    }

    /// The weakest bound over several states, if it is worth keeping.
    pub fn bound(&self, memory: &mut Memory, readings: &mut [Substitution]) -> Option<i128> {
        let floor = self.floor(memory);
        readings.iter_mut().try_fold(i128::MAX, |least, reading| {
            let facts = reading.state.facts.clone();
            let enough = least.min(1);
            Some(least.min(self.minimum(memory, reading, &facts, enough)))
                .filter(|&least| least >= floor)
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
        if memory.mode.deep
            && !self.is_tested
            && let Some(found) = self.unless_huge(memory, readings)
        {
            return Some(found);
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

    /// That a counter has risen, or has not fallen, unless it started near the end of its type. A
    /// callee often takes a step that only its caller has seen to be within the input.
    pub fn unless_huge(
        &self,
        memory: &mut Memory,
        readings: &mut [Substitution],
    ) -> Option<(Template, i128)> {
        let [(start, -1), (_, 1)] = self.term.terms[..] else { return None };
        let (range, small) = (memory.symbols[start].range, memory.types.small());
        (range.lo == 0 && range.upper()? > small && !memory.notes.overflows.is_empty())
            .then_some(())?;
        let ends = limits::HEADROOMS.map(|bits| range.hi - (range.hi >> bits) - 1);
        let mut end_for = |bound| {
            readings.iter_mut().try_fold(ends[0], |end, reading| {
                let fails = reading.formula(memory, &!self.at_least(bound));
                let (facts, wanted) = (&reading.state.facts, Interval::new(ends[2] + 1, end + 1));
                let least =
                    facts.minimum(&memory.symbols, (&fails, &start.into()), wanted, Effort::Normal);
                ends.into_iter().find(|&it| it <= end && it < least)
            })
        };
        let weak = (end_for(0)?, 0);
        let (end, bound) = end_for(1).map_or(weak, |end| (end, 1));
        let guard = self.guard.clone() & Linear::from(start).le(end);
        Some((Template { guard, ..self.clone() }, bound))
    }

    pub fn at_least(&self, bound: i128) -> Formula {
        let claim = if bound == i128::MAX { Formula::FALSE } else { self.term.ge(bound) };
        self.guard.clone().implies(claim)
    }
}
