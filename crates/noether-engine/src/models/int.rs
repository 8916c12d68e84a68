//! Integers and characters.

use super::{Call, Modelled};
use crate::ir::{BinaryOp, IntType, Operand, Rvalue, TyId};
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::std_items::f::{self, intrinsics};
use crate::std_items::{Operation, Overflow, Std, StdFn};
use crate::symbols::{Key, Op};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    let int = call.types().int(call.args.first()?.1).filter(|int| int.bits <= 64)?;
    let a = call.int(0)?;
    of_number(call, id, a, int)
}

fn of_number(call: &mut Call, id: StdFn, a: Linear, int: IntType) -> Modelled {
    let b = call.int(1);
    let (range, bits) = (Interval::of(int), i128::from(int.bits));
    if let (Some(form), Some(b)) = (id.arithmetic(), &b)
        && let Some(()) = arithmetic(call, form, &a, b, int)
    {
        return Some(());
    }
    let result = match (id, b) {
        (f::int::wrapping_neg, _) => call.math().wrap(&-a, int),
        (f::int::unsigned_abs, _) => call.math().abs(&a),
        (f::int::abs | f::int::wrapping_abs, _) => {
            let magnitude = call.math().abs(&a);
            call.math().wrap(&magnitude, int)
        }
        (f::int::abs_diff, Some(b)) => call.math().abs(&(a - b)),
        (f::int::midpoint, Some(b)) if !int.signed => call.math().floor(&(a + b), 2),
        (f::int::div_euclid, Some(b)) => {
            let divisor = positive(call, &b)?;
            call.math().floor(&a, divisor)
        }
        (f::int::rem_euclid, Some(b)) => match positive(call, &b) {
            Some(divisor) => call.math().modulo(&a, divisor),
            None => call.within(range, |r| r.ge(0) & (r.lt(&b) | r.lt(-&b))),
        },
        (f::int::div_ceil, Some(b)) if !int.signed => {
            call.given(b.ge(1));
            call.math().quotient(&(a + &b - 1), &b)
        }
        (f::int::is_multiple_of, Some(b)) => {
            let rest = call.math().remainder(&a, &b);
            return call.gives_bool((b.equals(0) & a.equals(0)) | (b.differs(0) & rest.equals(0)));
        }
        (f::int::trailing_zeros, _) => call.math().op(Op::TrailingZeros(int), &[a]),
        (f::int::leading_zeros, _) => {
            let zeros = pure(call, &a, Interval::new(0, bits))?;
            call.given(a.equals(0).iff(zeros.ge(bits)));
            note_highest_bit(call, &a, &(-&zeros + (bits - 1)), int);
            zeros
        }
        (f::int::ilog2, _) => {
            let position = pure(call, &a, Interval::new(0, bits - 1))?;
            call.given(a.ge(1));
            note_highest_bit(call, &a, &position, int);
            position
        }
        (f::int::checked_ilog2, _) => {
            return call.some_if(a.ge(1), |call| of_number(call, f::int::ilog2, a, int));
        }
        (f::int::ilog10 | f::int::ilog, base) => {
            let digits = pure(call, &a, Interval::new(0, bits - 1))?;
            let base = base.unwrap_or(10.into());
            call.given((&digits + &digits).le(&a) & a.ge(1) & digits.ge(1).iff(a.ge(base)));
            digits
        }
        (f::int::count_ones, _) => {
            let ones = pure(call, &a, Interval::new(0, bits))?;
            call.given(a.equals(0).iff(ones.le(0)) & (a.lt(0) | (&ones + &ones).le(&a + 1)));
            ones
        }
        (f::int::trailing_ones, _) => {
            let inverse = -a + if int.signed { -1 } else { range.hi };
            call.math().op(Op::TrailingZeros(int), &[inverse])
        }
        (f::int::count_zeros | f::int::leading_ones, _) => pure(call, &a, Interval::new(0, bits))?,
        (f::int::is_power_of_two, _) => {
            let flag = pure(call, &a, Interval::BOOL)?;
            call.given(flag.ge(1).implies(a.ge(1)));
            flag
        }
        // In a release build it gives zero when the power does not fit.
        (f::int::next_power_of_two, _) => call.within(range, |r| {
            let is_next = r.ge(&a) & r.ge(1) & (r.le(1) | r.le(&a + &a - 2));
            is_next | (r.le(0) & a.gt(range.hi / 2))
        }),
        (f::int::isqrt, _) => {
            call.within(range, |r| r.ge(0) & (r + r).le(&a + 1) & (r.ge(1) | a.le(0)))
        }
        (f::int::pow | f::int::wrapping_pow, Some(b)) if let Some(exact) = power(call, &a, &b) => {
            call.math().wrap(&exact, int)
        }
        (f::int::checked_pow, Some(b)) => {
            call.when(b.ge(2) & !a.between(0, 1), Call::none)?;
            let result = call.within(range, |r| {
                let grows = r.ge(&a) & r.gt(&b) & (b.le(1) | r.ge(&a + &a));
                (a.ge(2) & b.ge(1)).implies(grows)
            });
            return call.some(|call| call.gives_int(result));
        }
        (
            f::int::pow
            | f::int::wrapping_pow
            | f::int::swap_bytes
            | f::int::reverse_bits
            | f::int::rotate_left
            | f::int::rotate_right,
            _,
        ) => pure(call, &a, range)?,
        _ => return None,
    };
    call.gives_int(result)
}

