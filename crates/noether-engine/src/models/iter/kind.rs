//! How each type of iterator is represented.

use crate::ir::{DropGlue, TyId, TypeKind};
use crate::memory::{Class, Types, Value};
use crate::models::Call;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::Key;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Items,
    Chars,
    Range,
    RangeFrom,
    RangeInclusive,
    Wrapper(Wrapper, TyId),
    /// `Lines`, `Bytes` or `Split` over a reader: an error uses nothing up.
    Reading,
    Opaque,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wrapper {
    /// Gives the same items. A `Peekable` is one if its iterator is exact. So are a `Skip` and a
    /// `Take`, which hold that iterator already cut.
    Same,
    Rev,
    Enumerate,
    /// May leave out any items, and stop early.
    Skipping,
}

/// With these, a `Peekable` can give an item that its iterator never gave.
const EDITS_OF_PEEKED: [StdFn; 3] =
    [f::Peekable::peek_mut, f::Peekable::next_if_map, f::Peekable::next_if_map_mut];

/// `None` for an iterator that is not the standard library's or the caller's.
pub(super) fn kind(types: &Types, ty: TyId) -> Option<Kind> {
    let shape = types.shape(ty);
    let Some(std) = shape.ty.std() else {
        return (shape.ty.kind == TypeKind::Generic).then_some(Kind::Opaque);
    };
    let first = std.args.first().copied();
    let is_over_ints = first.and_then(|ty| types.int(ty)).is_some_and(|int| int.bits <= 64);
    let wrapper = match std.id() {
        Some(Std::Range) if is_over_ints => return Some(Kind::Range),
        Some(Std::RangeFrom) if is_over_ints => return Some(Kind::RangeFrom),
        Some(Std::RangeInclusive) if is_over_ints => return Some(Kind::RangeInclusive),
        _ if shape.class != Class::Other => return None,
        Some(Std::Chars | Std::CharIndices) => return Some(Kind::Chars),
        Some(Std::StrBytes) => return Some(Kind::Items),
        _ if types.item(ty).is_some() => return Some(Kind::Items),
        Some(Std::IoLines | Std::IoBytes | Std::IoSplit) => return Some(Kind::Reading),
        Some(Std::Copied) => Wrapper::Same,
        Some(Std::Cloned)
            if types
                .program
                .associated_type(shape.id, f::Iterator::Item.path())
                .is_some_and(|item| is_number(types, item)) =>
        {
            Wrapper::Same
        }
        Some(Std::Peekable)
            if is_exact(types, first?)
                && !EDITS_OF_PEEKED.iter().any(|edit| types.program.uses(edit.path())) =>
        {
            Wrapper::Same
        }
        Some(Std::Rev) => Wrapper::Rev,
        Some(Std::Enumerate) => Wrapper::Enumerate,
        Some(Std::Skip | Std::Take) if is_exact(types, first?) && is_inert(types, shape.id) => {
            Wrapper::Same
        }
        Some(Std::StepBy) if is_exact(types, first?) => Wrapper::Skipping,
        _ => return Some(Kind::Opaque),
    };
    let is_owned = |inner| {
        matches!(types.get(inner).kind, TypeKind::Std(_) | TypeKind::Adt(_) | TypeKind::Generic)
    };
    Some(match first.filter(|&inner| is_owned(inner) && kind(types, inner).is_some()) {
        Some(inner) => Kind::Wrapper(wrapper, inner),
        None => Kind::Opaque,
    })
}

/// Whether dropping the items that an iterator skips runs no code.
pub(super) fn is_inert(types: &Types, iterator: TyId) -> bool {
    let item = types.program.associated_type(iterator, f::Iterator::Item.path());
    item.is_some_and(|item| types.program.drop_glue(item) == DropGlue::Inert)
}

fn is_number(types: &Types, ty: TyId) -> bool {
    matches!(types.get(ty).kind, TypeKind::Int(_) | TypeKind::Char | TypeKind::Bool)
}

/// Whether the value determines every later step, and taking one runs no other code.
pub(super) fn is_exact(types: &Types, ty: TyId) -> bool {
    match kind(types, ty) {
        Some(Kind::Wrapper(wrapper, inner)) => {
            wrapper != Wrapper::Skipping && is_exact(types, inner)
        }
        Some(Kind::Items | Kind::Chars | Kind::Range | Kind::RangeInclusive) => {
            !types.shape(ty).borrowed
        }
        _ => false,
    }
}

/// Whether a clone is the same value. One that owns its items would clone those.
pub(in crate::models) fn is_copyable(types: &Types, ty: TyId) -> bool {
    is_exact(types, ty)
        && match kind(types, ty) {
            Some(Kind::Wrapper(_, inner)) => is_copyable(types, inner),
            Some(Kind::Items) => {
                matches!(types.get(ty).std_id(), Some(Std::SliceIter | Std::StrBytes))
            }
            _ => true,
        }
}

/// The iterator that an adaptor holds as its [`Key::Inner`].
pub(in crate::models) fn wrapped(types: &Types, ty: TyId) -> Option<TyId> {
    match kind(types, ty)? {
        Kind::Wrapper(_, inner) => Some(inner),
        _ => None,
    }
}

/// The sequence whose items a value gives when it is iterated, in some order.
pub(in crate::models) fn items(call: &mut Call, value: &Value, ty: TyId) -> Option<(Value, TyId)> {
    let shape = call.types().shape(ty);
    if call.types().item(ty).is_some() {
        return Some((value.clone(), ty));
    }
    let inner = wrapped(call.types(), ty).filter(|_| {
        matches!(shape.ty.std_id(), Some(Std::Rev | Std::Copied | Std::Skip | Std::Take))
    })?;
    let value = call.memory.part(value, Key::Inner, inner);
    items(call, &value, inner)
}
