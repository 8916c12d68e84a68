//! What the launcher and the driver tell each other.
//!
//! [`Settings`] go in through the environment. A [`Fragment`] comes back on standard error, shaped
//! like a diagnostic: cargo then says which package it is from, passes it on when the build fails,
//! and replays it when the target is fresh, so a report can never be older than its warnings.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;
use std::{env, fs};

use serde::{Deserialize, Serialize};

use crate::report::Loop;

/// What the names of the lints start with.
pub const TOOL: &str = "noether";

/// The variable that changes whenever the settings or the lint flags of any package do. The driver
/// records it in its dep-info.
pub const PLAN_VAR: &str = "NOETHER_PLAN";

/// The variable behind [`Tolerated`]. The driver records it in its dep-info only if it held back a
/// denied lint, so that a new baseline recompiles nothing else.
pub const TOLERATED_VAR: &str = "NOETHER_TOLERATED";

/// The MIR passes that add checks for undefined behaviour. They are turned off wherever MIR is kept
/// for other crates, because they take every `Box` apart.
pub const UNWANTED_PASSES: [&str; 3] = ["CheckAlignment", "CheckEnums", "CheckNull"];

/// How to analyse one target: the arguments of the `rustc_plugin`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Whether to fill in every loop's table.
    pub explain: bool,
    /// Whether proofs carry their obligations as SMT-LIB.
    pub certificates: bool,
    /// The steps that the analysis of one function may take, in percent of the default.
    pub budget: Option<u32>,
    /// Whether other analysed targets use this one, so that its metadata has to keep its MIR.
    pub export_mir: bool,
    /// Whether a launcher is there to read a [`Fragment`].
    pub send_fragment: bool,
    /// The directory in which findings are kept between runs.
    pub cache: Option<PathBuf>,
}

/// The loops of one compiled target.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fragment {
    pub loops: Vec<Loop>,
}

impl Fragment {
    /// The code of the diagnostic whose message is a fragment.
    pub const CODE: &str = "noether-fragment";

    /// Hands the fragment to the launcher. Call it once per target, even if it has no loops.
    pub fn send(&self) -> io::Result<()> {
        let carrier = serde_json::json!({
            "$message_type": "diagnostic",
            "message": serde_json::to_string(self)?,
            "code": { "code": Self::CODE, "explanation": null },
            "level": "note",
            "spans": [],
            "children": [],
            "rendered": "",
        });
        io::stderr().write_all(format!("{carrier}\n").as_bytes())
    }
}

/// The findings that must not fail the build although their lint is denied.
///
/// The launcher can hide a baselined warning after the fact, but an error would have stopped the
/// build by then. So the driver lists these in the fragment and does not emit them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tolerated {
    /// A baseline is being written.
    All,
    Fingerprints(BTreeSet<String>),
}

impl Tolerated {
    /// Reads the file that [`TOLERATED_VAR`] names; without it, nothing is tolerated.
    pub fn from_env() -> io::Result<Self> {
        match env::var_os(TOLERATED_VAR) {
            Some(path) => Ok(serde_json::from_slice(&fs::read(path)?)?),
            None => Ok(Tolerated::Fingerprints(BTreeSet::new())),
        }
    }

    pub fn contains(&self, fingerprint: &str) -> bool {
        match self {
            Tolerated::All => true,
            Tolerated::Fingerprints(known) => known.contains(fingerprint),
        }
    }
}
