//! The cache of summaries, and the fixpoint for functions that call themselves.
//!
//! ```text
//! fn value(&mut self) { self.bump(); if self.open() { self.value() } }
//! ```
//!
//! A call of a function whose summary is still being computed is taken to keep that function's
//! contracts, of which there are none at first: it never returns. When the summary is done, the
//! contracts are weakened to cover it. The outermost function of the recursion starts over until no
//! contract changes. By induction on the depth of calls, every call that returns then keeps them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::summary::{Outcome, Summary};
use super::{Entry, Machine, Mode};
use crate::flow::Flow;
use crate::hull::Contract;
use crate::ir::FnId;
use crate::memory::{Class, Memory, Root, State};
use crate::solver::Facts;
use crate::symbols::Quantity;

/// Calls further down are unknown.
const MAX_DEPTH: usize = 40;
/// If the contracts still change after this many rounds, recursive calls are unknown.
const MAX_ROUNDS: usize = 6;

type Key = (FnId, Mode);

/// Why a function has no summary.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Missing {
    NoBody,
    TooDear,
}

#[derive(Default)]
pub(super) struct Summaries {
    /// Each with the depth of the outermost active function whose contracts it rests on.
    done: FxHashMap<Key, (Option<Rc<Summary>>, Option<usize>)>,
    /// The summaries being computed, outermost first.
    active: Vec<Active>,
    assumed: FxHashMap<Key, Assumed>,
    /// Whether recursive calls are unknown for now.
    is_giving_up: bool,
}

struct Active {
    key: Key,
    entry: Entry,
    is_called_again: bool,
    /// The depth of the outermost active function whose contracts this one rests on.
    rests_on: Option<usize>,
    /// The finished summaries that rest on contracts, and whether one of those has changed.
    dependents: Vec<Key>,
    is_stale: bool,
}

struct Assumed {
    entry: Entry,
    /// One for each variant of the result.
    contracts: Vec<(Option<i128>, Contract)>,
    overflows: Vec<(crate::ir::Span, u8)>,
}

