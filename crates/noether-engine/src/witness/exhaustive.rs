//! Running every input of a function that has few.
//!
//! Each state at the head of the loop is followed once: a run that meets a state from an earlier
//! run is known to end. If every run ends, the graph of reachable states is finite and acyclic.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::input::{self, Form, Input};
use super::machine::{Frame, Machine, Observer, Profile, Shape, iterate};
use super::values::{Int, Run, Stop, Tag, Value};
use crate::ir::{AdtKind, BlockId, FnId, Program, TyId, TypeKind};
use crate::limits::concrete::{HEAD_START, LONGEST_RUN, MAX_INPUTS, STEPS_PER_INPUT};

pub enum Outcome {
    AlwaysEnds {
        longest: u64,
    },
    /// The run on this input repeated a state, or would not end.
    Suspect(Input),
    Inconclusive,
}

/// The states at the head of the loop that the runs so far have met.
#[derive(Default)]
struct Visited {
    /// The position of each state in the order of first visits.
    numbers: FxHashMap<u128, u32>,
    /// For each state of a finished run, how many visits of the head the function has left.
    visits_left: Vec<u32>,
    /// The visits that the current run would have gone on to make.
    skipped: u32,
}

/// Every call of a function, if there are few.
pub fn all_calls(
    program: &dyn Program,
    function: FnId,
) -> Option<impl ExactSizeIterator<Item = Input> + use<>> {
    let body = program.body(function)?;
    let domains = domains(program, body.args().map(|arg| body.local(arg).ty))?;
    Some((0..domains.iter().map(Vec::len).product()).map(move |number| {
        let parts = combination(&domains, number).cloned().collect();
        Input { ty: body.locals[0].ty, form: Form::Call(function), parts }
    }))
}

pub fn run(machine: &mut Machine, function: FnId) -> Outcome {
    let Some(calls) = all_calls(machine.code.program, function) else {
        return Outcome::Inconclusive;
    };
    let visited = Rc::new(RefCell::new(Visited::default()));
    machine.watch.observer = Some(visited.clone());
    let mut fuel = HEAD_START + STEPS_PER_INPUT * calls.len() as u64;
    let mut longest = 0;
    for call in calls {
        let allowed = fuel.min(LONGEST_RUN);
        machine.reset(Profile::Release, allowed);
        match input::run(machine, &call) {
            // Where a debug build differs only by panicking on overflow, it ends sooner.
            Ok(_) | Err(Stop::Past | Stop::Panic) if !machine.read_profile => {}
            Err(Stop::Hang | Stop::OutOfFuel) => return Outcome::Suspect(call),
            _ => return Outcome::Inconclusive,
        }
        fuel -= allowed - machine.fuel;
        let visited = &mut *visited.borrow_mut();
        let new = (visited.numbers.len() - visited.visits_left.len()) as u32;
        let skipped = std::mem::take(&mut visited.skipped);
        // Visits in states without a key lie somewhere in between, so all count for each.
        let keyless = machine.watch.iterations as u32 - new;
        visited.visits_left.extend((1..=new).rev().map(|left| left + keyless + skipped));
        longest = longest.max(new + keyless + skipped);
    }
    Outcome::AlwaysEnds { longest: longest.into() }
}

fn combination(domains: &[Vec<Input>], mut number: usize) -> impl Iterator<Item = &Input> {
    domains.iter().map(move |domain| {
        let value = &domain[number % domain.len()];
        number /= domain.len();
        value
    })
}

/// All values of each type, if there are few combinations.
fn domains(program: &dyn Program, types: impl Iterator<Item = TyId>) -> Option<Vec<Vec<Input>>> {
    let types: Vec<_> = types.collect();
    let mut sizes = types.iter().map(|&ty| program.ty(ty).size);
    if sizes.try_fold(0, |sum, size| Some(sum + size?))? > 8 {
        return None;
    }
    let mut room = MAX_INPUTS;
    let domain = |ty| {
        let values = domain(program, ty).filter(|values| (1..=room).contains(&values.len()))?;
        room /= values.len();
        Some(values)
    };
    types.into_iter().map(domain).collect()
}

fn domain(program: &dyn Program, ty: TyId) -> Option<Vec<Input>> {
    let int = match &program.ty(ty).kind {
        TypeKind::Bool => Int::BOOL,
        TypeKind::Int(int) if int.bits <= 16 => *int,
        TypeKind::Adt(adt) if matches!(adt.kind, AdtKind::Tuple | AdtKind::Enum) => {
            let mut values = Vec::new();
            for (index, variant) in adt.variants.iter().enumerate() {
                let fields = domains(program, variant.fields.iter().map(|field| field.ty))?;
                values.extend((0..fields.iter().map(Vec::len).product()).map(|number| {
                    let parts = combination(&fields, number).cloned().collect();
                    Input { ty, form: Form::Variant(index as u32), parts }
                }));
            }
            return Some(values);
        }
        _ => return None,
    };
    Some((0..1 << int.bits).map(|value| Input::leaf(ty, Form::Int(Int::new(value, int)))).collect())
}

/// Runs the loop until it ends or meets a state that has been seen.
impl Observer for RefCell<Visited> {
    fn run_loop(&self, machine: &mut Machine, frame: Frame, shape: &Shape) -> Run<BlockId> {
        loop {
            // A recursive call has one of the inputs too, and is counted when that one is run.
            if frame.base == 0 {
                if let Some(key) = key(machine, shape) {
                    let visited = &mut *self.borrow_mut();
                    let next = visited.numbers.len() as u32;
                    let number = *visited.numbers.entry(key).or_insert(next);
                    if number != next {
                        visited.skipped =
                            *visited.visits_left.get(number as usize).ok_or(Stop::Hang)?;
                        return Err(Stop::Past);
                    }
                }
                machine.watch.iterations += 1;
            }
            if let Some(exit) = iterate(machine, frame, shape)? {
                return Ok(exit);
            }
        }
    }
}

/// The live variables, packed, if they are few and small. None of them is then a pointer, so
/// nothing else in memory can matter.
fn key(machine: &Machine, shape: &Shape) -> Option<u128> {
    let mut live = machine.memory.stack.iter().zip(&shape.live).filter(|entry| *entry.1);
    live.try_fold(1, |key, (value, _)| pack(key, value))
}

/// The types fix what follows each variant, so different states give different keys.
fn pack(key: u128, value: &Value) -> Option<u128> {
    let push = |key: u128, bits: u32, value: u128| {
        (key.leading_zeros() >= bits && value >> bits.min(127) == 0).then(|| key << bits | value)
    };
    match value {
        Value::Vacant => push(key, 1, 0),
        Value::Int(int) => push(push(key, 1, 1)?, int.ty.bits.into(), int.pattern()),
        Value::Node(Tag::Adt(_, variant), fields) => {
            fields.iter().try_fold(push(push(key, 1, 1)?, 8, (*variant).into())?, pack)
        }
        _ => None,
    }
}
