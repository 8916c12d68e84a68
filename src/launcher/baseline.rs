//! The findings that a project has chosen to live with for now.

use std::collections::BTreeSet;
use std::path::Path;

use cargo_noether::report::{Level, Lint, Report};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

const VERSION: u64 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub struct Baseline {
    noether_baseline: u64,
    pub findings: BTreeSet<Entry>,
}

/// Only the fingerprint is matched; the rest is for the reader of a diff. There is no line number,
/// so the file changes only when the findings do.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Entry {
    pub package: String,
    pub file: String,
    pub function: String,
    pub lint: Lint,
    pub fingerprint: String,
}

impl Baseline {
    /// The findings of `report` that would be shown.
    pub fn of(report: &Report) -> Self {
        let shown = report.findings().filter(|(_, finding)| finding.level >= Level::Warn);
        let entries = shown.map(|(owner, finding)| Entry {
            package: owner.package.clone(),
            file: finding.span.portable_file(),
            function: owner.function.clone(),
            lint: finding.lint,
            fingerprint: finding.fingerprint.clone(),
        });
        Baseline { noether_baseline: VERSION, findings: entries.collect() }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let bytes = std::fs::read(path).map_err(|error| {
            let cause = format!("cannot read the baseline `{name}`: {error}");
            Error::new(cause, format!("to create it, run `cargo noether --write-baseline {name}`"))
        })?;
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        let damaged = |error: serde_json::Error| {
            Error::new(
                format!("`{name}` is damaged, or is not a baseline: {error}"),
                "restore it from version control, or delete it and write it again",
            )
        };

        #[derive(Deserialize)]
        struct Header {
            noether_baseline: u64,
        }
        let version = serde_json::from_slice::<Header>(text).map_err(damaged)?.noether_baseline;
        if version != VERSION {
            return Err(Error::new(
                format!("the baseline `{name}` has version {version}, but only {VERSION} is known"),
                "update cargo-noether",
            ));
        }
        serde_json::from_slice(text).map_err(damaged)
    }

    pub fn fingerprints(&self) -> BTreeSet<String> {
        self.findings.iter().map(|entry| entry.fingerprint.clone()).collect()
    }

    /// The entries that `report` no longer has.
    pub fn gone(&self, report: &Report) -> impl Iterator<Item = &Entry> {
        let shown = report.findings().filter(|(_, finding)| finding.level >= Level::Warn);
        let present: BTreeSet<_> = shown.flat_map(|(_, it)| it.fingerprints()).cloned().collect();
        self.findings.iter().filter(move |entry| !present.contains(&entry.fingerprint))
    }
}
