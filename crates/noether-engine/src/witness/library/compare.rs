//! `PartialEq`, `PartialOrd` and `Ord`.
//!
//! Std does not say which method of a type's own `impl`s it compares with, which value it puts on
//! the left, or whether it compares a value with itself. So we ask in every way, and go on only if
//! the answers agree, as those of derived `impl`s do.

use std::cmp::Ordering;

use super::callbacks::{call_impl, refuse_overrides, unobserved};
use super::items::{open_unless, panic_unless};
use crate::ir::{BinaryOp, TyId};
use crate::std_items::{Std, StdFn, f};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Family, Pointer, Run, Stop, Tag, Value, accepts};

static PROVIDED: [StdFn; 8] = [
    f::PartialEq::ne,
    f::PartialOrd::lt,
    f::PartialOrd::le,
    f::PartialOrd::gt,
    f::PartialOrd::ge,
    f::Ord::min,
    f::Ord::max,
    f::Ord::clamp,
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum By {
    /// Any outcome but `Equal` just means that the two differ.
    Equality,
    Order,
}

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    Ok(match (call.id, call.args) {
        (f::Ord::cmp, [a, b]) => order(machine, a, b)?.into(),
        (f::PartialOrd::partial_cmp, [a, b]) => compare(machine, By::Order, a, b)?.into(),
        (f::Ord::min | f::Ord::max | f::cmp::min | f::cmp::max, [a, b]) => {
            machine.discard_all(call.args)?;
            let is_min = matches!(call.id, f::Ord::min | f::cmp::min);
            if order(machine, a, b)?.is_gt() == is_min { b } else { a }.clone()
        }
        (f::Ord::clamp, [Value::Int(value), Value::Int(min), Value::Int(max)]) => {
            panic_unless(min.compare(*max).is_le())?;
            let raised = if value.compare(*min).is_lt() { min } else { value };
            Value::Int(if raised.compare(*max).is_gt() { *max } else { *raised })
        }
        (id, [a, b]) => {
            let op = BinaryOp::of_comparison(id).ok_or(Stop::NoModel)?;
            let by = if id.owner == Std::PartialEq { By::Equality } else { By::Order };
            let outcome = compare(machine, by, a, b)?.and_then(|ordering| accepts(op, ordering));
            outcome.unwrap_or(op == BinaryOp::Ne).into()
        }
        _ => return Err(Stop::NoModel),
    })
}

/// The two are both values, or both references to values.
pub fn equal(machine: &mut Machine, a: &Value, b: &Value) -> Run<bool> {
    Ok(compare(machine, By::Equality, a, b)? == Some(Ordering::Equal))
}

pub fn order(machine: &mut Machine, a: &Value, b: &Value) -> Run<Ordering> {
    compare(machine, By::Order, a, b)?.ok_or(Stop::Unknown)
}

/// Whether nothing could tell the two apart, so that it does not matter which one std picks.
pub fn is_same(machine: &Machine, a: &Value, b: &Value) -> Run<bool> {
    Ok(match (machine.memory.content(a)?, machine.memory.content(b)?) {
        (Value::Node(Tag::Items(_), a), Value::Node(Tag::Items(_), b)) => {
            a == b && a.iter().all(Value::is_exact)
        }
        (a, b) => a == b && a.is_exact(),
    })
}

fn compare(machine: &mut Machine, by: By, a: &Value, b: &Value) -> Run<Option<Ordering>> {
    if let (Value::Int(a), Value::Int(b)) = (a, b) {
        return Ok(Some(a.compare(*b)));
    }
    let (at_a, at_b) = (machine.memory.target(a)?, machine.memory.target(b)?);
    // Between a `T` and a `&T`, say, only an `impl` of the user's compares.
    if machine.memory.get(&at_a)?.named_type().is_some() {
        open_unless(indirections(machine, a)? == indirections(machine, b)?)?;
    }
    machine.nested(|machine| compare_at(machine, by, &at_a, &at_b))
}

/// The references and owning pointers on the way to what a value finally holds.
fn indirections(machine: &Machine, value: &Value) -> Run<Vec<Option<Tag>>> {
    let (mut tags, mut value) = (Vec::new(), value);
    loop {
        let next = match value {
            Value::Pointer(pointer) => machine.memory.get(pointer)?,
            Value::Node(Tag::Box | Tag::Rc, parts) => &parts[0],
            _ => return Ok(tags),
        };
        tags.push(std::mem::replace(&mut value, next).tag());
    }
}

