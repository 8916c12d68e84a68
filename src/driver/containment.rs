//! Keeps whatever goes wrong in the analysis from failing a build that rustc has accepted.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;

use rustc_errors::{DiagCtxtHandle, DiagInner, ErrorGuaranteed, TRACK_DIAGNOSTIC};
use rustc_interface::DEFAULT_QUERY_PROVIDERS;
use rustc_middle::dep_graph::DepNodeIndex;
use rustc_middle::mir::interpret::ErrorHandled;
use rustc_middle::util::Providers;

type Emit<'a> = &'a mut dyn FnMut(DiagInner) -> Option<ErrorGuaranteed>;
type Tracker = fn(DiagInner, Emit<'_>) -> Option<ErrorGuaranteed>;

static RUSTC_TRACKER: OnceLock<Tracker> = OnceLock::new();

thread_local! {
    static QUIET: Cell<bool> = const { Cell::new(false) };
    static LAST_PANIC: Cell<String> = const { Cell::new(String::new()) };
}

/// Runs `work` with rustc's errors and the messages of panics muted. We ask rustc about instances
/// that the program may never use, and an error in one of those is not the user's.
pub fn quietly<T>(dcx: DiagCtxtHandle<'_>, work: impl FnOnce() -> T) -> T {
    let was_clean = dcx.has_errors_or_delayed_bugs().is_none();
    RUSTC_TRACKER.get_or_init(|| *TRACK_DIAGNOSTIC.swap(&(mute_errors as Tracker)));
    let loud = panic::take_hook();
    if std::env::var_os(crate::dump::DUMP_VAR).is_none() {
        panic::set_hook(Box::new(|info| LAST_PANIC.set(info.to_string().replace('\n', " "))));
    }
    QUIET.set(true);
    let result = work();
    QUIET.set(false);
    panic::set_hook(loud);
    // Where such a question is ambiguous, rustc gives no answer, and would also abort the build later.
    if was_clean && dcx.has_errors().is_none() && dcx.has_errors_or_delayed_bugs().is_some() {
        dcx.reset_err_count();
    }
    result
}

/// Runs `work`, giving the message of its panic if it has one.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| LAST_PANIC.take())
}

fn mute_errors(diagnostic: DiagInner, emit: Emit<'_>) -> Option<ErrorGuaranteed> {
    if QUIET.get() && diagnostic.is_error() {
        #[expect(deprecated, reason = "the caller insists on a token, and nothing was emitted")]
        return Some(ErrorGuaranteed::unchecked_error_guaranteed());
    }
    RUSTC_TRACKER.wait()(diagnostic, emit)
}

/// Makes a constant that fails under [`quietly`] merely unknown, since the incremental cache
/// refuses to store an error.
pub fn forgive_constants(providers: &mut Providers) {
    providers.queries.eval_to_allocation_raw = |tcx, key| {
        match (DEFAULT_QUERY_PROVIDERS.queries.eval_to_allocation_raw)(tcx, key) {
            Err(ErrorHandled::Reported(_, span)) if QUIET.get() => {
                // A later build that really needs the constant has to see the error.
                tcx.dep_graph.read_index(DepNodeIndex::FOREVER_RED_NODE);
                Err(ErrorHandled::TooGeneric(span))
            }
            result => result,
        }
    };
}
