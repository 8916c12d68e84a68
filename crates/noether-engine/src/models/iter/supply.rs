//! The types of iterators and readers that wait for their items, and those that never run out.

use super::Courses;
use crate::ir::{TyId, TypeKind};
use crate::memory::Types;
use crate::std_items::{Std, f};

/// Whether each item or byte of the type comes from the outside world.
pub(crate) fn waits(types: &Types, ty: TyId) -> bool {
    supply(types, ty, &mut |_, _| false) == Some(Supply::Steady)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Supply {
    Steady,
    /// An item may stand for a read error, which can come back at once and for ever.
    Fallible,
}

/// How the items of the type come from the outside world, if they do. `stops` says whether a closure
/// that is given an `Err` ends the iteration: by a panic, or if the flag is set by giving `None`.
pub(super) fn supply(
    types: &Types,
    ty: TyId,
    stops: &mut dyn FnMut(TyId, bool) -> bool,
) -> Option<Supply> {
    let shape = types.referent(ty);
    let std = shape.ty.std()?;
    let mut inner = |index: usize| supply(types, *std.args.get(index)?, stops);
    let item =
        |ty| types.program.associated_type(ty, f::Iterator::Item.path()).map(|it| types.get(it));
    match std.id() {
        Some(Std::ChannelIter | Std::ChannelIntoIter | Std::ChannelTryIter)
        | Some(Std::Incoming | Std::IntoIncoming | Std::UnixIncoming)
        | Some(Std::Stdin | Std::StdinLock) => Some(Supply::Steady),
        Some(Std::IoLines | Std::IoBytes | Std::IoSplit) => inner(0).map(|_| Supply::Fallible),
        Some(Std::Zip) => [inner(0), inner(1)].into_iter().flatten().min_by_key(|it| *it as u8),
        Some(Std::Chain) => [inner(0)?, inner(1)?].into_iter().max_by_key(|it| *it as u8),
        Some(Std::Flatten) => inner(0).filter(|_| {
            item(std.args[0]).is_some_and(|it| it.is(Std::Result) || it.is(Std::Option))
        }),
        Some(id @ (Std::Map | Std::MapWhile)) => {
            let (supply, test) = (inner(0)?, *std.args.get(1)?);
            let is_raw = item(std.args[0]).is_some_and(|item| item.is(Std::Result));
            let is_ok = matches!(types.get(test).kind, TypeKind::Function(it)
                if types.program.function(it).std_id() == Some(f::Result::ok));
            let ends = supply == Supply::Fallible
                && is_raw
                && ((is_ok && id == Std::MapWhile) || stops(test, id == Std::MapWhile));
            Some(if ends { Supply::Steady } else { supply })
        }
        Some(Std::FlatMap | Std::Repeat | Std::Once | Std::RepeatN | Std::Empty) => None,
        _ if matches!(std.module(), Some(Std::iter | Std::io)) => inner(0),
        _ => None,
    }
}

impl Courses<'_> {
    /// Whether the type gives items for ever, if it gives any.
    pub fn is_endless(&self, ty: TyId) -> bool {
        let shape = self.types.referent(ty);
        let Some(std) = shape.ty.std() else {
            let next = self.types.program.method(shape.id, f::Iterator::next.path());
            return next.zip(self.own).is_some_and(|(next, own)| own.is_endless(next));
        };
        let mut inner = std.args.iter().map(|&inner| self.is_endless(inner));
        match std.id() {
            Some(Std::Repeat | Std::RepeatWith | Std::Cycle) => true,
            Some(Std::RangeFrom | Std::IoRepeat) => true,
            Some(Std::Zip) => inner.all(|is_endless| is_endless),
            Some(Std::Chain | Std::IoChain) => inner.any(|is_endless| is_endless),
            Some(Std::Take | Std::TakeWhile | Std::MapWhile | Std::Scan | Std::IoTake) => false,
            Some(Std::Once | Std::RepeatN | Std::Empty) => false,
            _ if matches!(std.module(), Some(Std::iter | Std::io)) => inner.next() == Some(true),
            _ => false,
        }
    }
}
