//! Strings, by their length in bytes.

use super::predicate::first_answer;
use super::slice::{self, Part};
use super::{Call, Modelled, iter, vec};
use crate::ir::{Const, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::std_items::{StdFn, f};
use crate::symbols::Key;

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::str::from_utf8 | f::str::from_utf8_unchecked => {
            let (bytes, _) = call.args.first()?.clone();
            if id == f::str::from_utf8_unchecked {
                return call.gives(bytes);
            }
            call.maybe(|call| call.ok(|call| call.gives(bytes)))?;
            return call.maybe(|call| call.err(Call::gives_any));
        }
        f::str::as_bytes => return call.gives(call.args.first()?.0.clone()),
        f::str::chars | f::str::char_indices | f::str::bytes => return iter::over_items(call),
        f::str::len => return slice::method(call, f::slice::len),
        f::str::is_empty => return slice::method(call, f::slice::is_empty),
        f::str::get => return slice::method(call, f::slice::get),
        f::str::get_unchecked => return slice::method(call, f::slice::get_unchecked),
        f::str::split_at => return slice::method(call, f::slice::split_at),
        f::str::split_at_checked => return slice::method(call, f::slice::split_at_checked),
        f::str::as_ptr => return slice::method(call, f::slice::as_ptr),
        _ => {}
    }
    let len = call.len(0)?;
    match id {
        f::str::is_char_boundary => {
            let at = call.int(1)?;
            let flag = call.within(Interval::BOOL, |flag| {
                (at.le(0) | at.equals(&len)).implies(flag.ge(1)) & at.gt(&len).implies(flag.le(0))
            });
            call.gives_int(flag)
        }
        f::str::floor_char_boundary => {
            let at = call.int(1)?;
            let floor = call.such_that(|floor| floor.le(at) & floor.le(len));
            call.gives_int(floor)
        }
        f::str::trim
        | f::str::trim_start
        | f::str::trim_end
        | f::str::trim_left
        | f::str::trim_right
        | f::str::trim_matches
        | f::str::trim_start_matches
        | f::str::trim_end_matches
        | f::str::trim_ascii
        | f::str::trim_ascii_start
        | f::str::trim_ascii_end => {
            let first_stays = match id {
                f::str::trim_matches | f::str::trim_start_matches => {
                    about_first(call).map_or(Formula::TRUE, |[fails, _]| fails)
                }
                f::str::trim
                | f::str::trim_start
                | f::str::trim_ascii
                | f::str::trim_ascii_start => {
                    let first = first_char(call)?;
                    Formula::all(b" \t\n\r".map(|space| first.differs(i128::from(space))))
                }
                _ => Formula::TRUE,
            };
            let cut = call
                .within(Interval::BOOL, |cut| cut.le(&len) & (cut.ge(1) | len.le(0) | first_stays));
            slice::give_inner_run(call, &len, cut)
        }
        f::str::starts_with if let Some([fails, passes]) = about_first(call) => {
            let matched = match_len(call)?;
            if fails == !&passes {
                return call.gives_bool(matched.le(len) & passes);
            }
            let flag = call.within(Interval::BOOL, |flag| {
                (flag.ge(1) & matched.le(&len) & passes) | (flag.le(0) & (len.le(0) | fails))
            });
            call.gives_int(flag)
        }
        f::str::contains if let Some(has) = has_pattern(call) => {
            let fits = match_len(call)?.le(len);
            call.given(has.ge(1).implies(fits));
            call.gives_int(has)
        }
        f::str::replace => {
            let (has, matched, put) = (has_pattern(call)?, match_len(call)?, call.len(2)?);
            let lens = call.types().len_range(call.result);
            let new = call.within(lens, |new| {
                put.le(&matched).implies(new.le(&len))
                    & (put.lt(&matched) & has.ge(1)).implies(new.lt(&len))
            });
            call.gives_len(new)
        }
        f::str::starts_with | f::str::ends_with | f::str::contains => {
            let fits = match_len(call)?.le(len);
            call.gives_true_only_if(fits)
        }
        f::str::find
        | f::str::rfind
        | f::str::split_once
        | f::str::rsplit_once
        | f::str::strip_prefix
        | f::str::strip_suffix => {
            let matched = match_len(call)?;
            let is_forwards =
                matches!(id, f::str::find | f::str::split_once | f::str::strip_prefix);
            let first = is_forwards.then(|| about_first(call)).flatten();
            let [fails, passes] = first.unwrap_or([Formula::TRUE, Formula::TRUE]);
            call.when(matched.ge(1) & (len.le(0) | fails.clone()), Call::none)?;
            call.when(matched.le(&len), |call| {
                let at = call.such_that(|at| {
                    (at + &matched).le(&len) & (at.ge(1) | passes) & (at.le(0) | fails)
                });
                call.some(|call| found(call, id, &len, &matched, at))
            })
        }
        _ => None,
    }
}

