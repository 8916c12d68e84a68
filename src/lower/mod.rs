//! The engine's [`Program`] on top of rustc.
//!
//! Nothing is lowered until the engine asks for it, and nothing twice. No verdict is decided here:
//! what has no counterpart in the IR becomes one of its unknowns.

mod body;
mod callbacks;
mod callees;
mod callers;
mod coercions;
pub mod compiler;
mod consts;
mod drops;
mod entry_points;
mod hints;
mod mentions;
mod mir_store;
mod names;
mod profile;
mod results;
mod samples;
mod shims;
mod source;
mod spans;
mod std_items;
mod tables;
mod traits;
mod types;
mod writers;

use std::cell::OnceCell;
use std::rc::Rc;

use noether_engine::ir::{self, FnId, Program, TyId};
use rustc_hir::def_id::DefId;
use rustc_middle::mir;
use rustc_middle::ty::{TraitRef, TyCtxt, TypeVisitable, TypeVisitableExt, TypingEnv};
use rustc_span::Span;

use self::callees::{Callee, Definition};
use self::coercions::Coercion;
pub use self::hints::{Flaw, SourceHint};
use self::mentions::Mentions;
pub use self::mir_store::keep_mir;
pub use self::source::{Source, SourceLoop};
use self::tables::{Cache, Interner};
use self::types::TypeKey;

pub struct Lowering<'tcx> {
    pub tcx: TyCtxt<'tcx>,
    pub source: Source,
    mentions: OnceCell<Mentions>,
    coercions: OnceCell<Vec<Coercion<'tcx>>>,

    type_ids: Interner<TypeKey<'tcx>>,
    function_ids: Interner<Scoped<'tcx, Callee<'tcx>>>,
    definition_ids: Interner<Definition>,
    generic_const_ids: Interner<Scoped<'tcx, mir::Const<'tcx>>>,
    span_ids: Interner<Span>,

    types: Cache<TyId, Rc<ir::Type>>,
    functions: Cache<FnId, Rc<ir::Function>>,
    bodies: Cache<FnId, Option<body::Lowered>>,
    consts: Cache<Scoped<'tcx, mir::Const<'tcx>>, ir::Const>,
    drop_glues: Cache<TyId, ir::DropGlue>,
    callbacks: Cache<FnId, bool>,
    relied_on: Cache<Scoped<'tcx, TraitRef<'tcx>>, Option<Vec<TraitRef<'tcx>>>>,
    writers: Cache<(DefId, u32), Option<Vec<FnId>>>,
    std_paths: Cache<DefId, Rc<str>>,
    std_uses: Cache<String, bool>,
    std_trait_items: Cache<String, Option<DefId>>,
    profile: profile::Profile,
}

/// A value with the bounds of the generic parameters that it mentions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Scoped<'tcx, T> {
    value: T,
    env: TypingEnv<'tcx>,
}

/// The environment in which to look at `value`. One without parameters means the same everywhere,
/// and so gets the same id from all its users.
fn env_of<'tcx>(value: impl TypeVisitable<TyCtxt<'tcx>>, env: TypingEnv<'tcx>) -> TypingEnv<'tcx> {
    if value.has_non_region_param() { env } else { TypingEnv::fully_monomorphized() }
}

impl<'tcx> Lowering<'tcx> {
    pub fn new(tcx: TyCtxt<'tcx>) -> Self {
        let lowering = Lowering {
            tcx,
            source: Source::collect(tcx),
            mentions: OnceCell::new(),
            coercions: OnceCell::new(),
            type_ids: Interner::default(),
            function_ids: Interner::default(),
            definition_ids: Interner::default(),
            generic_const_ids: Interner::default(),
            span_ids: Interner::default(),
            types: Cache::default(),
            functions: Cache::default(),
            bodies: Cache::default(),
            consts: Cache::default(),
            drop_glues: Cache::default(),
            callbacks: Cache::default(),
            relied_on: Cache::default(),
            writers: Cache::default(),
            std_paths: Cache::default(),
            std_uses: Cache::default(),
            std_trait_items: Cache::default(),
            profile: profile::Profile::default(),
        };
        // The engine's default span points nowhere.
        lowering.span_id(rustc_span::DUMMY_SP);
        lowering
    }

    /// For each of the body's loops, its position among the owner's [`Source::loops`].
    pub fn loop_positions(&self, function: FnId) -> Option<Rc<[usize]>> {
        Some(self.lowered(function)?.loop_positions)
    }

    fn lowered(&self, function: FnId) -> Option<body::Lowered> {
        self.bodies.get(function, || self.lower_body(function))
    }

    fn mentions(&self) -> &Mentions {
        self.mentions.get_or_init(|| Mentions::collect(self.tcx))
    }
}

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

    fn pointer_bits(&self) -> u8 {
        self.tcx.data_layout.pointer_size().bits() as u8
    }

    fn method(&self, self_ty: TyId, path: &str) -> Option<FnId> {
        self.trait_method(self.rustc_type(self_ty), path)
    }

    fn overrides(&self, self_ty: TyId, path: &str) -> bool {
        self.overriding_item(self.rustc_type(self_ty), path).is_some()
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

    fn picks_result(&self, function: FnId) -> bool {
        self.returns_own_parameter(self.callee(function).value)
    }

    fn made_into(&self, ty: TyId) -> Vec<TyId> {
        self.coerced_to(self.rustc_type(ty).value)
    }

    fn callers(&self, function: FnId) -> ir::Callers {
        self.find_callers(function)
    }

    fn uses(&self, path: &str) -> bool {
        self.std_uses.get(path.into(), || self.names_std_function(path))
    }

    fn writers(&self, ty: TyId, field: u32) -> Option<Vec<FnId>> {
        let adt = self.rustc_type(ty).value.ty_adt_def()?;
        self.writers.get((adt.did(), field), || self.find_writers(adt, field.into()))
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

    fn type_name(&self, ty: TyId) -> String {
        self.written_type(self.rustc_type(ty).value)
    }

    fn source_text(&self, span: ir::Span) -> Option<String> {
        self.tcx.sess.source_map().span_to_snippet(self.user_span(span)?).ok()
    }
}
