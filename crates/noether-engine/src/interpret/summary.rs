//! What a function does, by outcome, in terms of its arguments.
//!
//! ```text
//! fn bump(&mut self) -> Option<u8>      Some(_) if pos < src.len(), and pos becomes pos + 1
//!                                       None    if pos ≥ src.len(), and nothing changes
//! ```
//!
//! A summary is the function's final states when it starts from unknown arguments. Applying it
//! binds those unknowns to the caller's values, so a wrap that the callee cannot rule out may
//! still be ruled out by the caller.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::calls::Outcomes;
use super::{Entry, Exhausted, Machine, Mode, Query, Records, Run};
use crate::flow::Flow;
use crate::ir::{Span, TyId};
use crate::logic::{Formula, Var};
use crate::memory::{Address, Extent, Memory, Root, State, Substitution, Value};
use crate::solver::Facts;
use crate::symbols::{Key, Symbols};

const MAX_OUTCOMES: usize = 6;
/// An outcome with more atoms than this is condensed.
const MAX_ATOMS: usize = 48;
/// The most that a summary may weigh in the default mode.
const LIGHT: u64 = 6000;
const LIGHT_BLOCKS: usize = 64;

pub(super) struct Summary {
    pub entry: Entry,
    pub outcomes: Vec<Outcome>,
    pub overflows: Vec<(Span, u8)>,
    pub matters: Mode,
    /// The steps that it took, with those of the summaries that it used.
    pub weight: u64,
}

#[derive(Clone)]
pub(super) struct Outcome {
    pub condition: Formula,
    /// Local 0 holds the result.
    pub state: State,
    /// The variant returned, for messages.
    pub name: String,
}

impl Entry {
    /// Reads terms about this entry's unknown arguments as terms about those of a call.
    pub fn binding<'a>(
        &self,
        state: State,
        args: impl IntoIterator<Item = &'a Value>,
    ) -> Substitution {
        // Only the symbols that depend on no fresh one, born at time zero, mean the same there.
        let mut binding = Substitution::new(state, Var(1), Some(self.state.epoch));
        for (parameter, arg) in self.args.iter().zip(args) {
            parameter.each_var(|var| binding.bind(var, arg.clone()));
        }
        binding
    }
}

impl Summary {
    pub fn arity(&self) -> usize {
        self.entry.args.len()
    }
}

impl Machine<'_> {
    /// Runs the body once, taking recursive calls to do what they are assumed to do so far.
    pub(super) fn summarise(
        &mut self,
        flow: &Rc<Flow>,
        entry: &Entry,
        mode: Mode,
    ) -> Result<Summary, Exhausted> {
        let useful = flow.leading_to(flow.returns());
        if !mode.deep && useful.iter().filter(|&&useful| useful).count() > LIGHT_BLOCKS {
            return Err(Exhausted);
        }
        let budget = if mode.deep { self.budget / 2 } else { LIGHT };
        let mut run = Run::new(self, flow, entry, Query { mode, ..Query::default() }, useful);
        run.allow(budget);
        run.is_light = !mode.deep;
        let mut states = run.function()?;
        for state in &mut states {
            state.sweep(&run.machine.memory.symbols, entry.since, |local| local == 0);
            state.exposed.retain(|extent| extent.address.root.var().is_some());
        }
        let mut outcomes = Vec::new();
        for mut state in run.joiner().reduce(states, MAX_OUTCOMES) {
            let mut facts = relevant_facts(&run.machine.memory.symbols, &state, entry.since);
            if facts.iter().map(Formula::size).sum::<usize>() > MAX_ATOMS {
                let symbols = &run.machine.memory.symbols;
                let on_inputs = |fact: &&Formula| {
                    fact.size() <= 8 && fact.all_vars(|var| symbols.is_older(var, entry.since))
                };
                let kept =
                    Formula::all(facts.iter().filter(on_inputs).take(MAX_ATOMS / 4).cloned());
                let kept = Facts::default().with(symbols, &kept);
                state = run.joiner().condense(state, entry.since, kept);
                facts = relevant_facts(&run.machine.memory.symbols, &state, entry.since);
            }
            outcomes.push(Outcome::new(&run.machine.memory, state, Formula::all(facts)));
        }
        if outcomes
            .iter()
            .all(|outcome| outcome.looks_like(&outcomes[0], entry, &run.machine.memory))
        {
            // An answer that the caller cannot see, such as whether a lazy static was ready, is no wait.
            for outcome in &mut outcomes {
                outcome.state.waited.take_if(|wait| wait.decided.is_some());
            }
        }
        run.spend(0)?;
        let weight = run.spent();
        let Records { overflows, matters, .. } = run.records;
        Ok(Summary { entry: entry.clone(), outcomes, overflows, matters, weight })
    }
}

impl Outcome {
    pub fn new(memory: &Memory, state: State, condition: Formula) -> Self {
        let result = state.slots.first().filter(|slot| slot.root == Root::Local(0));
        let name = result.map(|slot| memory.pattern(&slot.value, slot.ty)).unwrap_or_default();
        Outcome { condition, state: State { facts: Facts::default(), ..state }, name }
    }

    /// Whether both give the same variant and make the same writes through their arguments.
    fn looks_like(&self, other: &Outcome, entry: &Entry, memory: &Memory) -> bool {
        let is_lent =
            |root| matches!(root, Root::Heap(var) if memory.symbols.is_older(var, entry.since));
        let mut roots = self.state.slots.iter().chain(&other.state.slots).map(|slot| slot.root);
        self.name == other.name
            && roots.all(|root| !is_lent(root) || self.state.get(root) == other.state.get(root))
    }
}

