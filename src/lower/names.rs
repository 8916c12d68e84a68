//! Names for messages and for generated tests.

use rustc_hir::def::DefKind;
use rustc_hir::def_id::{CRATE_DEF_ID, DefId};
use rustc_hir::{CoroutineKind, CoroutineSource};
use rustc_middle::mir;
use rustc_middle::ty::print::{with_crate_prefix, with_no_trimmed_paths};
use rustc_middle::ty::{self, Ty};

use super::Lowering;
use super::keys::Callee;

impl<'tcx> Lowering<'tcx> {
    /// The item's path without its crate or generic arguments, and with an `impl` named after its
    /// type: `search::Cursor::next::{closure#0}`.
    pub fn item_name(&self, item: DefId) -> String {
        let tcx = self.tcx;
        let ancestors = std::iter::successors(Some(item), |&item| tcx.opt_parent(item));
        let mut parts: Vec<String> = ancestors
            .filter(|&item| !item.is_crate_root() && !self.is_async_body(item))
            .map(|item| match tcx.def_kind(item) {
                DefKind::Impl { .. } => self.bare_name(tcx.type_of(item).skip_binder()),
                _ => tcx.def_key(item).disambiguated_data.as_sym(false).to_string(),
            })
            .collect();
        parts.reverse();
        parts.join("::")
    }

    /// Whether it is the coroutine into which an `async fn` puts its whole body.
    fn is_async_body(&self, item: DefId) -> bool {
        self.tcx.def_kind(item) == DefKind::Closure
            && matches!(
                self.tcx.coroutine_kind(item),
                Some(CoroutineKind::Desugared(_, CoroutineSource::Fn))
            )
    }

    fn bare_name(&self, ty: Ty<'tcx>) -> String {
        match ty.ty_adt_def() {
            Some(adt) => self.tcx.item_name(adt.did()).to_string(),
            None if ty.is_primitive() || ty.is_str() => ty.to_string(),
            None => with_no_trimmed_paths!(format!("<{ty}>")),
        }
    }

    /// The name that a call would use: `find`, `Cursor::next`, `Iterator::next`.
    pub(super) fn callee_name(&self, callee: Callee<'tcx>) -> String {
        self.name_by(callee, |item| self.short_name(item))
    }

    /// The same with its crate and modules.
    pub(super) fn callee_path(&self, callee: Callee<'tcx>) -> String {
        self.name_by(callee, |item| {
            format!("{}::{}", self.tcx.crate_name(item.krate), self.item_name(item))
        })
    }

    fn name_by(&self, callee: Callee<'tcx>, name: impl Fn(DefId) -> String) -> String {
        match callee {
            Callee::Invoke(item) => match *item.args.type_at(0).kind() {
                ty::Closure(def, _) | ty::FnDef(def, _) => name(def),
                _ => name(item.def),
            },
            Callee::Item(item)
            | Callee::Constructor(item)
            | Callee::Subject(item)
            | Callee::Std { called: item, .. }
            | Callee::Clone(item)
            | Callee::Unresolved(item) => name(item.def),
            Callee::Pointer(ty) => with_no_trimmed_paths!(ty.to_string()),
            Callee::Assembly => "asm!".into(),
            Callee::VecFromArray(_) => "vec!".into(),
        }
    }

    fn short_name(&self, item: DefId) -> String {
        let tcx = self.tcx;
        let own = tcx.def_key(item).disambiguated_data.as_sym(false);
        let Some(parent) = tcx.opt_parent(item) else { return own.to_string() };
        match tcx.def_kind(parent) {
            DefKind::Impl { .. } => {
                format!("{}::{own}", self.bare_name(tcx.type_of(parent).skip_binder()))
            }
            _ if tcx.is_constructor(item) => self.short_name(parent),
            DefKind::Trait => format!("{}::{own}", tcx.item_name(parent)),
            _ if tcx.is_typeck_child(item) => format!("{}::{own}", self.short_name(parent)),
            _ => own.to_string(),
        }
    }

    pub(super) fn constant_name(&self, constant: mir::Const<'tcx>) -> String {
        let tcx = self.tcx;
        match constant {
            mir::Const::Unevaluated(item, _) if tcx.trait_of_assoc(item.def).is_some() => {
                format!(
                    "{}::{}",
                    self.bare_name(item.args.type_at(0)).trim_matches(['<', '>']),
                    tcx.item_name(item.def)
                )
            }
            mir::Const::Unevaluated(item, _) => self.short_name(item.def),
            mir::Const::Ty(_, value) => with_no_trimmed_paths!(value.to_string()),
            mir::Const::Val(..) => "const".into(),
        }
    }

    pub(super) fn written_type(&self, ty: Ty<'tcx>) -> String {
        self.as_code(|| ty.to_string())
    }

    /// Makes the paths that `print` writes valid anywhere in this crate.
    pub(super) fn as_code(&self, print: impl FnOnce() -> String) -> String {
        let text = with_crate_prefix!(with_no_trimmed_paths!(print()));
        if self.tcx.sess.at_least_rust_2018() {
            return text;
        }
        // For the 2015 edition rustc leaves out `crate::`, although it is understood there too.
        let roots = self.tcx.module_children_local(CRATE_DEF_ID);
        let is_local_root = |name: &str| {
            (roots.iter().filter(|root| root.ident.as_str() == name))
                .any(|root| root.res.opt_def_id().is_some_and(DefId::is_local))
        };
        let is_separator = |c: char| !c.is_alphanumeric() && !"_:#".contains(c);
        let with_prefix = |path: &str| {
            let first = path.split(|c| c == ':' || is_separator(c)).next().unwrap_or_default();
            if is_local_root(first) { format!("crate::{path}") } else { path.to_owned() }
        };
        text.split_inclusive(is_separator).map(with_prefix).collect()
    }
}
