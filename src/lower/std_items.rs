//! How the engine names the standard library's items, and which of them it may look into.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hir::def::DefKind;
use rustc_hir::def_id::{CrateNum, DefId, LOCAL_CRATE};
use rustc_middle::middle::codegen_fn_attrs::CodegenFnAttrFlags;
use rustc_middle::ty::{self, AdtDef, Ty};
use rustc_span::{ExpnKind, MacroKind, sym};

use super::Lowering;

/// Structs with private fields that hold their parts and promise nothing more.
const PLAIN_STRUCTS: &[&str] =
    &["iter::FromFn", "iter::Successors", "pin::Pin", "mem::ManuallyDrop", "mem::MaybeDangling"];

/// The top modules whose code is much what a user could have written.
const PLAIN_MODULES: &[&str] = &[
    "ascii", "bool", "borrow", "char", "clone", "cmp", "convert", "default", "hint", "marker",
    "mem", "num", "ops", "option", "pin", "result", "task", "tuple", "unit",
];

/// Functions that are plain although their module is not.
const PLAIN_FUNCTIONS: &[&str] =
    &["iter::from_fn", "iter::successors", "iter::Iterator::by_ref", "io::Read::by_ref"];

/// The top modules of the traits that references and `Box` only pass on to what they point at.
const FORWARDED_MODULES: &[&str] = &["borrow", "cmp", "convert", "future", "io", "iter", "ops"];

/// The top modules of traits whose every `impl` goes through private machinery.
const INTRICATE_TRAITS: &[&str] = &["error", "fmt", "hash", "iter", "slice"];

fn top_module(path: &str) -> &str {
    path.split("::").next().unwrap_or(path)
}

impl<'tcx> Lowering<'tcx> {
    pub(super) fn is_std(&self, item: DefId) -> bool {
        self.is_std_crate(item.krate)
    }

    pub(super) fn is_std_crate(&self, krate: CrateNum) -> bool {
        // Anyone can call a crate `core`, but only the real one carries stability attributes.
        krate != LOCAL_CRATE
            && matches!(
                self.tcx.crate_name(krate),
                sym::core | sym::alloc | sym::std | sym::proc_macro
            )
            && self.tcx.lookup_stability(krate.as_def_id()).is_some()
    }

    /// The item's name as [`StdFunction::path`](noether_engine::ir::StdFunction::path) describes.
    pub(super) fn std_path(&self, item: DefId) -> Rc<str> {
        self.std_paths.get(item, || {
            let tcx = self.tcx;
            let name = tcx.opt_item_name(item).unwrap_or(sym::closure);
            let owner = if let Some(trait_) = tcx.trait_of_assoc(item) {
                self.std_path(trait_)
            } else if let Some(impl_) = tcx.inherent_impl_of_assoc(item)
                && let Some(ty) = self.std_self_name(tcx.type_of(impl_).skip_binder())
            {
                ty
            } else {
                self.defining_module(item).into()
            };
            format!("{owner}::{name}").into()
        })
    }

    /// The path of every type, trait and function, to see what a release has moved.
    pub fn std_paths(&self) -> BTreeSet<Rc<str>> {
        use DefKind::*;
        let tcx = self.tcx;
        let crates = tcx.crates(()).iter().filter(|&&krate| self.is_std_crate(krate));
        let items = crates.flat_map(|&krate| {
            (0..tcx.num_extern_def_ids(krate))
                .map(move |index| DefId { krate, index: index.into() })
        });
        let is_named = |&item: &DefId| match tcx.def_kind(item) {
            AssocFn | AssocTy => tcx.trait_impl_of_assoc(item).is_none(),
            kind => matches!(kind, Struct | Enum | Union | Trait | Fn),
        };
        items.filter(is_named).map(|item| self.std_path(item)).collect()
    }

    fn defining_module(&self, item: DefId) -> String {
        let path = self.tcx.def_path(item);
        let name = path.data.first().and_then(|top| top.data.get_opt_name());
        name.map_or(String::new(), |name| name.to_string())
    }

    fn std_self_name(&self, ty: Ty<'tcx>) -> Option<Rc<str>> {
        let name = match ty.kind() {
            ty::Adt(adt, _) => return Some(self.std_path(adt.did())),
            ty::Int(_) | ty::Uint(_) => "int",
            ty::Float(_) => "float",
            ty::Bool => "bool",
            ty::Char => "char",
            ty::Str => "str",
            ty::Slice(_) => "slice",
            ty::Array(..) => "array",
            ty::RawPtr(..) => "ptr",
            _ => return None,
        };
        Some(name.into())
    }

    /// Whether the engine follows the fields of this type of the standard library.
    pub(super) fn is_plain(&self, adt: AdtDef<'tcx>) -> bool {
        let is_open = |field: &ty::FieldDef| field.vis.is_public();
        adt.is_enum()
            || adt.is_phantom_data()
            || &*self.std_path(adt.did()) == "ops::RangeFull"
            // A struct without fields, such as `Global`, stands for state that lies elsewhere.
            || (adt.all_fields().next().is_some() && adt.all_fields().all(is_open))
            || PLAIN_STRUCTS.contains(&&*self.std_path(adt.did()))
    }

