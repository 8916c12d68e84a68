//! Runs a loop: finds what it changes, runs one iteration from a head where all that is unknown,
//! and then finds the invariants that the paths keep.
//!
//! The first iteration of an innermost loop is run on its own. That keeps "it did not run at all"
//! apart from "it ran", which is how a caller knows that `skip_digits` made progress.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::query::Mark;
use super::region::Ends;
use super::{Exhausted, Iteration, Run, Visit};
use crate::flow::{CycleId, Slice, may_expose};
use crate::hull::{Footprint, Hull, Induction};
use crate::ir::{BlockId, Local, Span};
use crate::limits;
use crate::logic::Formula;
use crate::memory::{Extent, Root, Stakes, State, Value};
use crate::models::{self, NO_WEIGHT};
use crate::symbols::{Key, Quantity};

impl Run<'_, '_> {
    /// The states in which the loop is left.
    pub(super) fn cycle(
        &mut self,
        cycle: CycleId,
        initial: State,
    ) -> Result<Vec<(BlockId, State)>, Exhausted> {
        let is_recorded = self.query.cycles.contains(&cycle);
        let is_kept = |slice: &Rc<Slice>| is_recorded || slice.keeps_cycle(&self.watch.flow, cycle);
        if !self.slice.as_ref().is_none_or(is_kept) {
            return self.pass_over(cycle, &initial);
        }
        if is_recorded && self.query.mode.weights && self.query.cycles.len() == 1 {
            self.memory().fix_all();
        }
        let outer_start = self.proof_start;
        self.proof_start = is_recorded.then(|| self.spent()).or(outer_start);
        let is_explained = is_recorded && (self.query.exits || !self.hints(cycle).is_empty());
        let mut visit = Visit { cycle, initial: initial.clone(), iteration: None };
        let mut footprint =
            self.footprints.get(&cycle).cloned().unwrap_or_else(|| self.assigned(cycle, &initial));
        let mut exits = Vec::new();
        let mut entries = vec![initial.clone()];
        if !self.watch.flow.cycles[cycle].has_inner && !is_explained && !self.is_run_alone(cycle) {
            let mut first = self.iterate(cycle, &initial)?;
            if !is_recorded && (self.query.mode.deep || self.query.returns) {
                // An iteration that only uses up a lookahead is followed by one that advances, or by none.
                for state in self.joiner().take_lagging(&initial, &mut first.backs) {
                    let second = self.iterate(cycle, &state)?;
                    first.backs.extend(second.backs);
                    first.exits.extend(second.exits);
                }
            }
            let now = self.machine.memory.symbols.now();
            footprint = Footprint::default();
            footprint.extend(self.memory(), &initial, &first.backs, now);
            (exits, entries) = (first.exits, first.backs);
        }
        if !entries.is_empty() {
            let (mut iteration, ends) = self.generalise(cycle, &initial, &entries, footprint)?;
            let mut later = ends.exits;
            if is_recorded {
                self.apply_hints(cycle, &mut iteration)?;
            }
            let invariants = Formula::all(iteration.invariants.clone());
            let symbols = &self.machine.memory.symbols;
            later.retain_mut(|(_, state)| state.facts.assume(symbols, &invariants));
            if is_recorded {
                self.check_postconditions(cycle, &later, iteration.head.since)?;
            }
            exits.extend(later);
            visit.iteration = Some(iteration).filter(|iteration| !iteration.paths.is_empty());
        }
        if is_recorded {
            self.records.visits.push(visit);
        }
        self.proof_start = outer_start;
        self.spend(0)?;
        Ok(exits)
    }

    /// The ways out of a loop that lies outside the slice. All that it changes becomes unknown.
    fn pass_over(
        &mut self,
        cycle: CycleId,
        initial: &State,
    ) -> Result<Vec<(BlockId, State)>, Exhausted> {
        let was_on_detour = std::mem::replace(&mut self.is_on_detour, true);
        let mut footprint = self.footprints.get(&cycle).cloned().unwrap_or_default();
        let exits = loop {
            footprint.blur();
            let head = Hull::new(self.memory(), initial, &footprint);
            let ends =
                self.region(Some(cycle), self.watch.flow.cycles[cycle].head, head.state.clone())?;
            if !footprint.extend(self.memory(), &head.state, &ends.backs, head.since) {
                break ends.exits;
            }
        };
        self.footprints.insert(cycle, footprint);
        self.is_on_detour = was_on_detour;
        let mut by_target: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (target, mut state) in exits {
            self.sweep(&mut state, target);
            by_target.entry(target).or_default().push(state);
        }
        Ok(by_target
            .into_iter()
            .map(|(to, states)| (to, self.joiner().blur(states, initial)))
            .collect())
    }

