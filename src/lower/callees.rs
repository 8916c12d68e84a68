//! Which code a call runs.

use noether_engine::ir::{self, FnId, Origin};
use rustc_hir::def::DefKind;
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_middle::ty::{self, GenericArgs, GenericArgsRef, Instance, InstanceKind, Ty, TypingEnv};

use super::Lowering;
use super::compiler::{declared, is_clone_shim, normalize};
use super::keys::{Callee, Definition, Given, Item, Scoped, behind, env_of};

impl<'tcx> Lowering<'tcx> {
    pub(super) fn function_id(&self, callee: Callee<'tcx>, env: TypingEnv<'tcx>) -> FnId {
        let env = match callee {
            Callee::Item(item)
            | Callee::Subject(item)
            | Callee::Std { called: item, .. }
            | Callee::Constructor(item)
            | Callee::Invoke(item)
            | Callee::Clone(item)
            | Callee::Unresolved(item) => env_of(item.args, env),
            Callee::Pointer(ty) | Callee::VecFromArray(ty) => env_of(ty, env),
            Callee::Assembly => TypingEnv::fully_monomorphized(),
        };
        FnId(self.function_ids.id((Scoped { value: callee, env }, None)))
    }

    pub(super) fn callee(&self, function: FnId) -> Scoped<'tcx, Callee<'tcx>> {
        self.function_ids.key(function.0).0
    }

    pub(super) fn specialised(&self, given: Given) -> FnId {
        FnId(self.function_ids.id((self.callee(given.general), Some(given))))
    }

    pub(super) fn given(&self, function: FnId) -> Option<Given> {
        self.function_ids.key(function.0).1
    }

    /// A body of this crate, with its own generic parameters.
    pub fn subject(&self, owner: LocalDefId) -> FnId {
        let (tcx, def) = (self.tcx, owner.to_def_id());
        let env = TypingEnv::post_analysis(tcx, tcx.typeck_root_def_id(def));
        let mut args = GenericArgs::identity_for_item(tcx, def);
        // A closure's last parameters stand for its signature and captures, which are known.
        if tcx.is_closure_like(def)
            && let ty::Closure(_, known) | ty::Coroutine(_, known) | ty::CoroutineClosure(_, known) =
                tcx.type_of(def).skip_binder().kind()
        {
            args = known;
        }
        let args = normalize(tcx, env, args).unwrap_or(args);
        let item = Item { def, args };
        let is_hidden = tcx.is_coroutine(def) || self.is_profile_dependent(def);
        self.function_id(if is_hidden { Callee::Subject(item) } else { Callee::Item(item) }, env)
    }

    /// The body of the `async` block or function whose future has this type.
    pub(super) fn future_code(&self, future: Scoped<'tcx, Ty<'tcx>>) -> Option<FnId> {
        let ty::Coroutine(def, args) = *future.value.kind() else { return None };
        // An `async` closure has two bodies, of which only one is written in the source.
        let is_plain = self.tcx.coroutine_is_async(def)
            && self.tcx.def_kind(def) == DefKind::Closure
            && args.as_coroutine().kind_ty().is_unit();
        let item = Item { def, args };
        (def.is_local() && is_plain && self.callers_may_read(item))
            .then(|| self.function_id(Callee::Subject(item), future.env))
    }

    /// The function that a call of `def` runs. `args` have to be normalised.
    pub(super) fn resolve(
        &self,
        def: DefId,
        args: GenericArgsRef<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> FnId {
        let env = env_of(args, env);
        let mut callee = self.classify(Item { def, args }, env);
        if let Callee::Unresolved(_) = callee
            && args.type_at(0).is_trait()
        {
            let receiver = behind(args.type_at(0), env).into();
            let args =
                self.tcx.mk_args_from_iter([receiver].into_iter().chain(args.iter().skip(1)));
            callee = self.classify(Item { def, args }, env);
        }
        self.function_id(callee, env)
    }

    pub(super) fn classify(&self, called: Item<'tcx>, env: TypingEnv<'tcx>) -> Callee<'tcx> {
        let tcx = self.tcx;
        if tcx.is_constructor(called.def) {
            return Callee::Constructor(called);
        }
        let mut runs = called;
        if let Some(trait_) = tcx.trait_of_assoc(called.def) {
            let self_kind = called.args.type_at(0).kind();
            if tcx.fn_trait_kind_from_def_id(trait_).is_some()
                && matches!(self_kind, ty::Closure(..) | ty::FnDef(..) | ty::FnPtr(..))
            {
                return Callee::Invoke(called);
            }
            // rustc gives up wherever the eventual types could select other code.
            match Instance::try_resolve(tcx, env, called.def, called.args) {
                Ok(Some(Instance { def: InstanceKind::Item(def), args }))
                    if !tcx.is_closure_like(def) && !tcx.is_synthetic_mir(def) =>
                {
                    runs = Item { def, args };
                }
                Ok(Some(instance)) if is_clone_shim(instance.def) => {
                    return Callee::Clone(called);
                }
                _ => {
                    let code = self.blanket_item(trait_, called, env);
                    return code.map_or(Callee::Unresolved(called), Callee::Item);
                }
            }
        }
        if self.is_std(runs.def) && self.is_std(called.def) {
            Callee::Std { called, runs }
        } else {
            Callee::Item(runs)
        }
    }

