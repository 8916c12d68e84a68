//! Runs a loop: finds what it changes, runs one iteration from a head where all that is unknown,
//! and then finds the invariants that the paths keep.
//!
//! The first iteration of an innermost loop is run on its own. That keeps "it did not run at all"
//! apart from "it ran", which is how a caller knows that `skip_digits` made progress.

use super::region::Ends;
use super::{Exhausted, Mark, Run};
use crate::flow::CycleId;
use crate::hull::{Footprint, Hull, Induction};
use crate::ir::{BlockId, Hint, Span};
use crate::logic::{Formula, Linear};
use crate::memory::{Extent, Memory, State, Substitution, Value, Wait};
use crate::models::NO_WEIGHT;
use crate::symbols::{Key, Quantity};

/// The most paths round a loop that are kept apart.
const MAX_PATHS: usize = 20;

/// One time that a run came to a loop. The loop ends if it ends on every visit.
pub(crate) struct Visit {
    pub cycle: CycleId,
    /// The state in which the loop was reached.
    pub initial: State,
    /// `None` if no path comes back to the head.
    pub iteration: Option<Iteration>,
}

/// The relation between two visits of the head.
#[derive(Clone)]
pub(crate) struct Iteration {
    pub head: Hull,
    /// Facts about the head that hold in the entries and that the paths keep.
    pub invariants: Vec<Formula>,
    /// The initial state, or the states after the first iteration if that was run on its own.
    pub entries: Vec<Substitution>,
    /// The states at the back edges. Each reads a term about the head as its next value.
    pub paths: Vec<Substitution>,
    /// The measures that hints give, each as terms about the head.
    pub hinted: Vec<(Hint, Vec<Linear>)>,
}

