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
//! comes back into the set, the loop is never left.

mod evidence;
mod merge;
mod shape;

use std::rc::Rc;

use merge::Merge;
pub use merge::Merger;
pub use shape::{Shape, operands};

use super::census::Census;
use super::machine::{Frame, Machine, Memory, Routine, Run, Stop, Value};
use crate::ir::BlockId;

/// How often a set of states may be enlarged before we give up on it.
const ENLARGEMENTS: usize = 4;
/// The most undecided branches on one path round the loop.
const FORKS: usize = 4;

/// The numbers of iterations to try as a round, in turn.
fn rounds() -> impl Iterator<Item = u64> {
    [1, 1, 2, 3, 4, 1, 6, 2].into_iter().chain((3..63).map(|power| 1 << power))
}

/// The loop that we ask about, and what the current run has shown of it.
#[derive(Default)]
pub struct Watch {
    /// The function's definition and the index of the loop.
    target: Option<(u32, usize)>,
    shapes: Vec<(Rc<Routine>, Rc<Shape>)>,
    /// Whether the run ends with the call whose frame is at the bottom of the stack.
    pub in_last_call: bool,
    /// The most iterations to wait for in one activation.
    pub patience: u64,
    /// The iterations completed, in all activations.
    pub iterations: u64,
    /// Set while every input is being run.
    pub census: Option<Census>,
    /// After [`Stop::Hang`], why.
    pub evidence: String,
    /// Set while a set of states is being run.
    trail: Option<Trail>,
}

/// The way taken at each undecided branch, and how many ways there are.
#[derive(Default)]
struct Trail {
    choices: Vec<(usize, usize)>,
    passed: usize,
}

impl Watch {
    pub fn new(definition: u32, index: usize) -> Self {
        Watch { target: Some((definition, index)), ..Watch::default() }
    }

    /// The watched loop, if this is an instance of its function.
    pub fn shape_in(&mut self, routine: &Rc<Routine>) -> Option<Rc<Shape>> {
        let (definition, index) = self.target?;
        if routine.definition != definition || self.trail.is_some() {
            return None;
        }
        if let Some((_, shape)) = self.shapes.iter().find(|known| Rc::ptr_eq(&known.0, routine)) {
            return Some(shape.clone());
        }
        let shape = Rc::new(Shape::new(&routine.body, routine.body.loops.get(index)?.head));
        self.shapes.push((routine.clone(), shape.clone()));
        Some(shape)
    }

    pub fn is_past(&self, frame: Frame, shape: &Shape, block: BlockId) -> bool {
        self.in_last_call && frame.base == 0 && !shape.leads_to_head[block.0 as usize]
    }

    /// Picks one of `ways` at a branch that the state does not decide.
    pub fn choose(&mut self, ways: usize) -> Run<usize> {
        if ways == 1 {
            return Ok(0);
        }
        let trail =
            self.trail.as_mut().filter(|trail| trail.passed < FORKS).ok_or(Stop::Unknown)?;
        if trail.passed == trail.choices.len() {
            trail.choices.push((0, ways));
        }
        trail.passed += 1;
        Ok(trail.choices[trail.passed - 1].0)
    }

    /// Moves on to the next combination of choices, if there is one.
    fn next_path(&mut self) -> bool {
        let Some(trail) = &mut self.trail else { return false };
        trail.passed = 0;
        while let Some((way, ways)) = trail.choices.pop() {
            if way + 1 < ways {
                trail.choices.push((way + 1, ways));
                return true;
            }
        }
        false
    }
}

