//! The engine's [`Program`](ir::Program) on top of rustc.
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
mod digests;
mod drops;
mod entry_points;
mod gates;
mod hints;
mod inputs;
mod keys;
mod mentions;
mod mir_store;
mod names;
mod profile;
mod program;
mod results;
mod samples;
mod shims;
mod source;
mod spans;
mod std_items;
mod tables;
mod traits;
mod types;
mod users;
mod writers;

use std::cell::OnceCell;
use std::rc::Rc;

use noether_engine::ir::{self, FnId, TyId};
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_middle::mir;
use rustc_middle::ty::{TraitRef, Ty, TyCtxt, TypingEnv};
use rustc_span::Span;

use self::digests::Inputs;
pub use self::digests::{Def, Digest, Input};
use self::gates::Profile;
pub use self::hints::{Flaw, SourceHint};
use self::keys::{Callee, Definition, Given, Scoped, TypeKey};
use self::mentions::Mentions;
pub use self::mir_store::keep_mir;
pub use self::source::{Source, SourceLoop};
use self::tables::{Cache, Interner};

pub struct Lowering<'tcx> {
    pub tcx: TyCtxt<'tcx>,
    pub source: Source,
    mentions: OnceCell<Mentions>,
    coercions: OnceCell<Vec<Coercion<'tcx>>>,

    type_ids: Interner<TypeKey<'tcx>>,
    function_ids: Interner<(Scoped<'tcx, Callee<'tcx>>, Option<Given>)>,
    definition_ids: Interner<Definition>,
    generic_const_ids: Interner<Scoped<'tcx, mir::Const<'tcx>>>,
    span_ids: Interner<Span>,

    types: Cache<TyId, Rc<ir::Type>>,
    functions: Cache<FnId, Rc<ir::Function>>,
    bodies: Cache<FnId, Option<Lowered>>,
    consts: Cache<Scoped<'tcx, mir::Const<'tcx>>, ir::Const>,
    drop_glues: Cache<TyId, ir::DropGlue>,
    callbacks: Cache<FnId, bool>,
    relied_on: Cache<Scoped<'tcx, TraitRef<'tcx>>, Option<Vec<TraitRef<'tcx>>>>,
    writers: Cache<(DefId, u32), Option<Vec<FnId>>>,
    users: Cache<FieldKey, Option<Rc<[FnId]>>>,
    std_paths: Cache<DefId, Rc<str>>,
    std_uses: Cache<String, bool>,
    std_trait_items: Cache<String, Option<DefId>>,
    profile: Profile,
    inputs: Inputs,
}

/// A struct or enum, a variant of it, and a field of that.
type FieldKey = (DefId, u32, u32);

#[derive(Clone)]
struct Lowered {
    body: Rc<ir::Body>,
    /// For each of the body's loops, its position among the owner's source loops.
    loop_positions: Rc<[usize]>,
}

/// A place where the crate turns a type into a `dyn Trait`.
struct Coercion<'tcx> {
    body: LocalDefId,
    source: Ty<'tcx>,
    object: Ty<'tcx>,
    env: TypingEnv<'tcx>,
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
            users: Cache::default(),
            std_paths: Cache::default(),
            std_uses: Cache::default(),
            std_trait_items: Cache::default(),
            profile: Profile::default(),
            inputs: Inputs::default(),
        };
        // The engine's default span points nowhere.
        lowering.span_ids.id(rustc_span::DUMMY_SP);
        lowering
    }

    fn mentions(&self) -> &Mentions {
        self.mentions.get_or_init(|| Mentions::collect(self.tcx))
    }
}
