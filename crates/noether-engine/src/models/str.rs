//! Strings, by their length in bytes.

use std::rc::Rc;

use super::slice::{self, Part};
use super::{Call, Modelled, iter, vec};
use crate::ir::TypeKind;
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::symbols::Key;

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    match name {
        "from_utf8" | "from_utf8_unchecked" => {
            let (bytes, _) = call.args.first()?.clone();
            if name == "from_utf8_unchecked" {
                return call.gives(bytes);
            }
            call.maybe(|call| call.ok(|call| call.gives(bytes)))?;
            return call.maybe(|call| call.err(Call::gives_any));
        }
        "as_bytes" | "as_str" => return call.gives(call.args.first()?.0.clone()),
        "chars" | "char_indices" | "bytes" => return iter::over_items(call),
        "len" | "is_empty" | "get" | "get_unchecked" | "split_at" | "split_at_checked"
        | "as_ptr" => {
            return slice::method(call, name);
        }
        _ => {}
    }
    let len = call.len(0)?;
    match name {
        "is_char_boundary" => {
            let at = call.int(1)?;
            let flag = call.within(Interval::BOOL, |flag| {
                (at.le(0) | at.equals(&len)).implies(flag.ge(1)) & at.gt(&len).implies(flag.le(0))
            });
            call.gives_int(flag)
        }
        "floor_char_boundary" => {
            let at = call.int(1)?;
            let floor = call.such_that(|floor| floor.le(at) & floor.le(len));
            call.gives_int(floor)
        }
        "trim" | "trim_start" | "trim_end" | "trim_left" | "trim_right" | "trim_matches"
        | "trim_start_matches" | "trim_end_matches" | "trim_ascii" | "trim_ascii_start"
        | "trim_ascii_end" => slice::give_inner_run(call, &len, 0.into()),
        "starts_with" if is_char(call, 1) => {
            let (wanted, ty) = (call.int(1)?, call.args[1].1);
            let (text, _) = call.arg(0)?;
            let first = call.memory().part(&text, Key::Char(Rc::new(0.into())), ty);
            let first = call.memory().as_int(&first, ty);
            let fits = call.math().utf8_len(&wanted).le(len);
            call.gives_bool(fits & first.equals(wanted))
        }
        "starts_with" | "ends_with" | "contains" => {
            let fits = match_len(call)?.le(len);
            call.gives_true_only_if(fits)
        }
        "find" | "rfind" | "split_once" | "rsplit_once" | "strip_prefix" | "strip_suffix" => {
            let matched = match_len(call)?;
            call.when(matched.ge(1), Call::none)?;
            call.when(matched.le(&len), |call| call.some(|call| found(call, name, &len, &matched)))
        }
        _ => None,
    }
}

fn found(call: &mut Call, name: &str, len: &Linear, matched: &Linear) -> Modelled {
    match name {
        "strip_prefix" => return Part::Run(matched.clone(), len - matched).give(call),
        "strip_suffix" => return Part::Run(0.into(), len - matched).give(call),
        _ => {}
    }
    let at = call.such_that(|at| (at + matched).le(len));
    if name.ends_with("find") {
        return call.gives_int(at);
    }
    let after = &at + matched;
    slice::give_pair(call, Part::Run(0.into(), at), Part::Run(after.clone(), len - after))
}

fn is_char(call: &Call, index: usize) -> bool {
    call.args.get(index).is_some_and(|arg| call.types().get(arg.1).kind == TypeKind::Char)
}

/// The length of a match of the pattern in the second argument.
fn match_len(call: &mut Call) -> Option<Linear> {
    let (pattern, ty) = call.arg(1)?;
    let shape = call.types().shape(ty);
    match (&shape.ty.kind, pattern) {
        (TypeKind::Char, Value::Int(c)) => Some(call.math().utf8_len(&c)),
        _ if call.types().is_text(ty) => call.len(1),
        // A closure, a function or a list of characters matches one character.
        (
            TypeKind::Adt(_) | TypeKind::Function(_) | TypeKind::Slice(_) | TypeKind::Array(..),
            _,
        ) => Some(call.within(Interval::new(1, 4), |_| Formula::TRUE)),
        _ => None,
    }
}

pub(super) fn string_method(call: &mut Call, name: &str) -> Modelled {
    let added = match name {
        "len" | "is_empty" | "as_str" | "as_bytes" => return method(call, name),
        "into_bytes" => return call.gives(call.args[0].0.clone()),
        "new" | "with_capacity" | "clear" | "truncate" | "reserve" | "retain" | "drain"
        | "split_off" => {
            return vec::method(call, name);
        }
        "pop" | "remove" => {
            let len = call.len(0)?;
            let take = |call: &mut Call| {
                let rest = call.such_that(|rest| rest.between(&len - 4, &len - 1));
                call.resize(rest)?;
                call.gives_any()
            };
            return if name == "pop" {
                call.some_if(len.ge(1), take)
            } else {
                call.when(len.ge(1), take)
            };
        }
        "push" | "insert" => {
            let c = call.int(call.args.len() - 1)?;
            call.math().utf8_len(&c)
        }
        "push_str" | "insert_str" => call.len(call.args.len() - 1)?,
        _ => return None,
    };
    vec::grow(call, added)?;
    call.gives(Value::unit())
}
