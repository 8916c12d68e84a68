//! Keeps the number of states at a point small.
//!
//! States stay apart as long as there are few. Beyond that, those are joined that agree on their
//! flags and on which places have changed, since these are what a proof tells paths apart by.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::templates::Templates;
use super::{Footprint, Hull};
use crate::ir::TypeKind;
use crate::logic::{Formula, Var};
use crate::memory::{Address, Extent, Memory, State, Value};
use crate::solver::Facts;
use crate::symbols::Key;

/// The most atoms that a join spends on remembering which case is which.
const MAX_CASE_ATOMS: usize = 56;

pub(crate) struct Joiner<'a, 'p> {
    pub memory: &'a mut Memory<'p>,
    /// The states at the function's entry and at the heads of the loops around, outermost first.
    pub anchors: &'a [State],
    /// Whether worklists have gauges for the weights of their items.
    pub weights: bool,
}

#[derive(Clone, Copy)]
enum Grouping {
    FlagsAndChanges,
    FlagsAndAnyChange,
    Flags,
    AnyChange,
    Waiting,
}

impl Joiner<'_, '_> {
    /// At most `limit` states, or two, that cover the given ones.
    pub fn reduce(&mut self, states: Vec<State>, limit: usize) -> Vec<State> {
        use Grouping::*;
        if states.len() < 2 {
            return states;
        }
        let states = if states.len() > 8 * limit.max(8) { states } else { self.join_alike(states) };
        if states.len() <= limit {
            return states;
        }
        let mut keys = Vec::new();
        for grouping in [FlagsAndChanges, FlagsAndAnyChange, Flags, AnyChange, Waiting] {
            keys = states.iter().map(|state| self.key(state, grouping)).collect();
            let mut distinct = keys.clone();
            distinct.sort_unstable();
            distinct.dedup();
            if distinct.len() <= limit {
                break;
            }
        }
        let groups = group(states.into_iter().zip(keys), |a, b| a.1 == b.1);
        groups
            .into_iter()
            .map(|group| self.join(group.into_iter().map(|item| item.0).collect()))
            .collect()
    }

    fn join_alike(&mut self, states: Vec<State>) -> Vec<State> {
        let alike =
            |a: &State, b: &State| a.waited.is_some() == b.waited.is_some() && a.has_same_memory(b);
        group(states, alike).into_iter().map(|group| self.join(group)).collect()
    }

    fn key(&self, state: &State, grouping: Grouping) -> u64 {
        let (mut flags, mut changes) = (FxHasher::default(), FxHasher::default());
        for slot in &state.slots {
            let is_flag = self.memory.types.shape(slot.ty).ty.kind == TypeKind::Bool;
            hash_flags(&slot.value, is_flag, slot.root, &mut flags);
            let before = self.anchors.last().and_then(|anchor| anchor.get(slot.root));
            if before.is_some() || slot.root.var().is_some() {
                hash_changes(&slot.value, before, slot.root, &mut changes);
            }
        }
        let (flags, changes) = (flags.finish(), changes.finish());
        let any_change = u64::from(changes != FxHasher::default().finish());
        let (flags, changes) = match grouping {
            Grouping::FlagsAndChanges => (flags, changes),
            Grouping::FlagsAndAnyChange => (flags, any_change),
            Grouping::Flags => (flags, 0),
            Grouping::AnyChange => (0, any_change),
            Grouping::Waiting => (0, 0),
        };
        let mut key = FxHasher::default();
        (flags, changes, state.waited.is_some()).hash(&mut key);
        key.finish()
    }

    /// One state that covers all the given ones, of which there is at least one.
    pub fn join(&mut self, mut states: Vec<State>) -> State {
        if states.len() == 1 {
            return states.remove(0);
        }
        let (first, others) = (&states[0], &states[1..]);
        let now = self.memory.symbols.now();
        let (mut trail, mut fork, mut common) = (first.trail.clone(), now, first.facts.clone());
        for other in others {
            let time;
            (trail, time) = trail.fork(&other.trail);
            fork = fork.min(time.unwrap_or(now));
            common = common.common(&other.facts);
        }
        let mut footprint = Footprint::default();
        footprint.extend(self.memory, first, others, now);
        let mut joined = self.cover(&states, &footprint, common, fork);
        joined.trail = trail;
        joined.waited = first.waited.filter(|_| others.iter().all(|other| other.waited.is_some()));
        joined
    }

