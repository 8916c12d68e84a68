//! Floats, characters, and the operator traits on numbers and references to them.

use super::{Call, byte_values, count, panic_unless};
use crate::ir::{BinaryOp, IntType, UnaryOp};
use crate::witness::machine::{Collection, Float, Int, Machine, Run, Stop, Tag, Value};

pub fn operator(machine: &mut Machine, call: &Call) -> Run<Value> {
    let operands = call.args.iter().map(|arg| machine.content(arg).map_err(|_| Stop::NoModel));
    let operands = operands.collect::<Run<Vec<_>>>()?;
    let name = call.name.strip_suffix("_assign");
    let value = match (name.unwrap_or(call.name), &operands[..]) {
        ("add", [Value::Node(Tag::Items(Collection::String), a), b]) => {
            let more = machine.byte_list(b)?;
            machine.afford(a.len() + more.len())?;
            Value::bytes(Collection::String, &[byte_values(a)?, more].concat())
        }
        (_, [Value::Node(..) | Value::Any, ..]) => return Err(Stop::NoModel),
        ("neg", [a]) => machine.unary(UnaryOp::Neg, a)?,
        ("not", [a]) => machine.unary(UnaryOp::Not, a)?,
        (name, [a, b @ (Value::Int(_) | Value::Ints(_) | Value::Float(_))]) => {
            let op = binary_operator(name).ok_or(Stop::NoModel)?;
            if matches!(op, BinaryOp::Div | BinaryOp::Rem) && !matches!(a, Value::Float(_)) {
                panic_unless(a.int()?.apply(BinaryOp::Div, b.int()?).is_some_and(|q| !q.1))?;
            }
            machine.binary(op, a, b)?
        }
        _ => return Err(Stop::NoModel),
    };
    if name.is_none() {
        return Ok(value);
    }
    machine.memory.write(call.args[0].pointer()?, value)?;
    Ok(Value::unit())
}

fn binary_operator(name: &str) -> Option<BinaryOp> {
    Some(match name {
        "add" => BinaryOp::Add,
        "sub" => BinaryOp::Sub,
        "mul" => BinaryOp::Mul,
        "div" => BinaryOp::Div,
        "rem" => BinaryOp::Rem,
        "bitand" => BinaryOp::BitAnd,
        "bitor" => BinaryOp::BitOr,
        "bitxor" => BinaryOp::BitXor,
        "shl" => BinaryOp::Shl,
        "shr" => BinaryOp::Shr,
        _ => return None,
    })
}

pub fn float(_: &mut Machine, call: &Call) -> Run<Value> {
    let (x, bits) = match call.args {
        [Value::Float(x), ..] => (x.get(), x.bits),
        [Value::Int(pattern)] if call.name == "from_bits" => {
            let value = match pattern.ty.bits {
                32 => f32::from_bits(pattern.get() as u32).into(),
                _ => f64::from_bits(pattern.get() as u64),
            };
            return Ok(Value::Float(Float::new(value, pattern.ty.bits)));
        }
        [Value::Any] if matches!(call.name, "abs" | "floor" | "ceil" | "round" | "sqrt") => {
            return Ok(Value::Any);
        }
        _ => return Err(Stop::NoModel),
    };
    // Platforms round the transcendental functions differently, but agree on these arguments.
    let special = x == 0.0 || !x.is_finite();
    let value = match (call.name, &call.args[1..]) {
        ("is_nan", []) => return Ok(x.is_nan().into()),
        ("is_finite", []) => return Ok(x.is_finite().into()),
        ("is_infinite", []) => return Ok(x.is_infinite().into()),
        ("is_sign_negative", []) if !x.is_nan() => return Ok(x.is_sign_negative().into()),
        ("is_sign_positive", []) if !x.is_nan() => return Ok(x.is_sign_positive().into()),
        ("to_bits", []) if !x.is_nan() => {
            let pattern = if bits == 32 { (x as f32).to_bits().into() } else { x.to_bits() };
            return Ok(Int::new(pattern.into(), IntType { signed: false, bits }).into());
        }
        ("abs", []) => x.abs(),
        ("floor", []) => x.floor(),
        ("ceil", []) => x.ceil(),
        ("round", []) => x.round(),
        ("trunc", []) => x.trunc(),
        ("fract", []) => x.fract(),
        ("signum", []) => x.signum(),
        ("sqrt", []) => x.sqrt(),
        ("recip", []) => x.recip(),
        ("ln" | "log2" | "log10", []) if special || x < 0.0 || x == 1.0 => x.ln(),
        ("log", [Value::Float(base)]) if special || x < 0.0 => x.log(base.get()),
        ("exp", []) if special => x.exp(),
        ("sin", []) if special => x.sin(),
        ("cos", []) if special => x.cos(),
        ("powf", [Value::Float(y)]) if special || y.get() == 0.0 || !y.get().is_finite() => {
            x.powf(y.get())
        }
        ("powi", [Value::Int(n)]) if special => x.powi(n.get() as i32),
        // Which of two zeros these give is not specified.
        ("min", [Value::Float(y)]) if x != y.get() || y.get().to_bits() == x.to_bits() => {
            x.min(y.get())
        }
        ("max", [Value::Float(y)]) if x != y.get() || y.get().to_bits() == x.to_bits() => {
            x.max(y.get())
        }
        ("ln" | "log2" | "log10" | "log" | "exp" | "sin" | "cos" | "powf" | "powi", _) => {
            return Ok(Value::Any);
        }
        _ => return Err(Stop::NoModel),
    };
    Ok(Value::Float(Float::new(value, bits)))
}

