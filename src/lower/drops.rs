//! What dropping a value runs.

use noether_engine::ir::DropGlue;
use rustc_data_structures::fx::FxHashSet;
use rustc_middle::ty::{self, AdtDef, GenericArgsRef, Ty, TypingEnv};

use super::Lowering;
use super::compiler::{declared, normalize};
use super::keys::Scoped;

/// A type that recurs with ever new arguments has no end of parts.
const MAX_PARTS: usize = 256;

impl<'tcx> Lowering<'tcx> {
    pub(super) fn find_drop_glue(&self, scoped: Scoped<'tcx, Ty<'tcx>>) -> DropGlue {
        let Scoped { value: ty, env } = scoped;
        if self.are_inert(vec![ty], env) {
            DropGlue::Inert
        } else if let ty::Adt(adt, args) = *ty.kind()
            && !self.is_std(adt.did())
            && self.field_types(adt, args, env).is_some_and(|fields| self.are_inert(fields, env))
            && let Some(destructor) = self.trait_method(scoped, "ops::Drop::drop")
        {
            DropGlue::Call(destructor)
        } else {
            DropGlue::Unknown
        }
    }

    fn are_inert(&self, mut pending: Vec<Ty<'tcx>>, env: TypingEnv<'tcx>) -> bool {
        let mut seen = FxHashSet::default();
        while let Some(ty) = pending.pop() {
            if ty.needs_drop(self.tcx, env) && seen.insert(ty) {
                match self.dropped_parts(ty, env) {
                    Some(parts) if seen.len() <= MAX_PARTS => pending.extend(parts),
                    _ => return false,
                }
            }
        }
        true
    }

    /// The types that are dropped with this one, or `None` if it runs code of its own.
    fn dropped_parts(&self, ty: Ty<'tcx>, env: TypingEnv<'tcx>) -> Option<Vec<Ty<'tcx>>> {
        match *ty.kind() {
            ty::Array(item, _) | ty::Slice(item) => Some(vec![item]),
            ty::Tuple(parts) => Some(parts.to_vec()),
            ty::Closure(_, args) => Some(args.as_closure().upvar_tys().to_vec()),
            ty::Adt(adt, args) if self.is_std_container(adt.did()) => Some(args.types().collect()),
            ty::Adt(adt, args) if !adt.has_dtor(self.tcx) => self.field_types(adt, args, env),
            _ => None,
        }
    }

    fn field_types(
        &self,
        adt: AdtDef<'tcx>,
        args: GenericArgsRef<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<Vec<Ty<'tcx>>> {
        let types = adt.all_fields().map(|field| declared(field.ty(self.tcx, args)));
        types.map(|ty| normalize(self.tcx, env, ty)).collect()
    }
}
