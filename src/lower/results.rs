//! Whether the caller of a function picks the type of its result.

use rustc_hir::def::DefKind;
use rustc_middle::ty::{self, ClauseKind, GenericArg};

use super::Lowering;
use super::compiler::alias_item;
use super::keys::Callee;

impl<'tcx> Lowering<'tcx> {
    pub(super) fn returns_own_parameter(&self, callee: Callee<'tcx>) -> bool {
        let tcx = self.tcx;
        let (Callee::Item(item)
        | Callee::Subject(item)
        | Callee::Unresolved(item)
        | Callee::Std { called: item, .. }) = callee
        else {
            return false;
        };
        matches!(tcx.def_kind(item.def), DefKind::Fn | DefKind::AssocFn) && {
            let result = tcx.fn_sig(item.def).skip_binder().skip_binder().output();
            self.names_parameter_from(result.into(), tcx.generics_of(item.def).parent_count)
        }
    }

    /// Whether `written` names a type parameter whose index is at least `first`.
    fn names_parameter_from(&self, written: GenericArg<'tcx>, first: usize) -> bool {
        let tcx = self.tcx;
        let mut parts = written.walk();
        while let Some(part) = parts.next() {
            let Some(ty) = part.as_type() else { continue };
            match *ty.kind() {
                ty::Param(parameter) if parameter.index as usize >= first => return true,
                // An `impl Trait` captures every parameter, but names only those in its bounds.
                _ if let Some(alias) = alias_item(ty)
                    && (tcx.def_kind(alias) == DefKind::OpaqueTy
                        || tcx.is_impl_trait_in_trait(alias)) =>
                {
                    parts.skip_current_subtree();
                    let bounds = tcx.explicit_item_self_bounds(alias).skip_binder();
                    let mut named = bounds.iter().flat_map(|it| match it.0.kind().skip_binder() {
                        ClauseKind::Trait(bound) => bound.trait_ref.args[1..].to_vec(),
                        ClauseKind::Projection(bound) => vec![bound.term.into_arg()],
                        _ => Vec::new(),
                    });
                    if named.any(|it| self.names_parameter_from(it, first)) {
                        return true;
                    }
                }
                _ => {}
            }
        }
        false
    }
}