impl Run<'_, '_> {
    /// The states in which the loop is left.
    pub(super) fn cycle(
        &mut self,
        cycle: CycleId,
        initial: State,
    ) -> Result<Vec<(BlockId, State)>, Exhausted> {
        let is_recorded = self.query.cycles.contains(&cycle);
        let outer_start = self.proof_start;
        self.proof_start = is_recorded.then(|| self.spent()).or(outer_start);
        let is_explained = is_recorded && (self.query.exits || !self.hints(cycle).is_empty());
        let mut visit = Visit { cycle, initial: initial.clone(), iteration: None };
        let mut footprint =
            self.footprints.get(&cycle).cloned().unwrap_or_else(|| self.assigned(cycle, &initial));
        let mut exits = Vec::new();
        let mut entries = vec![initial.clone()];
        if !self.flow.cycles[cycle].has_inner && !is_explained && !self.is_run_alone(cycle) {
            let first = self.iterate(cycle, &initial)?;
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
        for (_, state) in &mut exits {
            // What decides how often an inner loop goes round is as good as a blocking call.
            state.waited =
                state.waited.map(|wait| Wait { decided: None, ..wait }).or(initial.waited);
        }
        self.proof_start = outer_start;
        self.spend(0)?;
        Ok(exits)
    }

    /// Runs a loop from a head at which every live variable is unknown.
    pub(super) fn cycle_alone(&mut self, cycle: CycleId) -> Result<(), Exhausted> {
        let mut state = State::new(self.anchors[0].epoch);
        let flow = self.flow.clone();
        let may_expose = self.machine.may_expose(&flow, cycle);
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
        let blocks =
            self.flow.cycles[cycle].blocks.iter().map(|&block| self.flow.body.block(block));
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
        let head = State { waited: None, ..head.clone() };
        let outer = self.iteration;
        self.iteration = self.machine.memory.symbols.now();
        self.iterate_since(cycle, head).inspect(|_| self.iteration = outer)
    }

    fn iterate_since(&mut self, cycle: CycleId, head: State) -> Result<Ends, Exhausted> {
        self.anchors.push(head.clone());
        let mut ends = self.region(Some(cycle), self.flow.cycles[cycle].head, head)?;
        let limit = if self.query.cycles.contains(&cycle) { MAX_PATHS } else { self.grain().paths };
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
        reference.trail = initial.trail.clone();

        // Each round that goes on adds a place, and there are finitely many.
        let (mut head, mut ends) = loop {
            let weights = self.query.mode.weights;
            let mut head = Hull::new(self.memory(), &reference, &footprint, weights);
            self.start_worklist(cycle, &mut head.state);
            let ends = self.run_head(cycle, &head, recorded)?;
            if !footprint.extend(self.memory(), &head.state, &ends.backs, head.since) {
                break (head, ends);
            }
        };
        self.footprints.insert(cycle, footprint);
        let is_alone = self.is_run_alone(cycle);

        let memory = &mut self.machine.memory;
        let mut entries: Vec<_> = entries.iter().map(|entry| head.reading(memory, entry)).collect();
        let mut paths: Vec<_> = ends.backs.iter().map(|back| head.reading(memory, back)).collect();
        if is_alone {
            // Nothing is known on entry, so there is nothing to keep.
            return Ok((
                Iteration { head, invariants: Vec::new(), entries, paths, hinted: Vec::new() },
                ends,
            ));
        }
        let origins = [initial].into_iter().chain(self.anchors.last());
        let mut origins: Vec<_> = origins.map(|origin| head.reading(memory, origin)).collect();
        let mut invariants = Induction { hull: &head, entries: &mut entries, paths: &mut paths }
            .invariants(memory, &mut origins);

        if self.query.thorough && self.flow.cycles[cycle].has_inner && !invariants.is_empty() {
            // Inner loops keep more when they start from the invariants. Some invariants are kept
            // only by a run that starts from them, so those are assumed first and checked after.
            head.state.facts.add(&memory.symbols, &Formula::all(invariants.clone()));
            let mut hopes =
                Induction { hull: &head, entries: &mut entries, paths: &mut paths }.hopes(memory);
            let proved = head.state.facts.clone();
            loop {
                head.state.facts =
                    proved.with(&self.machine.memory.symbols, &Formula::all(hopes.clone()));
                ends = self.run_head(cycle, &head, recorded)?;
                let memory = &mut self.machine.memory;
                paths = ends.backs.iter().map(|back| head.reading(memory, back)).collect();
                let mut induction =
                    Induction { hull: &head, entries: &mut entries, paths: &mut paths };
                let kept = induction.kept_together(memory, hopes.clone());
                if std::mem::replace(&mut hopes, kept).len() == hopes.len() {
                    break;
                }
            }
            invariants.extend(hopes);
            let memory = &mut self.machine.memory;
            let more = Induction { hull: &head, entries: &mut entries, paths: &mut paths }
                .invariants(memory, &mut origins);
            let new: Vec<_> =
                more.into_iter().filter(|invariant| !invariants.contains(invariant)).collect();
            invariants.extend(new);
        }
        self.share(&Formula::all(invariants.clone()), recorded);
        Ok((Iteration { head, invariants, entries, paths, hinted: Vec::new() }, ends))
    }

    /// Runs the body from a head, in place of any earlier try.
    fn run_head(&mut self, cycle: CycleId, head: &Hull, recorded: Mark) -> Result<Ends, Exhausted> {
        self.records.rewind(recorded);
        let mut ends = self.iterate(cycle, &head.state)?;
        for back in ends.backs.iter_mut().filter(|back| back.waited.is_none()) {
            polls(self.memory(), head, back).into_iter().for_each(|span| back.block(span));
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
}

/// The branch at which a path acts on what the outside world said in the iteration before, if the
/// path asks again.
fn polls(memory: &mut Memory, head: &Hull, back: &State) -> Option<Span> {
    head.places.iter().find_map(|(extent, var)| {
        let answer = memory.symbols[*var].outside?;
        let mut asks_again = false;
        let value = memory.read(back, &extent.address);
        value.each_var(|var| asks_again |= memory.symbols[var].outside >= Some(head.since));
        let mut events = back.trail.events().take_while(|event| event.time >= head.since);
        let acts = events.find(|event| {
            !event.condition.all_vars(|var| memory.symbols[var].outside != Some(answer))
        });
        acts.filter(|_| asks_again).map(|event| event.span)
    })
}
