//! The engine's questions, each passed to the file that answers it.

use std::rc::Rc;

use noether_engine::ir::{self, FnId, Program, TyId};
use rustc_middle::ty;

use super::keys::Definition;
use super::{Input, Lowering};

/// An answer that looks into the body of a function has to note an [`Input`], or the cache would
/// outlast an edit to that body.
impl Program for Lowering<'_> {
    fn ty(&self, ty: TyId) -> Rc<ir::Type> {
        self.types.get(ty, || Rc::new(self.lower_type(ty)))
    }

    fn function(&self, function: FnId) -> Rc<ir::Function> {
        self.functions.get(function, || Rc::new(self.describe(function)))
    }

    fn body(&self, function: FnId) -> Option<Rc<ir::Body>> {
        Some(self.lowered(function)?.body)
    }

    fn watches_bodies(&self) -> bool {
        self.inputs.are_watched.get()
    }

    fn pointer_bits(&self) -> u8 {
        self.tcx.data_layout.pointer_size().bits() as u8
    }

    fn method(&self, self_ty: TyId, path: &str) -> Option<FnId> {
        self.trait_method(self.rustc_type(self_ty), path)
    }

    fn overrides(&self, self_ty: TyId, path: &str) -> bool {
        self.overriding_item(self.rustc_type(self_ty), path).is_some()
    }

    fn derives(&self, self_ty: TyId, path: &str) -> bool {
        self.overriding_item(self.rustc_type(self_ty), path).is_some_and(|it| self.is_derived(it))
    }

    fn is_derived_equality(&self, function: FnId) -> bool {
        self.callee(function)
            .value
            .code()
            .is_some_and(|it| self.is_derived_eq(it.def) && self.callers_may_read(it))
    }

    fn associated_type(&self, self_ty: TyId, path: &str) -> Option<TyId> {
        self.trait_type(self.rustc_type(self_ty), path)
    }

    fn drop_glue(&self, ty: TyId) -> ir::DropGlue {
        self.drop_glues.get(ty, || self.find_drop_glue(self.rustc_type(ty)))
    }

    fn calls_back(&self, function: FnId) -> bool {
        self.callbacks.get(function, || !self.stays_in_std(self.callee(function)))
    }

    fn coroutine(&self, ty: TyId) -> Option<FnId> {
        self.future_code(self.rustc_type(ty))
    }

    fn instance_size(&self, function: FnId) -> usize {
        let args = self.callee(function).value.code().into_iter().flat_map(|item| item.args);
        args.map(|arg| arg.walk().count()).sum()
    }

    fn picks_result(&self, function: FnId) -> bool {
        self.returns_own_parameter(self.callee(function).value)
    }

    fn made_into(&self, ty: TyId) -> Vec<TyId> {
        let object = self.rustc_type(ty).value;
        let ty::Dynamic(bounds, _) = object.kind() else { return Vec::new() };
        self.note(|| Input::Coercions(bounds.principal_def_id().map(|it| self.def(it))));
        self.coerced_to(object)
    }

    fn implementations(&self, function: FnId, method: FnId) -> Option<ir::Implementations> {
        self.find_implementations(function, method)
    }

    fn changes_receiver(&self, method: FnId) -> bool {
        self.takes_mutable_self(method)
    }

    fn callers(&self, function: FnId) -> ir::Callers {
        let Some(def) = self.local_definition(function) else {
            return ir::Callers { direct: Vec::new(), open: true };
        };
        self.note(|| Input::Callers(self.def(def.into())));
        self.find_callers(def)
    }

    fn uses(&self, path: &str) -> bool {
        self.note(|| Input::Uses(path.into()));
        self.std_uses.get(path.into(), || self.names_std_function(path))
    }

    fn writers(&self, ty: TyId, field: u32) -> Option<Vec<FnId>> {
        let adt = self.rustc_type(ty).value.ty_adt_def()?;
        self.note(|| Input::Writers(self.def(adt.did()), field));
        self.writers.get((adt.did(), field), || self.find_writers(adt, field.into()))
    }

    fn users(&self, ty: TyId, variant: u32, field: u32) -> Option<Rc<[FnId]>> {
        let adt = self.rustc_type(ty).value.ty_adt_def()?;
        self.note(|| Input::Users(self.def(adt.did()), variant, field));
        self.users.get((adt.did(), variant, field), || {
            Some(
                self.find_users(adt, variant, field)?
                    .into_iter()
                    .map(|it| self.subject(it))
                    .collect(),
            )
        })
    }

    fn type_definition(&self, ty: TyId) -> Option<u32> {
        let adt = self.rustc_type(ty).value.ty_adt_def()?;
        Some(self.definition_ids.id(Definition::Item(adt.did())))
    }

    fn entry_point(&self, function: FnId) -> Option<ir::EntryPoint> {
        self.find_entry_point(function)
    }

    fn constructors(&self, ty: TyId) -> Vec<FnId> {
        self.find_constructors(self.rustc_type(ty))
    }

    fn sample_instances(&self, function: FnId) -> Vec<FnId> {
        self.find_samples(function)
    }

    fn function_name(&self, function: FnId) -> String {
        self.callee_name(self.callee(function).value)
    }

    fn function_path(&self, function: FnId) -> String {
        self.callee_path(self.callee(function).value)
    }

    fn type_name(&self, ty: TyId) -> String {
        self.written_type(self.rustc_type(ty).value)
    }

    fn source_text(&self, span: ir::Span) -> Option<String> {
        self.tcx.sess.source_map().span_to_snippet(self.user_span(span)?).ok()
    }
}
