//! `[workspace.metadata.noether]` and `[package.metadata.noether]`.

use std::collections::BTreeMap;

use cargo_metadata::camino::Utf8Path;
use cargo_noether::report::Lint;
use serde_json::{Map, Value};

use super::lint_flags::lint_names;
use crate::error::{Error, Result};

const LEVELS: [&str; 4] = ["allow", "warn", "deny", "forbid"];

#[derive(Clone, Debug, Default)]
pub struct Config {
    pub budget: Option<u32>,
    levels: BTreeMap<Lint, &'static str>,
}

impl Config {
    /// Lays the `noether` table of `metadata` over this configuration.
    pub fn updated(mut self, metadata: &Value, section: &str, manifest: &Utf8Path) -> Result<Self> {
        let Some(table) = metadata.get("noether") else { return Ok(self) };
        let root = Key { path: format!("{section}.metadata.noether"), manifest };
        for (name, value) in root.table(table)? {
            let key = root.child(name);
            match name.as_str() {
                "budget" => self.budget = Some(key.budget(value)?),
                "lints" => {
                    for (name, level) in key.table(value)? {
                        let key = key.child(name);
                        let lint = Lint::named(name).ok_or_else(|| key.unknown(&lint_names()))?;
                        self.levels.insert(lint, key.level(level)?);
                    }
                }
                _ => return Err(key.unknown("`budget`, `lints`")),
            }
        }
        Ok(self)
    }

    pub fn lint_flags(&self) -> impl Iterator<Item = String> {
        self.levels.iter().map(|(lint, level)| format!("--{level}={lint}"))
    }
}

/// A place in a manifest, for errors to name.
struct Key<'a> {
    path: String,
    manifest: &'a Utf8Path,
}

impl Key<'_> {
    fn child(&self, name: &str) -> Self {
        Key { path: format!("{}.{name}", self.path), manifest: self.manifest }
    }

    fn table<'v>(&self, value: &'v Value) -> Result<&'v Map<String, Value>> {
        value.as_object().ok_or_else(|| self.invalid(value, "make it a table"))
    }

    fn budget(&self, value: &Value) -> Result<u32> {
        let percent = value.as_u64().and_then(|number| u32::try_from(number).ok());
        let cure = "give the percentage of the default budget, a whole number from 1 to 4294967295";
        percent.filter(|percent| *percent > 0).ok_or_else(|| self.invalid(value, cure))
    }

    fn level(&self, value: &Value) -> Result<&'static str> {
        let level = LEVELS.into_iter().find(|level| value == level);
        level.ok_or_else(|| self.invalid(value, &format!("give one of {LEVELS:?}")))
    }

    fn unknown(&self, known: &str) -> Error {
        let cause = format!("unknown key `{}` in `{}`", self.path, self.manifest);
        Error::new(cause, format!("the keys here are {known}"))
    }

    fn invalid(&self, value: &Value, cure: &str) -> Error {
        Error::new(format!("`{}` in `{}` cannot be {value}", self.path, self.manifest), cure)
    }
}
