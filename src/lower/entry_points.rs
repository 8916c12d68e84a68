//! The functions that a test can call.

use noether_engine::ir::{EntryPoint, FnId};
use rustc_hir::def::DefKind;
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_middle::ty::print::PrintTraitRefExt;
use rustc_middle::ty::{
    self, GenericArg, GenericParamDefKind, Ty, TypeFoldable, TypeVisitableExt, TypingEnv,
};
use rustc_span::sym;

use super::Lowering;
use super::compiler::{declared, normalize};
use super::keys::{Item, Scoped};

impl<'tcx> Lowering<'tcx> {
    pub(super) fn find_entry_point(&self, function: FnId) -> Option<EntryPoint> {
        let tcx = self.tcx;
        let Scoped { value: callee, env } = self.callee(function);
        let item = callee.code()?;
        let local = item.def.as_local()?;
        if !matches!(tcx.def_kind(local), DefKind::Fn | DefKind::AssocFn) {
            return None;
        }
        let path = self.as_code(|| self.path_to(item, env).unwrap_or_default());
        (!path.is_empty()).then(|| EntryPoint {
            path: path + &self.turbofish(item),
            exported: self.is_exported(local),
            is_unsafe: tcx.fn_sig(local).skip_binder().safety().is_unsafe(),
        })
    }

    fn is_exported(&self, item: LocalDefId) -> bool {
        self.tcx.effective_visibilities(()).is_exported(item)
    }

    /// Whether a path leads to the item, which is not so inside a function.
    fn is_nameable(&self, item: DefId) -> bool {
        let mut parents =
            std::iter::successors(self.tcx.opt_parent(item), |&it| self.tcx.opt_parent(it));
        !item.is_local() || parents.all(|parent| self.tcx.def_kind(parent) == DefKind::Mod)
    }

    fn path_to(&self, item: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<String> {
        let tcx = self.tcx;
        let (parent, name) = (tcx.parent(item.def), tcx.item_name(item.def).to_ident_string());
        let implemented = match tcx.def_kind(parent) {
            DefKind::Trait => ty::TraitRef::from_assoc(tcx, parent, item.args),
            DefKind::Impl { of_trait: true } => {
                declared(tcx.impl_trait_ref(parent).instantiate(tcx, item.args))
            }
            DefKind::Impl { of_trait: false } => {
                let ty = declared(tcx.type_of(parent).instantiate(tcx, item.args));
                let ty = normalize(tcx, env, ty)?;
                return Some(format!("{}::{name}", self.type_as_path(ty)?));
            }
            _ => return self.is_nameable(item.def).then(|| tcx.def_path_str(item.def)),
        };
        let implemented = normalize(tcx, env, implemented)?;
        let parts = implemented.args.iter().flat_map(GenericArg::walk);
        let types = parts.filter_map(|it| Some(it.as_type()?.ty_adt_def()?.did()));
        // A destructor cannot be called by name.
        if !types.chain([implemented.def_id]).all(|it| self.is_nameable(it))
            || tcx.lang_items().drop_trait() == Some(implemented.def_id)
        {
            None
        } else if implemented.has_non_region_param() && tcx.associated_item(item.def).is_method() {
            Some(format!("{}::{name}", self.path_without_arguments(implemented.def_id)))
        } else {
            let implemented = implemented.fold_with(&mut ty::BottomUpFolder {
                tcx,
                ty_op: |it| {
                    if matches!(it.kind(), ty::Param(_)) {
                        Ty::new_var(tcx, ty::TyVid::ZERO)
                    } else {
                        it
                    }
                },
                lt_op: |it| it,
                ct_op: |it| it,
            });
            let trait_ = implemented.print_only_trait_path();
            Some(format!("<{} as {trait_}>::{name}", implemented.self_ty()))
        }
    }

    /// The type as the start of a path. What is still generic is left to inference.
    fn type_as_path(&self, ty: Ty<'tcx>) -> Option<String> {
        let ty::Adt(adt, args) = ty.kind() else { return Some(format!("<{ty}>")) };
        let is_inferred =
            ty.has_non_region_param() || args.non_erasable_generics().next().is_none();
        self.is_nameable(adt.did()).then(|| match is_inferred {
            true => self.path_without_arguments(adt.did()),
            false => match self.tcx.value_path_str_with_args(adt.did(), args) {
                path if path.ends_with('>') => path,
                // The arguments are their defaults, which apply only where a type is expected.
                _ => format!("<{ty}>"),
            },
        })
    }

    fn path_without_arguments(&self, item: DefId) -> String {
        let path = self.tcx.def_path_str(item);
        path.split('<').next().unwrap_or_default().trim_end_matches("::").into()
    }

    /// The function's own generic arguments, if those of a call would not imply them.
    fn turbofish(&self, item: Item<'tcx>) -> String {
        let tcx = self.tcx;
        let own = tcx.generics_of(item.def).own_params.iter().filter(|it| {
            !matches!(it.kind, GenericParamDefKind::Lifetime) && !it.kind.is_synthetic()
        });
        let inputs = tcx.fn_sig(item.def).skip_binder().skip_binder().inputs();
        let is_implied = |parameter| {
            let parameter = tcx.mk_param_from_def(parameter);
            inputs.iter().any(|input| input.walk().any(|part| part == parameter))
        };
        if own.clone().all(is_implied) {
            return String::new();
        }
        let argument = |parameter: &ty::GenericParamDef| match item.args[parameter.index as usize] {
            argument if argument.has_non_region_param() => "_".into(),
            argument => self.as_code(|| argument.to_string()),
        };
        format!("::<{}>", own.map(argument).collect::<Vec<_>>().join(", "))
    }

    pub(super) fn find_constructors(&self, wanted: Scoped<'tcx, Ty<'tcx>>) -> Vec<FnId> {
        let tcx = self.tcx;
        let Some(adt) = wanted.value.ty_adt_def().filter(|adt| adt.did().is_local()) else {
            return Vec::new();
        };
        let functions = tcx.hir_body_owners().filter(|&it| {
            matches!(tcx.def_kind(it), DefKind::Fn | DefKind::AssocFn) && self.is_exported(it)
        });
        let constructors = functions.filter_map(|function| {
            let signature = tcx.fn_sig(function).skip_binder();
            let made = self.without_wrappers(signature.output().skip_binder());
            let is_one = signature.safety().is_safe() && made.ty_adt_def() == Some(adt);
            is_one.then(|| self.instances_making(function.into(), made, wanted))
        });
        constructors.flatten().collect()
    }

    fn without_wrappers(&self, ty: Ty<'tcx>) -> Ty<'tcx> {
        match ty.kind() {
            ty::Adt(adt, args)
                if adt.is_box()
                    || matches!(
                        self.tcx.get_diagnostic_name(adt.did()),
                        Some(sym::Option | sym::Result | sym::Rc)
                    ) =>
            {
                self.without_wrappers(args.type_at(0))
            }
            _ => ty,
        }
    }
}
