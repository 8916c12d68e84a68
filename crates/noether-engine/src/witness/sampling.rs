//! Trying inputs until one hangs or the budget is spent.
//!
//! An input that runs new code is kept, and later ones are mutations of it. The budget starts
//! small and grows with signs that the search is getting somewhere.

use super::input::{Generator, Input};
use super::machine::{Machine, Profile, Stop};
use crate::ir::FnId;

/// The steps that every search gets.
const BASE_BUDGET: u64 = 12_000;
/// What it gets on top once the loop has gone round, and for each input that runs new code.
const ITERATION_BONUS: u64 = 150_000;
const DISCOVERY_BONUS: u64 = 4_000;
const MAX_BUDGET: u64 = 400_000;
/// The cost of drawing an input, and of each of its nodes, in steps.
const INPUT_COST: u64 = 30;
const NODE_COST: u64 = 6;
/// A draw that fails costs more, since the next is likely to fail too.
const FAILURE_COST: u64 = 600;
/// The most inputs to try in making a witness simpler.
const SIMPLIFICATIONS: usize = 400;

/// How long one run may take.
#[derive(Clone, Copy)]
pub struct Limits {
    steps: u64,
    iterations: u64,
}

impl Limits {
    const QUICK: Limits = Limits { steps: 3_000, iterations: 7 };
    /// Enough to shift all the bits out of a word.
    const MEDIUM: Limits = Limits { steps: 10_000, iterations: 70 };
    /// Enough to see a byte wrap round.
    const LONG: Limits = Limits { steps: 50_000, iterations: 520 };
    pub const THOROUGH: Limits = Limits { steps: 20_000_000, iterations: 1 << 18 };
}

/// An input on which the loop never ends in a release build.
pub struct Hang {
    pub input: Input,
    pub evidence: String,
    pub release_only: bool,
    limits: Limits,
}

impl Machine<'_> {
    fn try_input(&mut self, input: &Input, profile: Profile, limits: Limits) -> Option<Stop> {
        self.reset(profile, limits.steps);
        (self.watch.patience, self.watch.iterations) = (limits.iterations, 0);
        self.run(input).err()
    }

    pub fn confirm(&mut self, input: Input, limits: Limits) -> Option<Hang> {
        if self.try_input(&input, Profile::Release, limits)? != Stop::Hang {
            return None;
        }
        let evidence = std::mem::take(&mut self.watch.evidence);
        let release_only = self.try_input(&input, Profile::Debug, limits) != Some(Stop::Hang);
        Some(Hang { input, evidence, release_only, limits })
    }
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
    quick: Limits,
    /// How many first runs have hit them.
    unfinished: u32,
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
            quick: Limits::QUICK,
            unfinished: 0,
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
        if self.entries.is_empty() { 0 } else { MAX_BUDGET.min(BASE_BUDGET + earned) }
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
            self.quick.steps = Limits::LONG.steps.min(2 * self.quick.steps);
        } else if stop == Some(Stop::OutOfFuel) {
            // Most long runs just count to a large number, so only some get a second chance,
            // and cheap inputs come next.
            self.unfinished += u32::from(self.machine.watch.iterations > 0);
            self.generator.modest_inputs = 2;
            if self.machine.watch.iterations > 0 && self.unfinished.is_multiple_of(3) {
                limits = if self.unfinished % 24 == 12 { Limits::LONG } else { Limits::MEDIUM };
                limits.steps = limits.steps.max(self.quick.steps);
                stop = self.run(&input, limits);
            }
        }
        let iterated = self.machine.watch.iterations > 0;
        self.has_iterated |= iterated;
        if !self.machine.discovered.is_empty() {
            for (routine, block) in self.machine.discovered.drain(..) {
                self.generator.learn(routine.body.block(block));
            }
            self.looping.extend(iterated.then(|| input.clone()));
            self.kept.push(input.clone());
        }
        (stop == Some(Stop::Hang)).then(|| self.machine.confirm(input, limits))?
    }

    fn run(&mut self, input: &Input, limits: Limits) -> Option<Stop> {
        let stop = self.machine.try_input(input, Profile::Release, limits);
        self.spent += limits.steps - self.machine.fuel;
        stop
    }
}

pub fn simplify(machine: &mut Machine, generator: &Generator, mut hang: Hang) -> Hang {
    let mut steps_left = MAX_BUDGET;
    let mut candidates = generator.simpler_calls(&hang.input).into_iter();
    for _ in 0..SIMPLIFICATIONS {
        let Some(input) = candidates.next().filter(|_| steps_left > 0) else { break };
        let simpler = input.is_well_typed().then(|| machine.confirm(input, hang.limits)).flatten();
        steps_left = steps_left.saturating_sub(hang.limits.steps - machine.fuel);
        if let Some(simpler) = simpler.filter(|simpler| simpler.release_only <= hang.release_only) {
            candidates = generator.simpler_calls(&simpler.input).into_iter();
            hang = simpler;
        }
    }
    hang
}
