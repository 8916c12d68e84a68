//! Raw pointers, as addresses. Leaving an allocation is undefined, so their arithmetic is exact.

use super::{Call, Modelled};
use crate::ir::{TyId, TypeKind};
use crate::logic::{Interval, Linear};
use crate::memory::Value;
use crate::std_items::f::{NonNull, ptr};
use crate::std_items::{Std, StdFn};
use crate::symbols::{Key, Quantity};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    if let ptr::null | ptr::null_mut = id {
        return call.gives_int(0);
    }
    let (pointer, item) = address(call, 0)?;
    let moved = match id {
        ptr::add | NonNull::add | ptr::offset | NonNull::offset | ptr::sub | NonNull::sub => {
            let count = call.int(1)?;
            call.memory.offset(
                &mut call.state,
                &pointer,
                &if matches!(id, ptr::sub | NonNull::sub) { -count } else { count },
                item,
            )
        }
        ptr::byte_add
        | NonNull::byte_add
        | ptr::byte_offset
        | NonNull::byte_offset
        | ptr::byte_sub
        | NonNull::byte_sub => {
            let moved = if matches!(id, ptr::byte_sub | NonNull::byte_sub) {
                pointer - call.int(1)?
            } else {
                pointer + call.int(1)?
            };
            call.given(moved.inside(Interval::of(call.types().usize)));
            moved
        }
        ptr::cast
        | NonNull::cast
        | ptr::cast_mut
        | ptr::cast_const
        | ptr::addr
        | NonNull::as_ptr
        | NonNull::new_unchecked => pointer,
        ptr::eq if call.types().get(item).size.is_some() => {
            let same = pointer.equals(address(call, 1)?.0);
            return call.gives_bool(same);
        }
        ptr::is_null => return call.gives_bool(pointer.le(0)),
        ptr::offset_from
        | NonNull::offset_from
        | ptr::offset_from_unsigned
        | NonNull::offset_from_unsigned => {
            let bytes = pointer - address(call, 1)?.0;
            let size = call.memory.size_of(item).as_constant().filter(|&size| size > 0)?;
            let distance = call.math().floor(&bytes, size.try_into().ok()?);
            let range = Interval::of(call.types().int(call.result)?);
            call.given(distance.inside(range));
            return call.gives_int(distance);
        }
        ptr::read | NonNull::read | ptr::read_unaligned | NonNull::read_unaligned
            if !call.types().holds_borrow(call.result) =>
        {
            return call.gives_any();
        }
        _ => return None,
    };
    let result = call.result;
    if !call.types().get(result).is(Std::NonNull) {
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
        TypeKind::Std(std) if ty.is(Std::NonNull) => {
            Some((call.quantity(index, Quantity::Offset)?, std.args[0]))
        }
        _ => None,
    }
}
