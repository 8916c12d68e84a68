//! The machine itself, and the small operations of which the interpreter and the models are made.

use std::rc::Rc;

use super::code::{Code, Frame, Gate, Routine};
use super::{Call, Choices, Shape};
use crate::ir::{BinaryOp, BlockId, Const, DropGlue, IntType, Program, TyId, UnaryOp};
use crate::limits::concrete::{MAX_DEPTH, MAX_ITEMS, MAX_NESTINGS, MAX_VALUE_DEPTH};
use crate::std_items::{StdFn, f};
use crate::witness::values::{
    Family, Float, Int, Memory, Pointer, Run, Stop, Tag, Value, wrapping,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

/// The models of the standard library.
#[derive(Clone, Copy)]
pub struct Library {
    pub gate: Gate,
    pub answer: fn(&mut Machine, &Call) -> Run<Value>,
}

/// Takes over whenever a run comes to the watched loop.
pub trait Observer {
    /// Runs one activation of the loop, from its head, and gives the first block after it.
    fn run_loop(&self, machine: &mut Machine, frame: Frame, shape: &Shape) -> Run<BlockId>;
}

/// The loop that a search asks about.
#[derive(Default)]
pub struct Watch {
    /// The function's definition, and the index of the loop in it.
    pub target: (u32, usize),
    pub observer: Option<Rc<dyn Observer>>,
    /// Whether the run ends with the call whose frame is at the bottom of the stack.
    pub in_last_call: bool,
    /// The iterations that this run has completed, in all activations.
    pub iterations: u64,
    pub shapes: Vec<(Rc<Routine>, Rc<Shape>)>,
}

pub struct Machine<'p> {
    pub code: Code<'p>,
    pub library: Library,
    pub usize: IntType,
    pub watch: Watch,
    /// The blocks that no earlier run had got to.
    pub discovered: Vec<(Rc<Routine>, BlockId)>,
    /// If set, collects the functions for which a model answers.
    pub answered: Option<Vec<StdFn>>,

    pub memory: Memory,
    pub profile: Profile,
    pub fuel: u64,
    /// Set while a set of states is being run.
    pub choices: Option<Choices>,
    /// Whether this run has read a constant that differs between the profiles.
    pub read_profile: bool,
    /// Whether it has made a value whose drop may do more than free memory. Most runs never do,
    /// and for them a drop is nothing at all.
    pub has_destructors: bool,
    /// Whether it has made a `Drain`, whose drop gives a collection back.
    pub has_drains: bool,
    depth: u32,
    nestings: u32,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p dyn Program, library: Library, watch: Watch) -> Self {
        Machine {
            code: Code::new(program, library.gate),
            library,
            usize: IntType { signed: false, bits: program.pointer_bits() },
            watch,
            discovered: Vec::new(),
            answered: None,
            memory: Memory::default(),
            profile: Profile::Release,
            fuel: 0,
            choices: None,
            read_profile: false,
            has_destructors: false,
            has_drains: false,
            depth: 0,
            nestings: 0,
        }
    }

    /// Gets ready for a new run.
    pub fn reset(&mut self, profile: Profile, fuel: u64) {
        self.memory.stack.clear();
        self.memory.heap.clear();
        (self.profile, self.fuel, self.nestings, self.watch.iterations) = (profile, fuel, 0, 0);
        (self.read_profile, self.has_destructors, self.has_drains) = (false, false, false);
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

    /// Picks one of `ways` at a branch that the state does not decide.
    pub fn choose(&mut self, ways: usize) -> Run<usize> {
        if ways == 1 { Ok(0) } else { self.choices.as_mut().ok_or(Stop::Unknown)?.pick(ways) }
    }

    /// Branches on a `bool`.
    pub fn truth(&mut self, value: &Value) -> Run<bool> {
        match value {
            Value::Int(int) => Ok(int.get() != 0),
            _ => Ok(self.choose(2)? == 1),
        }
    }

    /// Branches on a comparison.
    pub fn test(&mut self, a: &Value, op: BinaryOp, b: &Value) -> Run<bool> {
        let outcome = self.binary(op, a, b)?;
        self.truth(&outcome)
    }

    /// Where a release build wraps, a debug build panics.
    pub fn check_overflow(&self, wrapped: bool) -> Run<()> {
        if wrapped && self.profile == Profile::Debug { Err(Stop::Panic) } else { Ok(()) }
    }

    pub fn binary(&self, op: BinaryOp, a: &Value, b: &Value) -> Run<Value> {
        let (value, wrapped) = wrapping(op, a, b)?;
        self.check_overflow(wrapped).map(|()| value)
    }

    pub fn unary(&self, op: UnaryOp, value: &Value) -> Run<Value> {
        let ty = match value {
            Value::Int(int) => int.ty,
            Value::Ints(set) => set.ty,
            Value::Float(float) => return Ok(Value::Float(Float::new(-float.get(), float.bits))),
            _ => return Ok(Value::Any),
        };
        match op {
            UnaryOp::Neg => self.binary(BinaryOp::Sub, &Int::new(0, ty).into(), value),
            UnaryOp::Not => Ok(wrapping(BinaryOp::Sub, &Int::new(-1, ty).into(), value)?.0),
        }
    }

    /// The length of a slice or collection.
    pub fn length(&self, pointer: &Pointer) -> Run<Value> {
        match (&pointer.window, self.memory.get(pointer)?) {
            (Some(window), _) => Ok(self.size(window.len())),
            (None, Value::Node(Tag::Items(_), items)) => Ok(self.size(items.len())),
            (None, Value::Node(Tag::Growing(_), parts)) => Ok(parts[0].clone()),
            (None, Value::Any) => Ok(Value::Any),
            _ => Err(Stop::Unknown),
        }
    }

    /// Builds a struct, a tuple, a closure or a variant of an enum.
    pub fn aggregate(&mut self, ty: TyId, variant: u32, fields: Vec<Value>) -> Value {
        let Some(family) = self.code.family(ty) else { return self.unknown(ty) };
        if let Family::Named(_) = family {
            self.note_made(ty);
            self.nestings += u32::from(fields.iter().any(|field| field.tag().is_some()));
            if self.nestings > MAX_NESTINGS {
                self.fuel = 0;
            }
        }
        Value::node(Tag::Adt(family, variant), fields)
    }

    pub fn unknown(&mut self, ty: TyId) -> Value {
        self.note_made(ty);
        Value::Any
    }

    pub fn constant(&mut self, constant: &Const, ty: TyId) -> Value {
        match constant {
            Const::Int(value) => {
                self.code.scalar(ty).map_or(Value::Any, |t| Int::new(*value, t).into())
            }
            Const::Profile { in_release } => {
                self.read_profile = true;
                (*in_release == (self.profile == Profile::Release)).into()
            }
            _ => {
                self.note_made(ty);
                self.code.constant(constant, ty)
            }
        }
    }

    fn note_made(&mut self, ty: TyId) {
        self.has_destructors = self.has_destructors || self.code.glue(ty) != DropGlue::Inert;
    }

    /// Lets a model drop a value at any time, if that would run no code.
    pub fn discard(&mut self, value: &Value) -> Run<()> {
        let is_inert = !self.has_destructors || self.is_inert(value, &mut Vec::new(), 0);
        if is_inert { Ok(()) } else { Err(Stop::Unknown) }
    }

    pub fn discard_all(&mut self, values: &[Value]) -> Run<()> {
        values.iter().try_for_each(|value| self.discard(value))
    }

    fn is_inert(&mut self, value: &Value, shared: &mut Vec<Value>, depth: u32) -> bool {
        let Value::Node(tag, parts) = value else { return *value != Value::Any };
        if depth > MAX_VALUE_DEPTH || self.burn(1 + parts.len() / 8).is_err() {
            return false;
        }
        match *tag {
            Tag::Guard => return false,
            Tag::Adt(Family::Named(ty), _) if self.code.glue(ty) == DropGlue::Inert => return true,
            Tag::Adt(Family::Named(ty), _) if self.code.method(ty, f::Drop::drop).is_some() => {
                return false;
            }
            // We keep no counts, so any `Rc` may be the last.
            Tag::Rc if !shared.contains(value) => {
                shared.push(value.clone());
                let content = parts[0].pointer().and_then(|pointer| self.memory.read(pointer));
                return content.is_ok_and(|content| self.is_inert(&content, shared, depth + 1));
            }
            _ => {}
        }
        parts.iter().all(|part| self.is_inert(part, shared, depth + 1))
    }
}
