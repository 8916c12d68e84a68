//! The methods of integers.

use super::{Call, byte_values, count, panic_unless, scalar};
use crate::ir::BinaryOp::{self, Add, Div, Mul, Rem, Shl, Shr, Sub};
use crate::ir::IntType;
use crate::witness::machine::{Collection, Int, IntSet, Machine, Run, Stop, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    if let Some((mode @ ("wrapping" | "checked" | "saturating" | "overflowing"), name)) =
        call.name.split_once('_')
    {
        return with_mode(machine, mode, name, call.args);
    }
    if call.name.contains("ascii") {
        return scalar::char(machine, call);
    }
    let own_type = call.std.self_ty.and_then(|ty| machine.scalar(ty)).ok_or(Stop::NoModel);
    match (call.name, call.args) {
        ("max_value", []) => Ok(Int::max(own_type?).into()),
        ("min_value", []) => Ok(Int::min(own_type?).into()),
        ("from_le_bytes" | "from_be_bytes", [bytes]) => {
            let mut bytes = byte_values(bytes.parts()?)?;
            if call.name == "from_le_bytes" {
                bytes.reverse();
            }
            let pattern = bytes.iter().fold(0, |high, &byte| high << 8 | i128::from(byte));
            Ok(Int::new(pattern, own_type?).into())
        }
        (name, [Value::Int(a)]) => unary(machine, name, *a),
        (name, [Value::Int(a), Value::Int(b)]) => binary(machine, name, *a, *b),
        _ => Err(Stop::NoModel),
    }
}

/// A `NonZero` is just its integer.
pub fn non_zero(_: &mut Machine, call: &Call) -> Run<Value> {
    match (call.name, call.args) {
        ("new", [value]) => Ok((value.int()?.get() != 0).then(|| value.clone()).into()),
        ("get" | "new_unchecked", [value]) => Ok(value.clone()),
        _ => Err(Stop::NoModel),
    }
}

/// What the bodies of the methods above come down to.
pub fn intrinsic(machine: &mut Machine, call: &Call) -> Run<Value> {
    let name = match call.name {
        "ctpop" => "count_ones",
        "ctlz" => "leading_zeros",
        "cttz" => "trailing_zeros",
        "cold_path" | "assume" | "assert_inhabited" => return Ok(Value::unit()),
        "likely" | "unlikely" => return Ok(call.args[0].clone()),
        "discriminant_value" => {
            let ty = machine.scalar(call.result()?).ok_or(Stop::Unknown)?;
            let value = machine.memory.get(call.args[0].pointer()?)?;
            return Ok(Int::new(machine.discriminant(value).ok_or(Stop::Unknown)?, ty).into());
        }
        name => name,
    };
    method(machine, &Call { name, ..*call })
}

