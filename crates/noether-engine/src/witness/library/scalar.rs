//! Floats, characters, and the operator traits on numbers and references to them.

use super::items::{byte_list, byte_values, count, panic_unless};
use crate::ir::{BinaryOp, IntType, UnaryOp};
use crate::std_items::{Std, f};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Collection, Float, Int, Run, Stop, Tag, Value};

pub fn operator(machine: &mut Machine, call: &Call) -> Run<Value> {
    let operands =
        call.args.iter().map(|arg| machine.memory.content(arg).map_err(|_| Stop::NoModel));
    match (call.id.owner, &operands.collect::<Run<Vec<_>>>()?[..]) {
        (Std::Add | Std::AddAssign, [Value::Node(Tag::Items(Collection::String), a), b]) => {
            let more = byte_list(machine, b)?;
            machine.afford(a.len() + more.len())?;
            Ok(Value::bytes(Collection::String, &[byte_values(a)?, more].concat()))
        }
        (_, [Value::Node(..) | Value::Any, ..]) => Err(Stop::NoModel),
        (Std::Neg, [a]) => machine.unary(UnaryOp::Neg, a),
        (Std::Not, [a]) => machine.unary(UnaryOp::Not, a),
        (name, [a, b @ (Value::Int(_) | Value::Ints(_) | Value::Float(_))]) => {
            let op = binary_operator(name).ok_or(Stop::NoModel)?;
            if matches!(op, BinaryOp::Div | BinaryOp::Rem) && !matches!(a, Value::Float(_)) {
                panic_unless(a.int()?.apply(BinaryOp::Div, b.int()?).is_some_and(|q| !q.1))?;
            }
            machine.binary(op, a, b)
        }
        _ => Err(Stop::NoModel),
    }
}

/// `+=` and its kin.
pub fn assign(machine: &mut Machine, call: &Call) -> Run<Value> {
    let value = operator(machine, call)?;
    machine.memory.write(call.args[0].pointer()?, value).map(|()| Value::unit())
}

fn binary_operator(name: Std) -> Option<BinaryOp> {
    Some(match name {
        Std::Add | Std::AddAssign => BinaryOp::Add,
        Std::Sub | Std::SubAssign => BinaryOp::Sub,
        Std::Mul | Std::MulAssign => BinaryOp::Mul,
        Std::Div | Std::DivAssign => BinaryOp::Div,
        Std::Rem | Std::RemAssign => BinaryOp::Rem,
        Std::BitAnd | Std::BitAndAssign => BinaryOp::BitAnd,
        Std::BitOr | Std::BitOrAssign => BinaryOp::BitOr,
        Std::BitXor | Std::BitXorAssign => BinaryOp::BitXor,
        Std::Shl | Std::ShlAssign => BinaryOp::Shl,
        Std::Shr | Std::ShrAssign => BinaryOp::Shr,
        _ => return None,
    })
}

pub fn float(_: &mut Machine, call: &Call) -> Run<Value> {
    let (x, bits) = match call.args {
        [Value::Float(x), ..] => (x.get(), x.bits),
        [Value::Int(pattern)] if call.id == f::float::from_bits => {
            let value = match pattern.ty.bits {
                32 => f32::from_bits(pattern.get() as u32).into(),
                _ => f64::from_bits(pattern.get() as u64),
            };
            return Ok(Value::Float(Float::new(value, pattern.ty.bits)));
        }
        [Value::Any]
            if matches!(
                call.id,
                f::float::abs | f::float::floor | f::float::ceil | f::float::round | f::float::sqrt
            ) =>
        {
            return Ok(Value::Any);
        }
        _ => return Err(Stop::NoModel),
    };
    // Platforms round the transcendental functions differently, but agree on these arguments.
    let special = x == 0.0 || !x.is_finite();
    let value = match (call.id, &call.args[1..]) {
        (f::float::is_nan, []) => return Ok(x.is_nan().into()),
        (f::float::is_finite, []) => return Ok(x.is_finite().into()),
        (f::float::is_infinite, []) => return Ok(x.is_infinite().into()),
        (f::float::is_sign_negative, []) if !x.is_nan() => return Ok(x.is_sign_negative().into()),
        (f::float::is_sign_positive, []) if !x.is_nan() => return Ok(x.is_sign_positive().into()),
        (f::float::to_bits, []) if !x.is_nan() => {
            let pattern = if bits == 32 { (x as f32).to_bits().into() } else { x.to_bits() };
            return Ok(Int::new(pattern.into(), IntType { signed: false, bits }).into());
        }
        (f::float::abs, []) => x.abs(),
        (f::float::floor, []) => x.floor(),
        (f::float::ceil, []) => x.ceil(),
        (f::float::round, []) => x.round(),
        (f::float::trunc, []) => x.trunc(),
        (f::float::fract, []) => x.fract(),
        (f::float::signum, []) => x.signum(),
        (f::float::sqrt, []) => x.sqrt(),
        (f::float::recip, []) => x.recip(),
        (f::float::ln | f::float::log2 | f::float::log10, []) if special || x < 0.0 || x == 1.0 => {
            x.ln()
        }
        (f::float::log, [Value::Float(base)]) if special || x < 0.0 => x.log(base.get()),
        (f::float::exp, []) if special => x.exp(),
        (f::float::sin, []) if special => x.sin(),
        (f::float::cos, []) if special => x.cos(),
        (f::float::powf, [Value::Float(y)])
            if special || y.get() == 0.0 || !y.get().is_finite() =>
        {
            x.powf(y.get())
        }
        (f::float::powi, [Value::Int(n)]) if special => x.powi(n.get() as i32),
        // Which of two zeros these give is not specified.
        (f::float::min, [Value::Float(y)]) if x != y.get() || y.get().to_bits() == x.to_bits() => {
            x.min(y.get())
        }
        (f::float::max, [Value::Float(y)]) if x != y.get() || y.get().to_bits() == x.to_bits() => {
            x.max(y.get())
        }
        (
            f::float::ln
            | f::float::log2
            | f::float::log10
            | f::float::log
            | f::float::exp
            | f::float::sin
            | f::float::cos
            | f::float::powf
            | f::float::powi,
            _,
        ) => {
            return Ok(Value::Any);
        }
        _ => return Err(Stop::NoModel),
    };
    Ok(Value::Float(Float::new(value, bits)))
}

