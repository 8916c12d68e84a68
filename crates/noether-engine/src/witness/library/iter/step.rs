//! One step of any iterator.

use super::sources::{End, iterator, step_listed, step_own, step_range, step_slice};
use super::structure::{has_std_source, is_inert, is_inverted, remaining};
use crate::ir::BinaryOp;
use crate::witness::library::callbacks::{invoke_at, unobserved};
use crate::witness::library::copy::clone_at;
use crate::witness::library::items::open_unless;
use crate::witness::library::streams::read_byte;
use crate::witness::machine::Machine;
use crate::witness::values::{Adaptor, Family, Pointer, Run, Stop, Tag, Value};

#[derive(Clone, Copy)]
pub struct Step {
    pub end: End,
    /// Whether std may take a shortcut past this item, so that its closures are not run for it.
    may_skip: bool,
}

impl Step {
    pub const FRONT: Step = Step { end: End::Front, may_skip: false };
    pub const BACK: Step = Step { end: End::Back, may_skip: false };
    pub const SKIP: Step = Step { end: End::Front, may_skip: true };

    fn apply(self, machine: &mut Machine, closure: &Pointer, args: &[Value]) -> Run<Value> {
        match self.may_skip {
            true => unobserved(machine, |machine| invoke_at(machine, closure, args)),
            false => invoke_at(machine, closure, args),
        }
    }

    /// Whether a predicate accepts a reference to the item. It could change a cell in the item,
    /// which stops the run.
    fn accepts(self, machine: &mut Machine, predicate: &Pointer, item: &Value) -> Run<bool> {
        let verdict = self.apply(machine, predicate, &[item.clone().frozen()])?;
        machine.truth(&verdict)
    }
}

/// `?` for the `Option` inside a [`Run`].
macro_rules! or_end {
    ($item:expr) => {
        match $item? {
            Some(item) => item,
            None => return Ok(None),
        }
    };
}

/// Takes an item on behalf of an adaptor or consumer, which may then drop it.
pub fn pull(machine: &mut Machine, at: &Pointer, how: Step) -> Run<Option<Value>> {
    let item = step(machine, at, how)?;
    machine.discard_all(item.as_slice()).map(|()| item)
}

pub fn step(machine: &mut Machine, at: &Pointer, how: Step) -> Run<Option<Value>> {
    machine.nested(|machine| match *machine.memory.get(at)? {
        Value::Pointer(ref inner) => {
            // Where a shortcut leaves a range that starts after its end is not specified.
            open_unless(
                !how.may_skip
                    || !is_inverted(
                        machine.memory.get(&machine.memory.target(&at.clone().into())?)?,
                    ),
            )?;
            step(machine, &inner.clone(), how)
        }
        Value::Node(Tag::Box | Tag::Iterator(Adaptor::Drain), _) => step(machine, &at.part(0), how),
        Value::Node(Tag::Adt(Family::Named(ty), _), _) => step_own(machine, at, ty, how.end),
        Value::Node(Tag::Adt(family, _), _) => step_range(machine, at, family, how.end),
        Value::Node(Tag::Iterator(Adaptor::Listed), _) => step_listed(machine, at, how.end),
        Value::Node(
            Tag::Iterator(kind @ (Adaptor::Slice | Adaptor::Chars | Adaptor::CharIndices)),
            _,
        ) => step_slice(machine, at, kind, how.end),
        Value::Node(Tag::Iterator(adaptor), _) => step_adaptor(machine, at, adaptor, how),
        _ => Err(Stop::Unknown),
    })
}

/// The first part is the inner iterator, and the others are the adaptor's own arguments and then
/// its state.
fn step_adaptor(
    machine: &mut Machine,
    at: &Pointer,
    adaptor: Adaptor,
    how: Step,
) -> Run<Option<Value>> {
    let (inner, second) = (at.part(0), at.part(1));
    Ok(Some(match (adaptor, how.end) {
        (Adaptor::Repeat, _) => clone_at(machine, &inner)?,
        (Adaptor::Rev, End::Front) => {
            or_end!(pull(machine, &inner, Step { end: End::Back, ..how }))
        }
        (Adaptor::Rev, End::Back) => {
            or_end!(pull(machine, &inner, Step { end: End::Front, ..how }))
        }
        (Adaptor::Map, _) => {
            let item = or_end!(pull(machine, &inner, how));
            how.apply(machine, &second, &[item])?
        }
        (Adaptor::Cloned, _) => {
            let item = or_end!(pull(machine, &inner, how));
            match flag(machine, &second)? {
                true => clone_at(machine, item.pointer()?)?,
                false => machine.memory.read(item.pointer()?)?,
            }
        }
        (Adaptor::Filter, _) => loop {
            let item = or_end!(pull(machine, &inner, how));
            if how.accepts(machine, &second, &item)? {
                break item;
            }
        },
        (Adaptor::FilterMap, _) => loop {
            let item = or_end!(pull(machine, &inner, how));
            if let Some(mapped) = how.apply(machine, &second, &[item])?.option()? {
                break mapped;
            }
        },
        (Adaptor::Enumerate, end) => {
            let item = or_end!(pull(machine, &inner, how));
            let index = match end {
                End::Front => count(machine, &second, BinaryOp::Add)?,
                End::Back => {
                    let index = machine
                        .memory
                        .get(&second)?
                        .index()?
                        .checked_add(remaining(machine, &inner)?);
                    machine.size(index.ok_or(Stop::Unknown)?)
                }
            };
            Value::tuple([index, item])
        }
        (_, End::Front) => return step_forward(machine, at, adaptor, how),
        (_, End::Back) => return Err(Stop::Unknown),
    }))
}

