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

use super::Entry;
use crate::ir::{AdtKind, TyId};
use crate::logic::{Formula, Var};
use crate::memory::*;
use crate::models::{Outcomes, Site};
use crate::solver::{Effort, Facts};
use crate::std_items::Std;
use crate::symbols::Key;

/// It is closed: its terms are about symbols of its own.
#[derive(PartialEq)]
pub(crate) struct Summary {
    terms: Rc<Frozen>,
    /// The unknown arguments and first epoch, whose symbols are older than `since`.
    pub args: Rc<[Value]>,
    epoch: Var,
    since: Var,
    pub outcomes: Vec<Outcome>,
    pub notes: Notes,
}

pub(crate) struct Outcome {
    condition: Formula,
    /// Local 0 holds the result.
    pub state: State,
    decision: Rc<Decision>,
}

impl Summary {
    /// The function returns a value of type `result`, in one of these states and under its condition.
    pub fn new(
        memory: Memory,
        entry: &Entry,
        result: TyId,
        states: Vec<(Formula, State)>,
        notes: Notes,
    ) -> Self {
        let (terms, args): (_, Rc<[Value]>) = (Rc::new(memory.freeze()), entry.args[..].into());
        let epoch = entry.state.epoch;
        let outcome = |(condition, mut state): (Formula, State)| {
            let trail = std::mem::take(&mut state.trail);
            let inside = Some(Inside { trail, terms: terms.clone(), args: args.clone(), epoch });
            let result = (state.get(Root::Local(0)).cloned().unwrap_or(Value::Moved), result);
            let decision = Rc::new(Decision { callee: entry.function, result, inside });
            Outcome { condition, state: State { facts: Facts::default(), ..state }, decision }
        };
        let outcomes = states.into_iter().map(outcome).collect();
        Summary { terms, args, epoch, since: entry.since, outcomes, notes }
    }

    /// The outcomes of a call. `meaning` gives what the call's result, or some of its writes, can decide.
    pub fn apply(
        &self,
        memory: &mut Memory,
        site: &Site,
        state: &State,
        args: &[(Value, TyId)],
        meaning: &dyn Fn(Stakes) -> Stakes,
    ) -> Outcomes {
        let time = memory.symbols.now();
        let mut binding = self.bind(memory, state, args.iter().map(|arg| &arg.0));
        // What std makes of an answer is one too, unless a closure brings in other values.
        let is_std = |it: &Outcome| site.code.program.function(it.decision.callee).std.is_some();
        let captures = |&(_, ty): &(Value, TyId)| {
            let ty = memory.types.referent(ty);
            ty.ty.adt().is_some_and(|it| it.kind == AdtKind::Closure)
                && !memory.types.fields(ty.id).is_empty()
        };
        if self.outcomes.first().is_some_and(is_std) && !args.iter().any(captures) {
            binding.passes_on = Site::latest_answer(memory, args);
        }
        let (is_choice, mut outcomes) = (self.outcomes.len() > 1, Vec::new());
        for outcome in &self.outcomes {
            memory.symbols.charge(|work| *work += 8);
            let mut state = state.clone();
            let mut condition = binding.formula(memory, &outcome.condition);
            if !self.notes.overflows.is_empty() {
                condition = without_huge(memory, &state.facts, &condition);
            }
            if !is_choice {
                state.facts.add(&memory.symbols, &condition);
            } else if state.facts.assume(&memory.symbols, &condition) {
                let answer = |var: Var| memory.symbols[var].outside;
                if !condition
                    .all_vars(|var| !(Some(site.iteration)..Some(time)).contains(&answer(var)))
                {
                    state.waits.add(site.caller.stakes(), site.span);
                }
                state.trail.push_call(site.span, time, condition, outcome.decision.clone());
            } else {
                continue;
            }
            state.waits.inherit(outcome.state.waits, site.span, |stake| match stake {
                Stakes::TIME => stake,
                _ if !binding.keeps_answers => Stakes::NONE,
                _ => meaning(stake),
            });
            let result = outcome.take_effect(memory, &mut binding, self, (&mut state, site.inputs));
            outcomes.push((state, result));
        }
        outcomes
    }

