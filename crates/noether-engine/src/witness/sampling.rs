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

/// A hang in every build if one turns up, since that is the more convincing.
pub fn sample(machine: &mut Machine, generator: &mut Generator, entries: &[FnId]) -> Option<Hang> {
    let (mut spent, mut budget, mut has_iterated) = (0, BASE_BUDGET, false);
    let mut looping = Vec::new();
    let (mut kept, mut found) = (Vec::<Input>::new(), None::<Hang>);
    let (mut quick, mut impatience) = (Limits::QUICK, 0u32);
    while spent < budget.min(MAX_BUDGET) && !entries.is_empty() {
        let input = match generator.dice.below(4) {
            0 if !looping.is_empty() => generator.mutated_one_of(&looping),
            0 | 1 if !kept.is_empty() => generator.mutated_one_of(&kept),
            _ => {
                let nearest =
                    generator.dice.below(entries.len()).min(generator.dice.below(entries.len()));
                generator.fresh(entries[nearest])
            }
        };
        spent += INPUT_COST + NODE_COST * u64::from(generator.effort);
        let Some(input) = input.filter(Input::is_well_typed) else {
            spent += 10 * INPUT_COST;
            continue;
        };
        let mut limits = quick;
        let mut stop = machine.try_input(&input, Profile::Release, limits);
        spent += limits.steps - machine.fuel;
        if machine.fuel == 0 && !machine.discovered.is_empty() && kept.len() > 1 {
            // The program is not going round in circles; it is just large.
            quick.steps = Limits::LONG.steps.min(2 * quick.steps);
        } else if stop == Some(Stop::OutOfFuel) {
            impatience += 1;
            if impatience.is_multiple_of(3) {
                limits = if impatience % 24 == 12 { Limits::LONG } else { Limits::MEDIUM };
                limits.steps = limits.steps.max(quick.steps);
                stop = machine.try_input(&input, Profile::Release, limits);
                spent += limits.steps - machine.fuel;
            }
        }
        if machine.watch.iterations > 0 && !std::mem::replace(&mut has_iterated, true) {
            budget += ITERATION_BONUS;
        }
        if !machine.discovered.is_empty() {
            budget += DISCOVERY_BONUS;
            for (routine, block) in machine.discovered.drain(..) {
                generator.learn(routine.body.block(block));
            }
            looping.extend((machine.watch.iterations > 0).then(|| input.clone()));
            kept.push(input.clone());
        }
        if stop == Some(Stop::Hang) {
            match machine.confirm(input, limits) {
                Some(hang) if !hang.release_only => return Some(hang),
                hang => found = found.or(hang),
            }
        }
    }
    found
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
