//! An interpreter of the IR that is exact or gives up.
//!
//! It runs on plain values, and also on sets of them ([`Value::Ints`], [`Value::Any`]), as long
//! as it can tell which way each branch goes or has been asked to try them all.

mod code;
mod destructors;
mod int_set;
mod integer;
mod memory;
mod operators;
mod places;
mod value;

use std::rc::Rc;

pub use code::Routine;
pub use int_set::IntSet;
pub use integer::{Int, accepts};
pub use memory::{Memory, Pointer};
pub use value::{Adaptor, Collection, Family, Float, Tag, Value};

use super::library::Call;
use super::watch::Watch;
use crate::ir::{BlockId, FnId, IntType, Operand, Program, TerminatorKind, TyId};

/// The interpreter recurses on the host's stack, which must never overflow.
const MAX_DEPTH: u32 = 40;

/// Dropping and comparing values recurses too. Each level of a list or a tree is a struct or enum
/// with something nested in it, so a run may make only this many of those.
const MAX_NESTINGS: u32 = 1000;
/// The most items that a collection may hold.
pub const MAX_ITEMS: usize = 1 << 16;

pub type Run<T> = Result<T, Stop>;

/// Why a run did not return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The watched loop never ends.
    Hang,
    /// The watched loop will not run again.
    Past,
    Panic,
    OutOfFuel,
    /// We cannot tell exactly what the program does next.
    Unknown,
    /// From a model that has changed nothing: try the function's body.
    NoModel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

/// An active call.
#[derive(Clone, Copy)]
pub struct Frame<'r> {
    pub routine: &'r Rc<Routine>,
    /// The stack slot of local 0.
    pub base: usize,
}

