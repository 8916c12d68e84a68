//! Throw-away packages, and running the tool on them.

use std::ffi::OsStr;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use tempfile::TempDir;

/// A package in a directory of its own, which goes when this does.
pub struct Package {
    directory: TempDir,
}

/// A built `cargo-noether`.
pub struct Tool {
    path: PathBuf,
}

/// An entry of the report.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Loop {
    pub function: String,
    pub file: String,
    pub line: usize,
    pub verdict: String,
    pub reason: Option<String>,
    pub order: Option<String>,
    pub constructions: Vec<String>,
    pub assumptions: Vec<Assumption>,
    pub witness: Option<Witness>,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Assumption {
    pub kind: String,
    pub text: String,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Witness {
    pub code: String,
}

#[derive(Deserialize)]
struct Report {
    loops: Vec<Loop>,
}

impl Package {
    pub(crate) fn empty() -> Result<Self> {
        let directory = TempDir::with_prefix("noether-lab-");
        Ok(Package { directory: directory.context("cannot make a temporary directory")? })
    }

    /// A library with this `src/lib.rs`.
    pub fn library(source: &str) -> Result<Self> {
        Self::with_dependencies(source, "")
    }

    pub(crate) fn with_dependencies(source: &str, dependencies: &str) -> Result<Self> {
        let package = Self::empty()?;
        let head = "[package]\nname = 'subject'\nedition = '2024'\n[workspace]\n[dependencies]\n";
        package.write("Cargo.toml", &format!("{head}{dependencies}"))?;
        package.write("src/lib.rs", source)?;
        Ok(package)
    }

    pub(crate) fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        self.directory.path().join(relative)
    }

    pub fn write(&self, relative: &str, text: &str) -> Result<()> {
        let path = self.path(relative);
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        folder
            .and_then(|()| fs::write(&path, text))
            .with_context(|| format!("cannot write {}", path.display()))
    }

    /// A command that runs in the package and builds into it, reusing no earlier compilation.
    pub(crate) fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.directory.path())
            .env("CARGO_TARGET_DIR", self.path("target"))
            .env("CARGO_INCREMENTAL", "0")
            .env_remove("RUSTC_WRAPPER");
        command
    }

    /// The loops of the tool's last run.
    pub(crate) fn report(&self) -> Result<Vec<Loop>> {
        let text = fs::read(self.path("report.json")).context("the tool wrote no report")?;
        Ok(serde_json::from_slice::<Report>(&text).context("cannot read the report")?.loops)
    }
}

impl Tool {
    /// A bare name is looked up on `PATH`.
    pub fn new(path: impl Into<PathBuf>) -> Result<Self> {
        let path = path.into();
        Ok(Tool { path: if path.components().count() > 1 { path::absolute(path)? } else { path } })
    }

    /// A run that only warns.
    pub(crate) fn plain_command(&self, package: &Package) -> Command {
        let mut command = package.command(&self.path);
        command.arg("noether");
        command
    }

    pub(crate) fn command(&self, package: &Package) -> Command {
        let mut command = self.plain_command(package);
        command.args(["--report", "report.json"]);
        command
    }

    pub fn analyse(&self, package: &Package) -> Result<Vec<Loop>> {
        output(&mut self.command(package))?;
        package.report()
    }
}

/// What a command prints, if it succeeds.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run `{name}`"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "`{name}` ended with {}:\n{errors}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