/// The facts connected to the arguments or to the values left in memory.
fn relevant_facts(symbols: &Symbols, state: &State, inputs: Var) -> Vec<Formula> {
    fn reach(symbols: &Symbols, var: Var, reached: &mut FxHashSet<Var>) {
        if reached.insert(var) {
            symbols[var].node.each_operand(|operand| reach(symbols, operand, reached));
        }
    }
    fn touches(symbols: &Symbols, var: Var, inputs: Var, reached: &FxHashSet<Var>) -> bool {
        let mut found = symbols.is_older(var, inputs) || reached.contains(&var);
        symbols[var]
            .node
            .each_operand(|operand| found = found || touches(symbols, operand, inputs, reached));
        found
    }
    let mut reached = FxHashSet::default();
    for slot in &state.slots {
        slot.value.each_var(|var| reach(symbols, var, &mut reached));
    }
    let facts = state.facts.beyond(symbols, &Facts::default());
    let mut kept = vec![false; facts.len()];
    while let Some(index) = (0..facts.len())
        .find(|&i| !kept[i] && !facts[i].all_vars(|var| !touches(symbols, var, inputs, &reached)))
    {
        kept[index] = true;
        facts[index].each_var(|var| reach(symbols, var, &mut reached));
    }
    facts.into_iter().zip(kept).filter_map(|(fact, kept)| kept.then_some(fact)).collect()
}

impl Run<'_, '_> {
    pub(super) fn apply(
        &mut self,
        summary: &Summary,
        state: State,
        args: &[(Value, TyId)],
        span: Span,
    ) -> Outcomes {
        for overflow in &summary.overflows {
            if !self.records.overflows.contains(overflow) {
                self.records.overflows.push(*overflow);
            }
        }
        let memory = &mut self.machine.memory;
        let time = memory.symbols.now();
        let mut binding = summary.entry.binding(state.clone(), args.iter().map(|arg| &arg.0));
        let is_choice = summary.outcomes.len() > 1;
        let mut outcomes = Vec::new();
        for outcome in &summary.outcomes {
            memory.symbols.charge(|work| *work += 8);
            let mut state = state.clone();
            let condition = binding.formula(memory, &outcome.condition);
            if !is_choice {
                state.facts.add(&memory.symbols, &condition);
            } else if state.facts.assume(&memory.symbols, &condition) {
                let is_answer = |var: Var| memory.symbols[var].outside >= Some(self.iteration);
                if !condition
                    .all_vars(|var| !is_answer(var) || memory.symbols[var].outside >= Some(time))
                {
                    state.obey(span, time);
                }
                let call =
                    (summary.entry.function, outcome.name.clone(), outcome.state.trail.clone());
                state.trail.push_call(span, time, condition, call);
            } else {
                continue;
            }
            match outcome.state.waited {
                Some(wait) if is_choice && wait.decided.is_some() => state.obey(span, time),
                Some(_) => state.block(span),
                None => {}
            }
            let result =
                outcome.take_effect(memory, &mut binding, &summary.entry, (&mut state, self.since));
            outcomes.push((state, result));
        }
        outcomes
    }
}

impl Outcome {
    /// Makes the callee's writes in the caller's state, and returns the result.
    fn take_effect(
        &self,
        memory: &mut Memory,
        binding: &mut Substitution,
        entry: &Entry,
        (state, inputs): (&mut State, Var),
    ) -> Value {
        let mut result = Value::unit();
        let mut cells = Vec::new();
        for slot in &self.state.slots {
            let value = binding.value(memory, &slot.value);
            if let Root::Local(local) = slot.root {
                result = if local == 0 { value } else { result };
                continue;
            }
            let address = binding.address(memory, &Address::new(slot.root, slot.ty));
            match slot.root {
                Root::Cell(own) => {
                    cells.push((address, value, memory.symbols.is_older(own, entry.since)))
                }
                _ => memory.write(state, &address, value),
            }
        }
        for extent in &self.state.exposed {
            let address = binding.address(memory, &extent.address);
            memory.expose(state, Extent { address, ..*extent });
        }
        if self.state.epoch != entry.state.epoch {
            memory.clobber(state);
            state.epoch =
                binding.term(memory, &self.state.epoch.into()).as_var().unwrap_or(state.epoch);
        }
        // The callee has started a new epoch for any other cell that it wrote to.
        for (address, ..) in cells.iter().filter(|(.., is_input)| *is_input) {
            address.root.var().into_iter().for_each(|cell| memory.disturb(state, cell, inputs));
        }
        for (address, value, _) in cells {
            memory.write(state, &address, value);
        }
        result
    }
}

impl Memory<'_> {
    /// A value's variant or truth as a pattern, such as `Ok(None)`, or nothing if it is not known.
    pub fn pattern(&self, value: &Value, ty: TyId) -> String {
        let shape = self.types.shape(ty);
        let constant = |value: Option<&Value>| match value {
            Some(Value::Int(term)) => term.as_constant(),
            _ => None,
        };
        if let Some(number) = constant(Some(value)) {
            let is_bool = shape.ty.kind == crate::ir::TypeKind::Bool;
            return if is_bool { (number != 0).to_string() } else { number.to_string() };
        }
        let tag = constant(value.get(&Key::TAG));
        let mut variants =
            shape.ty.adt().into_iter().flat_map(|adt| adt.variants.iter().enumerate());
        let Some((index, variant)) =
            variants.find(|(_, variant)| Some(variant.discriminant) == tag)
        else {
            return String::new();
        };
        let inner = match (&variant.fields[..], value.get(&Key::field(index, 0))) {
            ([], _) => return variant.name.clone(),
            ([field], Some(payload)) => self.pattern(payload, field.ty),
            _ => "..".into(),
        };
        format!("{}({})", variant.name, if inner.is_empty() { "_" } else { &inner })
    }
}
