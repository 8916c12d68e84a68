//! Access to MIR. This crate's is read before optimisation, while it still marks the source loops.

use std::sync::{LazyLock, Mutex};

use rustc_data_structures::fx::FxHashMap;
use rustc_hir::def::DefKind;
use rustc_hir::def_id::{DefId, LocalDefId};
use rustc_interface::DEFAULT_QUERY_PROVIDERS;
use rustc_middle::mir::Body;
use rustc_middle::ty::TyCtxt;
use rustc_middle::util::Providers;

/// The addresses of copies in the compiler's arena. A query provider is a plain function, so it
/// has nowhere else to put them.
static COPIES: LazyLock<Mutex<FxHashMap<LocalDefId, usize>>> = LazyLock::new(Mutex::default);

/// Copies a body just before rustc consumes it.
pub fn keep_mir(providers: &mut Providers) {
    providers.queries.mir_drops_elaborated_and_const_checked = |tcx, owner| {
        if is_consumed_early(tcx, owner) {
            copy(tcx, owner);
        }
        (DEFAULT_QUERY_PROVIDERS.queries.mir_drops_elaborated_and_const_checked)(tcx, owner)
    };
}

/// Evaluating a constant or laying out a coroutine consumes its body, even in the middle of our
/// reading it. Other bodies last until code generation.
fn is_consumed_early(tcx: TyCtxt<'_>, owner: LocalDefId) -> bool {
    !tcx.is_synthetic_mir(owner)
        && (tcx.is_coroutine(owner.into())
            || tcx.hir_body_const_context(owner).is_some()
            || tcx.sess.opts.output_types.should_codegen())
}

fn copy<'tcx>(tcx: TyCtxt<'tcx>, owner: LocalDefId) -> &'tcx Body<'tcx> {
    let copies = || COPIES.lock().expect("nothing panics under this lock");
    if let Some(&address) = copies().get(&owner) {
        // SAFETY: the process has one `TyCtxt`, and its arena has held this body since.
        return unsafe { &*std::ptr::with_exposed_provenance(address) };
    }
    let body: &Body<'_> = tcx.arena.alloc(tcx.mir_promoted(owner).0.borrow().clone());
    copies().insert(owner, std::ptr::from_ref(body).expose_provenance());
    body
}

/// Calls `read` with the item's body, if it has one.
pub fn with_mir<'tcx, T>(
    tcx: TyCtxt<'tcx>,
    item: DefId,
    read: impl FnOnce(&Body<'tcx>) -> T,
) -> Option<T> {
    let Some(owner) = item.as_local() else {
        let is_function =
            matches!(tcx.def_kind(item), DefKind::Fn | DefKind::AssocFn | DefKind::Closure);
        return (is_function && tcx.is_mir_available(item)).then(|| read(tcx.optimized_mir(item)));
    };
    if tcx.hir_maybe_body_owned_by(owner).is_none() || tcx.is_trivial_const(owner) {
        None
    } else if is_consumed_early(tcx, owner) {
        Some(read(copy(tcx, owner)))
    } else {
        Some(read(&tcx.mir_promoted(owner).0.borrow()))
    }
}
