//! The numbers by which the models know a value.

use super::weights::has_weights;
use super::{cursor, iter, ops};
use crate::ir::{TyId, TypeKind};
use crate::memory::Types;
use crate::symbols::Quantity;

/// The numbers that the models keep for a type that has no fields, and the type of what it wraps.
pub(crate) fn quantities(types: &Types, ty: TyId, weights: bool) -> (Vec<Quantity>, Option<TyId>) {
    use Quantity::*;
    let shape = types.shape(ty);
    let path = shape.ty.std().map_or("", |std| &std.path);
    if let Some(inner) = iter::wrapped(types, ty).or_else(|| ops::guarded(types, ty)) {
        return (if path == "iter::Enumerate" { vec![Count] } else { Vec::new() }, Some(inner));
    }
    let mut quantities = match (&shape.ty.kind, path) {
        (TypeKind::Array(..), _) => Vec::new(),
        (TypeKind::Slice(_) | TypeKind::Str, _) => vec![Len],
        (TypeKind::Generic, _) | (_, "iter::Peekable") => vec![Len, Ready],
        (_, "str::CharIndices") => vec![Len, Count],
        (_, "ops::RangeInclusive") => vec![Start, End],
        (_, "io::Error") => vec![Interrupted],
        (_, "ptr::NonNull") => vec![Offset],
        (_, "cell::Cell" | "cell::RefCell" | "cell::UnsafeCell") => Vec::new(),
        (_, "io::Cursor") => vec![Len, Ready, Start],
        _ if path.starts_with("io::") => vec![Len, Ready],
        _ if types.is_keyed(ty) => vec![Len, Room],
        (TypeKind::Std(_), _) => vec![Len],
        _ => Vec::new(),
    };
    if let Some(item) = types.item(ty) {
        quantities.extend(types.is_markable(item).then_some(Marks));
        quantities.extend(types.holds_tree(item).then_some(Depth));
        if weights {
            quantities.push(Foreign);
            quantities.extend(types.totals(ty));
            quantities.extend(
                [Taken, Put, Lightest, Heaviest].into_iter().filter(|_| has_weights(types, ty)),
            );
        }
    }
    (quantities, cursor::data(types, ty))
}