impl Machine<'_> {
    /// Runs one activation of the loop, from its head, and gives the first block after it.
    pub fn run_watched_loop(&mut self, frame: Frame, shape: &Shape) -> Run<BlockId> {
        if self.watch.census.is_some() {
            return self.run_counted_loop(frame, shape);
        }
        self.clear_dead(frame, shape);
        let mut waited = 0;
        for round in rounds() {
            self.burn(self.memory.stack.len() / 8)?;
            let start = self.memory.clone();
            if let Some(exit) = self.run_round(frame, shape, &start, round)? {
                return Ok(exit);
            }
            if let Some(trap) = self.find_trap(frame, shape, &start, round) {
                self.watch.evidence = self.describe(frame, shape, Some(&trap));
                return Err(self.linger(frame, shape));
            }
            waited += round;
            if waited >= self.watch.patience {
                break;
            }
        }
        Err(Stop::OutOfFuel)
    }

    /// Makes `round` iterations, and stops with a hang if one leads back to `start`.
    fn run_round(
        &mut self,
        frame: Frame,
        shape: &Shape,
        start: &Memory,
        round: u64,
    ) -> Run<Option<BlockId>> {
        for _ in 0..round {
            if let Some(exit) = self.iterate(frame, shape)? {
                return Ok(Some(exit));
            }
            self.clear_dead(frame, shape);
            self.watch.iterations += 1;
            if self.memory == *start {
                self.watch.evidence = self.describe(frame, shape, None);
                return Err(Stop::Hang);
            }
        }
        Ok(None)
    }

    /// Runs on for a while inside a trap. A state that repeats is the plainer evidence, and a way
    /// out would show the trap to be our mistake.
    fn linger(&mut self, frame: Frame, shape: &Shape) -> Stop {
        for round in [1, 2, 8, 32, 32] {
            let start = self.memory.clone();
            match self.run_round(frame, shape, &start, round) {
                Ok(None) => {}
                Err(Stop::Hang | Stop::OutOfFuel) => break,
                _ => return Stop::Unknown,
            }
        }
        Stop::Hang
    }

    /// Runs from the head back to the head, or else gives the block by which the loop is left.
    pub fn iterate(&mut self, frame: Frame, shape: &Shape) -> Run<Option<BlockId>> {
        let mut block = shape.head;
        loop {
            block = self.run_block(frame, block)?.ok_or(Stop::Unknown)?;
            if block == shape.head {
                return Ok(None);
            } else if !shape.inside[block.0 as usize] {
                return Ok(Some(block));
            }
        }
    }

    fn clear_dead(&mut self, frame: Frame, shape: &Shape) {
        for (local, value) in self.memory.stack[frame.base..].iter_mut().enumerate() {
            if !shape.live[local] && !shape.borrowed[local] {
                *value = Value::Vacant;
            }
        }
    }

    /// A set of states that holds `start` and that `round` iterations always lead back into.
    fn find_trap(
        &mut self,
        frame: Frame,
        shape: &Shape,
        start: &Memory,
        round: u64,
    ) -> Option<Memory> {
        let mut states = Merger::new(self.usize).memories(Merge::Extrapolate, start, &self.memory);
        let reached = std::mem::take(&mut self.memory);
        let mut trap = None;
        for _ in 0..=ENLARGEMENTS {
            match self.enlarge(frame, shape, &states, round) {
                Ok(Some(larger)) => states = larger,
                outcome => {
                    trap = outcome.is_ok().then_some(states);
                    break;
                }
            }
        }
        (self.memory, self.watch.trail) = (reached, None);
        trap
    }

    /// Runs a round on every path. Gives a larger set if one of them ends outside `states`, and
    /// an error if one of them may leave the loop.
    fn enlarge(
        &mut self,
        frame: Frame,
        shape: &Shape,
        states: &Memory,
        round: u64,
    ) -> Run<Option<Memory>> {
        self.watch.trail = Some(Trail::default());
        // Once a destructor turns up, the paths that dropped an `Any` unseen must run again.
        let had_destructors = self.has_destructors;
        loop {
            self.burn(states.stack.len() / 4)?;
            self.memory = states.clone();
            for _ in 0..round {
                if self.iterate(frame, shape)?.is_some() {
                    return Err(Stop::Unknown);
                }
            }
            self.clear_dead(frame, shape);
            let merged = Merger::new(self.usize).memories(Merge::Advance, states, &self.memory);
            if merged != *states || self.has_destructors != had_destructors {
                return Ok(Some(merged));
            } else if !self.watch.next_path() {
                return Ok(None);
            }
        }
    }
}