fn step_forward(
    machine: &mut Machine,
    at: &Pointer,
    adaptor: Adaptor,
    how: Step,
) -> Run<Option<Value>> {
    let (inner, second, third) = (at.part(0), at.part(1), at.part(2));
    let next = |machine: &mut Machine| pull(machine, &inner, how);
    Ok(match adaptor {
        Adaptor::RepeatWith => Some(how.apply(machine, &inner, &[])?),
        Adaptor::Bytes => read_byte(machine, &inner)?,
        Adaptor::Zip => {
            let first = or_end!(next(machine));
            match pull(machine, &second, how)? {
                Some(other) => Some(Value::tuple([first, other])),
                None => fall_short(machine, &inner)?,
            }
        }
        Adaptor::Chain => {
            let item = if flag(machine, &third)? { None } else { next(machine)? };
            machine.memory.write(&third, item.is_none().into())?;
            if item.is_some() { item } else { pull(machine, &second, how)? }
        }
        Adaptor::Take if machine.memory.get(&second)?.index()? == 0 => None,
        Adaptor::Take => {
            count(machine, &second, BinaryOp::Sub)?;
            let item = next(machine)?;
            // Whether a `None` counts is not specified, and shows if the iterator goes on after it.
            if item.is_none() && !is_inert(machine.memory.get(&inner)?) {
                machine.memory.write(&second, Value::Any)?;
            }
            item
        }
        Adaptor::Skip => match machine.memory.replace(&second, machine.size(0))?.index()? {
            0 => next(machine)?,
            skipped => nth(machine, &inner, skipped)?,
        },
        // It may take the items that it passes over before or after it gives one.
        Adaptor::StepBy => {
            open_unless(has_std_source(machine.memory.get(&inner)?))?;
            let skipped = machine.memory.replace(&second, machine.memory.read(&third)?)?.index()?;
            nth(machine, &inner, skipped)?
        }
        Adaptor::MapWhile => {
            let item = or_end!(next(machine));
            how.apply(machine, &second, &[item])?.option()?
        }
        Adaptor::TakeWhile if flag(machine, &third)? => None,
        Adaptor::TakeWhile => {
            let item = or_end!(next(machine));
            let accepted = how.accepts(machine, &second, &item)?;
            machine.memory.write(&third, (!accepted).into())?;
            accepted.then_some(item)
        }
        Adaptor::SkipWhile => loop {
            let item = or_end!(next(machine));
            if flag(machine, &third)? || !how.accepts(machine, &second, &item)? {
                machine.memory.write(&third, true.into())?;
                break Some(item);
            }
        },
        // It does nothing for an iterator that claims to be fused, truly or not.
        Adaptor::Fuse if flag(machine, &second)? => {
            open_unless(has_std_source(machine.memory.get(&inner)?)).map(|()| None)?
        }
        Adaptor::Fuse => {
            let item = next(machine)?;
            machine.memory.write(&second, item.is_none().into())?;
            item
        }
        Adaptor::Peekable => {
            match machine.memory.replace(&second, None::<Value>.into())?.option()? {
                Some(peeked) => peeked.option()?,
                None => next(machine)?,
            }
        }
        Adaptor::Cycle => match next(machine)? {
            None => {
                let fresh = clone_at(machine, &second)?;
                machine.memory.write(&inner, fresh)?;
                next(machine)?
            }
            item => item,
        },
        Adaptor::Flatten => loop {
            if let Some(item) = pull(machine, &second, how)? {
                break Some(item);
            }
            machine.memory.write(&second, Value::listed([]))?;
            let source = or_end!(next(machine));
            let items = match how.may_skip {
                true => unobserved(machine, |machine| iterator(machine, &source))?,
                false => iterator(machine, &source)?,
            };
            machine.discard(&items)?;
            machine.memory.write(&second, items)?;
        },
        _ => return Err(Stop::Unknown),
    })
}

pub fn nth(machine: &mut Machine, at: &Pointer, skipped: usize) -> Run<Option<Value>> {
    let mut left = skipped;
    loop {
        match pull(machine, at, Step::SKIP)? {
            None => return fall_short(machine, at),
            item if left == 0 => return Ok(item),
            _ => left -= 1,
        }
    }
}

/// Where the items cannot be enough, std may not take them at all, and that must not show.
fn fall_short(machine: &Machine, at: &Pointer) -> Run<Option<Value>> {
    open_unless(is_inert(machine.memory.get(at)?)).map(|()| None)
}

/// Where a `Peekable` keeps its next item.
pub fn peek(machine: &mut Machine, at: &Pointer) -> Run<Option<Pointer>> {
    let peeked = at.part(1);
    if machine.memory.get(&peeked)?.option()?.is_none() {
        let item = pull(machine, &at.part(0), Step::FRONT)?;
        machine.memory.write(&peeked, Some(item).into())?;
    }
    Ok(machine.memory.get(&peeked.part(0))?.option()?.map(|_| peeked.part(0).part(0)))
}

fn flag(machine: &Machine, at: &Pointer) -> Run<bool> {
    Ok(machine.memory.get(at)?.index()? == 1)
}

/// Moves a counter by one, and gives its old value.
fn count(machine: &mut Machine, at: &Pointer, op: BinaryOp) -> Run<Value> {
    let old = machine.memory.read(at)?;
    let new = machine.binary(op, &old, &machine.size(1))?;
    machine.memory.write(at, new).map(|()| old)
}
