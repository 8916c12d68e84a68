//! Finds the set of a loop: facts that hold on entry and that every path keeps.
//!
//! ```text
//! let mut i = 0;
//! while i != len { i += 1 }     // `len - i` is at least 0 on entry, and stays so if it was
//! ```
//!
//! The body was run from a head about which nothing was assumed, so its paths cover every
//! iteration, and candidates can be tried on them without running it again. A bound is widened at
//! most once before it is dropped. One that the guard enforces is found on the way, which narrows.

use super::template::Template;
use super::templates::Templates;
use super::{Gauge, Hull};
use crate::limits;
use crate::logic::{Formula, Linear, gcd};
use crate::memory::{Memory, Substitution};
use crate::solver::{Effort, Facts};
use crate::symbols::{Key, Node, Quantity};

pub(crate) struct Induction<'a> {
    pub hull: &'a Hull,
    pub entries: &'a mut [Substitution],
    /// The states at the back edges. Their facts gain the invariants.
    pub paths: &'a mut [Substitution],
}

impl Induction<'_> {
    /// `origins` are earlier states from which the distance of a gauge may be of interest.
    pub fn invariants(
        &mut self,
        memory: &mut Memory,
        origins: &mut [Substitution],
    ) -> Vec<Formula> {
        let mut invariants = Vec::new();
        let mut doubtful = Vec::new();
        let start = memory.symbols.work();
        for template in self.templates(memory, origins) {
            memory.notes.is_hurried |= memory.symbols.work() - start > limits::HURRIED_INVARIANTS;
            let origin = origins.first_mut();
            let Some((template, bound)) =
                template.or_once_moved(memory, self.hull, self.entries, origin)
            else {
                continue;
            };
            match self.inductive_bound(memory, &template, bound) {
                Some(bound) => self.accept(memory, template.at_least(bound), &mut invariants),
                None if self.drifts_down(memory, &template) => {}
                None if doubtful.len() < limits::DOUBTFUL_TEMPLATES && bound >= -1 => {
                    doubtful.push(template.at_least(bound))
                }
                None => {}
            }
        }
        for invariant in self.kept_together(memory, doubtful) {
            self.accept(memory, invariant, &mut invariants);
        }
        invariants
    }

    fn templates(&mut self, memory: &mut Memory, origins: &mut [Substitution]) -> Vec<Template> {
        let readings = self.entries.iter_mut().chain(self.paths.iter_mut());
        let mut templates = Templates::new(memory, self.hull, readings, self.hull.since);
        let mut congruences = Vec::new();
        for gauge in templates.gauges.iter().filter(|gauge| gauge.guard == Formula::TRUE) {
            if let Some(stride) = self.stride(memory, &gauge.term()) {
                let distance = gauge.term() - self.entries[0].term(memory, &gauge.term());
                let rest = memory.arithmetic(&Facts::default()).modulo(&distance, stride);
                congruences.push(Template::new(Formula::TRUE, -rest));
            }
        }
        for path in self.paths.iter_mut().take(limits::SUGGESTING_PATHS) {
            let facts = path.state.facts.beyond(&memory.symbols, &self.hull.state.facts);
            templates.add_comparisons(memory, path, &facts);
        }
        for origin in origins.iter_mut() {
            templates.add_distances(memory, origin);
        }
        if let Some(origin) = origins.first_mut() {
            let most =
                if memory.mode.weights { limits::STORE_STEP_TERMS } else { limits::STEP_TERMS };
            templates.add_pairs(memory, origin, |memory, term| {
                self.paths.iter_mut().all(|path| {
                    let step = unwrapped(memory, path, term) - term;
                    let is_small = step.terms.len() <= most
                        && step.vars().all(|var| {
                            !path.state.facts.is_free(&memory.symbols, var)
                                || memory.symbols[var].range.hi <= 1
                        });
                    match path.state.facts.range(&memory.symbols, &step) {
                        range if range.lo >= 0 || range.hi < 0 => range.lo >= 0,
                        _ => {
                            is_small
                                && path.state.facts.entails(
                                    &memory.symbols,
                                    &step.ge(0),
                                    Effort::Glance,
                                )
                        }
                    }
                })
            });
        }
        // Relations come first: they are what keeps the single gauges from wrapping.
        templates.all.sort_by_key(|template| template.term.terms.len() == 1);
        let carries =
            origins.first_mut().map(|origin| self.carries(memory, &templates.gauges, origin));
        congruences.into_iter().chain(templates.all).chain(carries.into_iter().flatten()).collect()
    }

    /// Where a minor gauge starts again only when a major one steps, as the bits of a byte do: how far
    /// the minor one has come if the major one has not moved.
    fn carries(
        &mut self,
        memory: &mut Memory,
        gauges: &[Gauge],
        origin: &mut Substitution,
    ) -> Vec<Template> {
        let gauges: Vec<_> =
            gauges.iter().filter(|it| it.guard == Formula::TRUE).map(Gauge::term).collect();
        let mut steps = |gauge: &Linear| -> Vec<_> {
            self.paths
                .iter_mut()
                .map(|path| (unwrapped(memory, path, gauge) - gauge).as_constant())
                .collect()
        };
        let steps: Vec<_> = gauges.iter().map(&mut steps).collect();
        let direction = |steps: &[Option<i128>]| {
            steps.iter().flatten().find(|&&step| step != 0).map(|step| step.signum() as i64)
        };
        let mut carries = Vec::new();
        for (major, major_steps) in gauges.iter().zip(&steps).filter(|it| it.1.contains(&Some(0))) {
            for (minor, minor_steps) in gauges.iter().zip(&steps).filter(|it| it.1.contains(&None))
            {
                let is_carried = major_steps.iter().zip(minor_steps).all(|(major, minor)| {
                    major.is_some_and(|major| (major == 0) == minor.is_some())
                });
                let mut distance = |gauge: &Linear, steps| {
                    (gauge - origin.term(memory, gauge)).scale(direction(steps)?)
                };
                if is_carried
                    && let (Some(major), Some(term)) =
                        (distance(major, major_steps), distance(minor, minor_steps))
                {
                    carries.push(Template::new(major.le(0), term));
                }
            }
        }
        carries
    }

    /// That the worklists hold no item of negative weight, where that is so on entry.
    pub fn hopes(&mut self, memory: &mut Memory) -> Vec<Formula> {
        let is_lightest =
            |var| matches!(memory.symbols[var].node, Node::Part(_, Key::Of(Quantity::Lightest)));
        let gauges = self.hull.gauges.iter().filter(|gauge| is_lightest(gauge.var));
        let mut hopes: Vec<_> = gauges.map(|gauge| gauge.term().ge(0)).collect();
        hopes.retain(|hope| {
            self.entries.iter_mut().all(|entry| {
                let hope = entry.formula(memory, hope);
                entry.state.facts.entails(&memory.symbols, &hope, Effort::Normal)
            })
        });
        hopes
    }

    /// A number above one that divides every step of the gauge.
    fn stride(&mut self, memory: &mut Memory, gauge: &Linear) -> Option<i64> {
        let mut stride = 0;
        for path in self.paths.iter_mut() {
            let next = unwrapped(memory, path, gauge);
            stride = gcd(stride, (next - gauge).as_constant()?.try_into().ok()?);
        }
        (stride > 1).then_some(stride)
    }

    fn inductive_bound(
        &mut self,
        memory: &mut Memory,
        template: &Template,
        on_entry: i128,
    ) -> Option<i128> {
        let floor = template.floor(memory);
        let mut bound = on_entry;
        // Widening a term that drifts down would only fail again.
        let is_drifting = self.drifts_down(memory, template);
        for attempt in (0..3).filter(|&attempt| attempt != 1 || !is_drifting) {
            let mut least = bound;
            for path in self.paths.iter_mut() {
                let step = path.term(memory, &template.term) - &template.term;
                if template.guard == Formula::TRUE
                    && path.state.facts.range(&memory.symbols, &step).lo >= 0
                {
                    continue;
                }
                // The last attempt assumes nothing, so whatever it finds is kept.
                let assumed = if attempt < 2 { template.at_least(bound) } else { Formula::TRUE };
                let facts = path.state.facts.with(&memory.symbols, &assumed);
                least = least.min(template.minimum(memory, path, &facts, least));
                if least < floor {
                    return None;
                }
            }
            if least == bound || attempt == 2 {
                return Some(least);
            }
            bound = least;
        }
        None
    }

    /// Whether some path lowers the term by a constant.
    fn drifts_down(&mut self, memory: &mut Memory, template: &Template) -> bool {
        self.paths.iter_mut().any(|path| {
            (unwrapped(memory, path, &template.term) - &template.term)
                .as_constant()
                .is_some_and(|step| step < 0)
        })
    }

    /// The largest subset of the claims that every path keeps when all of them are assumed.
    pub fn kept_together(&mut self, memory: &mut Memory, mut claims: Vec<Formula>) -> Vec<Formula> {
        loop {
            let count = claims.len();
            for path in self.paths.iter_mut() {
                let facts = path.state.facts.with(&memory.symbols, &Formula::all(claims.clone()));
                claims.retain(|claim| {
                    let next = path.formula(memory, claim);
                    facts.entails(&memory.symbols, &next, Effort::Normal)
                });
            }
            if claims.len() == count {
                return claims;
            }
        }
    }

    pub fn accept(&mut self, memory: &Memory, invariant: Formula, invariants: &mut Vec<Formula>) {
        for path in self.paths.iter_mut() {
            path.state.facts.add(&memory.symbols, &invariant);
        }
        invariants.push(invariant);
    }
}

/// The next value of a term, had no step wrapped.
fn unwrapped(memory: &mut Memory, path: &mut Substitution, term: &Linear) -> Linear {
    let next = path.term(memory, term);
    memory.symbols.unwrapped(&next)
}
