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

mod audit;
mod dice;
mod entries;
mod exhaustive;
mod input;
mod library;
mod machine;
mod sampling;
#[cfg(test)]
mod tests;
mod values;
mod watch;

use crate::limits::concrete::THOROUGH_RUN;
use exhaustive::Outcome;
use input::{Generator, Recipes, Style};
use library::LIBRARY;
use machine::{Machine, Watch, can_go_round};
use sampling::Sampler;

use crate::ir::{Block, FnId, Origin, Program, TerminatorKind};
use crate::std_items::StdFn;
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

/// Searches the loops of one program.
///
/// Each search has a machine of its own. So its result does not depend on earlier searches, and it
/// asks the program anew for each body that it runs.
pub(crate) struct Searcher<'p> {
    recipes: Recipes<'p>,
    budget_percent: u32,
}

impl<'p> Searcher<'p> {
    pub(crate) fn new(program: &'p dyn Program, budget_percent: u32) -> Self {
        Searcher { recipes: Recipes::new(program), budget_percent }
    }

    /// Looks for an input on which loop `index` of `function` never ends. `seeds` are integers
    /// that the prover met on the stalled path.
    pub(crate) fn search(&mut self, function: FnId, index: usize, seeds: &[i128]) -> Search {
        let program = self.recipes.program;
        if crate::audit::is_on() {
            audit::run_every_call(program, function);
            return Search::Nothing;
        }
        let watch =
            Watch { target: (program.function(function).definition, index), ..Watch::default() };
        let machine = &mut Machine::new(program, LIBRARY, watch);
        let entries = match may_iterate(machine, function, index) {
            true => entries::entries(program, function),
            false => Vec::new(),
        };
        let mut generator = Generator::new(&mut self.recipes, seeds);
        let hang = match Sampler::new(machine, &mut generator, &entries).find(self.budget_percent) {
            Some(hang) => Some(hang),
            None => match exhaustive::run(machine, function) {
                Outcome::AlwaysEnds { longest } => return Search::AlwaysEnds { longest },
                Outcome::Suspect(input) if entries.contains(&function) => {
                    sampling::confirm(machine, input, THOROUGH_RUN)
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

/// Whether some way to the loop and round it has no call at which every run gives up.
fn may_iterate(machine: &mut Machine, function: FnId, index: usize) -> bool {
    let Some(body) = machine.code.program.body(function) else { return false };
    let can_run = |block: &Block| match block.terminator.kind {
        TerminatorKind::Yield { .. } => false,
        TerminatorKind::Call { callee, .. } => {
            let known = machine.code.callee(callee);
            match known.function.origin {
                Origin::Foreign => false,
                // The gate may let it through in an instance with simpler types.
                Origin::Std => {
                    known.function.std_id().is_some_and(StdFn::has_concrete_model)
                        || machine.code.routine(callee).is_some()
                }
                _ => true,
            }
        }
        _ => true,
    };
    body.loops.get(index).is_some_and(|source| can_go_round(&body, source.head, can_run))
}
