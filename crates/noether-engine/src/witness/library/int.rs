//! The methods of integers. A `NonZero` is just its integer.

use super::items::{byte_values, count, open_unless, panic_unless};
use super::scalar;
use crate::ir::BinaryOp::{self, Add, Div, Mul, Rem, Shl, Shr, Sub};
use crate::ir::IntType;
use crate::std_items::f::{NonZero, int, intrinsics};
use crate::std_items::{Operation, Overflow, StdFn};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Int, IntSet, Run, Stop, Value, wrapping};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    if let Some((overflow, operation)) = call.id.arithmetic() {
        return arithmetic(overflow, operation, call.args);
    }
    let own_type = call.std.self_ty.and_then(|ty| machine.code.scalar(ty)).ok_or(Stop::NoModel);
    Ok(match (call.id, call.args) {
        (int::max_value, []) => Int::max(own_type?).into(),
        (int::min_value, []) => Int::min(own_type?).into(),
        (int::from_le_bytes | int::from_be_bytes, [bytes]) => {
            let mut bytes = byte_values(bytes.parts()?)?;
            if call.id == int::from_le_bytes {
                bytes.reverse();
            }
            let pattern = bytes.iter().fold(0, |high, &byte| high << 8 | i128::from(byte));
            Int::new(pattern, own_type?).into()
        }
        (NonZero::new, [value]) => (value.int()?.get() != 0).then(|| value.clone()).into(),
        (NonZero::get | NonZero::new_unchecked, [value]) => value.clone(),

        (id, [Value::Int(a)]) => unary(machine, id, *a)?,
        (id, [Value::Int(a), Value::Int(b)]) => binary(machine, id, *a, *b)?,
        // The ASCII methods of `u8`.
        (_, [Value::Pointer(_)]) => scalar::char(machine, call)?,
        _ => return Err(Stop::NoModel),
    })
}

fn operator(operation: Operation) -> Option<BinaryOp> {
    Some(match operation {
        Operation::Add => Add,
        Operation::Sub => Sub,
        Operation::Mul => Mul,
        Operation::Div => Div,
        Operation::Shl => Shl,
        Operation::Shr => Shr,
        _ => return None,
    })
}

fn arithmetic(overflow: Overflow, operation: Operation, args: &[Value]) -> Run<Value> {
    let (a, b) = match (overflow, operator(operation), args) {
        (_, _, [Value::Int(a)]) => (*a, *a),
        (_, _, [Value::Int(a), Value::Int(b)]) => (*a, *b),
        (Overflow::Wrapping, Some(op), [a, b]) if op != Div => return Ok(wrapping(op, a, b)?.0),
        (Overflow::Saturating, Some(Add | Sub | Mul), [a, _]) => {
            let bounded = a.int_set().filter(|set| !set.is_unbounded());
            return Ok(bounded.map_or(Value::Any, |set| IntSet::full(set.ty).value().into()));
        }
        _ => return Err(Stop::Unknown),
    };
    let outcome = overflowing(operation, a, b)?;
    if overflow == Overflow::Checked {
        return Ok(outcome.filter(|outcome| !outcome.1).map(|outcome| outcome.0).into());
    }
    let (value, wrapped) = outcome.ok_or(Stop::Panic)?;
    Ok(match overflow {
        Overflow::Overflowing => Value::tuple([value.into(), wrapped.into()]),
        Overflow::Saturating if wrapped => {
            let below = match operation {
                Operation::Add => b.is_negative(),
                Operation::Sub => !b.is_negative(),
                Operation::Mul => a.is_negative() != b.is_negative(),
                Operation::Pow => a.is_negative() && b.get() % 2 == 1,
                _ => false,
            };
            if below { Int::min(a.ty) } else { Int::max(a.ty) }.into()
        }
        _ => value.into(),
    })
}

/// The wrapped result and whether it wrapped, or `None` on division by zero.
fn overflowing(operation: Operation, a: Int, b: Int) -> Run<Option<(Int, bool)>> {
    let overflows = || a.apply(Div, b).is_some_and(|quotient| quotient.1);
    let rounds_up = || a.apply(Rem, b).is_some_and(|rest| rest.0.is_negative());
    Ok(match operation {
        Operation::Add | Operation::Sub if a.ty != b.ty => {
            open_unless(a.ty.bits <= 64)?;
            a.apply(if operation == Operation::Add { Add } else { Sub }, b)
        }
        Operation::Rem => a.apply(Rem, b).map(|(rest, _)| (rest, overflows())),
        Operation::Abs if !a.is_negative() => Some((a, false)),
        Operation::Neg | Operation::Abs => a.with(0).apply(Sub, a),
        Operation::DivEuclid => a.apply(Div, b).map(|(quotient, wrapped)| {
            (a.with(quotient.get() - if rounds_up() { b.get().signum() } else { 0 }), wrapped)
        }),
        Operation::RemEuclid => a.apply(Rem, b).map(|(rest, _)| {
            let gap = if rounds_up() { b.get().wrapping_abs() } else { 0 };
            (a.with(rest.get().wrapping_add(gap)), overflows())
        }),
        Operation::NextPowerOfTwo => {
            let power = a.with(a.pattern().checked_next_power_of_two().unwrap_or(0) as i128);
            Some((power, power.get() == 0))
        }
        Operation::Pow => (0..32).rev().try_fold((a.with(1), false), |(power, wrapped), bit| {
            let (square, first) = power.apply(Mul, power)?;
            let factor = if b.get() >> bit & 1 == 1 { a } else { a.with(1) };
            square.apply(Mul, factor).map(|(power, second)| (power, wrapped || first || second))
        }),
        _ => a.apply(operator(operation).ok_or(Stop::NoModel)?, b),
    })
}