    /// A state with fewer facts that says much the same about the values in memory and the symbols
    /// older than `inputs`.
    pub fn condense(&mut self, state: State, inputs: Var, kept: Facts) -> State {
        let mut footprint = Footprint::default();
        for slot in &state.slots {
            self.add_numbers(&mut footprint, Address::new(slot.root, slot.ty), &slot.value, inputs);
        }
        self.cover(&[state], &footprint, kept, inputs)
    }

    fn add_numbers(
        &mut self,
        footprint: &mut Footprint,
        address: Address,
        value: &Value,
        inputs: Var,
    ) {
        let ty = address.ty();
        let mut is_young = false;
        value.each_var(|var| is_young |= !self.memory.symbols.is_older(var, inputs));
        let has_fields = value.listed().iter().any(|part| matches!(part.0, Key::Field { .. }));
        if is_young && !has_fields && !self.memory.types.holds_borrow(ty) {
            return footprint.add(Extent { address, keeps_len: false }, true);
        }
        for (key, part) in value.listed() {
            if let Key::Field { variant, index } = *key
                && let Some(field) = self.memory.types.field(ty, variant as usize, index as usize)
            {
                self.add_numbers(footprint, address.then(key.clone(), field), part, inputs);
            }
        }
    }

    /// The hull of the states over the footprint, starting from facts that they all have.
    fn cover(
        &mut self,
        states: &[State],
        footprint: &Footprint,
        mut facts: Facts,
        shared: Var,
    ) -> State {
        let memory = &mut *self.memory;
        let hull = Hull::new(memory, &states[0], footprint, self.weights);
        let mut readings: Vec<_> = states.iter().map(|state| hull.reading(memory, state)).collect();
        let own: Vec<_> =
            states.iter().map(|state| state.facts.beyond(&memory.symbols, &facts)).collect();

        let mut templates = Templates::new(memory, &hull, readings.iter_mut(), shared);
        if !templates.gauges.is_empty() {
            for anchor in self.anchors.iter().rev() {
                let mut anchor = hull.reading(memory, anchor);
                templates.add_distances(memory, &mut anchor);
            }
            for (reading, own) in readings.iter_mut().zip(&own).take(4) {
                templates.add_distances(memory, reading);
                templates.add_comparisons(memory, reading, own);
            }
        }
        for template in &templates.all {
            if let Some(bound) = template.bound(memory, &mut readings) {
                facts.add(&memory.symbols, &template.at_least(bound));
            }
        }

        let mut cases = own;
        for (case, reading) in cases.iter_mut().zip(&mut readings) {
            for gauge in &templates.gauges {
                if reading.formula(memory, &gauge.guard) != Formula::FALSE {
                    case.push(gauge.term().equals(reading.term(memory, &gauge.term())));
                }
            }
        }
        if let Some(cases) = disjunction(cases).filter(|_| states.len() > 1) {
            facts.add(&memory.symbols, &cases);
        }
        State { facts, ..hull.state }
    }
}

/// "One of these lists holds", without the larger facts if it would be too large.
fn disjunction(mut cases: Vec<Vec<Formula>>) -> Option<Formula> {
    if let [a, b] = &cases[..]
        && let ([a], [b]) = (&a[..], &b[..])
        && *a == !b
    {
        return None;
    }
    for largest in [usize::MAX, 8, 2] {
        cases.iter_mut().for_each(|case| case.retain(|fact| fact.size() <= largest));
        if cases.iter().flatten().map(Formula::size).sum::<usize>() <= MAX_CASE_ATOMS {
            return Some(Formula::any(cases.into_iter().map(Formula::all)));
        }
    }
    None
}

fn group<T>(items: impl IntoIterator<Item = T>, alike: impl Fn(&T, &T) -> bool) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| alike(&group[0], &item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}

fn hash_flags(value: &Value, is_flag: bool, name: impl Hash, hasher: &mut FxHasher) {
    match value {
        Value::Int(term) if is_flag && term.terms.is_empty() => (name, term.constant).hash(hasher),
        _ => {
            let is_payload = value.get(&Key::TAG).is_some() && value.listed().len() == 2;
            for (key, part) in value.listed() {
                let is_bit = is_payload
                    && matches!(part, Value::Int(term) if (0..2).contains(&term.constant));
                hash_flags(part, *key == Key::TAG || is_bit, key, hasher);
            }
        }
    }
}

fn hash_changes(value: &Value, before: Option<&Value>, name: impl Hash, hasher: &mut FxHasher) {
    if Some(value) != before {
        name.hash(hasher);
        for (key, part) in value.listed().iter().filter(|part| matches!(part.0, Key::Field { .. }))
        {
            hash_changes(part, before.and_then(|before| before.get(key)), key, hasher);
        }
    }
}
