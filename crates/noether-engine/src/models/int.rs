//! Integers and characters.

use super::{Call, Modelled};
use crate::ir::{BinaryOp, IntType};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Class, Value};
use crate::symbols::{Key, Op};

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    if call.std.path.starts_with("num::NonZero") {
        return non_zero(call, name);
    }
    let int = call.types().int(call.args.first()?.1).filter(|int| int.bits <= 64)?;
    let (a, b) = (call.int(0)?, call.int(1));
    let (range, bits) = (Interval::of(int), i128::from(int.bits));
    if let Some((flavour, operation)) = name.split_once('_')
        && let Some(b) = &b
        && let Some(modelled) = arithmetic(call, flavour, operation, &a, b, int)
    {
        return Some(modelled);
    }
    let result = match (name, b) {
        ("wrapping_neg", _) => call.math().wrap(&-a, int),
        ("unsigned_abs", _) => call.math().abs(&a),
        ("abs" | "wrapping_abs", _) => {
            let magnitude = call.math().abs(&a);
            call.math().wrap(&magnitude, int)
        }
        ("abs_diff", Some(b)) => call.math().abs(&(a - b)),
        ("midpoint", Some(b)) if !int.signed => call.math().floor(&(a + b), 2),
        ("div_euclid", Some(b)) => {
            let divisor = positive(call, &b)?;
            call.math().floor(&a, divisor)
        }
        ("rem_euclid", Some(b)) => match positive(call, &b) {
            Some(divisor) => call.math().modulo(&a, divisor),
            None => call.within(range, |r| r.ge(0) & (r.lt(&b) | r.lt(-&b))),
        },
        ("div_ceil", Some(b)) if !int.signed => {
            call.given(b.ge(1));
            call.math().quotient(&(a + &b - 1), &b)
        }
        ("is_multiple_of", Some(b)) => {
            let rest = call.math().remainder(&a, &b);
            return call.gives_bool((b.equals(0) & a.equals(0)) | (b.differs(0) & rest.equals(0)));
        }
        ("trailing_zeros", _) => call.math().op(Op::TrailingZeros(int), &[a]),
        ("leading_zeros", _) => {
            let zeros = pure(call, Interval::new(0, bits))?;
            call.given(a.equals(0).iff(zeros.ge(bits)));
            zeros
        }
        ("count_ones", _) => {
            let ones = pure(call, Interval::new(0, bits))?;
            call.given(a.equals(0).iff(ones.le(0)));
            ones
        }
        ("count_zeros" | "leading_ones" | "trailing_ones" | "ilog2" | "ilog10" | "ilog", _) => {
            pure(call, Interval::new(0, bits))?
        }
        ("is_power_of_two", _) => {
            let flag = pure(call, Interval::BOOL)?;
            call.given(flag.ge(1).implies(a.ge(1)));
            flag
        }
        // In a release build it gives zero when the power does not fit.
        ("next_power_of_two", _) => {
            call.within(range, |r| (r.ge(&a) & r.ge(1)) | (r.le(0) & a.gt(range.hi / 2)))
        }
        ("isqrt", _) => call.within(range, |r| r.between(0, &a)),
        (
            "pow" | "wrapping_pow" | "swap_bytes" | "reverse_bits" | "rotate_left" | "rotate_right",
            _,
        ) => pure(call, range)?,
        _ => return None,
    };
    call.gives_int(result)
}