    /// Runs a loop from a head at which every live variable is unknown.
    pub(super) fn cycle_alone(&mut self, cycle: CycleId) -> Result<(), Exhausted> {
        let mut state = State::new(self.anchors[0].epoch);
        let flow = self.watch.flow.clone();
        let may_expose = may_expose(self.machine.memory.types, &flow, cycle);
        for &local in flow.live_at(flow.cycles[cycle].head) {
            let address = self.local(local);
            let (memory, ty) = (self.memory(), address.root_ty);
            state.set(address.root, ty, memory.fresh(ty));
            // The code before the loop may have left raw pointers to whatever it can borrow.
            if may_expose && (memory.types.holds_borrow(ty) || flow.is_lent(local)) {
                memory.expose(&mut state, Extent { address, keeps_len: false });
            }
        }
        self.since = self.machine.memory.symbols.now();
        self.fixed = Some(self.since);
        self.anchors = vec![state.clone()];
        self.cycle(cycle, state).map(drop)
    }

    /// The integer variables that the loop assigns: a first guess that often saves a round.
    fn assigned(&self, cycle: CycleId, state: &State) -> Footprint {
        let mut footprint = Footprint::default();
        let blocks = self.watch.flow.cycles[cycle]
            .blocks
            .iter()
            .map(|&block| self.watch.flow.body.block(block));
        for statement in blocks.flat_map(|block| &block.statements) {
            let address = self.local(statement.place.local);
            if statement.place.projections.is_empty()
                && matches!(state.get(address.root), Some(Value::Int(_)))
            {
                footprint.add(Extent { address, keeps_len: false }, true);
            }
        }
        footprint
    }

    fn is_run_alone(&self, cycle: CycleId) -> bool {
        self.query.is_hasty() && self.query.cycles.first() == Some(&cycle)
    }

    /// Runs the body once from the head.
    fn iterate(&mut self, cycle: CycleId, head: &State) -> Result<Ends, Exhausted> {
        let mut head = head.clone();
        if self.query.cycles.contains(&cycle) {
            head.waits.remove(Stakes::TIME | Stakes::exit_of(cycle));
        }
        let outer = self.iteration;
        // The symbol before an iteration stands for its stale answers, so it must be nothing else.
        self.memory().new_epoch();
        self.iteration = self.machine.memory.symbols.now();
        self.iterate_since(cycle, head).inspect(|_| self.iteration = outer)
    }

    fn iterate_since(&mut self, cycle: CycleId, head: State) -> Result<Ends, Exhausted> {
        self.anchors.push(head.clone());
        let mut ends = self.region(Some(cycle), self.watch.flow.cycles[cycle].head, head)?;
        let limit =
            if self.query.cycles.contains(&cycle) { limits::PATHS } else { self.grain().paths };
        ends.backs.iter_mut().for_each(|back| models::decide_keys(self.memory(), back));
        ends.backs = self.joiner().reduce(ends.backs, limit);
        self.anchors.pop();
        Ok(ends)
    }

    fn generalise(
        &mut self,
        cycle: CycleId,
        initial: &State,
        entries: &[State],
        mut footprint: Footprint,
    ) -> Result<(Iteration, Ends), Exhausted> {
        let horizon = self.machine.memory.symbols.now();
        footprint.extend(self.memory(), &entries[0], entries, horizon);
        let recorded = self.records.mark();
        let mut reference = entries[0].clone();
        reference.facts =
            entries.iter().fold(reference.facts, |common, entry| common.common(&entry.facts));
        (reference.trail, reference.waits) = (
            initial.trail.clone(),
            entries.iter().fold(reference.waits, |all, entry| all.common(entry.waits)),
        );

        // Each round that goes on adds a place, and there are finitely many.
        let (head, mut ends) = loop {
            let mut head = Hull::new(self.memory(), &reference, &footprint);
            self.start_worklist(cycle, &mut head.state);
            if self.query.mode.weights && self.query.cycles.contains(&cycle) {
                head.gauges
                    .iter()
                    .for_each(|it| self.memory().relate_totals(&mut head.state, it.var));
            }
            let ends = self.run_head(cycle, &head, recorded)?;
            if !footprint.extend(self.memory(), &head.state, &ends.backs, head.since) {
                break (head, ends);
            }
        };
        footprint.note_decoded(self.memory(), &head.places);
        self.footprints.insert(cycle, footprint);
        let is_alone = self.is_run_alone(cycle);

        let memory = &mut self.machine.memory;
        let entries = entries.iter().map(|entry| head.reading(memory, entry)).collect();
        let paths = ends.backs.iter().map(|back| head.reading(memory, back)).collect();
        let origins = [initial].into_iter().chain(self.anchors.last()).filter(|_| !is_alone);
        let origins = origins.map(|origin| head.reading(memory, origin)).collect();
        let (invariants, hinted) = (Vec::new(), Vec::new());
        let mut iteration = Iteration { head, invariants, entries, paths, origins, hinted };
        // For a loop on its own nothing is known on entry, so there is nothing to keep.
        if !is_alone
            && iteration.strengthen(memory)
            && self.query.thorough
            && self.watch.flow.cycles[cycle].has_inner
        {
            ends = self.run_again(cycle, &mut iteration, recorded)?;
        }
        self.share(&Formula::all(iteration.invariants.clone()), recorded);
        Ok((iteration, ends))
    }

