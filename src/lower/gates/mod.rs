//! What the source's tokens say about gates such as `#[cfg(debug_assertions)]`: where they stand,
//! and what they govern. [`profile`](super::profile) works out what that means for a function.

mod declarations;
mod file;
mod hidden_names;
mod regions;
mod tokens;
mod varying;

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hir::def_id::DefId;
use rustc_span::BytePos;

pub use self::declarations::{Declaration, Owner, declarations};
pub use self::file::{File, is_debug_option};
pub use self::hidden_names::HiddenNames;
pub use self::regions::{Region, Regions};
pub use self::tokens::Tokens;
pub use self::varying::{Difference, Scope, Varying};
use super::tables::Cache;

/// What has been worked out about the build profile so far.
#[derive(Default)]
pub struct Profile {
    pub files: Cache<BytePos, Rc<File>>,
    pub regions: OnceCell<Regions>,
    pub hidden_names: OnceCell<HiddenNames>,
    pub varying: OnceCell<Varying>,
    pub functions: Cache<DefId, Rc<[Difference]>>,
    pub values: Cache<DefId, bool>,
}
