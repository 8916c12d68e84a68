//! The types of iterators and readers that wait for their items, and those that never run out.

use super::Courses;
use crate::ir::{TyId, TypeKind};
use crate::memory::Types;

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
        |ty| types.program.associated_type(ty, "iter::Iterator::Item").map(|it| types.get(it));
    match std.path.split_once("::")? {
        ("sync", "Iter" | "IntoIter" | "TryIter")
        | ("net" | "os", "Incoming" | "IntoIncoming")
        | ("io", "Stdin" | "StdinLock") => Some(Supply::Steady),
        ("io", "Lines" | "Bytes" | "Split") => inner(0).map(|_| Supply::Fallible),
        ("iter", "Zip") => [inner(0), inner(1)].into_iter().flatten().min_by_key(|it| *it as u8),
        ("iter", "Chain") => [inner(0)?, inner(1)?].into_iter().max_by_key(|it| *it as u8),
        ("iter", "Flatten") => inner(0).filter(|_| {
            item(std.args[0])
                .is_some_and(|it| it.is_std("result::Result") || it.is_std("option::Option"))
        }),
        ("iter", name @ ("Map" | "MapWhile")) => {
            let (supply, test) = (inner(0)?, *std.args.get(1)?);
            let is_raw = item(std.args[0]).is_some_and(|item| item.is_std("result::Result"));
            let is_ok = matches!(types.get(test).kind, TypeKind::Function(it)
                if types.program.function(it).std.as_ref().is_some_and(|std| std.path == "result::Result::ok"));
            let ends = supply == Supply::Fallible
                && is_raw
                && ((is_ok && name == "MapWhile") || stops(test, name == "MapWhile"));
            Some(if ends { Supply::Steady } else { supply })
        }
        ("iter", "FlatMap" | "Repeat" | "Once" | "RepeatN" | "Empty") => None,
        ("iter" | "io", _) => inner(0),
        _ => None,
    }
}

impl Courses<'_> {
    /// Whether the type gives items for ever, if it gives any.
    pub fn is_endless(&self, ty: TyId) -> bool {
        let shape = self.types.referent(ty);
        let Some(std) = shape.ty.std() else {
            let next = self.types.program.method(shape.id, "iter::Iterator::next");
            return next.zip(self.own).is_some_and(|(next, own)| own.is_endless(next));
        };
        let mut inner = std.args.iter().map(|&inner| self.is_endless(inner));
        match std.path.split_once("::").unwrap_or_default() {
            ("iter", "Repeat" | "RepeatWith" | "Cycle")
            | ("ops", "RangeFrom")
            | ("io", "Repeat") => true,
            ("iter", "Zip") => inner.all(|is_endless| is_endless),
            ("iter" | "io", "Chain") => inner.any(|is_endless| is_endless),
            ("iter", "Take" | "TakeWhile" | "MapWhile" | "Scan" | "Once" | "RepeatN" | "Empty")
            | ("io", "Take") => false,
            ("iter" | "io", _) => inner.next() == Some(true),
            _ => false,
        }
    }
}
