//! Keeps the number of states at a point small.
//!
//! States stay apart as long as there are few. Beyond that, they are joined in
//! [groups](super::groups).

use super::groups::{advance_keys, have_advanced, keys};
use super::templates::Templates;
use super::{Footprint, Hull};
use crate::limits;

use crate::logic::{Formula, Interval, Var};
use crate::memory::{Address, Extent, Memory, State, Value, Waits};
use crate::solver::Facts;
use crate::symbols::{Key, Symbols};

pub(crate) struct Joiner<'a, 'p> {
    pub memory: &'a mut Memory<'p>,
    /// The states at the function's entry and at the heads of the loops around, outermost first.
    pub anchors: &'a [State],
}

impl Joiner<'_, '_> {
    /// At most `limit` states, or two, that cover the given ones.
    pub fn reduce(&mut self, states: Vec<State>, limit: usize) -> Vec<State> {
        if states.len() < 2 {
            return states;
        }
        let states = if states.len() > limits::ALIKE_FACTOR * limit.max(8) {
            states
        } else {
            self.join_alike(states)
        };
        if states.len() <= limit {
            return states;
        }
        let keys = keys(self.memory, self.anchors.last(), &states, limit);
        let groups = group(states.into_iter().zip(keys), |a, b| a.1 == b.1);
        groups
            .into_iter()
            .map(|group| self.join(group.into_iter().map(|item| item.0).collect()))
            .collect()
    }

    /// The states in groups by how they have advanced: if that matters to a lookahead, or `always`.
    pub fn by_advance(&mut self, states: Vec<State>, always: bool) -> Vec<Vec<State>> {
        let Some(anchor) = self.anchors.last().filter(|_| states.len() > 1) else {
            return vec![states];
        };
        let (keys, has_lookahead) = advance_keys(self.memory, anchor, &states);
        let groups =
            group(states.into_iter().zip(keys), |a, b| a.1 == b.1 || !(has_lookahead || always));
        groups.into_iter().map(|group| group.into_iter().map(|item| item.0).collect()).collect()
    }

    /// Takes out the states that have only used up a lookahead since `start`, where others have advanced.
    pub fn take_lagging(&mut self, start: &State, states: &mut Vec<State>) -> Vec<State> {
        let advanced =
            (states.len() > 1).then(|| have_advanced(self.memory, start, states)).flatten();
        let mut advanced = advanced.into_iter().flatten();
        states.extract_if(.., |_| advanced.next() == Some(false)).collect()
    }

    fn join_alike(&mut self, states: Vec<State>) -> Vec<State> {
        let alike = |a: &State, b: &State| a.waits.key() == b.waits.key() && a.has_same_memory(b);
        group(states, alike).into_iter().map(|group| self.join(group)).collect()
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
        joined.waits = common_waits(&states);
        joined
    }

    /// One state that covers all the given ones, and knows nothing of the places where they differ.
    /// They all stem from `fork`.
    pub fn blur(&mut self, mut states: Vec<State>, fork: &State) -> State {
        let waits = common_waits(&states);
        let mut state = states.swap_remove(0);
        let (mut footprint, now) = (Footprint::default(), self.memory.symbols.now());
        if footprint.extend(self.memory, &state, &states, now) {
            footprint.blur();
            state = Hull::new(self.memory, &state, &footprint).state;
        }
        State { facts: fork.facts.clone(), trail: fork.trail.clone(), waits, ..state }
    }

    /// A state with fewer facts that says much the same about the values in memory and the symbols
    /// older than `inputs`.
    pub fn condense(&mut self, state: State, inputs: Var, kept: Facts) -> State {
        let mut footprint = Footprint::default();
        for slot in state.slots.iter() {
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
            let is_old = |len: &Value| matches!(len, Value::Int(len) if len.vars().all(|it| self.memory.symbols.is_older(it, inputs)));
            let is_sequence = self.memory.types.item(ty).is_some() || self.memory.types.is_text(ty);
            let keeps_len = is_sequence && value.get(&Key::LEN).is_some_and(is_old);
            return footprint.add(Extent { address, keeps_len }, true);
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
        let hull = Hull::new(memory, &states[0], footprint);
        let mut readings: Vec<_> = states.iter().map(|state| hull.reading(memory, state)).collect();
        let own: Vec<_> =
            states.iter().map(|state| state.facts.beyond(&memory.symbols, &facts)).collect();

        let mut templates = Templates::new(memory, &hull, readings.iter_mut(), shared);
        if !templates.gauges.is_empty() {
            for anchor in self.anchors.iter().rev() {
                let mut anchor = hull.reading(memory, anchor);
                templates.add_distances(memory, &mut anchor);
            }
            for (reading, own) in readings.iter_mut().zip(&own).take(limits::SUGGESTING_STATES) {
                if !memory.notes.is_hurried {
                    templates.add_distances(memory, reading);
                }
                templates.add_comparisons(memory, reading, own);
            }
        }
        let mut origin = self.anchors.last().map(|anchor| hull.reading(memory, anchor));
        if memory.notes.is_hurried {
            templates.all.retain(|template| !template.is_wide_ceiling(memory));
        }
        for template in templates.all {
            if let Some((template, bound)) =
                template.or_once_moved(memory, &hull, &mut readings, origin.as_mut())
            {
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
        if let Some(cases) = disjunction(&memory.symbols, cases).filter(|_| states.len() > 1) {
            facts.add(&memory.symbols, &cases);
        }
        State { facts, ..hull.state }
    }
}

pub(super) fn common_waits(states: &[State]) -> Waits {
    states.iter().map(|state| state.waits).reduce(Waits::common).unwrap_or_default()
}

/// "One of these lists holds". If that is too large, the larger facts go, and then all but flags.
fn disjunction(symbols: &Symbols, mut cases: Vec<Vec<Formula>>) -> Option<Formula> {
    if let [a, b] = &cases[..]
        && let ([a], [b]) = (&a[..], &b[..])
        && *a == !b
    {
        return None;
    }
    for largest in [usize::MAX, 8, 2] {
        cases.iter_mut().for_each(|case| case.retain(|fact| fact.size() <= largest));
        if cases.iter().flatten().map(Formula::size).sum::<usize>() <= limits::CASE_ATOMS {
            return Some(Formula::any(cases.into_iter().map(Formula::all)));
        }
    }
    let is_flag = |var| Interval::BOOL.contains(symbols[var].range);
    cases.iter_mut().for_each(|case| case.retain(|fact| fact.all_vars(is_flag)));
    let mut distinct: Vec<Formula> = Vec::new();
    for case in cases.into_iter().map(Formula::all) {
        if !distinct.contains(&case) {
            distinct.push(case);
        }
    }
    Some(Formula::any(distinct)).filter(|cases| cases.size() <= limits::CASE_ATOMS / 2)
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