    /// The states in which the function returns from an entry that stands for every call.
    pub fn instantiate(&self, memory: &mut Memory, entry: &Entry) -> Vec<State> {
        let mut binding = self.bind(memory, &entry.state, &entry.args);
        let instance = |outcome: &Outcome| {
            let mut state = State { waits: outcome.state.waits, ..entry.state.clone() };
            let condition = binding.formula(memory, &outcome.condition);
            state.facts.add(&memory.symbols, &condition);
            let result = outcome.take_effect(memory, &mut binding, self, (&mut state, entry.since));
            state.set(Root::Local(0), outcome.decision.result.1, result);
            state
        };
        self.outcomes.iter().map(instance).collect()
    }

    /// Reads the summary's terms as terms about a call, and hands its notes on to the caller.
    fn bind<'a>(
        &self,
        memory: &mut Memory,
        state: &State,
        args: impl IntoIterator<Item = &'a Value>,
    ) -> Substitution {
        let mut binding = Substitution::importing(state.clone(), self.terms.clone(), self.epoch);
        for (parameter, arg) in self.args.iter().zip(args) {
            parameter.each_var(|var| binding.bind(var, arg.clone()));
        }
        self.notes.overflows.iter().for_each(|&overflow| memory.notes.overflow(overflow));
        // An atomic that the callee shares may be one that the caller has to itself.
        let mut is_asked = false;
        for asked in &self.notes.asked {
            let own = asked.filter(|&var| self.terms.symbols.is_older(var, self.since));
            let own = own.and_then(|var| binding.symbol(memory, var).base());
            if !own.is_some_and(|var| memory.is_exclusive(var)) {
                is_asked = true;
                memory.notes.ask(own);
            }
        }
        binding.keeps_answers = is_asked;
        binding
    }
}

/// The condition less the cases in which a counter starts near the end of its type, where it does not.
fn without_huge(memory: &Memory, facts: &Facts, condition: &Formula) -> Formula {
    condition.decide(&|term| {
        let is_refuted = term.constant < -memory.types.small()
            && facts.refutes(&memory.symbols, &term.ge(0), Effort::Glance);
        is_refuted.then_some(false)
    })
}

impl PartialEq for Outcome {
    fn eq(&self, other: &Outcome) -> bool {
        let (a, b) = (&self.state, &other.state);
        self.condition == other.condition
            && (&a.slots, &a.exposed, a.epoch, a.waits.key())
                == (&b.slots, &b.exposed, b.epoch, b.waits.key())
    }
}

impl Outcome {
    /// The discriminant of the result, if that is known.
    pub fn variant(&self) -> Option<i128> {
        let Value::Int(tag) = self.decision.result.0.get(&Key::TAG)? else { return None };
        tag.as_constant()
    }

    /// Whether the outside world has a say in the result, or in what is written.
    pub fn is_answer(&self, summary: &Summary) -> bool {
        let mut is_answer = self.state.waits.has(Stakes::RESULT | Stakes::WRITES);
        let symbols = &summary.terms.symbols;
        self.decision.result.0.each_var(|var| is_answer |= symbols[var].outside.is_some());
        is_answer
    }

    /// Whether the result is `None` or an `Err`.
    pub fn is_failure(&self, types: &Types) -> bool {
        matches!(
            (types.get(self.decision.result.1).std_id(), self.variant()),
            (Some(Std::Option), Some(0)) | (Some(Std::Result), Some(1))
        )
    }

    /// Makes the callee's writes in the caller's state, and returns the result.
    fn take_effect(
        &self,
        memory: &mut Memory,
        binding: &mut Substitution,
        summary: &Summary,
        (state, inputs): (&mut State, Var),
    ) -> Value {
        let mut result = Value::unit();
        let mut cells = Vec::new();
        for slot in self.state.slots.iter() {
            let value = binding.value(memory, &slot.value);
            if let Root::Local(local) = slot.root {
                result = if local == 0 { value } else { result };
                continue;
            }
            let address = binding.address(memory, &Address::new(slot.root, slot.ty));
            match slot.root {
                Root::Cell(own) => {
                    cells.push((address, value, summary.terms.symbols.is_older(own, summary.since)))
                }
                _ => memory.write(state, &address, value),
            }
        }
        for extent in &self.state.exposed {
            let address = binding.address(memory, &extent.address);
            memory.expose(state, Extent { address, ..*extent });
        }
        if self.state.epoch != summary.epoch {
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
