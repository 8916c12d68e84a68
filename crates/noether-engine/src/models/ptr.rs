//! Raw pointers, as addresses. Leaving an allocation is undefined, so their arithmetic is exact.

use super::{Call, Modelled};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    if let "null" | "null_mut" = name {
        return call.gives_int(0);
    }
    let (pointer, item) = address(call, 0)?;
    let moved = match name {
        "add" | "offset" | "sub" => {
            let count = call.int(1)?;
            call.memory.offset(
                &mut call.state,
                &pointer,
                &if name == "sub" { -count } else { count },
                item,
            )
        }
        "byte_add" | "byte_offset" | "byte_sub" => {
            let moved =
                if name == "byte_sub" { pointer - call.int(1)? } else { pointer + call.int(1)? };
            call.given(moved.inside(Interval::of(call.types().usize)));
            moved
        }
        "cast" | "cast_mut" | "cast_const" | "addr" | "as_ptr" | "new_unchecked" => pointer,
        "eq" if call.types().get(item).size.is_some() => {
            let same = pointer.equals(address(call, 1)?.0);
            return call.gives_bool(same);
        }
        "is_null" => return call.gives_bool(pointer.le(0)),
        "offset_from" | "offset_from_unsigned" => {
            let bytes = pointer - address(call, 1)?.0;
            let size = call.memory.size_of(item).as_constant().filter(|&size| size > 0)?;
            let distance = call.math().floor(&bytes, size.try_into().ok()?);
            let range = Interval::of(call.types().int(call.result)?);
            call.given(distance.inside(range));
            return call.gives_int(distance);
        }
        "read" | "read_unaligned" if !call.types().holds_borrow(call.result) => {
            return call.gives_any();
        }
        _ => return None,
    };
    let result = call.result;
    if !call.types().get(result).is_std("ptr::NonNull") {
        return call.gives_int(moved);
    }
    let base = call.memory.fresh_var(result);
    call.gives(Value::of(Some(base), [(Key::Of(Quantity::Offset), Value::Int(moved))]))
}

/// The address in a raw pointer or `NonNull`, and the type that it points to.
fn address(call: &mut Call, index: usize) -> Option<(Linear, TyId)> {
    let ty = call.types().get(call.args.get(index)?.1);
    match &ty.kind {
        TypeKind::RawPtr(_, item) => Some((call.int(index)?, *item)),
        TypeKind::Std(std) if std.path == "ptr::NonNull" => {
            Some((call.quantity(index, Quantity::Offset)?, std.args[0]))
        }
        _ => None,
    }
}
