//! The types of iterators and readers that wait for their items, and those that never run out.

use crate::interpret::Machine;
use crate::ir::TyId;
use crate::memory::Types;

/// Whether each item or byte of the type comes from the outside world.
pub(crate) fn waits(types: &Types, ty: TyId) -> bool {
    let shape = types.referent(ty);
    let Some(std) = shape.ty.std() else { return false };
    match std.path.split_once("::").unwrap_or_default() {
        ("sync", "Iter" | "IntoIter" | "TryIter")
        | ("net" | "os", "Incoming" | "IntoIncoming")
        | ("io", "Stdin" | "StdinLock") => true,
        ("iter", "Zip") => std.args.iter().any(|&inner| waits(types, inner)),
        ("iter", "Chain") => std.args.iter().all(|&inner| waits(types, inner)),
        ("iter", "Flatten") => {
            let item = types
                .program
                .associated_type(std.args[0], "iter::Iterator::Item")
                .map(|item| types.get(item));
            waits(types, std.args[0])
                && item.is_some_and(|item| {
                    item.is_std("result::Result") || item.is_std("option::Option")
                })
        }
        ("iter", "FlatMap" | "Repeat" | "Once" | "RepeatN" | "Empty") => false,
        ("iter" | "io", _) => std.args.first().is_some_and(|&inner| waits(types, inner)),
        _ => false,
    }
}

impl Machine<'_> {
    /// Whether the type gives items for ever, if it gives any.
    pub fn is_endless(&mut self, ty: TyId) -> bool {
        let shape = self.memory.types.referent(ty);
        let Some(std) = shape.ty.std() else {
            let next = self.program.method(shape.id, "iter::Iterator::next");
            return next.is_some_and(|next| self.always_returns(next, "Some"));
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
