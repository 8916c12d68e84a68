//! Finds the `rustc` to compare each tool with.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::package::output;

/// The active toolchain's compiler, which `./x` makes the one that our driver links.
pub fn current() -> Result<PathBuf> {
    let sysroot = output(Command::new("rustc").args(["--print", "sysroot"]))?;
    Ok(Path::new(sysroot.trim()).join("bin/rustc"))
}

/// The compiler that loads the same library as Clippy does. That is `current`, unless the
/// toolchain was built from source and borrows the distribution's Clippy. Their versions are
/// the same, so only the library tells them apart.
pub fn of_clippy(current: &Path) -> Result<PathBuf> {
    let Some(wanted) = library(&current.with_file_name("clippy-driver")) else {
        return Ok(current.into());
    };
    let path = env::var_os("PATH").unwrap_or_default();
    let on_path = env::split_paths(&path).map(|folder| folder.join("rustc"));
    (std::iter::once(current.into()).chain(on_path))
        .find(|rustc| library(rustc).as_ref() == Some(&wanted))
        .with_context(|| format!("no `rustc` loads Clippy's {wanted}; pass `--no-clippy`"))
}

fn library(executable: &Path) -> Option<String> {
    let libraries = output(Command::new("ldd").arg(executable)).ok()?;
    libraries.split_whitespace().find(|word| word.starts_with("librustc_driver")).map(String::from)
}
