//! Which arguments a call may change.

use crate::flow::Code;
use crate::ir::{FnId, Mutability, Origin, TerminatorKind, TyId, TypeKind};
use crate::limits::wording;
use crate::std_items::{Std, f};

/// Whether the call only hands a borrow on, as `as_mut` does.
pub(super) fn is_access(code: &Code, callee: FnId, result: TyId) -> bool {
    let (function, kind) = (code.program.function(callee), &code.types.get(result).kind);
    let is_draw = matches!(function.std_id(), Some(f::Iterator::next | f::Vec::pop));
    let is_borrow = code.types.holds_borrow(result) || matches!(kind, TypeKind::Ref(..));
    matches!(kind, TypeKind::Ref(Mutability::Mutable, _) | TypeKind::RawPtr(..))
        || (function.std.is_some() && is_borrow && !is_draw)
}

/// Whether the callee may change something behind a shared argument of this type.
pub(super) fn may_write_shared(code: &Code, callee: FnId, argument: TyId) -> bool {
    let types = &code.types;
    let is_open = types.holds_cell(argument) || types.holds_shared(argument);
    let is_generic = |field: &(_, _, TyId)| types.get(field.2).kind == TypeKind::Generic;
    (is_open || types.fields(types.referent(argument).id).iter().any(is_generic))
        && writes_shared(code, callee).unwrap_or(is_open)
}

/// Whether it or a callee writes to a cell, an atomic or a lock. `None` if that is not known.
fn writes_shared(code: &Code, callee: FnId) -> Option<bool> {
    let (mut all, mut is_known) = (vec![callee], true);
    for index in 0..wording::SEARCHED_CALLEES {
        let Some(&next) = all.get(index) else { return is_known.then_some(false) };
        let function = code.program.function(next);
        if let Some(std) = &function.std {
            let is_read = matches!(
                std.id(),
                Some(f::Cell::get | f::Cell::new | f::RefCell::borrow | f::Atomic::load)
            );
            if !is_read && matches!(std.module(), Some(Std::cell | Std::sync | Std::io)) {
                return Some(true);
            }
            if function.origin == Origin::Std && !code.program.calls_back(next) {
                continue;
            }
        }
        let Some(flow) = code.flow(next) else {
            is_known = false;
            continue;
        };
        for block in &flow.body.blocks {
            if let TerminatorKind::Call { callee, next: Some(_), .. } = block.terminator.kind
                && !all.contains(&callee)
            {
                all.push(callee);
            }
        }
    }
    None
}