fn found(call: &mut Call, id: StdFn, len: &Linear, matched: &Linear, at: Linear) -> Modelled {
    match id {
        f::str::strip_prefix => {
            call.given(at.le(0));
            return Part::Run(matched.clone(), len - matched).give(call);
        }
        f::str::strip_suffix => return Part::Run(0.into(), len - matched).give(call),
        _ => {}
    }

    if matches!(id, f::str::find | f::str::rfind) {
        return call.gives_int(at);
    }
    let after = &at + matched;
    slice::give_pair(call, Part::Run(0.into(), at), Part::Run(after.clone(), len - after))
}

/// 1 if the first argument contains the second, else 0, if the second is a constant string.
fn has_pattern(call: &mut Call) -> Option<Linear> {
    let ((text, ty), (pattern, pattern_ty)) = (call.arg(0)?, call.arg(1)?);
    let Const::Bytes(bytes) = call.memory.as_constant(&pattern) else { return None };
    let key = Key::Has(bytes.iter().map(|&byte| i128::from(byte).into()).collect());
    call.types().is_text(pattern_ty).then(|| call.memory.number(&text, ty, key))
}

/// The first character of the first argument, which means nothing if that is empty.
fn first_char(call: &mut Call) -> Option<Linear> {
    let (text, _) = call.arg(0)?;
    Some(call.memory.char_at(&text, 0.into()))
}

/// What follows if the first character does not match the pattern in the second argument, and if it
/// does. `None` unless the pattern is one that matches single characters.
fn about_first(call: &mut Call) -> Option<[Formula; 2]> {
    let first = first_char(call)?;
    match &call.types().get(call.args.get(1)?.1).kind {
        TypeKind::Char => {
            let is_wanted = first.equals(call.int(1)?);
            Some([!&is_wanted, is_wanted])
        }
        TypeKind::Adt(_) | TypeKind::Function(_) => Some(first_answer(call, &Value::Int(first))),
        _ => None,
    }
}

pub(super) fn error_method(call: &mut Call, id: StdFn) -> Modelled {
    if id == f::Utf8Error::valid_up_to {
        let lens = Interval::new(0, Interval::of(call.types().usize).hi / 2);
        let len = call.within(lens, |_| Formula::TRUE);
        return call.gives_int(len);
    }
    call.maybe(Call::none)?;
    let len = call.within(Interval::new(1, 3), |_| Formula::TRUE);
    call.some(|call| call.gives_int(len))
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

pub(super) fn string_method(call: &mut Call, id: StdFn) -> Modelled {
    let added = match id {
        f::String::len => return method(call, f::str::len),
        f::String::is_empty => return method(call, f::str::is_empty),
        f::String::as_str | f::String::as_bytes | f::String::into_bytes => {
            return call.gives(call.args.first()?.0.clone());
        }
        f::String::new | f::String::with_capacity => return vec::empty(call),
        f::String::clear => return vec::method(call, f::Vec::clear),
        f::String::truncate => return vec::method(call, f::Vec::truncate),
        f::String::reserve => return vec::method(call, f::Vec::reserve),
        f::String::retain => return vec::method(call, f::Vec::retain),
        f::String::drain => return vec::method(call, f::Vec::drain),
        f::String::split_off => return vec::method(call, f::Vec::split_off),
        f::String::pop | f::String::remove => {
            let len = call.len(0)?;
            let take = |call: &mut Call| {
                let rest = call.such_that(|rest| rest.between(&len - 4, &len - 1));
                call.resize(rest)?;
                call.gives_any()
            };
            return if id == f::String::pop {
                call.some_if(len.ge(1), take)
            } else {
                call.when(len.ge(1), take)
            };
        }
        f::String::push | f::String::insert => {
            let c = call.int(call.args.len() - 1)?;
            call.math().utf8_len(&c)
        }
        f::String::push_str | f::String::insert_str => call.len(call.args.len() - 1)?,
        _ => return None,
    };
    vec::grow(call, added)?;
    call.gives(Value::unit())
}