/// The methods of `char`, and the ASCII methods of `u8`.
pub fn char(machine: &mut Machine, call: &Call) -> Run<Value> {
    let code = machine.content(call.args.first().ok_or(Stop::NoModel)?)?.int()?;
    let checked = char::from_u32(code.get() as u32);
    if call.name == "from_u32" {
        return Ok(checked.into());
    }
    let c = checked.ok_or(Stop::NoModel)?;
    let alike = |c: char| Value::Int(code.with(u32::from(c).into()));
    let radix =
        |radix: &Int| panic_unless((2..=36).contains(&radix.get())).map(|()| radix.get() as u32);
    let truth = match (call.name, &call.args[1..]) {
        ("len_utf8", []) => return Ok(machine.size(c.len_utf8())),
        ("len_utf16", []) => return Ok(machine.size(c.len_utf16())),
        ("to_ascii_lowercase", []) => return Ok(alike(c.to_ascii_lowercase())),
        ("to_ascii_uppercase", []) => return Ok(alike(c.to_ascii_uppercase())),
        ("to_digit", [Value::Int(base)]) => return Ok(c.to_digit(radix(base)?).map(count).into()),
        ("is_digit", [Value::Int(base)]) => c.is_digit(radix(base)?),
        ("is_alphabetic", []) => c.is_alphabetic(),
        ("is_alphanumeric", []) => c.is_alphanumeric(),
        ("is_numeric", []) => c.is_numeric(),
        ("is_whitespace", []) => c.is_whitespace(),
        ("is_control", []) => c.is_control(),
        ("is_lowercase", []) => c.is_lowercase(),
        ("is_uppercase", []) => c.is_uppercase(),
        ("is_ascii", []) => c.is_ascii(),
        ("is_ascii_alphabetic", []) => c.is_ascii_alphabetic(),
        ("is_ascii_alphanumeric", []) => c.is_ascii_alphanumeric(),
        ("is_ascii_digit", []) => c.is_ascii_digit(),
        ("is_ascii_hexdigit", []) => c.is_ascii_hexdigit(),
        ("is_ascii_whitespace", []) => c.is_ascii_whitespace(),
        ("is_ascii_control", []) => c.is_ascii_control(),
        ("is_ascii_graphic", []) => c.is_ascii_graphic(),
        ("is_ascii_punctuation", []) => c.is_ascii_punctuation(),
        ("is_ascii_lowercase", []) => c.is_ascii_lowercase(),
        ("is_ascii_uppercase", []) => c.is_ascii_uppercase(),
        _ => return Err(Stop::NoModel),
    };
    Ok(truth.into())
}
