//! Trying inputs until one hangs or the budget is spent.
//!
//! An input that runs new code is kept, and later ones are mutations of it. The budget starts
//! small and grows with signs that the search is getting somewhere.

use std::cell::Cell;
use std::rc::Rc;

use super::input::{self, Generator, Input};
use super::machine::{Machine, Profile};
use super::values::Stop;
use super::watch::HangDetector;
use crate::ir::FnId;
use crate::limits::concrete::{
    Allowance, BASE_BUDGET, DISCOVERY_BONUS, FAILURE_COST, INPUT_COST, ITERATION_BONUS, LONG_RUN,
    MAX_BUDGET, MAX_REFUSALS, MEDIUM_RUN, NODE_COST, QUICK_RUN, SIMPLIFICATION_STEPS,
    SIMPLIFICATIONS,
};

/// An input on which the loop never ends in a release build.
pub struct Hang {
    pub input: Input,
    pub evidence: String,
    pub release_only: bool,
    limits: Allowance,
}

/// How the run stopped, if it did, and after a hang the evidence.
fn try_input(
    machine: &mut Machine,
    input: &Input,
    profile: Profile,
    limits: Allowance,
) -> (Option<Stop>, String) {
    let detector = Rc::new(HangDetector { patience: limits.iterations, evidence: Cell::default() });
    machine.watch.observer = Some(detector.clone());
    machine.reset(profile, limits.steps);
    (input::run(machine, input).err(), detector.evidence.take())
}

pub fn confirm(machine: &mut Machine, input: Input, limits: Allowance) -> Option<Hang> {
    let (Some(Stop::Hang), evidence) = try_input(machine, &input, Profile::Release, limits) else {
        return None;
    };
    let release_only = try_input(machine, &input, Profile::Debug, limits).0 != Some(Stop::Hang);
    Some(Hang { input, evidence, release_only, limits })
}

/// One search in progress.
pub struct Sampler<'s, 'r, 'p> {
    machine: &'s mut Machine<'p>,
    generator: &'s mut Generator<'r, 'p>,
    entries: &'s [FnId],
    spent: u64,
    /// The inputs that ran new code, and those of them on which the loop went round.
    kept: Vec<Input>,
    looping: Vec<Input>,
    has_iterated: bool,
    /// The limits of an input's first run.
    quick: Allowance,
    /// How many first runs have hit them.
    unfinished: u32,
    /// How many runs in a row have given up in code that had run before.
    refusals: u32,
}

impl<'s, 'r, 'p> Sampler<'s, 'r, 'p> {
    pub fn new(
        machine: &'s mut Machine<'p>,
        generator: &'s mut Generator<'r, 'p>,
        entries: &'s [FnId],
    ) -> Self {
        Sampler {
            machine,
            generator,
            entries,
            spent: 0,
            kept: Vec::new(),
            looping: Vec::new(),
            has_iterated: false,
            quick: QUICK_RUN,
            unfinished: 0,
            refusals: 0,
        }
    }

    /// A hang in every build if one turns up, since that is the more convincing.
    pub fn find(mut self, budget_percent: u32) -> Option<Hang> {
        let mut found = None;
        while 100 * self.spent < self.budget() * u64::from(budget_percent) {
            match self.draw().and_then(|input| self.attempt(input)) {
                Some(hang) if !hang.release_only => return Some(hang),
                hang => found = found.or(hang),
            }
        }
        found
    }

    fn budget(&self) -> u64 {
        let earned = DISCOVERY_BONUS * self.kept.len() as u64
            + ITERATION_BONUS * u64::from(self.has_iterated);
        let is_hopeless = !self.has_iterated && self.refusals >= MAX_REFUSALS;
        if self.entries.is_empty() || is_hopeless {
            0
        } else {
            MAX_BUDGET.min(BASE_BUDGET + earned)
        }
    }

    fn draw(&mut self) -> Option<Input> {
        let (generator, count) = (&mut *self.generator, self.entries.len());
        let input = match generator.dice.below(4) {
            0 if !self.looping.is_empty() => generator.mutated_one_of(&self.looping),
            0 | 1 if !self.kept.is_empty() => generator.mutated_one_of(&self.kept),
            _ => {
                let nearest = generator.dice.below(count).min(generator.dice.below(count));
                generator.fresh(self.entries[nearest])
            }
        };
        let input = input.filter(Input::is_well_typed);
        self.spent += NODE_COST * u64::from(generator.effort);
        self.spent += if input.is_some() { INPUT_COST } else { FAILURE_COST };
        input
    }

    fn attempt(&mut self, input: Input) -> Option<Hang> {
        let mut limits = self.quick;
        let mut stop = self.run(&input, limits);
        if self.machine.fuel == 0 && !self.machine.discovered.is_empty() && self.kept.len() > 4 {
            // The program is not going round in circles; it is just large.
            self.quick.steps = LONG_RUN.steps.min(2 * self.quick.steps);
        } else if stop == Some(Stop::OutOfFuel) {
            // Most long runs just count to a large number, so only some get a second chance,
            // and cheap inputs come next.
            self.unfinished += u32::from(self.machine.watch.iterations > 0);
            self.generator.modest_inputs = 2;
            if self.machine.watch.iterations > 0 && self.unfinished.is_multiple_of(3) {
                limits = if self.unfinished % 24 == 12 { LONG_RUN } else { MEDIUM_RUN };
                limits.steps = limits.steps.max(self.quick.steps);
                stop = self.run(&input, limits);
            }
        }
        let iterated = self.machine.watch.iterations > 0;
        self.has_iterated |= iterated;
        let is_refused = stop == Some(Stop::Unknown) && self.machine.discovered.is_empty();
        self.refusals = if is_refused { self.refusals + 1 } else { 0 };
        if !self.machine.discovered.is_empty() {
            for (routine, block) in self.machine.discovered.drain(..) {
                self.generator.learn(routine.body.block(block));
            }
            self.looping.extend(iterated.then(|| input.clone()));
            self.kept.push(input.clone());
        }
        (stop == Some(Stop::Hang)).then(|| confirm(self.machine, input, limits))?
    }

    fn run(&mut self, input: &Input, limits: Allowance) -> Option<Stop> {
        let stop = try_input(self.machine, input, Profile::Release, limits).0;
        self.spent += limits.steps - self.machine.fuel;
        stop
    }
}

pub fn simplify(machine: &mut Machine, generator: &Generator, mut hang: Hang) -> Hang {
    let mut steps_left = SIMPLIFICATION_STEPS;
    let mut candidates = generator.simpler_calls(&hang.input).into_iter();
    for _ in 0..SIMPLIFICATIONS {
        let Some(input) = candidates.next().filter(|_| steps_left > 0) else { break };
        let simpler = input.is_well_typed().then(|| confirm(machine, input, hang.limits)).flatten();
        steps_left = steps_left.saturating_sub(hang.limits.steps - machine.fuel);
        if let Some(simpler) = simpler.filter(|simpler| simpler.release_only <= hang.release_only) {
            candidates = generator.simpler_calls(&simpler.input).into_iter();
            hang = simpler;
        }
    }
    hang
}
