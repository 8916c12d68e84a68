//! Hashes and names that outlast the compiler's run. `inputs` works them out.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;
use std::hash::Hash;

use noether_engine::ir::FnId;
use rustc_data_structures::fingerprint::Fingerprint;
use rustc_data_structures::fx::{FxHashMap, FxHashSet, FxIndexSet};
use rustc_hir::OwnerId;
use serde::{Deserialize, Serialize};

use super::compiler::StableHasher;
use super::tables::Cache;

/// A hash of 128 bits that is the same in every run.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Digest(pub(super) u64, pub(super) u64);

/// A definition, by the hash of its path.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Def(pub(super) Digest);

/// A part of the crate that an answer depends on, beyond the interface.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Input {
    /// The code and text of an item, with its closures.
    Body(Def),
    Callers(Def),
    /// Those of a struct's field.
    Writers(Def, u32),
    /// Those of a variant's field.
    Users(Def, u32, u32),
    /// Whether the crate names this function of the standard library.
    Uses(String),
    /// The coercions to a `dyn` of this trait, or of auto traits alone.
    Coercions(Option<Def>),
    /// Where everything stands in its file, as the name of a closure's type shows.
    Positions,
}

/// What has been noted and hashed in this run.
#[derive(Default)]
pub struct Inputs {
    pub are_watched: Cell<bool>,
    pub noted: RefCell<FxHashSet<Input>>,
    /// Bodies are asked for all the time, so they become inputs only at the end.
    pub read: RefCell<FxHashSet<FnId>>,
    /// The digest of each item alone, and with the hidden types that it may see.
    pub items: Cache<OwnerId, Digest>,
    pub bodies: Cache<OwnerId, Digest>,
    /// For each item, the ordinary functions with a hidden type that it may name.
    pub named: OnceCell<FxHashMap<OwnerId, FxIndexSet<OwnerId>>>,
}

impl Digest {
    /// `value` may hold no id or address of this run.
    pub fn of(value: impl Hash) -> Self {
        let mut hasher = StableHasher::new();
        value.hash(&mut hasher);
        hasher.finish::<Fingerprint>().into()
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:016x}{:016x}", self.0, self.1)
    }
}

impl From<Fingerprint> for Digest {
    fn from(fingerprint: Fingerprint) -> Self {
        let (first, second) = fingerprint.split();
        Digest(first.as_u64(), second.as_u64())
    }
}