fn operator(name: &str) -> Option<BinaryOp> {
    let operators =
        [("add", Add), ("sub", Sub), ("mul", Mul), ("div", Div), ("shl", Shl), ("shr", Shr)];
    operators.into_iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

fn with_mode(machine: &mut Machine, mode: &str, name: &str, args: &[Value]) -> Run<Value> {
    let (a, b) = match (mode, operator(name), args) {
        (_, _, [Value::Int(a)]) => (*a, *a),
        (_, _, [Value::Int(a), Value::Int(b)]) => (*a, *b),
        ("wrapping", Some(op), [a, b]) if op != Div => return Ok(machine.wrapping(op, a, b)?.0),
        ("saturating", Some(Add | Sub | Mul), [a, _]) => {
            let bounded = IntSet::of(a).filter(|set| !set.is_unbounded());
            return Ok(bounded.map_or(Value::Any, |set| IntSet::full(set.ty).value()));
        }
        _ => return Err(Stop::Unknown),
    };
    let outcome = overflowing(name, a, b)?;
    if mode == "checked" {
        return Ok(outcome.filter(|outcome| !outcome.1).map(|outcome| outcome.0).into());
    }
    let (value, wrapped) = outcome.ok_or(Stop::Panic)?;
    Ok(match mode {
        "overflowing" => Value::tuple([value.into(), wrapped.into()]),
        "saturating" if wrapped => {
            let below = match name {
                "add" | "add_signed" => b.is_negative(),
                "sub" => !b.is_negative(),
                "mul" => a.is_negative() != b.is_negative(),
                "pow" => a.is_negative() && b.get() % 2 == 1,
                "neg" | "abs" | "div" => false,
                _ => return Err(Stop::Unknown),
            };
            if below { Int::min(a.ty) } else { Int::max(a.ty) }.into()
        }
        _ => value.into(),
    })
}

/// The wrapped result and whether it wrapped, or `None` on division by zero.
fn overflowing(name: &str, a: Int, b: Int) -> Run<Option<(Int, bool)>> {
    let overflows = || a.apply(Div, b).is_some_and(|quotient| quotient.1);
    let rounds_up = || a.apply(Rem, b).is_some_and(|rest| rest.0.is_negative());
    Ok(match name {
        "rem" => a.apply(Rem, b).map(|(rest, _)| (rest, overflows())),
        "neg" => a.with(0).apply(Sub, a),
        "abs" if a.is_negative() => a.with(0).apply(Sub, a),
        "abs" => Some((a, false)),
        "add_signed" if a.ty.bits <= 64 => a.apply(Add, b),
        "div_euclid" => a.apply(Div, b).map(|(quotient, wrapped)| {
            (a.with(quotient.get() - if rounds_up() { b.get().signum() } else { 0 }), wrapped)
        }),
        "rem_euclid" => a.apply(Rem, b).map(|(rest, _)| {
            let gap = if rounds_up() { b.get().wrapping_abs() } else { 0 };
            (a.with(rest.get().wrapping_add(gap)), overflows())
        }),
        "next_power_of_two" => {
            let power = a.pattern().checked_next_power_of_two().unwrap_or(0);
            Some((a.with(power as i128), a.with(power as i128).get() == 0))
        }
        "pow" => (0..32).rev().try_fold((a.with(1), false), |(power, wrapped), bit| {
            let (square, first) = power.apply(Mul, power)?;
            let factor = if b.get() >> bit & 1 == 1 { a } else { a.with(1) };
            square.apply(Mul, factor).map(|(power, second)| (power, wrapped || first || second))
        }),
        _ => a.apply(operator(name).ok_or(Stop::NoModel)?, b),
    })
}

fn unsigned(pattern: u128, like: Int) -> Value {
    Int::new(pattern as i128, IntType { signed: false, ..like.ty }).into()
}

fn unary(machine: &mut Machine, name: &str, a: Int) -> Run<Value> {
    let (pattern, bits) = (a.pattern(), u32::from(a.ty.bits));
    let (spare, bytes) = (128 - bits, bits as usize / 8);
    Ok(match name {
        "count_ones" => count(pattern.count_ones()),
        "count_zeros" => count(bits - pattern.count_ones()),
        "leading_zeros" => count(pattern.leading_zeros() - spare),
        "trailing_zeros" => count(pattern.trailing_zeros().min(bits)),
        "leading_ones" => count((pattern << spare).leading_ones()),
        "trailing_ones" => count(pattern.trailing_ones()),
        "swap_bytes" => a.with((pattern.swap_bytes() >> spare) as i128).into(),
        "reverse_bits" => a.with((pattern.reverse_bits() >> spare) as i128).into(),
        "is_power_of_two" => pattern.is_power_of_two().into(),
        "is_negative" => a.is_negative().into(),
        "is_positive" => (a.get() > 0).into(),
        "signum" => a.with(a.get().signum()).into(),
        "unsigned_abs" => unsigned(a.get().unsigned_abs(), a),
        "to_le_bytes" => Value::bytes(Collection::Array, &pattern.to_le_bytes()[..bytes]),
        "to_be_bytes" => Value::bytes(Collection::Array, &pattern.to_be_bytes()[16 - bytes..]),
        "isqrt" | "ilog2" | "ilog10" if a.is_negative() => return Err(Stop::Panic),
        "isqrt" => a.with(pattern.isqrt() as i128).into(),
        "ilog2" => count(pattern.checked_ilog2().ok_or(Stop::Panic)?),
        "ilog10" => count(pattern.checked_ilog10().ok_or(Stop::Panic)?),
        "abs" | "next_power_of_two" => return binary(machine, name, a, a),
        _ => return Err(Stop::NoModel),
    })
}

fn binary(machine: &mut Machine, name: &str, a: Int, b: Int) -> Run<Value> {
    let bits = u32::from(a.ty.bits);
    let rotated = |by| a.with((a.pattern() << by | a.pattern() >> ((bits - by) % bits)) as i128);
    let amount = (b.pattern() % u128::from(bits)) as u32;
    Ok(match name {
        "abs" | "pow" | "next_power_of_two" => {
            let (value, wrapped) = overflowing(name, a, b)?.ok_or(Stop::Panic)?;
            machine.check_overflow(wrapped)?;
            value.into()
        }
        "div_euclid" | "rem_euclid" => {
            let (value, wrapped) = overflowing(name, a, b)?.ok_or(Stop::Panic)?;
            panic_unless(!wrapped)?;
            value.into()
        }
        "div_ceil" if !a.ty.signed => {
            panic_unless(b.get() != 0)?;
            unsigned(a.pattern().div_ceil(b.pattern()), a)
        }
        "is_multiple_of" => a.pattern().is_multiple_of(b.pattern()).into(),
        "abs_diff" if a.ty.signed => unsigned(a.get().abs_diff(b.get()), a),
        "abs_diff" => unsigned(a.pattern().abs_diff(b.pattern()), a),
        "midpoint" if bits <= 64 => a.with((a.get() + b.get()) / 2).into(),
        "rotate_left" => rotated(amount).into(),
        "rotate_right" => rotated((bits - amount) % bits).into(),
        _ => return Err(Stop::NoModel),
    })
}
