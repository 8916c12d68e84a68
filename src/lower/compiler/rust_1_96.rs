//! Rust 1.96.

use rustc_data_structures::fingerprint::Fingerprint;
use rustc_data_structures::stable_hasher::HashStable;
pub use rustc_data_structures::stable_hasher::StableHasher;
use rustc_hir::def::DefKind;
use rustc_hir::def_id::DefId;
use rustc_hir::{HirId, Item, ItemKind, PathSegment, UseKind};
use rustc_interface::DEFAULT_QUERY_PROVIDERS;
use rustc_interface::interface::Config;
use rustc_lint_defs::{Level, Lint};
use rustc_middle::ich::StableHashingContext;
use rustc_middle::lint::LintLevelSource;
use rustc_middle::ty::{
    self, Clause, EarlyBinder, GenericArgsRef, InstanceKind, Ty, TyCtxt, TypeFoldable, TypingEnv,
};
use rustc_middle::util::Providers;
use rustc_session::Session;
use rustc_span::{Ident, Symbol};

pub type LintDiag<'a> = rustc_errors::Diag<'a, ()>;

/// How many fields lead from a `Box` to the pointer that optimised MIR dereferences.
pub const FIELDS_TO_BOX_POINTER: usize = 2;

/// The statements of this release alone that do nothing, and `Nop`.
macro_rules! no_operation {
    () => {
        rustc_middle::mir::StatementKind::Nop | rustc_middle::mir::StatementKind::Retag(..)
    };
}

/// The casts that keep the bits.
macro_rules! transmutation {
    () => {
        rustc_middle::mir::CastKind::Transmute
    };
}

/// The steps in a place that only unstable features make.
macro_rules! unstable_projection {
    () => {
        rustc_middle::mir::ProjectionElem::UnwrapUnsafeBinder(_)
    };
}

/// The values that only unstable features make.
macro_rules! unstable_rvalue {
    () => {
        rustc_middle::mir::Rvalue::WrapUnsafeBinder(..)
    };
}

pub(crate) use {no_operation, transmutation, unstable_projection, unstable_rvalue};

/// What a declaration says, in which associated types and `impl Trait` are not yet resolved.
pub fn declared<T>(value: T) -> T {
    value
}

/// Resolves the associated types and `impl Trait` in `value`, and erases its lifetimes.
pub fn normalize<'tcx, T: TypeFoldable<TyCtxt<'tcx>>>(
    tcx: TyCtxt<'tcx>,
    env: TypingEnv<'tcx>,
    value: T,
) -> Option<T> {
    tcx.try_normalize_erasing_regions(env, value).ok()
}

/// Replaces the generic parameters in `value`.
pub fn instantiate<'tcx, T: TypeFoldable<TyCtxt<'tcx>>>(
    tcx: TyCtxt<'tcx>,
    value: T,
    args: GenericArgsRef<'tcx>,
) -> T {
    EarlyBinder::bind(value).instantiate(tcx, args)
}

/// The function of which this is the type.
pub fn function_item(ty: Ty<'_>) -> Option<(DefId, GenericArgsRef<'_>)> {
    let ty::FnDef(def, args) = *ty.kind() else { return None };
    Some((def, args))
}

/// The definition of an associated type or `impl Trait`.
pub fn alias_item(ty: Ty<'_>) -> Option<DefId> {
    let ty::Alias(alias) = *ty.kind() else { return None };
    Some(alias.kind.def_id())
}

pub fn projection<'tcx>(tcx: TyCtxt<'tcx>, item: DefId, args: GenericArgsRef<'tcx>) -> Ty<'tcx> {
    Ty::new_projection_from_args(tcx, item, args)
}

pub fn array_length<'tcx>(tcx: TyCtxt<'tcx>, length: ty::Const<'tcx>) -> Option<u64> {
    length.try_to_target_usize(tcx)
}

pub fn const_argument<'tcx>(tcx: TyCtxt<'tcx>, bits: u128, ty: Ty<'tcx>) -> ty::Const<'tcx> {
    ty::Const::from_bits(tcx, bits, TypingEnv::fully_monomorphized(), ty)
}

pub fn assumed_clauses<'tcx>(env: TypingEnv<'tcx>) -> impl Iterator<Item = Clause<'tcx>> {
    env.param_env.caller_bounds().iter()
}

pub fn assuming<'tcx>(tcx: TyCtxt<'tcx>, clauses: &[Clause<'tcx>]) -> ty::ParamEnv<'tcx> {
    ty::ParamEnv::new(tcx.mk_clauses(clauses))
}

/// The bounds written on an item and on those around it.
pub fn written_clauses<'tcx>(
    tcx: TyCtxt<'tcx>,
    item: DefId,
    args: GenericArgsRef<'tcx>,
) -> Vec<Clause<'tcx>> {
    tcx.predicates_of(item).instantiate(tcx, args).predicates
}

/// The bounds that a trait puts on `Self`.
pub fn super_clauses<'tcx>(tcx: TyCtxt<'tcx>, bound: ty::TraitRef<'tcx>) -> Vec<Clause<'tcx>> {
    let written = tcx.explicit_super_predicates_of(bound.def_id).skip_binder();
    written.iter().map(|it| instantiate(tcx, it.0, bound.args)).collect()
}

pub fn is_constant(kind: DefKind) -> bool {
    matches!(kind, DefKind::Const { .. } | DefKind::AssocConst { .. })
}

pub fn is_clone_shim(instance: InstanceKind<'_>) -> bool {
    matches!(instance, InstanceKind::CloneShim(..))
}

/// What a `use` item brings in: each path, the name that it gets unless it ends in `*`, and the
/// module or type that it leads to.
pub fn imports<'tcx>(
    item: &Item<'tcx>,
) -> Vec<(Vec<PathSegment<'tcx>>, Option<Symbol>, Option<DefId>)> {
    let (path, name) = match item.kind {
        ItemKind::Use(path, UseKind::Single(name)) => (path, Some(name.name)),
        ItemKind::Use(path, UseKind::Glob) => (path, None),
        _ => return Vec::new(),
    };
    vec![(path.segments.to_vec(), name, path.res.type_ns.and_then(|it| it.opt_def_id()))]
}

pub fn lint_level(tcx: TyCtxt<'_>, lint: &'static Lint, node: HirId) -> (Level, LintLevelSource) {
    let setting = tcx.lint_level_at_node(lint, node);
    (setting.level, setting.src)
}

/// Makes rustc accept the paths of our lints in attributes.
pub fn register_tool(providers: &mut Providers) {
    providers.queries.registered_tools = |tcx, ()| {
        let mut tools = (DEFAULT_QUERY_PROVIDERS.queries.registered_tools)(tcx, ());
        tools.insert(Ident::from_str(cargo_noether::protocol::TOOL));
        tools
    };
}

/// Has `track` called once the session exists.
pub fn on_session(config: &mut Config, track: fn(&Session)) {
    config.track_state = Some(Box::new(move |session, _| track(session)));
}

/// rustc's hash of `value`, which is the same in every run, and here wherever its code stands.
pub fn hash_without_spans(
    tcx: TyCtxt<'_>,
    value: &impl for<'a> HashStable<StableHashingContext<'a>>,
) -> Fingerprint {
    let mut hasher = StableHasher::new();
    tcx.with_stable_hashing_context(|mut context| {
        context.while_hashing_spans(false, |context| value.hash_stable(context, &mut hasher));
    });
    hasher.finish()
}
