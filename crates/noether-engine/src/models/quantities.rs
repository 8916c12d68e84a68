//! The numbers by which the models know a value.

use super::shapes::guarded;
use super::vec::capacity;
use super::weights::has_weights;
use super::{cursor, iter, lookahead};
use crate::ir::{TyId, TypeKind};
use crate::memory::Types;
use crate::std_items::Std;
use crate::symbols::Quantity;

/// The numbers that the models keep for a type that has no fields, and the type of what it wraps.
pub(crate) fn quantities(types: &Types, ty: TyId, weights: bool) -> (Vec<Quantity>, Option<TyId>) {
    use Quantity::*;
    let shape = types.shape(ty);
    let id = shape.ty.std_id();
    if let Some(inner) = iter::wrapped(types, ty).or_else(|| guarded(types, ty)) {
        return (if id == Some(Std::Enumerate) { vec![Count] } else { Vec::new() }, Some(inner));
    }
    let mut quantities = match (&shape.ty.kind, id) {
        (TypeKind::Array(..), _) => Vec::new(),
        (TypeKind::Slice(_) | TypeKind::Str, _) => vec![Len],
        (TypeKind::Generic, _) | (_, Some(Std::Peekable)) => vec![Len, Ready],
        (_, Some(Std::CharIndices)) => vec![Len, Count],
        (_, Some(Std::RangeInclusive)) => vec![Start, End],
        (_, Some(Std::IoError)) => vec![Interrupted],
        (_, Some(Std::Duration)) => vec![Nanos],
        _ if capacity::is_followed(types, ty) => vec![Len, Capacity],
        (_, Some(Std::NonNull)) => vec![Offset],
        (_, Some(Std::Cell | Std::RefCell | Std::UnsafeCell)) => Vec::new(),
        (_, Some(Std::Cursor)) => vec![Len, Ready, Start],
        _ if shape.ty.std_module() == Some(Std::io) => vec![Len, Ready],
        _ if types.is_keyed(ty) => vec![Len, Room],
        (TypeKind::Std(_), _) => vec![Len],
        _ => Vec::new(),
    };
    if let Some(item) = types.item(ty) {
        let is_lookahead = lookahead::is_lookahead(types, ty);
        quantities.extend((is_lookahead || types.is_markable(item)).then_some(Marks));
        quantities.extend(is_lookahead.then_some(Ready));
        quantities.extend(types.holds_tree(item).then_some(Depth));
    }
    if weights {
        quantities.extend(types.totals(ty).into_iter().map(Total));
        quantities.extend(types.is_text(ty).then_some(Serial));
        quantities.extend(
            [Taken, Put, Lightest, Heaviest].into_iter().filter(|_| has_weights(types, ty)),
        );
    }
    (quantities, cursor::data(types, ty))
}
