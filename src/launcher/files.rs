//! Writing files so that a failure loses nothing.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use cargo_noether::report::stable_hash;
use serde::Serialize;

use crate::error::{Error, Result};

/// Fails now if [`write`] would fail after a long analysis.
pub fn check_writable(path: &Path) -> Result<()> {
    let probe = || match staging(path)? {
        Some((temporary, _)) => fs::write(&temporary, "").and_then(|()| fs::remove_file(temporary)),
        None => Ok(()),
    };
    probe().map_err(|error| cannot_write(path, &error))
}

/// Fails if writing one of these files would replace another. A device can take several.
pub fn check_distinct<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Result<()> {
    let mut seen = Vec::new();
    for path in paths {
        let Ok(Some((_, file))) = staging(path) else { continue };
        let Ok(file) = std::path::absolute(file) else { continue };
        let directory = file.parent().and_then(|directory| directory.canonicalize().ok());
        let place = (directory, file.file_name().map(ToOwned::to_owned));
        if seen.contains(&place) {
            let cause = format!("`{}` is named twice", path.display());
            return Err(Error::new(cause, "give each option a file of its own"));
        }
        seen.push(place);
    }
    Ok(())
}

/// Replaces the file in one step: a reader sees the old text or the new, never a part.
pub fn write(path: &Path, text: &str) -> Result<()> {
    let replace = || match staging(path)? {
        Some((temporary, destination)) => fs::write(&temporary, text)
            .and_then(|()| fs::rename(&temporary, destination))
            .inspect_err(|_| drop(fs::remove_file(&temporary))),
        None => fs::write(path, text),
    };
    replace().map_err(|error| cannot_write(path, &error))
}

pub fn write_json(path: &Path, value: &impl Serialize) -> Result<()> {
    write(path, &to_json(value))
}

pub fn create_directory(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))
}

/// Where a file named after `content` lies in `directory`.
pub fn named_after(directory: &Path, content: &str) -> PathBuf {
    directory.join(stable_hash(content))
}

/// Keeps `value` in a file named after it. Cargo can watch an environment variable that holds the
/// path as if it held the value, which may be too long for one.
pub fn intern(directory: &Path, value: &impl Serialize) -> Result<PathBuf> {
    let text = to_json(value);
    let path = named_after(directory, &text);
    if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
        write(&path, &text)?;
    }
    Ok(path)
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("our maps have strings as keys") + "\n"
}

/// A temporary file, and the one it will replace once links are followed. A device or a pipe has
/// none: it is written in place.
fn staging(path: &Path) -> io::Result<Option<(PathBuf, PathBuf)>> {
    let destination = match fs::metadata(path) {
        Ok(file) if file.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(file) if !file.is_file() => return Ok(None),
        Ok(file) if file.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        Ok(_) => fs::canonicalize(path)?,
        Err(_) => path.to_owned(),
    };
    let temporary = destination.with_added_extension(format!("{}.tmp", std::process::id()));
    if path.to_string_lossy().ends_with('/') {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    Ok(Some((temporary, destination)))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Error {
    let cure = match error.kind() {
        io::ErrorKind::NotFound => "create its directory first, or choose another path",
        io::ErrorKind::IsADirectory => "give the name of a file",
        _ => "choose a path that you can write to",
    };
    Error::new(format!("cannot write `{}`: {error}", path.display()), cure)
}