/// The exact power, for a square or a power of two.
fn power(call: &mut Call, base: &Linear, exponent: &Linear) -> Option<Linear> {
    if exponent.as_constant() == Some(2) {
        return Some(call.math().product(base, base));
    }
    let is_small = call.state.facts.confines(&call.memory.symbols, exponent, Interval::new(0, 63));
    (base.as_constant() == Some(2) && is_small).then(|| call.math().power_of_two(exponent))
}

/// States that, if the number is positive, its highest bit is at this position.
fn note_highest_bit(call: &mut Call, a: &Linear, position: &Linear, int: IntType) {
    call.given(a.ge(1).implies((position + position).le(a)));
    // The rest is dear, and only serves a body that makes the bit.
    let mut statements = call.site.body.blocks.iter().flat_map(|block| &block.statements);
    if !statements.any(|it| {
        matches!(it.value, Rvalue::Binary(BinaryOp::Shl | BinaryOp::Shr, Operand::Const(..), _))
    }) {
        return;
    }
    let bit = call.math().power_of_two(position);
    let others = -&bit + if int.signed { -1 } else { Interval::of(int).hi };
    let (set, cleared) = (call.math().and(a, &bit), call.math().and(a, &others));
    let is_highest = a.between(&bit, &bit + &bit - 1) & set.equals(&bit) & cleared.equals(a - &bit);
    call.given(a.ge(1).implies(is_highest));
}

