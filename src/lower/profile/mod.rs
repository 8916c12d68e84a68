//! Finds what depends on the build profile, since a verdict has to hold in all of them.
//!
//! `cfg!(debug_assertions)` leaves both branches in the code, and becomes a value of its own. A
//! *gate* such as `#[cfg(debug_assertions)]` leaves only one, and rustc keeps no trace of the
//! other, so the source's tokens are read. A name *varies* if another profile may give it another
//! meaning, as with this `Count`, and a function that uses one proves nothing:
//!
//! ```text
//! #[cfg(debug_assertions)]      type Count = u32;
//! #[cfg(not(debug_assertions))] type Count = u8;
//! ```

mod constants;
mod declarations;
mod functions;
mod gates;
mod hidden_names;
mod regions;
mod search;
mod seeds;
mod tokens;
mod varying;

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hir::def_id::DefId;
use rustc_span::BytePos;

use super::tables::Cache;

/// What has been worked out so far.
#[derive(Default)]
pub struct Profile {
    files: Cache<BytePos, Rc<gates::File>>,
    regions: OnceCell<regions::Regions>,
    hidden_names: OnceCell<hidden_names::HiddenNames>,
    varying: OnceCell<varying::Varying>,
    functions: Cache<DefId, Rc<[functions::Difference]>>,
    values: Cache<DefId, bool>,
}
