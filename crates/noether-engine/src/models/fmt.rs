//! Formatting, which runs the `impl`s of its arguments.
//!
//! ```text
//! write!(out, "|{unit}")      // adds one byte and the length of `unit`
//! ```
//!
//! An argument, or a list of them, is `Ready` if nothing but the standard library's code shows it.
//! Its `Count` is the least number of bytes that it shows, and with a `Len` that is exact.

use super::str::string;
use super::{Call, Modelled, vec};
use crate::ir::Const;
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

const IS_PLAIN: Key = Key::Of(Quantity::Ready);
const LEAST: Key = Key::Of(Quantity::Count);

/// A number of bytes, and whether it is exact.
type Shown = (Linear, bool);

fn is_plain(value: &Value) -> bool {
    value.get(&IS_PLAIN).is_some()
}

fn shown(value: &Value) -> Shown {
    match value.get(&LEAST) {
        Some(Value::Int(least)) => (least.clone(), value.get(&Key::LEN).is_some()),
        _ => (0.into(), false),
    }
}

pub(super) fn function(call: &mut Call, id: StdFn) -> Modelled {
    let (runs_no_code, size) = match id {
        f::Argument::from_usize | f::Arguments::as_str => (false, None),
        _ if id.owner == Std::Argument => {
            let size = (id == f::Argument::new_display).then(|| string::shown_len(call));
            (call.types().is_plain(call.args.first()?.1), size.flatten())
        }
        f::Arguments::from_str | f::Arguments::from_str_nonconst => {
            (true, Some((call.len(0)?, true)))
        }
        f::Arguments::new => {
            let (list, count) = (call.arg(1)?.0, call.len(1)?.as_constant());
            let are_plain = count.is_some_and(|count| {
                (0..count).all(|index| list.get(&Key::item(index)).is_some_and(is_plain))
            });
            match call.memory.as_constant(&call.args[0].0) {
                Const::Bytes(template) => (are_plain, template_len(&template, &list)),
                _ => (are_plain, None),
            }
        }
        f::fmt::format => {
            let len = run(call, 0);
            return call.gives_len(len);
        }
        _ => return None,
    };
    let mut parts = Vec::from_iter(runs_no_code.then_some((IS_PLAIN, Value::int(1))));
    if let Some((least, is_exact)) = size {
        parts.extend(is_exact.then(|| (Key::LEN, Value::int(&least))));
        parts.push((LEAST, Value::Int(least)));
    }
    let base = call.memory.fresh_var(call.result);
    call.gives(Value::of(Some(base), parts))
}

/// What a template shows of these arguments. `core::fmt::Arguments` describes the encoding.
fn template_len(mut template: &[u8], arguments: &Value) -> Option<Shown> {
    let take = |template: &mut &[u8], count: usize| {
        let bytes = template.split_off(..count)?;
        Some(bytes.iter().take(2).rev().fold(0, |all, &byte| all << 8 | usize::from(byte)))
    };
    let (mut least, mut is_exact, mut next) = (Linear::default(), true, 0);
    loop {
        match take(&mut template, 1)? {
            0 => return Some((least, is_exact)),
            head @ ..=0x80 => {
                let len = if head == 0x80 { take(&mut template, 2)? } else { head };
                take(&mut template, len)?;
                least = least + len as i128;
            }
            head @ 0xC0.. => {
                let has = |bit: usize| head >> bit & 1;
                take(&mut template, 4 * has(0) + 2 * has(1) + 2 * has(2))?;
                let index = if has(3) == 1 { take(&mut template, 2)? } else { next };
                next = index + 1;
                // A precision can cut a string short, and a width pads it.
                let argument = arguments.get(&Key::item(index as i128)).filter(|_| has(2) == 0);
                let (len, is_all) = argument.map_or((0.into(), false), shown);
                (least, is_exact) = (least + len, is_exact && is_all && head & 0b111 == 0);
            }
            _ => return None,
        }
    }
}

/// Shows the `Arguments` in this argument, and returns how many bytes that gave if nothing failed.
fn run(call: &mut Call, index: usize) -> Linear {
    let arguments = &call.args[index].0;
    if !is_plain(arguments) {
        call.memory.clobber(&mut call.state);
    }
    match shown(arguments) {
        (len, true) => len,
        (least, false) => call.within(Interval::NATURAL, |len| len.ge(least)),
    }
}

/// The methods of `fmt::Write` on a `String`, and those of `io::Write` on a `Vec`. Only an
/// argument's own `impl` can make them fail.
pub(super) fn write(call: &mut Call, id: StdFn) -> Modelled {
    matches!(call.std_type(0), Some(Std::String | Std::Vec)).then_some(())?;
    let added = match id {
        f::FmtWrite::write_str | f::Write::write | f::Write::write_all => call.len(1)?,
        f::FmtWrite::write_char => call.int(1).map(|c| call.math().utf8_len(&c))?,
        f::FmtWrite::write_fmt | f::Write::write_fmt => run(call, 1),
        f::Write::flush => return call.ok(Call::gives_any),
        _ => return None,
    };
    if call.std_type(1) == Some(Std::Arguments) && !is_plain(&call.args[1].0) {
        call.maybe(|call| {
            let some = call.within(Interval::NATURAL, |some| some.ge(0));
            vec::grow(call, some).and_then(|()| call.err(Call::gives_any))
        })?;
    }
    vec::grow(call, added.clone())?;
    call.ok(|call| if id == f::Write::write { call.gives_int(added) } else { call.gives_any() })
}