/// The methods of `char`, and the ASCII methods of `u8`.
pub fn char(machine: &mut Machine, call: &Call) -> Run<Value> {
    let code = machine.memory.content(call.args.first().ok_or(Stop::NoModel)?)?.int()?;
    let checked = char::from_u32(code.get() as u32);
    if call.id == f::char::from_u32 {
        return Ok(checked.into());
    }
    let c = checked.ok_or(Stop::NoModel)?;
    let alike = |c: char| Value::Int(code.with(u32::from(c).into()));
    let radix =
        |radix: &Int| panic_unless((2..=36).contains(&radix.get())).map(|()| radix.get() as u32);
    let truth = match (call.id, &call.args[1..]) {
        (f::char::len_utf8, []) => return Ok(machine.size(c.len_utf8())),
        (f::char::len_utf16, []) => return Ok(machine.size(c.len_utf16())),
        (f::char::to_ascii_lowercase | f::int::to_ascii_lowercase, []) => {
            return Ok(alike(c.to_ascii_lowercase()));
        }
        (f::char::to_ascii_uppercase | f::int::to_ascii_uppercase, []) => {
            return Ok(alike(c.to_ascii_uppercase()));
        }
        (f::char::to_digit, [Value::Int(base)]) => {
            return Ok(c.to_digit(radix(base)?).map(count).into());
        }
        (f::char::is_digit, [Value::Int(base)]) => c.is_digit(radix(base)?),
        (f::char::is_alphabetic, []) => c.is_alphabetic(),
        (f::char::is_alphanumeric, []) => c.is_alphanumeric(),
        (f::char::is_numeric, []) => c.is_numeric(),
        (f::char::is_whitespace, []) => c.is_whitespace(),
        (f::char::is_control, []) => c.is_control(),
        (f::char::is_lowercase, []) => c.is_lowercase(),
        (f::char::is_uppercase, []) => c.is_uppercase(),
        (f::char::is_ascii | f::int::is_ascii, []) => c.is_ascii(),
        (f::char::is_ascii_alphabetic | f::int::is_ascii_alphabetic, []) => c.is_ascii_alphabetic(),
        (f::char::is_ascii_alphanumeric | f::int::is_ascii_alphanumeric, []) => {
            c.is_ascii_alphanumeric()
        }
        (f::char::is_ascii_digit | f::int::is_ascii_digit, []) => c.is_ascii_digit(),
        (f::char::is_ascii_hexdigit | f::int::is_ascii_hexdigit, []) => c.is_ascii_hexdigit(),
        (f::char::is_ascii_whitespace | f::int::is_ascii_whitespace, []) => c.is_ascii_whitespace(),
        (f::char::is_ascii_control | f::int::is_ascii_control, []) => c.is_ascii_control(),
        (f::char::is_ascii_graphic | f::int::is_ascii_graphic, []) => c.is_ascii_graphic(),
        (f::char::is_ascii_punctuation | f::int::is_ascii_punctuation, []) => {
            c.is_ascii_punctuation()
        }
        (f::char::is_ascii_lowercase | f::int::is_ascii_lowercase, []) => c.is_ascii_lowercase(),
        (f::char::is_ascii_uppercase | f::int::is_ascii_uppercase, []) => c.is_ascii_uppercase(),
        _ => return Err(Stop::NoModel),
    };
    Ok(truth.into())
}