/// An operation that wraps in a release build and panics in a debug build.
fn by_profile(machine: &Machine, operation: Operation, a: Int, b: Int) -> Run<Value> {
    let (value, wrapped) = overflowing(operation, a, b)?.ok_or(Stop::Panic)?;
    machine.check_overflow(wrapped).map(|()| value.into())
}

fn unsigned(pattern: u128, like: Int) -> Value {
    Int::new(pattern as i128, IntType { signed: false, ..like.ty }).into()
}

fn unary(machine: &Machine, id: StdFn, a: Int) -> Run<Value> {
    let (pattern, bits) = (a.pattern(), u32::from(a.ty.bits));
    let (spare, bytes) = (128 - bits, bits as usize / 8);
    Ok(match id {
        int::count_ones | intrinsics::ctpop => count(pattern.count_ones()),
        int::count_zeros => count(bits - pattern.count_ones()),
        int::leading_zeros | intrinsics::ctlz => count(pattern.leading_zeros() - spare),
        int::trailing_zeros | intrinsics::cttz => count(pattern.trailing_zeros().min(bits)),
        int::leading_ones => count((pattern << spare).leading_ones()),
        int::trailing_ones => count(pattern.trailing_ones()),
        int::swap_bytes => a.with((pattern.swap_bytes() >> spare) as i128).into(),
        int::reverse_bits => a.with((pattern.reverse_bits() >> spare) as i128).into(),
        int::is_power_of_two => pattern.is_power_of_two().into(),
        int::is_negative => a.is_negative().into(),
        int::is_positive => (a.get() > 0).into(),
        int::signum => a.with(a.get().signum()).into(),
        int::unsigned_abs => unsigned(a.get().unsigned_abs(), a),
        int::to_le_bytes => Value::bytes(Collection::Array, &pattern.to_le_bytes()[..bytes]),
        int::to_be_bytes => Value::bytes(Collection::Array, &pattern.to_be_bytes()[16 - bytes..]),
        int::isqrt | int::ilog2 | int::ilog10 if a.is_negative() => return Err(Stop::Panic),
        int::isqrt => a.with(pattern.isqrt() as i128).into(),
        int::ilog2 => count(pattern.checked_ilog2().ok_or(Stop::Panic)?),
        int::ilog10 => count(pattern.checked_ilog10().ok_or(Stop::Panic)?),
        int::abs => by_profile(machine, Operation::Abs, a, a)?,
        int::next_power_of_two => by_profile(machine, Operation::NextPowerOfTwo, a, a)?,
        _ => return Err(Stop::NoModel),
    })
}

fn binary(machine: &Machine, id: StdFn, a: Int, b: Int) -> Run<Value> {
    let bits = u32::from(a.ty.bits);
    let rotated = |by| a.with((a.pattern() << by | a.pattern() >> ((bits - by) % bits)) as i128);
    let amount = (b.pattern() % u128::from(bits)) as u32;
    Ok(match id {
        int::pow => by_profile(machine, Operation::Pow, a, b)?,
        int::div_euclid | int::rem_euclid => {
            let operation =
                if id == int::div_euclid { Operation::DivEuclid } else { Operation::RemEuclid };
            let (value, wrapped) = overflowing(operation, a, b)?.ok_or(Stop::Panic)?;
            panic_unless(!wrapped).map(|()| value.into())?
        }
        int::div_ceil if !a.ty.signed => {
            panic_unless(b.get() != 0)?;
            unsigned(a.pattern().div_ceil(b.pattern()), a)
        }
        int::is_multiple_of => a.pattern().is_multiple_of(b.pattern()).into(),
        int::abs_diff if a.ty.signed => unsigned(a.get().abs_diff(b.get()), a),
        int::abs_diff => unsigned(a.pattern().abs_diff(b.pattern()), a),
        int::midpoint if bits <= 64 => a.with((a.get() + b.get()) / 2).into(),
        int::rotate_left | intrinsics::rotate_left => rotated(amount).into(),
        int::rotate_right | intrinsics::rotate_right => rotated((bits - amount) % bits).into(),
        _ => return Err(Stop::NoModel),
    })
}