pub struct Machine<'p> {
    pub program: &'p dyn Program,
    pub memory: Memory,
    pub watch: Watch,
    pub profile: Profile,
    /// Set when a run reads a constant that differs between the profiles.
    pub read_profile: bool,
    pub fuel: u64,
    /// Blocks are stamped with this, so that a new search starts with none covered.
    epoch: u32,
    /// The blocks that ran for the first time in this epoch.
    pub discovered: Vec<(Rc<Routine>, BlockId)>,
    pub usize: IntType,
    /// Whether this run has made a value whose drop may do more than free memory.
    pub has_destructors: bool,
    cache: code::Cache,
    depth: u32,
    nestings: u32,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        Machine {
            program,
            memory: Memory::default(),
            watch: Watch::default(),
            profile: Profile::Release,
            read_profile: false,
            fuel: 0,
            epoch: 0,
            discovered: Vec::new(),
            usize: IntType { signed: false, bits: program.pointer_bits() },
            cache: code::Cache::default(),
            depth: 0,
            nestings: 0,
            has_destructors: false,
        }
    }

    pub fn begin_search(&mut self, watch: Watch) {
        // A search that panicked may have left calls open.
        (self.watch, self.depth) = (watch, 0);
        self.epoch += 1;
        self.discovered.clear();
    }

    pub fn reset(&mut self, profile: Profile, fuel: u64) {
        self.memory.stack.clear();
        self.memory.heap.clear();
        (self.profile, self.fuel, self.nestings) = (profile, fuel, 0);
        (self.read_profile, self.has_destructors) = (false, false);
    }

    pub fn burn(&mut self, steps: usize) -> Run<()> {
        let left = self.fuel.checked_sub(steps as u64);
        self.fuel = left.unwrap_or(0);
        left.map(drop).ok_or(Stop::OutOfFuel)
    }

    /// Pays for making `count` items. A run that asks for very many is dropped at no cost.
    pub fn afford(&mut self, count: usize) -> Run<()> {
        if count > MAX_ITEMS { Err(Stop::Unknown) } else { self.burn(count / 8) }
    }

    pub fn size(&self, size: usize) -> Value {
        Int::new(size as i128, self.usize).into()
    }

    /// Runs `work` one level deeper in the host's stack.
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        if self.depth == MAX_DEPTH {
            return Err(Stop::Unknown);
        }
        self.burn(1)?;
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    /// Gives `value` an address while `work` runs.
    pub fn with_temporary<T>(
        &mut self,
        value: Value,
        work: impl FnOnce(&mut Self, &Pointer) -> Run<T>,
    ) -> Run<T> {
        let slot = self.memory.stack.len();
        self.memory.stack.push(value);
        let outcome = work(self, &Pointer::to_stack(slot));
        self.memory.stack.truncate(slot);
        outcome
    }

    /// `result` is the type returned, where the caller knows it.
    pub fn call(&mut self, function: FnId, args: &[Value], result: Option<TyId>) -> Run<Value> {
        let callee = self.callee(function);
        if let (Some(model), Some(std)) = (callee.model, &callee.function.std) {
            self.burn(4)?;
            let name = &std.path[callee.name_start..];
            match model(self, &Call { name, std, args, result }) {
                Err(Stop::NoModel) => {}
                outcome => return outcome,
            }
        }
        self.call_body(function, args)
    }

    pub fn call_body(&mut self, function: FnId, args: &[Value]) -> Run<Value> {
        let routine = self.routine(function).ok_or(Stop::Unknown)?;
        if routine.body.arg_count != args.len() {
            return Err(Stop::Unknown);
        }
        let base = self.memory.stack.len();
        self.burn(routine.body.locals.len() / 8)?;
        self.memory.stack.resize_with(base + routine.body.locals.len(), Value::default);
        self.memory.stack[base + 1..][..args.len()].clone_from_slice(args);
        self.nested(|machine| machine.run_frame(Frame { routine: &routine, base }))?;
        let result = std::mem::take(&mut self.memory.stack[base]);
        self.memory.stack.truncate(base);
        // Optimised code does not bother to set a result that holds no data.
        Ok(if result == Value::Vacant { Value::Any } else { result })
    }

    fn run_frame(&mut self, frame: Frame) -> Run<()> {
        let watched = self.watch.shape_in(frame.routine);
        let mut next = Some(BlockId(0));
        while let Some(block) = next {
            next = match &watched {
                Some(shape) if block == shape.head => Some(self.run_watched_loop(frame, shape)?),
                Some(shape) if self.watch.is_past(frame, shape, block) => return Err(Stop::Past),
                _ => self.run_block(frame, block)?,
            };
        }
        Ok(())
    }

    /// Gives the next block, or `None` on return.
    pub fn run_block(&mut self, frame: Frame, id: BlockId) -> Run<Option<BlockId>> {
        let block = frame.routine.body.block(id);
        self.burn(block.statements.len() + 1)?;
        if frame.routine.stamps[id.0 as usize].replace(self.epoch) != self.epoch {
            self.discovered.push((frame.routine.clone(), id));
        }
        for statement in &block.statements {
            let value = self.evaluate(frame, statement)?;
            self.assign(frame, &statement.place, value)?;
        }
        Ok(Some(match &block.terminator.kind {
            TerminatorKind::Goto(next) => *next,
            TerminatorKind::Switch { value, cases, otherwise } => {
                self.switch(frame, value, cases, *otherwise)?
            }
            TerminatorKind::Call { next: None, callee, .. } if self.is_std(*callee) => {
                return Err(Stop::Panic);
            }
            TerminatorKind::Call { callee, args, result, next } => {
                let mut values = smallvec::SmallVec::<[Value; 4]>::new();
                for arg in args {
                    values.push(self.operand(frame, arg)?);
                }
                let value = self.call(*callee, &values, self.type_of(frame, result))?;
                self.assign(frame, result, value)?;
                next.ok_or(Stop::Unknown)?
            }
            TerminatorKind::Drop { place, next } => {
                self.drop_place(frame, place)?;
                *next
            }
            TerminatorKind::Return => return Ok(None),
            TerminatorKind::Panic => return Err(Stop::Panic),
            TerminatorKind::Yield { .. }
            | TerminatorKind::Unreachable
            | TerminatorKind::HintValue(_) => return Err(Stop::Unknown),
        }))
    }

    fn switch(
        &mut self,
        frame: Frame,
        value: &Operand,
        cases: &[(i128, BlockId)],
        otherwise: BlockId,
    ) -> Run<BlockId> {
        let value = self.operand(frame, value)?;
        if let Value::Int(int) = value {
            return Ok(cases.iter().find(|case| case.0 == int.get()).map_or(otherwise, |c| c.1));
        }
        let set = IntSet::of(&value);
        let possible = cases.iter().filter(|case| set.is_none_or(|set| set.may_be(case.0)));
        let targets: Vec<_> = possible.map(|case| case.1).chain([otherwise]).collect();
        Ok(targets[self.watch.choose(targets.len())?])
    }

    /// Branches on a `bool`.
    pub fn truth(&mut self, value: &Value) -> Run<bool> {
        match value {
            Value::Int(int) => Ok(int.get() != 0),
            _ => Ok(self.watch.choose(2)? == 1),
        }
    }
}
