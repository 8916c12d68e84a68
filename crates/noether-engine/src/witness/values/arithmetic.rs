//! The operators, on numbers and on sets of integers.

use super::{Float, Int, IntSet, Run, Stop, Value, accepts};
use crate::ir::{BinaryOp, TypeKind};

/// The result, and whether a debug build would panic instead.
pub fn wrapping(op: BinaryOp, a: &Value, b: &Value) -> Run<(Value, bool)> {
    let value = match (a, b) {
        (Value::Int(a), Value::Int(b)) => match accepts(op, a.compare(*b)) {
            Some(truth) => truth.into(),
            None if op == BinaryOp::Cmp => a.compare(*b).into(),
            None => {
                let (int, wrapped) = a.apply(op, *b).ok_or(Stop::Unknown)?;
                return Ok((int.into(), wrapped));
            }
        },
        (Value::Float(a), Value::Float(b)) => float_binary(op, *a, *b)?,
        (Value::Float(float), Value::Any) | (Value::Any, Value::Float(float))
            if float.get().is_nan() =>
        {
            float_binary(op, *float, *float)?
        }
        (Value::Pointer(_) | Value::Node(..), _) => return Err(Stop::Unknown),
        _ => match (a.int_set(), b.int_set()) {
            (Some(a), Some(b)) if is_comparison(op) => {
                a.decide(op, b).map_or(IntSet::full(Int::BOOL).value().into(), Value::from)
            }
            (Some(a), Some(b)) if op != BinaryOp::Cmp => {
                let (results, wraps) = a.apply(op, b);
                return Ok((results.into(), wraps));
            }
            _ => Value::Any,
        },
    };
    Ok((value, false))
}

/// The `as` operator.
pub fn cast(value: &Value, to: &TypeKind) -> Run<Value> {
    if let Some(target) = Int::representation(to) {
        return Ok(match value {
            Value::Int(int) => Int::new(int.get(), target).into(),
            Value::Ints(set) => set.cast(target).into(),
            Value::Float(float) if target.signed => {
                let (min, max) = (Int::min(target).get(), Int::max(target).get());
                Int::new((float.get() as i128).clamp(min, max), target).into()
            }
            Value::Float(float) => {
                let value = (float.get() as u128).min(Int::max(target).pattern());
                Int::new(value as i128, target).into()
            }
            _ => Value::Any,
        });
    }
    let TypeKind::Float { bits: bits @ (32 | 64) } = *to else {
        return Err(Stop::Unknown);
    };
    // Going through `f64` on the way to `f32` would round twice.
    let float = match value {
        Value::Int(int) if int.ty.signed && bits == 32 => f64::from(int.get() as f32),
        Value::Int(int) if int.ty.signed => int.get() as f64,
        Value::Int(int) if bits == 32 => f64::from(int.pattern() as f32),
        Value::Int(int) => int.pattern() as f64,
        Value::Float(float) => float.get(),
        _ => return Ok(Value::Any),
    };
    Ok(Value::Float(Float::new(float, bits)))
}

fn is_comparison(op: BinaryOp) -> bool {
    accepts(op, std::cmp::Ordering::Equal).is_some()
}

/// `f64` has more than twice the digits of `f32`, so rounding its result gives that of `f32`.
fn float_binary(op: BinaryOp, a: Float, b: Float) -> Run<Value> {
    let (x, y) = (a.get(), b.get());
    let value = match op {
        BinaryOp::Add => x + y,
        BinaryOp::Sub => x - y,
        BinaryOp::Mul => x * y,
        BinaryOp::Div => x / y,
        BinaryOp::Rem => x % y,
        _ if is_comparison(op) => {
            let truth = x.partial_cmp(&y).and_then(|ordering| accepts(op, ordering));
            return Ok(truth.unwrap_or(op == BinaryOp::Ne).into());
        }
        _ => return Err(Stop::Unknown),
    };
    Ok(Value::Float(Float::new(value, a.bits)))
}
