//! What the launcher and the driver tell each other.
//!
//! [`Settings`] go in through the environment. A [`Fragment`] comes back on standard error, shaped
//! like a diagnostic: cargo then says which package it is from, passes it on when the build fails,
//! and replays it when the target is fresh, so a report can never be older than its warnings.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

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

/// The variable that limits the analysis to the functions with a loop at a [`Place`]. Of the other
/// loops, the [`Fragment`] then tells only where they are. The driver records it in its dep-info
/// only if it left some out, so that cargo answers a query from a whole run that is still fresh.
pub const FOCUS_VAR: &str = "NOETHER_FOCUS";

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

/// What `explain` or `witness` is asked about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    /// The path of `file` is canonical.
    Line {
        file: PathBuf,
        line: usize,
        column: Option<usize>,
    },
    Function(String),
}

impl Place {
    /// What [`FOCUS_VAR`] holds.
    pub fn from_env() -> Option<Self> {
        serde_json::from_str(&env::var(FOCUS_VAR).ok()?).ok()
    }

    /// Relative paths start at the current directory, which for the driver is the workspace root.
    pub fn covers(&self, entry: &Loop) -> bool {
        match self {
            Place::Function(path) => is_in(entry, path),
            Place::Line { file, line, .. } => {
                (entry.span.line..=entry.span.end_line).contains(line)
                    && fs::canonicalize(&entry.span.file).is_ok_and(|it| it == *file)
            }
        }
    }
}

/// How far the analysis of one target has come.
///
/// It goes through a file, since cargo would store whatever went to standard error and replay it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub name: String,
    /// Counted in loops.
    pub done: usize,
    pub total: usize,
}

impl Progress {
    /// The variable that names the directory for these files, if anyone is watching.
    pub const VAR: &str = "NOETHER_PROGRESS";

    pub fn publish(&self) {
        let Some(directory) = env::var_os(Self::VAR).map(PathBuf::from) else { return };
        let path = directory.join(process::id().to_string());
        let file = fs::File::options().create(true).append(true).open(path);
        let line = serde_json::to_string(self).expect("it is plain data") + "\n";
        // The analysis matters more than the news of it.
        let _ = file.and_then(|mut file| file.write_all(line.as_bytes()));
    }

    /// The latest of each target.
    pub fn read_all(directory: &Path) -> Vec<Self> {
        let files = fs::read_dir(directory).into_iter().flatten().flatten();
        let latest = |text: String| text.lines().rev().find_map(|it| serde_json::from_str(it).ok());
        files.filter_map(|file| latest(fs::read_to_string(file.path()).ok()?)).collect()
    }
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

/// Whether the loop lies in the function at `path`, or in one of its closures. Leading segments may
/// be left out.
fn is_in(entry: &Loop, path: &str) -> bool {
    let full = format!("::{}::{}", entry.package.replace('-', "_"), entry.function);
    let outside_closures = full.split("::{").next().unwrap_or(&full);
    let wanted = format!("::{}", path.strip_prefix("crate::").unwrap_or(path));
    full.ends_with(&wanted) || outside_closures.ends_with(&wanted)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(path: &str, function: &str) -> bool {
        is_in(
            &Loop { package: "my-lib".into(), function: function.into(), ..Loop::default() },
            path,
        )
    }

    #[test]
    fn a_function_is_named_as_the_source_would() {
        assert!(names("find", "search::find::{closure#0}"));
        assert!(names("crate::search::find", "search::find"));
        assert!(names("my_lib::search::find", "search::find"));
        assert!(names("Lexer::next", "lex::Lexer::next"));
        assert!(!names("find", "search::refind"));
        assert!(!names("search", "search::find"));
        assert!(!names("", "search::find"));
    }
}