impl Machine<'_> {
    pub fn is_summarising(&self) -> bool {
        !self.summaries.active.is_empty()
    }

    /// Whether the function is cheap to follow, and every call that returns gives this variant.
    pub fn always_returns(&mut self, function: FnId, variant: &str) -> bool {
        self.summary(function, Mode::default()).is_ok_and(|summary| {
            let is_it = |outcome: &Outcome| outcome.name.split('(').next() == Some(variant);
            !summary.outcomes.is_empty() && summary.outcomes.iter().all(is_it)
        })
    }

    /// The summary in the cheapest mode that gives the same as `wanted`.
    pub(super) fn summary(&mut self, function: FnId, wanted: Mode) -> Result<Rc<Summary>, Missing> {
        let mut mode = Mode::default();
        loop {
            let summary = self.summary_in(function, mode);
            let matters = match &summary {
                Ok(summary) => summary.matters,
                Err(missing) => Mode { deep: *missing == Missing::TooDear, ..Mode::default() },
            };
            let next = mode | (matters & wanted);
            if next == mode {
                return summary;
            }
            mode = next;
        }
    }

    fn summary_in(&mut self, function: FnId, mode: Mode) -> Result<Rc<Summary>, Missing> {
        let key = (function, mode);
        if let Some((summary, rests_on)) = self.summaries.done.get(&key).cloned() {
            self.summaries.rest_on(rests_on);
            return summary.ok_or(Missing::TooDear);
        }
        if let Some(depth) = self.summaries.active.iter().position(|active| active.key == key) {
            return mode
                .deep
                .then(|| self.assumed_summary(depth))
                .flatten()
                .ok_or(Missing::TooDear);
        }
        let flow = self.flow(function).ok_or(Missing::NoBody)?;
        if self.summaries.active.len() >= MAX_DEPTH || (mode.deep && self.work() > self.deadline) {
            return Err(Missing::TooDear);
        }
        self.settle(key, &flow).ok_or(Missing::TooDear)
    }

    fn settle(&mut self, key: Key, flow: &Rc<Flow>) -> Option<Rc<Summary>> {
        let known = self.summaries.assumed.get(&key).map(|assumed| assumed.entry.clone());
        let entry = known.unwrap_or_else(|| self.any_entry(key.0, flow));
        let depth = self.summaries.active.len();
        let was_giving_up = self.summaries.is_giving_up;
        for round in 1.. {
            self.summaries.active.push(Active {
                key,
                entry: entry.clone(),
                is_called_again: false,
                rests_on: None,
                dependents: Vec::new(),
                is_stale: false,
            });
            let summary = self.summarise(flow, &entry, key.1).ok().map(Rc::new);
            let mut active = self.summaries.active.pop().expect("pushed above");
            if active.is_called_again {
                active.is_stale |= self.weaken(key, summary.as_deref());
            }

            let summaries = &mut self.summaries;
            let outer = active.rests_on.filter(|&outer| outer < depth);
            if outer.is_none() && active.is_stale {
                active.dependents.iter().for_each(|dependent| _ = summaries.done.remove(dependent));
                summaries.is_giving_up |= round >= MAX_ROUNDS || summary.is_none();
                continue;
            }
            active.dependents.push(key);
            summaries.done.insert(key, (summary.clone(), outer));
            for dependent in &active.dependents {
                summaries.done.entry(*dependent).and_modify(|done| done.1 = outer);
            }
            if let Some(caller) = summaries.active.last_mut().filter(|_| outer.is_some()) {
                caller.dependents.append(&mut active.dependents);
                caller.is_stale |= active.is_stale;
                summaries.rest_on(outer);
            } else {
                summaries.is_giving_up = was_giving_up;
            }
            return summary;
        }
        unreachable!("a round in which recursive calls are unknown is never stale")
    }

    /// The contracts of the active function at this depth, as a summary.
    fn assumed_summary(&mut self, depth: usize) -> Option<Rc<Summary>> {
        if self.summaries.is_giving_up {
            return None;
        }
        self.summaries.rest_on(Some(depth));
        let active = &mut self.summaries.active[depth];
        active.is_called_again = true;
        let assumed = self.summaries.assumed.entry(active.key).or_insert_with(|| Assumed {
            entry: active.entry.clone(),
            contracts: Vec::new(),
            overflows: Vec::new(),
        });
        let outcomes = assumed.contracts.iter().map(|(_, contract)| {
            Outcome::new(&self.memory, contract.hull.state.clone(), contract.claims.clone())
        });
        let (entry, overflows) = (assumed.entry.clone(), assumed.overflows.clone());
        Some(Rc::new(Summary {
            entry,
            outcomes: outcomes.collect(),
            overflows,
            matters: Mode { no_overflow: true, ..Mode::default() },
            weight: 0,
        }))
    }

    /// Makes the function's contracts cover its summary, and says whether that changed them.
    fn weaken(&mut self, key: Key, summary: Option<&Summary>) -> bool {
        let Some(summary) = summary else {
            self.summaries.is_giving_up = true;
            return true;
        };
        let assumed = self.summaries.assumed.get_mut(&key).expect("it was called again");
        let (entry, inputs) = (&assumed.entry.state, assumed.entry.since);
        let mut changed = summary.overflows.len() > assumed.overflows.len();
        assumed.overflows.clone_from(&summary.overflows);
        for outcome in &summary.outcomes {
            let memory = &mut self.memory;
            let facts = Facts::default().with(&memory.symbols, &outcome.condition);
            let state = State { facts, ..outcome.state.clone() };
            let variant = result_variant(memory, &state);
            let known = assumed.contracts.iter().position(|contract| contract.0 == variant);
            if known.is_some_and(|index| {
                assumed.contracts[index].1.covers(memory, entry, inputs, &state)
            }) {
                continue;
            }
            let mut states =
                known.map(|index| assumed.contracts.remove(index).1.states).unwrap_or_default();
            states.push(state);
            assumed.contracts.push((variant, Contract::new(memory, entry, inputs, states)));
            changed = true;
        }
        changed
    }
}

impl Summaries {
    fn rest_on(&mut self, depth: Option<usize>) {
        if let (Some(active), Some(depth)) = (self.active.last_mut(), depth) {
            active.rests_on = Some(depth.min(active.rests_on.unwrap_or(depth)));
        }
    }
}

fn result_variant(memory: &mut Memory, state: &State) -> Option<i128> {
    let slot = state.slots.first().filter(|slot| slot.root == Root::Local(0))?;
    let tag = match memory.types.class(slot.ty) {
        Class::Enum => memory.quantity(&slot.value, slot.ty, Quantity::Tag),
        Class::Int(range) if range.hi == 1 => memory.as_int(&slot.value, slot.ty),
        _ => return None,
    };
    state.facts.constant(&memory.symbols, &tag).filter(|tag| (0..2).contains(tag))
}
