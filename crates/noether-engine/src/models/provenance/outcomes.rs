//! A call that has been made, and the ways to say more about its outcomes.

use crate::logic::{Formula, Var};
use crate::memory::{Trait, Value};
use crate::models::{Call, Outcomes};
use crate::symbols::{Key, Node};

pub(in crate::models) struct Sequel<'a, 'p> {
    /// The call, in the state before it.
    pub call: Call<'a, 'p>,
    /// The call has made the symbols that are born at this time or later.
    pub since: Var,
    pub outcomes: &'a mut Outcomes,
}

impl Sequel<'_, '_> {
    /// The symbol of a value that the call has made.
    pub fn made(&self, value: &Value) -> Option<Var> {
        let var = if let Value::Int(term) = value { term.as_var() } else { value.base() }?;
        (var >= self.since && self.call.memory.symbols[var].node == Node::Fresh).then_some(var)
    }

    fn tell(&mut self, values: Vec<Value>, traits: &[Trait]) -> Option<()> {
        for var in values.iter().filter_map(|it| self.made(it)).collect::<Vec<_>>() {
            self.call.memory.add_traits(var, traits.iter().cloned());
        }
        Some(())
    }

    pub fn tell_result(&mut self, traits: &[Trait]) -> Option<()> {
        self.tell(self.outcomes.iter().map(|outcome| outcome.1.clone()).collect(), traits)
    }

    /// Gives the traits to what the call returns in a `Some`.
    pub fn tell_payload(&mut self, traits: &[Trait]) -> Option<()> {
        let step = Key::field(1, 0);
        let payloads = self.outcomes.iter().filter_map(|outcome| outcome.1.get(&step).cloned());
        self.tell(payloads.collect(), traits);
        let within = |known: &Trait| match known {
            Trait::Drawn(way) => Some(Trait::Drawn([std::slice::from_ref(&step), way].concat())),
            _ => None,
        };
        self.tell_result(&traits.iter().filter_map(within).collect::<Vec<_>>())
    }

    /// Gives the traits to what the call leaves behind its first argument.
    pub fn tell_receiver(&mut self, traits: &[Trait]) -> Option<()> {
        let place = self.call.place(0)?;
        let values = self.outcomes.iter().map(|outcome| self.call.memory.read(&outcome.0, &place));
        let values = values.collect();
        self.tell(values, traits)
    }

    /// States in each outcome what follows from its result.
    pub fn state(&mut self, mut fact: impl FnMut(&mut Call, &Value) -> Option<Formula>) {
        for (state, result) in self.outcomes.iter_mut() {
            if let Some(fact) = fact(&mut self.call, result) {
                state.facts.add(&self.call.memory.symbols, &fact);
            }
        }
    }
}