    /// Whether the engine may read this function of the standard library. The rest is optimised
    /// code over raw pointers, which models describe better.
    pub(super) fn is_plain_code(&self, function: DefId) -> bool {
        let tcx = self.tcx;
        let function = tcx.typeck_root_def_id(function);
        let in_plain_module = PLAIN_MODULES.contains(&self.defining_module(function).as_str());
        let Some(impl_) = tcx.impl_of_assoc(function) else {
            return in_plain_module || PLAIN_FUNCTIONS.contains(&&*self.std_path(function));
        };
        let self_ty = tcx.type_of(impl_).skip_binder();
        let is_modelled = self_ty.peel_refs().is_adt() && !self.has_fields(self_ty.peel_refs());
        let Some(declaration) = tcx.trait_item_of(function) else {
            return in_plain_module && !is_modelled;
        };
        let path = self.std_path(declaration);
        let target = self_ty.builtin_deref(false);
        if target.is_some_and(|target| matches!(target.kind(), ty::Param(_))) {
            // `Drop` frees the box, and `From` allocates one.
            let forwards = FORWARDED_MODULES.contains(&top_module(&path))
                && !matches!(&*path, "ops::Drop::drop" | "convert::From::from");
            return forwards || (in_plain_module && self_ty.is_ref());
        }
        match &*path {
            "iter::IntoIterator::into_iter" => matches!(self_ty.kind(), ty::Param(_)),
            "iter::Iterator::next" => self_ty.ty_adt_def().is_some_and(|adt| {
                matches!(&*self.std_path(adt.did()), "iter::FromFn" | "iter::Successors")
            }),
            _ if is_modelled || INTRICATE_TRAITS.contains(&top_module(&path)) => false,
            // The likes of `ErrorKind: PartialEq` are derived in modules that are not plain.
            _ => in_plain_module || tcx.is_automatically_derived(impl_),
        }
    }

    /// Anyone can write `#[automatically_derived]`, so this asks which macro made the `impl`.
    pub(super) fn is_derived_eq(&self, function: DefId) -> bool {
        self.tcx.opt_item_name(function) == Some(sym::eq) && self.is_derived(function)
    }

    /// Whether one of the standard library's `derive` macros has written this method.
    pub(super) fn is_derived(&self, function: DefId) -> bool {
        let tcx = self.tcx;
        tcx.trait_impl_of_assoc(function).is_some_and(|impl_| {
            let made = tcx.def_span(impl_).ctxt().outer_expn_data();
            matches!(made.kind, ExpnKind::Macro(MacroKind::Derive, _))
                && made.macro_def_id.is_some_and(|it| self.is_std(it))
        })
    }

    /// Whether this function, which never returns, starts a panic.
    pub(super) fn is_panic(&self, function: DefId) -> bool {
        let tcx = self.tcx;
        if !self.is_std(function) || tcx.def_kind(function) != DefKind::Fn {
            return false;
        }
        // The helpers that keep a failed check out of line, as behind `unwrap`, are private. What
        // ends the process, or is undefined, is public.
        let marks = CodegenFnAttrFlags::COLD | CodegenFnAttrFlags::TRACK_CALLER;
        let is_helper = !tcx.visibility(function).is_public()
            && tcx.codegen_fn_attrs(function).flags.intersects(marks);
        tcx.fn_sig(function).skip_binder().skip_binder().output().is_never()
            && (is_helper || matches!(&*self.defining_module(function), "panic" | "panicking"))
    }

    /// The trait item that `path` names.
    pub(super) fn std_trait_item(&self, path: &str) -> Option<DefId> {
        self.std_trait_items.get(path.into(), || {
            let tcx = self.tcx;
            let (trait_path, item) = path.rsplit_once("::")?;
            let (_, trait_name) = trait_path.rsplit_once("::")?;
            let crates = tcx.crates(()).iter().filter(|&&krate| self.is_std_crate(krate));
            let trait_ = crates.flat_map(|&krate| tcx.traits(krate)).find(|&&trait_| {
                tcx.item_name(trait_).as_str() == trait_name
                    && &*self.std_path(trait_) == trait_path
            })?;
            let mut items = tcx.associated_item_def_ids(*trait_).iter().copied();
            items.find(|&it| tcx.opt_item_name(it).is_some_and(|name| name.as_str() == item))
        })
    }

    /// Whether dropping the type drops its type arguments, frees memory and does nothing else.
    pub(super) fn is_std_container(&self, def: DefId) -> bool {
        const MODULES: &[&str] =
            &["array", "boxed", "collections", "ffi", "path", "rc", "string", "vec"];
        // Those that borrow, such as `Drain`, put their owner back in order.
        self.is_std(def) && self.tcx.generics_of(def).own_counts().lifetimes == 0 && {
            let path = self.std_path(def);
            MODULES.contains(&top_module(&path)) || matches!(&*path, "sync::Arc" | "sync::Weak")
        }
    }
}
