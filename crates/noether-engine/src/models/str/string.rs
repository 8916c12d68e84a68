//! `String`, and the other ways to make or lengthen one.

use crate::ir::TypeKind;
use crate::logic::Linear;
use crate::memory::Value;
use crate::models::slice::Part;
use crate::models::{Call, Modelled, str, vec};
use crate::std_items::{Std, StdFn, f};

pub(in crate::models) fn method(call: &mut Call, id: StdFn) -> Modelled {
    let added = match id {
        f::String::len => return str::method(call, f::str::len),
        f::String::is_empty => return str::method(call, f::str::is_empty),
        f::String::as_str | f::String::as_mut_str | f::String::as_bytes | f::String::into_bytes => {
            return call.gives(call.args.first()?.0.clone());
        }
        f::String::into_boxed_str => return vec::method(call, f::Vec::into_boxed_slice),
        f::String::from_utf8 => {
            let len = call.len(0)?;
            call.maybe(|call| call.ok(|call| call.gives_len(len)))?;
            return call.maybe(|call| call.err(Call::gives_any));
        }
        _ if let Some(id) = as_vec(id) => return vec::method(call, id),
        f::String::pop | f::String::remove => {
            let len = call.len(0)?;
            let take = |call: &mut Call| {
                let c = call.memory.fresh_var(call.result).into();
                let size = call.math().utf8_len(&c);
                call.given(size.le(&len));
                call.resize(&len - size)?;
                call.gives_int(c)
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
        f::String::replace_range => {
            let len = call.len(0)?;
            let (Part::Run(_, removed), fits) = Part::of(call, &len)? else { return None };
            call.given(fits);
            call.len(2)? - removed
        }
        _ => return None,
    };
    vec::grow(call, added)?;
    call.gives(Value::unit())
}

/// The method of `Vec` that does the same to the length.
fn as_vec(id: StdFn) -> Option<StdFn> {
    Some(match id {
        f::String::new => f::Vec::new,
        f::String::with_capacity => f::Vec::with_capacity,
        f::String::capacity => f::Vec::capacity,
        f::String::clear => f::Vec::clear,
        f::String::truncate => f::Vec::truncate,
        f::String::reserve | f::String::reserve_exact => f::Vec::reserve,
        f::String::try_reserve => f::Vec::try_reserve,
        f::String::shrink_to_fit | f::String::shrink_to => f::Vec::shrink_to_fit,
        f::String::retain => f::Vec::retain,
        f::String::drain => f::Vec::drain,
        f::String::split_off => f::Vec::split_off,
        f::String::extend_from_within => f::Vec::extend_from_within,
        _ => return None,
    })
}

/// `string + text` and `string += text`.
pub(in crate::models) fn operator(call: &mut Call, id: StdFn) -> Modelled {
    (call.std_type(0) == Some(Std::String) && call.types().is_text(call.args.get(1)?.1))
        .then_some(())?;
    match id {
        f::AddAssign::add_assign => method(call, f::String::push_str),
        f::Add::add => {
            let len = call.len(0)? + call.len(1)?;
            call.gives_len(len)
        }
        _ => None,
    }
}

/// The length of what `{}` shows of the first argument, or a lower bound with `false`.
pub(in crate::models) fn shown_len(call: &mut Call) -> Option<(Linear, bool)> {
    let (_, ty) = call.arg(0)?;
    match call.types().shape(ty).ty.kind {
        _ if call.types().is_text(ty) => Some((call.len(0)?, true)),
        TypeKind::Char => call.int(0).map(|c| (call.math().utf8_len(&c), true)),
        TypeKind::Int(_) | TypeKind::Float { .. } | TypeKind::Bool => Some((1.into(), false)),
        _ => None,
    }
}