    /// Inner loops keep more when they start from the invariants. Some invariants are kept only by
    /// a run that starts from them, so those are assumed first and checked after.
    fn run_again(
        &mut self,
        cycle: CycleId,
        iteration: &mut Iteration,
        recorded: Mark,
    ) -> Result<Ends, Exhausted> {
        let Iteration { head, invariants, entries, paths, .. } = iteration;
        let memory = &mut self.machine.memory;
        head.state.facts.add(&memory.symbols, &Formula::all(invariants.clone()));
        let mut hopes = Induction { hull: head, entries, paths }.hopes(memory);
        let proved = head.state.facts.clone();
        let ends = loop {
            head.state.facts =
                proved.with(&self.machine.memory.symbols, &Formula::all(hopes.clone()));
            let ends = self.run_head(cycle, head, recorded)?;
            let memory = &mut self.machine.memory;
            *paths = ends.backs.iter().map(|back| head.reading(memory, back)).collect();
            let kept =
                Induction { hull: head, entries, paths }.kept_together(memory, hopes.clone());
            if std::mem::replace(&mut hopes, kept).len() == hopes.len() {
                break ends;
            }
        };
        invariants.extend(hopes);
        iteration.strengthen(self.memory());
        Ok(ends)
    }

    /// Runs the body from a head, in place of any earlier try.
    fn run_head(&mut self, cycle: CycleId, head: &Hull, recorded: Mark) -> Result<Ends, Exhausted> {
        self.records.rewind(recorded);
        let mut ends = self.iterate(cycle, &head.state)?;
        let is_recorded = self.query.cycles.contains(&cycle);
        for back in ends.backs.iter_mut().filter(|_| is_recorded) {
            if let Some((span, stakes)) = self.polls(cycle, head, back) {
                back.waits.add(stakes, span);
            }
        }
        Ok(ends)
    }

    /// Tells the loops and calls that were recorded inside a loop about its invariants.
    fn share(&mut self, invariants: &Formula, recorded: Mark) {
        let symbols = &self.machine.memory.symbols;
        for iteration in self.records.visits[recorded.visits..]
            .iter_mut()
            .filter_map(|visit| visit.iteration.as_mut())
        {
            for reading in iteration.entries.iter_mut().chain(&mut iteration.paths) {
                reading.state.facts.add(symbols, invariants);
            }
        }
        for call in &mut self.records.calls[recorded.calls..] {
            call.state.facts.add(symbols, invariants);
        }
    }

    fn start_worklist(&mut self, cycle: CycleId, head: &mut State) {
        if let Some(address) =
            self.query.worklist.clone().filter(|_| self.query.cycles.first() == Some(&cycle))
        {
            let mut worklist = self.memory().read(head, &address);
            for quantity in [Quantity::Taken, Quantity::Put] {
                worklist = worklist.with(Key::Of(quantity), Value::int(NO_WEIGHT));
            }
            self.memory().write(head, &address, worklist);
        }
    }

    /// The branch at which a path acts on what the outside world said in the iteration before, if the
    /// path asks again, and what that answer can decide.
    fn polls(&mut self, cycle: CycleId, head: &Hull, back: &State) -> Option<(Span, Stakes)> {
        let memory = &mut self.machine.memory;
        head.places.iter().find_map(|(extent, var)| {
            let answer = memory.symbols[*var].outside?;
            let mut asks_again = false;
            let value = memory.read(back, &extent.address);
            value.each_var(|var| asks_again |= memory.symbols[var].outside >= Some(head.since));
            let mut events = back.trail.events().take_while(|event| event.time >= head.since);
            let acts = events.find(|event| {
                !event.condition.all_vars(|var| memory.symbols[var].outside != Some(answer))
            });
            let span = acts.filter(|_| asks_again)?.span;
            let stakes =
                self.watch.stakes(self.watch.flow.cycles[cycle].head, |slice| {
                    match extent.address.root {
                        Root::Local(root) => root
                            .checked_sub(self.base)
                            .is_some_and(|it| slice.is_decided_by(Local(it))),
                        Root::Heap(_) | Root::Cell(_) => true,
                    }
                });
            (stakes != Stakes::NONE).then_some((span, stakes))
        })
    }
}