/// `checked_add`, `wrapping_shl` and their kin.
fn arithmetic(
    call: &mut Call,
    flavour: &str,
    operation: &str,
    a: &Linear,
    b: &Linear,
    int: IntType,
) -> Modelled {
    let op = match operation {
        "add" | "add_signed" | "add_unsigned" => BinaryOp::Add,
        "sub" | "sub_signed" | "sub_unsigned" => BinaryOp::Sub,
        "mul" => BinaryOp::Mul,
        "div" if !int.signed => BinaryOp::Div,
        "rem" if !int.signed => BinaryOp::Rem,
        "shl" => BinaryOp::Shl,
        "shr" => BinaryOp::Shr,
        _ => return None,
    };
    let range = Interval::of(int);
    let exact = call.memory.exactly(&call.state, op, a, b);
    let fits = match (&exact, op) {
        (Some(exact), _) => exact.inside(range),
        (None, BinaryOp::Div | BinaryOp::Rem) => b.ge(1),
        (None, _) => b.lt(i128::from(int.bits)),
    };
    let wrapped = |call: &mut Call| call.memory.integer(&mut call.state, op, a, b, int, None);
    match (flavour, exact) {
        ("checked", exact) => call.some_if(fits, |call| {
            let result = exact.or_else(|| wrapped(call))?;
            call.gives_int(result)
        }),
        ("wrapping", _) => {
            let result = wrapped(call)?;
            call.gives_int(result)
        }
        ("unchecked" | "strict", Some(exact)) => {
            call.given(fits);
            call.gives_int(exact)
        }
        ("saturating", Some(exact)) => {
            let floored = call.math().max(&exact, &range.lo.into());
            let clamped = call.math().min(&floored, &range.hi.into());
            call.gives_int(clamped)
        }
        ("overflowing", Some(_)) => {
            let pair = [wrapped(call)?, call.math().truth(&!fits)];
            call.gives(Value::record(pair.map(Value::Int)))
        }
        _ => None,
    }
}

fn positive(call: &mut Call, term: &Linear) -> Option<i64> {
    let constant = call.state.facts.constant(&call.memory.symbols, term)?;
    i64::try_from(constant).ok().filter(|&k| k > 0)
}

/// The result of a function that depends on its integer arguments alone.
fn pure(call: &mut Call, range: Interval) -> Option<Linear> {
    let operands: Vec<_> =
        (0..call.args.len()).map(|index| call.int(index)).collect::<Option<_>>()?;
    let op = Op::Pure(call.callee, range);
    Some(call.math().op(op, &operands))
}

fn non_zero(call: &mut Call, name: &str) -> Modelled {
    let wrap = |call: &mut Call, inner: Linear| {
        let result = call.result;
        let base = call.memory.fresh_var(result);
        call.gives(Value::of(Some(base), [(Key::Inner, Value::Int(inner))]))
    };
    match name {
        "new" => {
            let inner = call.int(0)?;
            call.some_if(inner.differs(0), |call| wrap(call, inner))
        }
        "new_unchecked" => call.int(0).and_then(|inner| wrap(call, inner)),
        "get" => {
            let ((value, _), result) = (call.arg(0)?, call.result);
            let inner = call.memory.part(&value, Key::Inner, result);
            let inner = call.memory.as_int(&inner, result);
            call.given(inner.differs(0));
            call.gives_int(inner)
        }
        _ => None,
    }
}

pub(super) fn char_method(call: &mut Call, name: &str) -> Modelled {
    let c = call.int(0)?;
    let result = match (name, call.types().class(call.result)) {
        ("len_utf8", _) => call.math().utf8_len(&c),
        ("len_utf16", _) => pure(call, Interval::new(1, 2))?,
        // The ASCII tests have plain bodies.
        (_, Class::Int(Interval::BOOL)) if !name.starts_with("is_ascii") => {
            let flag = pure(call, Interval::BOOL)?;
            if name != "is_control" && name.starts_with("is_") {
                call.given(c.le(0).implies(flag.le(0)));
            }
            flag
        }
        _ => return None,
    };
    call.gives_int(result)
}

/// The intrinsics that std's plain bodies are left with after inlining.
pub(super) fn intrinsic(call: &mut Call, name: &str) -> Modelled {
    match name {
        "saturating_add" | "saturating_sub" | "wrapping_add" | "wrapping_sub" | "wrapping_mul" => {
            method(call, name)
        }
        "ctpop" => method(call, "count_ones"),
        "cttz" | "cttz_nonzero" => method(call, "trailing_zeros"),
        "ctlz" | "ctlz_nonzero" => method(call, "leading_zeros"),
        "likely" | "unlikely" => call.int(0).and_then(|flag| call.gives_int(flag)),
        "cold_path" | "assert_inhabited" | "bswap" | "bitreverse" | "rotate_left"
        | "rotate_right" => call.gives_any(),
        "assume" => {
            let flag = call.int(0)?;
            let fact: Formula = call.memory.symbols.holds(&flag);
            call.given(fact);
            call.gives_any()
        }
        _ => None,
    }
}
