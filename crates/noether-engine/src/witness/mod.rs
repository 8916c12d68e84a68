//! Inputs on which a loop never ends.
//!
//! ```text
//! pub fn find(t: &[i32], x: i32) -> usize {
//!     let (mut lo, mut hi) = (0, t.len());
//!     while lo < hi {
//!         let mid = (lo + hi) / 2;
//!         if t[mid] < x { lo = mid } else { hi = mid }
//!     }
//!     lo
//! }
//! ```
//!
//! [`entries`] says which functions a caller can use, [`input`] draws arguments for them, and the
//! [`machine`] runs the IR on those, with [`library`] for std. [`watch`] sees that on
//! `find(&[0], 1)` the state `lo = 0, hi = 1` comes twice. Whatever the machine does not know
//! exactly ends that run, so a witness is never a guess.

mod census;
mod entries;
mod input;
mod library;
mod machine;
mod sampling;
#[cfg(test)]
mod tests;
mod watch;

use census::Outcome;
use input::{Generator, Recipes, Style};
use machine::Machine;
use sampling::{Limits, Sampler};
use watch::Watch;

use crate::ir::{FnId, Program};
use crate::verdict::Witness;

/// What running a loop on concrete inputs showed.
pub(crate) enum Search {
    Hangs(Witness),
    /// Every input of the function was run, and the loop ended on each within this many iterations.
    AlwaysEnds {
        longest: u64,
    },
    Nothing,
}

/// Searches the loops of one program. What it keeps between searches only saves time.
pub(crate) struct Searcher<'p> {
    machine: Machine<'p>,
    recipes: Recipes<'p>,
    budget_percent: u32,
}

impl<'p> Searcher<'p> {
    pub(crate) fn new(program: &'p dyn Program, budget_percent: u32) -> Self {
        Searcher { machine: Machine::new(program), recipes: Recipes::new(program), budget_percent }
    }

    /// Looks for an input on which loop `index` of `function` never ends. `seeds` are integers
    /// that the prover met on the stalled path.
    pub(crate) fn search(&mut self, function: FnId, index: usize, seeds: &[i128]) -> Search {
        let (program, machine) = (self.machine.program, &mut self.machine);
        machine.begin_search(Watch::new(program.function(function).definition, index));
        let entries = entries::entries(program, function);
        let mut generator = Generator::new(&mut self.recipes, seeds);
        let hang = match Sampler::new(machine, &mut generator, &entries).find(self.budget_percent) {
            Some(hang) => Some(hang),
            None => match census::run(machine, function) {
                Outcome::AlwaysEnds { longest } => return Search::AlwaysEnds { longest },
                Outcome::Suspect(input) if entries.contains(&function) => {
                    machine.confirm(input, Limits::THOROUGH)
                }
                _ => None,
            },
        };
        let Some(hang) = hang else { return Search::Nothing };
        let hang = sampling::simplify(machine, &generator, hang);
        Search::Hangs(Witness {
            call: input::print(program, &hang.input, Style::Short),
            evidence: hang.evidence,
            release_only: hang.release_only,
            code: input::print(program, &hang.input, Style::Code),
        })
    }
}
