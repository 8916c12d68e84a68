//! Finds the loops that `explain` and `witness` are asked about.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use cargo_noether::protocol::{Settings, Tolerated};
use cargo_noether::report::Loop;

use crate::cli::{MessageFormat, Query};
use crate::error::{Error, Result};
use crate::session::{BUILD_FAILED, Request, Session};
use crate::terminal;

const ELSEWHERE: &str = "for code that was not compiled, add `--all-targets`, `--features` or `-p`";

enum Place {
    Line { file: PathBuf, line: usize, column: Option<usize> },
    Function(String),
}

/// Prints what `render` makes of the loops at the queried place, of which there is at least one.
pub fn answer(query: Query, render: fn(&[&Loop]) -> Result<String>) -> Result<ExitCode> {
    let mut session = Session::open(query.cargo)?;
    let place = Place::parse(&query.place, session.workspace.root())?;
    let packages = &mut session.flags.packages;
    if let Place::Line { file, .. } = &place
        && *packages == clap_cargo::Workspace::default()
    {
        packages.package.extend(session.workspace.owner(file).map(|owner| owner.id.to_string()));
    }
    let report = session.analyse(&Request {
        settings: Settings { explain: true, ..Settings::default() },
        lint_flags: &[],
        tolerated: Some(Tolerated::All),
        format: MessageFormat::Human,
        warnings: false,
    })?;
    if !report.complete {
        return Ok(ExitCode::from(BUILD_FAILED));
    }
    let loops = place
        .find(&report.loops, session.workspace.root())
        .map_err(|cure| Error::new(format!("no loop was found at `{}`", query.place), cure))?;
    terminal::result(&render(&loops)?)?;
    Ok(ExitCode::SUCCESS)
}

impl Place {
    /// Takes `FILE:LINE`, `FILE:LINE:COLUMN` as warnings print it, or a function's path.
    fn parse(text: &str, root: &Path) -> Result<Self> {
        fn numbered(text: &str) -> Option<(&str, usize)> {
            let (rest, number) = text.rsplit_once(':')?;
            Some((rest, number.parse().ok()?))
        }
        let Some((rest, last)) = numbered(text) else {
            if text.contains(".rs") {
                let cause = format!("`{text}` names no line");
                return Err(Error::new(cause, "write FILE:LINE, as in `src/lib.rs:7`"));
            }
            return Ok(Place::Function(text.into()));
        };
        let (name, line, column) =
            numbered(rest).map_or((rest, last, None), |(name, line)| (name, line, Some(last)));
        let file = std::fs::canonicalize(name).or_else(|_| root.join(name).canonicalize());
        let file = file.map_err(|error| {
            let cure = "give its path from the current directory or from the workspace root";
            Error::new(format!("cannot find `{name}`: {error}"), cure)
        })?;
        Ok(Place::Line { file, line, column })
    }

    /// The loops at this place, or else advice.
    fn find<'a>(&self, all: &'a [Loop], root: &Path) -> std::result::Result<Vec<&'a Loop>, String> {
        match self {
            Place::Function(path) => {
                let loops: Vec<_> = all.iter().filter(|entry| is_in(entry, path)).collect();
                if loops.is_empty() { Err(ELSEWHERE.into()) } else { Ok(loops) }
            }
            Place::Line { file, line, column } => {
                let is_file =
                    |name: &str| root.join(name).canonicalize().is_ok_and(|it| it == *file);
                let loops: Vec<_> = all.iter().filter(|entry| is_file(&entry.span.file)).collect();
                let found = at_line(&loops, *line, *column);
                match loops.iter().min_by_key(|entry| entry.span.line.abs_diff(*line)) {
                    _ if !found.is_empty() => Ok(found),
                    Some(near) => Err(format!("the nearest is at `{}`; {ELSEWHERE}", near.span)),
                    None => Err(ELSEWHERE.into()),
                }
            }
        }
    }
}

/// The loops that start on the line, or else the innermost one around it.
fn at_line<'a>(loops: &[&'a Loop], line: usize, column: Option<usize>) -> Vec<&'a Loop> {
    let around =
        loops.iter().filter(|entry| (entry.span.line..=entry.span.end_line).contains(&line));
    let innermost = around.clone().map(|entry| entry.span.line).max();
    let mut found: Vec<_> =
        around.filter(|entry| Some(entry.span.line) == innermost).copied().collect();
    if found.iter().any(|entry| Some(entry.span.column) == column) {
        found.retain(|entry| Some(entry.span.column) == column);
    }
    found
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