/// `checked_add`, `wrapping_shl` and their kin.
fn arithmetic(
    call: &mut Call,
    (overflow, operation): (Overflow, Operation),
    a: &Linear,
    b: &Linear,
    int: IntType,
) -> Modelled {
    let op = match operation {
        Operation::Add => BinaryOp::Add,
        Operation::Sub => BinaryOp::Sub,
        Operation::Mul => BinaryOp::Mul,
        Operation::Div if !int.signed => BinaryOp::Div,
        Operation::Rem if !int.signed => BinaryOp::Rem,
        Operation::Shl => BinaryOp::Shl,
        Operation::Shr => BinaryOp::Shr,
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
    match (overflow, exact) {
        (Overflow::Checked, exact) => call.some_if(fits, |call| {
            let result = exact.or_else(|| wrapped(call))?;
            call.gives_int(result)
        }),
        (Overflow::Wrapping, _) => {
            let result = wrapped(call)?;
            call.gives_int(result)
        }
        (Overflow::Excluded, Some(exact)) => {
            call.given(fits);
            call.gives_int(exact)
        }
        (Overflow::Saturating, Some(exact)) => {
            let floored = call.math().max(&exact, &range.lo.into());
            let clamped = call.math().min(&floored, &range.hi.into());
            call.gives_int(clamped)
        }
        (Overflow::Overflowing, Some(_)) => {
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

/// The result of a function that depends on its integer arguments alone, of which this is the first.
fn pure(call: &mut Call, first: &Linear, range: Interval) -> Option<Linear> {
    let others = (1..call.args.len()).map(|index| call.int(index));
    let operands: Vec<_> =
        [Some(first.clone())].into_iter().chain(others).collect::<Option<_>>()?;
    let op = Op::Pure(call.callee, range);
    Some(call.math().op(op, &operands))
}

/// The number in an argument that is a `NonZero`, and its type.
fn inner(call: &mut Call, index: usize) -> Option<(Linear, TyId)> {
    let (value, ty) = call.arg(index)?;
    let shape = call.types().shape(ty);
    let int = *shape.ty.std().filter(|_| shape.ty.is(Std::NonZero))?.args.first()?;
    let inner = call.memory.part(&value, Key::Inner, int);
    let inner = call.memory.as_int(&inner, int);
    call.given(inner.differs(0));
    Some((inner, int))
}

/// An integer from a `NonZero`, or divided by one.
pub(super) fn with_non_zero(call: &mut Call, id: StdFn) -> Modelled {
    call.types().int(call.result)?;
    let (b, _) = inner(call, call.args.len() - 1)?;
    let result = match id {
        f::Div::div => call.int(0).map(|a| call.math().quotient(&a, &b))?,
        f::Rem::rem => call.int(0).map(|a| call.math().remainder(&a, &b))?,
        _ => b,
    };
    call.gives_int(result)
}

pub(super) fn non_zero(call: &mut Call, id: StdFn) -> Modelled {
    let wrap = |call: &mut Call, inner: Linear| {
        let result = call.result;
        let base = call.memory.fresh_var(result);
        call.gives(Value::of(Some(base), [(Key::Inner, Value::Int(inner))]))
    };
    match id {
        f::NonZero::new => {
            let inner = call.int(0)?;
            call.some_if(inner.differs(0), |call| wrap(call, inner))
        }
        f::NonZero::new_unchecked => call.int(0).and_then(|inner| wrap(call, inner)),
        f::NonZero::get => inner(call, 0).and_then(|(number, _)| call.gives_int(number)),
        f::NonZero::trailing_zeros | f::NonZero::leading_zeros | f::NonZero::ilog2 => {
            let (number, ty) = inner(call, 0)?;
            let same = match id {
                f::NonZero::trailing_zeros => f::int::trailing_zeros,
                f::NonZero::leading_zeros => f::int::leading_zeros,
                _ => f::int::ilog2,
            };
            of_number(call, same, number, call.types().int(ty).filter(|int| int.bits <= 64)?)
        }
        _ => None,
    }
}

pub(super) fn char_method(call: &mut Call, id: StdFn) -> Modelled {
    let c = call.int(0)?;
    let result = match id {
        f::char::len_utf8 => call.math().utf8_len(&c),
        f::char::len_utf16 => pure(call, &c, Interval::new(1, 2))?,
        f::char::from_u32 => {
            let is_valid = c.lt(0xD800) | c.between(0xE000, char::MAX as i128);
            return call.some_if(is_valid, |call| call.gives_int(c));
        }
        f::char::encode_utf8 => {
            let len = call.math().utf8_len(&c);
            return call.gives_len(len);
        }
        f::char::is_whitespace => call.math().is_whitespace(&c),
        f::char::is_control => return call.gives_bool(c.lt(0x20) | c.between(0x7F, 0x9F)),
        f::char::eq_ignore_ascii_case => pure(call, &c, Interval::BOOL)?,
        // A scan that pads its input does so with NUL, a space or a sign, which are in no such class.
        f::char::is_alphabetic | f::char::is_lowercase | f::char::is_uppercase => {
            let flag = pure(call, &c, Interval::BOOL)?;
            call.given(c.lt('A' as i128).implies(flag.le(0)));
            flag
        }
        f::char::is_alphanumeric | f::char::is_numeric | f::char::is_digit => {
            let flag = pure(call, &c, Interval::BOOL)?;
            call.given(c.lt('0' as i128).implies(flag.le(0)));
            flag
        }
        _ => return None,
    };
    call.gives_int(result)
}

/// The intrinsics that std's plain bodies are left with after inlining.
pub(super) fn intrinsic(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        intrinsics::saturating_add | intrinsics::saturating_sub => method(call, id),
        intrinsics::ctpop => method(call, f::int::count_ones),
        intrinsics::cttz => method(call, f::int::trailing_zeros),
        intrinsics::ctlz | intrinsics::ctlz_nonzero => method(call, f::int::leading_zeros),
        intrinsics::bswap => method(call, f::int::swap_bytes),
        intrinsics::bitreverse => call.gives_any(),
        intrinsics::rotate_left | intrinsics::rotate_right => call.gives_any(),
        _ => None,
    }
}