fn compare_at(
    machine: &mut Machine,
    by: By,
    at_a: &Pointer,
    at_b: &Pointer,
) -> Run<Option<Ordering>> {
    let (a, b) = (machine.memory.read(at_a)?, machine.memory.read(at_b)?);
    let ((a_tag, first), (b_tag, second)) = match (&a, &b) {
        (Value::Int(a), Value::Int(b)) => return Ok(Some(a.compare(*b))),
        (Value::Float(a), Value::Float(b)) => return Ok(a.get().partial_cmp(&b.get())),
        (Value::Int(_) | Value::Ints(_), Value::Int(_) | Value::Ints(_)) => {
            return Ok(Some(match machine.test(&a, BinaryOp::Eq, &b)? {
                true => Ordering::Equal,
                false if by == By::Equality || machine.test(&a, BinaryOp::Lt, &b)? => {
                    Ordering::Less
                }
                false => Ordering::Greater,
            }));
        }
        (Value::Node(a, first), Value::Node(b, second)) => ((*a, first), (*b, second)),
        _ => return Err(Stop::Unknown),
    };
    let parts = |index| (Value::from(at_a.part(index)), Value::from(at_b.part(index)));
    match (a_tag, b_tag) {
        (Tag::Adt(Family::Named(ty), _), _) if b.named_type() == Some(ty) => {
            match machine.code.program.ty(ty).std_id() {
                Some(Std::ErrorKind | Std::Wrapping | Std::PhantomData) => {}
                Some(Std::Reverse) => return compare(machine, by, &parts(0).1, &parts(0).0),
                _ => return by_own_impls(machine, by, ty, at_a, at_b),
            }
        }
        // The bounds of one that has run out are not specified.
        (Tag::Adt(Family::RangeInclusive, _), _) if a_tag == b_tag => {
            open_unless(first[2].index()? + second[2].index()? == 0)?;
        }
        (Tag::Adt(family, _), Tag::Adt(other, _)) if family == other => {}
        (Tag::Items(kind), Tag::Items(_)) if !kind.is_unordered() => {
            if by == By::Equality && first.len() != second.len() {
                return Ok(None);
            }
        }
        _ => return Err(Stop::Unknown),
    }
    if matches!(a_tag, Tag::Adt(..)) && a_tag != b_tag {
        return Ok(Some(machine.code.discriminant(&a).cmp(&machine.code.discriminant(&b))));
    }
    for (index, pair) in first.iter().zip(second.iter()).enumerate() {
        let outcome = match pair {
            (Value::Int(a), Value::Int(b)) => Some(a.compare(*b)),
            _ => {
                let (a, b) = parts(index);
                compare(machine, by, &a, &b)?
            }
        };
        if outcome != Some(Ordering::Equal) {
            return Ok(outcome);
        }
    }
    Ok(Some(first.len().cmp(&second.len())))
}

fn by_own_impls(
    machine: &mut Machine,
    by: By,
    ty: TyId,
    a: &Pointer,
    b: &Pointer,
) -> Run<Option<Ordering>> {
    refuse_overrides(machine, ty, &PROVIDED)?;
    let ask = |machine: &mut Machine, left: &Pointer, right: &Pointer| {
        let args = [left.clone().into(), right.clone().into()];
        let is_equal = call_impl(machine, ty, f::PartialEq::eq, &args)?.index()? == 1;
        if by == By::Equality {
            return Ok(is_equal.then_some(Ordering::Equal));
        }
        let partial = call_impl(machine, ty, f::PartialOrd::partial_cmp, &args)?.option()?;
        let partial = partial.map(|ordering| ordering.ordering()).transpose()?;
        if machine.code.method(ty, f::Ord::cmp).is_some() {
            open_unless(Some(call_impl(machine, ty, f::Ord::cmp, &args)?.ordering()?) == partial)?;
        }
        open_unless(is_equal == (partial == Some(Ordering::Equal))).map(|()| partial)
    };
    let outcome = unobserved(machine, |machine| ask(machine, a, b))?;
    let mirrored = unobserved(machine, |machine| ask(machine, b, a))?;
    let is_reflexive = a != b || outcome == Some(Ordering::Equal);
    open_unless(mirrored == outcome.map(Ordering::reverse) && is_reflexive).map(|()| outcome)
}
