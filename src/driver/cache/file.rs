//! The cache on disk: for each target a file with one line of header, and then JSON.

use std::cmp::Reverse;
use std::path::Path;
use std::{fs, io, process};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::lower::Digest;

const FORMAT: &str = "noether-cache 1";

/// Each set of features, each target and each version of a package has a file of its own. Beyond
/// this size, those that were written longest ago are removed.
const MAX_DIRECTORY_BYTES: u64 = 256 << 20;
/// What even the smallest file takes up.
const BLOCK_BYTES: u64 = 4096;

/// `None` if the file is missing or damaged, or has another format or key.
pub fn read<T: DeserializeOwned>(path: &Path, key: Digest) -> Option<T> {
    // Opening a pipe would wait for ever.
    let text = path.is_file().then(|| fs::read_to_string(path).ok())??;
    let (first, contents) = text.split_once('\n')?;
    (first == header(key, contents)).then(|| serde_json::from_str(contents).ok())?
}

/// Replaces the file in one step, so that a run beside this one never reads a part.
pub fn write(path: &Path, key: Digest, contents: &impl Serialize) -> io::Result<()> {
    let directory = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    let contents = serde_json::to_string(contents)?;
    let temporary = path.with_added_extension(format!("{}.tmp", process::id()));
    fs::create_dir_all(directory)?;
    fs::write(&temporary, format!("{}\n{contents}", header(key, &contents)))
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))?;
    trim(directory)
}

fn header(key: Digest, contents: &str) -> String {
    format!("{FORMAT} {key} {}", Digest::of(contents))
}

fn trim(directory: &Path) -> io::Result<()> {
    let files = fs::read_dir(directory)?.flatten().filter_map(|file| {
        let facts = file.metadata().ok()?;
        Some((Reverse(facts.modified().ok()?), facts.len().max(BLOCK_BYTES), file.path()))
    });
    let mut files: Vec<_> = files.collect();
    files.sort();
    let mut total = 0;
    for (_, size, path) in files {
        total += size;
        if total > MAX_DIRECTORY_BYTES {
            // Another run may have been quicker.
            let _ = fs::remove_file(path);
        }
    }
    Ok(())
}
