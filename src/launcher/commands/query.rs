//! Finds the loops that `explain` and `witness` are asked about.

use std::path::Path;
use std::process::ExitCode;

use cargo_noether::protocol::{Place, Settings, Tolerated};
use cargo_noether::report::Loop;

use crate::cli::{MessageFormat, Query};
use crate::error::{Error, Result};
use crate::session::{BUILD_FAILED, Request, Session};
use crate::terminal;

const ELSEWHERE: &str = "for code that was not compiled, add `--all-targets`, `--features` or `-p`";

/// Prints what `render` makes of the loops at the queried place, of which there is at least one.
/// Their tables are only worked out if it has to `explain`.
pub fn answer(
    query: Query,
    explain: bool,
    render: fn(&[&Loop]) -> Result<String>,
) -> Result<ExitCode> {
    let mut session = Session::open(query.cargo)?;
    let place = parse(&query.place, session.workspace.root())?;
    let packages = &mut session.flags.packages;
    if let Place::Line { file, .. } = &place
        && *packages == clap_cargo::Workspace::default()
    {
        packages.package.extend(session.workspace.owner(file).map(|owner| owner.id.to_string()));
    }
    let report = session.analyse(&Request {
        settings: Settings { explain, ..Settings::default() },
        focus: Some(&place),
        lint_flags: &[],
        tolerated: Some(Tolerated::All),
        format: MessageFormat::Human,
        warnings: false,
    })?;
    if !report.complete {
        return Ok(ExitCode::from(BUILD_FAILED));
    }
    let loops = find(&place, &report.loops, session.workspace.root())
        .map_err(|cure| Error::new(format!("no loop was found at `{}`", query.place), cure))?;
    terminal::result(&render(&loops)?)?;
    Ok(ExitCode::SUCCESS)
}

/// Takes `FILE:LINE`, `FILE:LINE:COLUMN` as warnings print it, or a function's path.
fn parse(text: &str, root: &Path) -> Result<Place> {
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
fn find<'a>(
    place: &Place,
    all: &'a [Loop],
    root: &Path,
) -> std::result::Result<Vec<&'a Loop>, String> {
    match place {
        Place::Function(_) => {
            let loops: Vec<_> = all.iter().filter(|entry| place.covers(entry)).collect();
            if loops.is_empty() { Err(ELSEWHERE.into()) } else { Ok(loops) }
        }
        Place::Line { file, line, column } => {
            let is_file = |name: &str| root.join(name).canonicalize().is_ok_and(|it| it == *file);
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
