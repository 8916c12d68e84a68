//! `--certificates`: one SMT-LIB file for each proof.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use cargo_noether::report::Report;

use crate::error::Result;
use crate::files;

const HEADER: &str = "; cargo noether certificate, version 1";

/// Moves the certificates out of `report`. Those of an earlier run are removed, since they may
/// vouch for code that has changed; other files are left alone.
pub fn export(report: &mut Report, directory: &Path) -> Result<()> {
    let existing =
        fs::read_dir(directory).map_err(|error| files::cannot_write(directory, &error))?;
    for path in existing.flatten().map(|file| file.path()).filter(|path| is_certificate(path)) {
        fs::remove_file(&path).map_err(|error| files::cannot_write(&path, &error))?;
    }
    let mut uses = HashMap::new();
    for entry in &mut report.loops {
        let Some(obligations) = entry.certificate.take() else { continue };
        let span = &entry.span;
        let file = Path::new(&span.file).file_stem().unwrap_or_default().display();
        let stem = format!("{}-{file}-{}-{}", entry.package, span.line, span.column);
        let name = match uses.entry(stem.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => format!("{stem}.smt2"),
            count => format!("{stem}.{count}.smt2"),
        };
        let subject = format!("the loop at {span} in `{}`", entry.function).replace('\n', " ");
        files::write(&directory.join(name), &format!("{HEADER}\n; {subject}\n{obligations}"))?;
    }
    Ok(())
}

fn is_certificate(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "smt2")
        && fs::read_to_string(path).is_ok_and(|text| text.starts_with(HEADER))
}
