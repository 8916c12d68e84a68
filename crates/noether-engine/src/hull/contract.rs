//! A deliberately coarse hull, for the outcomes of a recursive function.
//!
//! It keeps only the direction in which each number moves and which of two numbers is greater, so
//! a chain of ever weaker contracts is short.

use super::templates::Templates;
use super::{Footprint, Hull};
use crate::logic::{Formula, Var};
use crate::memory::{Memory, State};
use crate::solver::{Effort, Facts};
use crate::symbols::{Key, Node};

pub(crate) struct Contract {
    pub hull: Hull,
    pub claims: Formula,
    footprint: Footprint,
    /// The final states that it was made to cover.
    pub states: Vec<State>,
}

impl Contract {
    /// `entry` is the function's first state without its locals; its symbols are older than `inputs`.
    pub fn new(memory: &mut Memory, entry: &State, inputs: Var, states: Vec<State>) -> Self {
        let mut footprint = Footprint::default();
        footprint.extend(memory, entry, &states, inputs);
        let mut hull = Hull::new(memory, entry, &footprint, false);
        hull.state.waited = states[0].waited.filter(|_| states.iter().all(|s| s.waited.is_some()));
        let mut readings: Vec<_> = states.iter().map(|state| hull.reading(memory, state)).collect();
        let mut templates = Templates::new(memory, &hull, readings.iter_mut(), inputs);
        let mut origin = hull.reading(memory, entry);
        templates.add_distances(memory, &mut origin);
        for reading in readings.iter_mut().take(4) {
            let facts = reading.state.facts.beyond(&memory.symbols, &Facts::default());
            templates.add_comparisons(memory, reading, &facts);
        }
        let mut claims = Vec::new();
        for template in &templates.all {
            let is_tag = template
                .term
                .vars()
                .all(|var| matches!(memory.symbols[var].node, Node::Part(_, Key::TAG)));
            match template.bound(memory, &mut readings) {
                Some(bound) if is_tag => claims.push(template.at_least(bound)),
                Some(bound) if bound >= 0 => claims.push(template.at_least(bound.min(1))),
                _ => {}
            }
        }
        Contract { hull, claims: Formula::all(claims), footprint, states }
    }

    pub fn covers(&self, memory: &mut Memory, entry: &State, inputs: Var, state: &State) -> bool {
        let states = std::slice::from_ref(state);
        if self.footprint.clone().extend(memory, entry, states, inputs)
            || (self.hull.state.waited.is_some() && state.waited.is_none())
        {
            return false;
        }
        let mut reading = self.hull.reading(memory, state);
        self.claims.conjuncts().iter().all(|claim| {
            let claim = reading.formula(memory, claim);
            state.facts.entails(&memory.symbols, &claim, Effort::Normal)
        })
    }
}
