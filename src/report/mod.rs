//! The format of `--report`, which `docs/report.md` describes.

mod fingerprint;
mod lint;
mod text;

use std::path::Path;

use serde::{Deserialize, Serialize};

pub use fingerprint::{Fingerprints, stable_hash};
pub use lint::{Level, Lint};

/// Raised when a field goes away or changes its meaning; new fields leave it alone.
pub const SCHEMA: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub schema: u32,
    /// Whether every selected target was analysed.
    pub complete: bool,
    pub loops: Vec<Loop>,
}

impl Report {
    /// Each finding, with the loop that it is about.
    pub fn findings(&self) -> impl Iterator<Item = (&Loop, &Finding)> {
        self.loops.iter().flat_map(|owner| owner.findings.iter().map(move |it| (owner, it)))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Loop {
    pub package: String,
    /// The path of the enclosing item, without the crate's name.
    pub function: String,
    /// The path of the enclosing module; empty at the crate's root.
    pub module: String,
    /// From the loop's keyword or label to its closing brace.
    #[serde(flatten)]
    pub span: Span,
    pub kind: LoopKind,
    pub verdict: Verdict,
    /// The lint that belongs to the verdict, whatever its level.
    pub lint: Option<Lint>,
    /// Whether that lint is on by default.
    pub warned: bool,
    /// Why an `unproved` loop is so.
    pub reason: Option<Reason>,
    /// What an `external` loop waits on, or which limit an `unproved` one met.
    pub detail: Option<String>,
    /// What to try for a loop that is `unproved` without a stall.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// For a warned loop, the id of the one thing whose repair would settle it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
    /// That thing in words, unless it is the loop itself.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause_text: Option<String>,
    pub order: Option<String>,
    pub measure: Option<String>,
    pub constructions: Vec<String>,
    pub assumptions: Vec<Assumption>,
    /// The most iterations, in terms of the values on entry.
    pub bound: Option<String>,
    pub table: Table,
    pub attempts: Vec<Attempt>,
    pub stall: Option<Stall>,
    pub witness: Option<Witness>,
    /// Set if an `allow` or `expect` attribute covers the loop's lint.
    pub accepted: Option<Acceptance>,
    /// Every lint raised for the loop, allowed ones too: its own, broken calls and invalid hints.
    pub findings: Vec<Finding>,
    /// The proof's obligations as SMT-LIB, on request.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
}

/// A stretch of source. Lines and columns count from 1, columns in characters, and the end column
/// is the first one outside.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    /// Relative to the workspace root, unless the file lies outside it.
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

impl Span {
    /// A name for the file that is the same on every machine.
    pub fn portable_file(&self) -> String {
        let path = Path::new(&self.file);
        let name = path.file_name().filter(|_| path.is_absolute()).unwrap_or(path.as_os_str());
        name.to_string_lossy().replace('\\', "/")
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LoopKind {
    For,
    While,
    #[default]
    Loop,
}

/// From best to worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Proved,
    Conditional,
    External,
    #[default]
    Unproved,
    Diverges,
}

impl Verdict {
    pub const ALL: [Verdict; 5] =
        [Self::Proved, Self::Conditional, Self::External, Self::Unproved, Self::Diverges];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    Stall,
    OpaqueCall,
    Float,
    NoOrder,
    Budget,
    Unsupported,
    InternalError,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assumption {
    pub kind: AssumptionKind,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AssumptionKind {
    Finite,
    Precondition,
    NoOverflow,
    Contract,
    Acyclic,
}

/// The ingredients of a loop besides its order. A list is empty where nothing was proved.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub set: Vec<String>,
    pub initialization: Vec<String>,
    pub body: Vec<String>,
    pub exit: Vec<String>,
    pub postcondition: Vec<String>,
}

/// An order that was tried, and the path that defeats it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub order: String,
    pub measure: String,
    pub defeat: String,
}

/// A path on which the best candidate order does not descend.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stall {
    pub goal: Option<String>,
    pub condition: Option<String>,
    pub path: Vec<Label>,
    pub help: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    #[serde(flatten)]
    pub span: Span,
    pub text: String,
}

/// An input on which the loop never ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    pub call: String,
    pub evidence: String,
    pub release_only: bool,
    /// Statements that make the call, with paths that start at `crate::`.
    pub code: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Acceptance {
    /// The attribute's `reason`.
    pub reason: Option<String>,
}

/// One lint at one place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub lint: Lint,
    /// The level in force there.
    pub level: Level,
    pub message: String,
    /// The primary span of the diagnostic.
    #[serde(flatten)]
    pub span: Span,
    /// The path at fault, in the order in which it runs.
    pub path: Vec<Label>,
    /// Set if an `allow` or `expect` attribute covers it.
    pub accepted: Option<Acceptance>,
    /// From [`Fingerprints`].
    pub fingerprint: String,
    /// The fingerprint that it would have under its lint's [sibling](Lint::sibling).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sibling_fingerprint: Option<String>,
    /// Whether the baseline lists it. The launcher sets this.
    pub baselined: bool,
}

impl Finding {
    /// The fingerprints by which a baseline may list it.
    pub fn fingerprints(&self) -> impl Iterator<Item = &String> {
        [&self.fingerprint].into_iter().chain(&self.sibling_fingerprint)
    }

    /// Whether the user sees it as a warning or an error.
    pub fn is_shown(&self) -> bool {
        self.level >= Level::Warn && !self.baselined
    }
}
