//! Telling that a running loop will never end.
//!
//! ```text
//! while x != 0 {
//!     ones += x & 1;
//!     x >>= 1;
//! }
//! ```
//!
//! With `x = -1` no state repeats for 2^32 iterations, because `ones` keeps counting. So we take
//! two states some iterations apart, keep what they share (`x = -1`), generalise the rest (`ones`
//! is anything), and run the same number of iterations on that whole set of states. If every path
//! comes back into the set, the loop is never left, and we call the set a trap.

use std::cell::Cell;

use super::evidence::describe;
use crate::ir::BlockId;
use crate::limits::concrete::ENLARGEMENTS;
use crate::witness::machine::{Choices, Frame, Machine, Observer, Shape, iterate};
use crate::witness::values::{Memory, Merge, Merger, Run, Stop, Value};

/// The numbers of iterations to try as a round, in turn.
fn rounds() -> impl Iterator<Item = u64> {
    [1, 1, 2, 3, 4, 1, 6, 2].into_iter().chain((3..63).map(|power| 1 << power))
}

/// Stops a run with [`Stop::Hang`] once the loop is seen never to end.
pub struct HangDetector {
    /// The most iterations to wait for in one activation.
    pub patience: u64,
    /// After a hang, why it is one.
    pub evidence: Cell<String>,
}

impl Observer for HangDetector {
    fn run_loop(&self, machine: &mut Machine, frame: Frame, shape: &Shape) -> Run<BlockId> {
        clear_dead(machine, frame, shape);
        let mut waited = 0;
        for round in rounds() {
            machine.burn(machine.memory.stack.len() / 8)?;
            let start = machine.memory.clone();
            if let Some(exit) = self.run_round(machine, frame, shape, &start, round)? {
                return Ok(exit);
            }
            if let Some(trap) = find_trap(machine, frame, shape, &start, round) {
                self.evidence.set(describe(machine, frame, shape, Some(&trap)));
                return Err(self.linger(machine, frame, shape));
            }
            waited += round;
            if waited >= self.patience {
                break;
            }
        }
        Err(Stop::OutOfFuel)
    }
}

impl HangDetector {
    /// Makes `round` iterations, and stops with a hang if one leads back to `start`.
    fn run_round(
        &self,
        machine: &mut Machine,
        frame: Frame,
        shape: &Shape,
        start: &Memory,
        round: u64,
    ) -> Run<Option<BlockId>> {
        for _ in 0..round {
            if let Some(exit) = iterate(machine, frame, shape)? {
                return Ok(Some(exit));
            }
            clear_dead(machine, frame, shape);
            machine.watch.iterations += 1;
            if machine.memory == *start {
                self.evidence.set(describe(machine, frame, shape, None));
                return Err(Stop::Hang);
            }
        }
        Ok(None)
    }

    /// Runs on for a while inside a trap. A state that repeats is the plainer evidence, and a way
    /// out would show the trap to be our mistake.
    fn linger(&self, machine: &mut Machine, frame: Frame, shape: &Shape) -> Stop {
        for round in [1, 2, 8, 32, 32] {
            let start = machine.memory.clone();
            match self.run_round(machine, frame, shape, &start, round) {
                Ok(None) => {}
                Err(Stop::Hang | Stop::OutOfFuel) => break,
                _ => return Stop::Unknown,
            }
        }
        Stop::Hang
    }
}

fn clear_dead(machine: &mut Machine, frame: Frame, shape: &Shape) {
    for (local, value) in machine.memory.stack[frame.base..].iter_mut().enumerate() {
        if !shape.live[local] && !shape.borrowed[local] {
            *value = Value::Vacant;
        }
    }
}

/// A set of states that holds `start` and that `round` iterations always lead back into.
fn find_trap(
    machine: &mut Machine,
    frame: Frame,
    shape: &Shape,
    start: &Memory,
    round: u64,
) -> Option<Memory> {
    let mut states =
        Merger::new(machine.usize).memories(Merge::Extrapolate, start, &machine.memory);
    let reached = std::mem::take(&mut machine.memory);
    let mut trap = None;
    for _ in 0..=ENLARGEMENTS {
        match enlarge(machine, frame, shape, &states, round) {
            Ok(Some(larger)) => states = larger,
            outcome => {
                trap = outcome.is_ok().then_some(states);
                break;
            }
        }
    }
    (machine.memory, machine.choices) = (reached, None);
    trap
}

/// Runs a round on every path. Gives a larger set if one of them ends outside `states`, and
/// an error if one of them may leave the loop.
fn enlarge(
    machine: &mut Machine,
    frame: Frame,
    shape: &Shape,
    states: &Memory,
    round: u64,
) -> Run<Option<Memory>> {
    machine.choices = Some(Choices::default());
    // Once a destructor turns up, the paths that dropped an `Any` unseen must run again.
    let had_destructors = machine.has_destructors;
    loop {
        machine.burn(states.stack.len() / 4)?;
        machine.memory = states.clone();
        for _ in 0..round {
            if iterate(machine, frame, shape)?.is_some() {
                return Err(Stop::Unknown);
            }
        }
        clear_dead(machine, frame, shape);
        let merged = Merger::new(machine.usize).memories(Merge::Advance, states, &machine.memory);
        if merged != *states || machine.has_destructors != had_destructors {
            return Ok(Some(merged));
        } else if !machine.choices.as_mut().is_some_and(Choices::next_path) {
            return Ok(None);
        }
    }
}