    /// The code of an extension trait's method, as in `impl<R: Read + ?Sized> Ext for R`. By
    /// coherence it is the only `impl` for a type that meets its bounds, unless that is a `dyn Ext`.
    fn blanket_item(
        &self,
        trait_: DefId,
        called: Item<'tcx>,
        env: TypingEnv<'tcx>,
    ) -> Option<Item<'tcx>> {
        let (tcx, self_ty) = (self.tcx, called.args.type_at(0));
        let &[impl_] = tcx.trait_impls_of(trait_).blanket_impls() else { return None };
        let has_one_parameter = |item| tcx.generics_of(item).count() == 1;
        let is_for_any = tcx.type_of(impl_).skip_binder().is_param(0);
        if self.is_std(trait_) || !is_for_any || ![trait_, impl_].into_iter().all(has_one_parameter)
        {
            return None;
        }
        let own = tcx.impl_item_implementor_ids(impl_).get(&called.def).copied();
        let mut bounds = self.bounds(Item { def: impl_, args: tcx.mk_args(&[self_ty.into()]) });
        let applies = own.into_iter().chain([impl_]).all(|it| tcx.defaultness(it).is_final())
            && (self_ty.is_sized(tcx, env) || !tcx.is_dyn_compatible(trait_))
            && bounds.all(|bound| self.meets(bound, env));
        applies.then_some(Item { def: own.unwrap_or(called.def), ..called })
    }

    pub(super) fn describe(&self, function: FnId) -> ir::Function {
        let Scoped { value: callee, env } = self.callee(function);
        let made = Definition::Made(function);
        let (definition, origin, std) = match callee {
            Callee::Item(item) | Callee::Subject(item) | Callee::Constructor(item) => {
                (Definition::Item(item.def), self.origin(item.def), None)
            }
            Callee::Std { called, runs } => {
                (Definition::Item(runs.def), Origin::Std, self.std_function(called, env))
            }
            Callee::Invoke(item) => match *item.args.type_at(0).kind() {
                ty::Closure(def, _) | ty::FnDef(def, _) => (made, self.origin(def), None),
                _ => (made, Origin::Std, None),
            },
            Callee::Clone(item) => (made, Origin::Std, self.std_function(item, env)),
            Callee::Unresolved(item) => {
                (Definition::Item(item.def), Origin::Unresolved, self.std_function(item, env))
            }
            Callee::Pointer(_) => (made, Origin::Unresolved, None),
            Callee::Assembly => (made, Origin::Foreign, None),
            Callee::VecFromArray(array) => {
                let args = vec![self.type_id(array.sequence_element_type(self.tcx), env)];
                let std = ir::StdFunction { path: "vec::from_array".into(), self_ty: None, args };
                (made, Origin::Std, Some(std))
            }
        };
        ir::Function { definition: self.definition_ids.id(definition), origin, std }
    }

    fn origin(&self, def: DefId) -> Origin {
        if self.tcx.is_foreign_item(def) {
            Origin::Foreign
        } else if def.is_local() {
            Origin::Local
        } else if self.is_std(def) {
            Origin::Std
        } else {
            Origin::Dependency
        }
    }

    fn std_function(&self, called: Item<'tcx>, env: TypingEnv<'tcx>) -> Option<ir::StdFunction> {
        let tcx = self.tcx;
        if !self.is_std(called.def) {
            return None;
        }
        let parent = tcx.parent(called.def);
        let self_ty = match tcx.def_kind(parent) {
            DefKind::Trait => Some(called.args.type_at(0)),
            DefKind::Impl { .. } => {
                let self_ty = declared(tcx.type_of(parent).instantiate(tcx, called.args));
                normalize(tcx, env, self_ty)
            }
            _ => None,
        };
        Some(ir::StdFunction {
            path: self.std_path(called.def).to_string(),
            self_ty: self_ty.map(|ty| self.type_id(ty, env)),
            args: called.args.types().map(|ty| self.type_id(ty, env)).collect(),
        })
    }
}
