//! What a run with weights adds to the outcomes of a call into std, with or without a model.

use super::shapes::is_sequence;
use super::{Call, Outcomes, Site, fresh_names, members, provenance};
use crate::ir::{FnId, Origin, TyId, TypeKind};
use crate::logic::{Formula, Var};
use crate::memory::{Memory, State, Trait, Value};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Node};

pub(super) struct Sequel<'a, 'p> {
    /// The call, in the state before it.
    pub call: Call<'a, 'p>,
    /// The call has made the symbols that are born at this time or later.
    since: Var,
    pub outcomes: &'a mut Outcomes,
}

/// `before` is the state in which the call was made, and the time.
pub(crate) fn follow_up(
    memory: &mut Memory,
    site: &Site,
    (before, since): &(State, Var),
    (callee, result): (FnId, TyId),
    args: &[(Value, TyId)],
    outcomes: &mut Outcomes,
) -> Option<()> {
    let function = memory.types.program.function(callee);
    let std = function.std.as_ref().filter(|_| function.origin == Origin::Std)?;
    let id = std.id()?;
    let call = Call::new(memory, site, before, (callee, std), args, (result, None));
    let sequel = &mut Sequel { call, since: *since, outcomes };
    match id {
        f::Clone::clone | f::ToOwned::to_owned | f::ToString::to_string | f::From::from
            if copy_text(sequel).is_some() => {}
        f::vec::from_elem => fill(sequel)?,
        f::slice::swap | f::VecDeque::swap => swap(sequel)?,
        _ if id.owner == Std::PartialOrd => compare_texts(sequel, id)?,
        _ if sequel.call.memory.focus.since.is_some() => {
            provenance::pass_on(sequel, id);
            members::follow(sequel, id);
            fresh_names::follow(sequel, id);
        }
        _ => {}
    }
    Some(())
}

/// Whether a summary that calls this function says more with weights.
pub(super) fn matters(id: StdFn) -> bool {
    id.owner.is_keyed() || matches!(id.owner, Std::Clone | Std::ToOwned | Std::ToString | Std::From)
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

/// A copy of a string or a path is the same value, and so the same key.
fn copy_text(sequel: &mut Sequel) -> Option<()> {
    let ((text, ty), types) = (sequel.call.arg(0)?, sequel.call.types());
    let kind = |ty| match (&types.shape(ty).ty.kind, types.shape(ty).ty.std_id()) {
        (TypeKind::Str, _) | (_, Some(Std::String)) => Some(Std::str),
        (_, Some(Std::Path | Std::PathBuf)) => Some(Std::Path),
        _ => None,
    };
    (kind(ty)? == kind(sequel.call.result)?).then_some(())?;
    sequel.outcomes.iter_mut().for_each(|outcome| outcome.1 = text.clone());
    Some(())
}

/// `vec![item; len]`.
fn fill(sequel: &mut Sequel) -> Option<()> {
    let (len, [(state, table)]) = (sequel.call.int(1)?, &sequel.outcomes[..]) else { return None };
    let (table, call) = (sequel.made(table)?, &mut sequel.call);
    let len = call.memory.types.len_range(call.result).upper().map(|most| (len, most));
    // A longer table cannot be made. This bounds no collection that grows.
    let facts = state.facts.with(&call.memory.symbols, &len.as_ref().map(|it| it.0.le(it.1))?);
    call.memory.start_levels(&facts, table, &len?.0, &call.args[0]);
    Some(())
}

fn swap(sequel: &mut Sequel) -> Option<()> {
    let call = &mut sequel.call;
    let ((old, ty), place) = (call.arg(0)?, call.place(0)?);
    let (i, j) = (call.int(1)?, call.int(2)?);
    for (state, _) in sequel.outcomes.iter_mut().filter(|_| is_sequence(call.memory.types, ty)) {
        let new = call.memory.read(state, &place);
        let sorted = call.memory.swapped(&mut state.facts, ty, (&old, new.clone()), (&i, &j));
        if sorted != new {
            call.memory.write(state, &place, sorted);
        }
    }
    Some(())
}

fn compare_texts(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let call = &mut sequel.call;
    let ((a, ty), (b, other)) = (call.arg(0)?, call.arg(1)?);
    (call.types().is_text(ty) && call.types().is_text(other)).then_some(())?;
    let holds = match id {
        f::PartialOrd::gt => call.memory.is_greater(&a, &b, ty, false)?,
        f::PartialOrd::lt => call.memory.is_greater(&b, &a, ty, false)?,
        f::PartialOrd::le => !call.memory.is_greater(&a, &b, ty, false)?,
        f::PartialOrd::ge => !call.memory.is_greater(&b, &a, ty, false)?,
        _ => return None,
    };
    sequel.state(|call, result| {
        let Value::Int(flag) = result else { return None };
        Some(call.memory.symbols.holds(flag).iff(holds.clone()))
    });
    Some(())
}
