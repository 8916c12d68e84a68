//! The kinds of types that several models ask about.

use crate::ir::{TyId, TypeKind};
use crate::memory::Types;
use crate::std_items::{Std, f};

/// Whether the type is a string or holds a run of items.
pub(super) fn is_sequence(types: &Types, ty: TyId) -> bool {
    match &types.shape(ty).ty.kind {
        TypeKind::Std(std) => matches!(std.id(), Some(Std::Vec | Std::String | Std::VecDeque)),
        kind => matches!(kind, TypeKind::Slice(_) | TypeKind::Str | TypeKind::Array(..)),
    }
}

/// What a lock's or `RefCell`'s guard protects. Nobody else can change it while the guard lives.
pub(super) fn guarded(types: &Types, ty: TyId) -> Option<TyId> {
    let shape = types.shape(ty);
    let std = shape.ty.std()?;
    let is_guard = match std.id()? {
        // A raw pointer to the content gets round the flag of a `RefCell`.
        Std::Ref | Std::RefMut => !types.program.uses(f::RefCell::as_ptr.path()),
        id => matches!(id, Std::MutexGuard | Std::RwLockReadGuard | Std::RwLockWriteGuard),
    };
    std.args.first().copied().filter(|&inner| is_guard && !types.holds_borrow(inner))
}
