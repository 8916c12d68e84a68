//! Running every input of a function that has few.
//!
//! Each state at the head of the loop is followed once: a run that meets a state from an earlier
//! run is known to end. If every run ends, the graph of reachable states is finite and acyclic.

use rustc_hash::FxHashMap;

use super::input::{Form, Input};
use super::machine::{Frame, Int, Machine, Profile, Run, Stop, Tag, Value};
use super::watch::Shape;
use crate::ir::{AdtKind, BlockId, FnId, Program, TyId, TypeKind};

const MAX_INPUTS: usize = 1 << 16;
/// The steps that the census may take at first, and that each input adds.
const HEAD_START: u64 = 30_000;
const STEPS_PER_INPUT: u64 = 1_000;
/// The most steps for one run: enough to count through 16 bits.
const LONGEST_RUN: u64 = 6_000_000;

pub enum Outcome {
    AlwaysEnds {
        longest: u64,
    },
    /// The run on this input repeated a state, or would not end.
    Suspect(Input),
    Inconclusive,
}

#[derive(Default)]
pub struct Census {
    /// The position of each state in the order of first visits.
    numbers: FxHashMap<u128, u32>,
    /// For each state of a finished run, how many visits of the head the function has left.
    visits_left: Vec<u32>,
    /// The visits that the current run would have gone on to make.
    skipped: u32,
}

pub fn run(machine: &mut Machine, function: FnId) -> Outcome {
    let Some(body) = machine.program.body(function) else { return Outcome::Inconclusive };
    let Some(domains) = domains(machine.program, body.args().map(|arg| body.local(arg).ty)) else {
        return Outcome::Inconclusive;
    };
    machine.watch.census = Some(Census::default());
    let outcome = count(machine, function, &domains).unwrap_or(Ok(None));
    machine.watch.census = None;
    match outcome {
        Ok(Some(longest)) => Outcome::AlwaysEnds { longest },
        Ok(None) => Outcome::Inconclusive,
        Err(number) => {
            let parts = combination(&domains, number).cloned().collect();
            Outcome::Suspect(Input { ty: body.locals[0].ty, form: Form::Call(function), parts })
        }
    }
}

/// The most visits of the head in any run, or the number of a suspect input.
fn count(
    machine: &mut Machine,
    function: FnId,
    domains: &[Vec<Input>],
) -> Run<Result<Option<u64>, usize>> {
    let inputs: usize = domains.iter().map(Vec::len).product();
    let mut fuel = HEAD_START + STEPS_PER_INPUT * inputs as u64;
    let mut longest = 0;
    machine.watch.in_last_call = true;
    for number in 0..inputs {
        let allowed = fuel.min(LONGEST_RUN);
        machine.reset(Profile::Release, allowed);
        machine.watch.iterations = 0;
        let args =
            combination(domains, number).map(|arg| machine.build(arg)).collect::<Run<Vec<_>>>()?;
        match machine.call_body(function, &args) {
            // Where a debug build differs only by panicking on overflow, it ends sooner.
            Ok(_) | Err(Stop::Past | Stop::Panic) if !machine.read_profile => {}
            Err(Stop::Hang | Stop::OutOfFuel) => return Ok(Err(number)),
            _ => return Ok(Ok(None)),
        }
        fuel -= allowed - machine.fuel;
        let census = machine.watch.census.as_mut().ok_or(Stop::Unknown)?;
        let new = (census.numbers.len() - census.visits_left.len()) as u32;
        let skipped = std::mem::take(&mut census.skipped);
        // Visits in states without a key lie somewhere in between, so all count for each.
        let keyless = machine.watch.iterations as u32 - new;
        census.visits_left.extend((1..=new).rev().map(|left| left + keyless + skipped));
        longest = longest.max(new + keyless + skipped);
    }
    Ok(Ok(Some(longest.into())))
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

impl Machine<'_> {
    /// Runs one activation of the loop, until it ends or meets a state that has been seen.
    pub fn run_counted_loop(&mut self, frame: Frame, shape: &Shape) -> Run<BlockId> {
        loop {
            // A recursive call has one of the inputs too, and is counted when that one is run.
            if frame.base == 0 {
                let key = self.key(shape);
                let census = self.watch.census.as_mut().ok_or(Stop::Unknown)?;
                if let Some(key) = key {
                    let next = census.numbers.len() as u32;
                    let number = *census.numbers.entry(key).or_insert(next);
                    if number != next {
                        census.skipped =
                            *census.visits_left.get(number as usize).ok_or(Stop::Hang)?;
                        return Err(Stop::Past);
                    }
                }
                self.watch.iterations += 1;
            }
            if let Some(exit) = self.iterate(frame, shape)? {
                return Ok(exit);
            }
        }
    }

    /// The live variables, packed, if they are few and small. None of them is then a pointer, so
    /// nothing else in memory can matter.
    fn key(&self, shape: &Shape) -> Option<u128> {
        let mut live = self.memory.stack.iter().zip(&shape.live).filter(|entry| *entry.1);
        live.try_fold(1, |key, (value, _)| pack(key, value))
    }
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
