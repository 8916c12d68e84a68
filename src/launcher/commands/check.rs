//! Plain `cargo noether`.

use std::path::Path;
use std::process::ExitCode;

use cargo_noether::protocol::{Settings, Tolerated};
use cargo_noether::report::Report;

use crate::baseline::Baseline;
use crate::cli::{Check, MessageFormat, Outputs};
use crate::error::Result;
use crate::files;
use crate::output::{certificates, github, html, sarif, summary};
use crate::session::{BUILD_FAILED, Request, Session};
use crate::terminal::{self, counted};
use crate::workspace::Workspace;

pub fn run(check: Check) -> Result<ExitCode> {
    let Check { outputs, message_format: format, .. } = check;
    let session = Session::open(check.cargo)?;
    let paths = [&outputs.report, &outputs.html, &outputs.sarif, &check.write_baseline];
    paths.into_iter().flatten().try_for_each(|path| files::check_writable(path))?;
    files::check_distinct(paths.into_iter().chain([&check.baseline]).flatten())?;
    outputs.certificates.as_deref().map(files::create_directory).transpose()?;
    let baseline = check.baseline.as_deref().map(Baseline::read).transpose()?;
    // Reading it first also keeps us from overwriting a file that is not a baseline.
    let has_text = |path: &&Path| path.metadata().is_ok_and(|file| file.len() > 0);
    let replaced =
        check.write_baseline.as_deref().filter(has_text).map(Baseline::read).transpose()?;

    let mut report = session.analyse(&Request {
        settings: Settings {
            explain: outputs.report.is_some() || outputs.html.is_some(),
            certificates: outputs.certificates.is_some(),
            ..Settings::default()
        },
        focus: None,
        lint_flags: &check.lint_flags,
        tolerated: match &baseline {
            Some(baseline) => Some(Tolerated::Fingerprints(baseline.fingerprints())),
            None => check.write_baseline.is_some().then_some(Tolerated::All),
        },
        format,
        warnings: true,
    })?;

    write_outputs(&outputs, &mut report, &session.workspace)?;
    if format == MessageFormat::Github {
        terminal::result(&github::annotations(&report, &session.workspace, check.deny_warnings))?;
    }
    if !report.complete {
        return Ok(ExitCode::from(BUILD_FAILED));
    }
    if let Some(path) = &check.write_baseline {
        write_baseline(path, replaced, &report, &session)?;
    }
    if let Some(baseline) = &baseline {
        mention_gone(baseline, &report, &session)?;
    }
    if !session.flags.options.quiet {
        terminal::status("Finished", &summary::closing_line(&report));
    }
    let warnings = report.findings().filter(|(_, finding)| finding.is_shown()).count();
    if check.deny_warnings && warnings > 0 {
        terminal::error(&format!("`--deny-warnings` refuses {}", counted(warnings, "warning")));
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}

fn write_outputs(outputs: &Outputs, report: &mut Report, workspace: &Workspace) -> Result<()> {
    if let Some(directory) = &outputs.certificates {
        certificates::export(report, directory)?;
    }
    if let Some(path) = &outputs.report {
        files::write_json(path, report)?;
    }
    if let Some(path) = &outputs.sarif {
        files::write_json(path, &sarif::log(report, workspace))?;
    }
    if let Some(path) = &outputs.html {
        files::write(path, &html::page(report, workspace.root()))?;
    }
    Ok(())
}

/// The members that this run left out. It knows nothing about their findings.
fn unselected(session: &Session) -> Result<Vec<&str>> {
    let selected = session.selected()?;
    let members = session.workspace.members().iter();
    let others = members.filter(|member| selected.iter().all(|package| package.id != member.id));
    Ok(others.map(|member| member.name.as_str()).collect())
}

fn write_baseline(
    path: &Path,
    replaced: Option<Baseline>,
    report: &Report,
    session: &Session,
) -> Result<()> {
    let unselected = unselected(session)?;
    let earlier = replaced.into_iter().flat_map(|baseline| baseline.findings);
    let mut baseline = Baseline::of(report);
    baseline.findings.extend(earlier.filter(|entry| unselected.contains(&entry.package.as_str())));
    files::write_json(path, &baseline)?;
    if !session.flags.options.quiet {
        let findings = counted(baseline.findings.len(), "finding");
        terminal::status("Saved", &format!("{findings} in {}", path.display()));
    }
    Ok(())
}

fn mention_gone(baseline: &Baseline, report: &Report, session: &Session) -> Result<()> {
    let unselected = unselected(session)?;
    let gone = baseline.gone(report).filter(|entry| !unselected.contains(&entry.package.as_str()));
    let lines: Vec<_> = gone
        .map(|entry| format!("\n  {} in `{}` ({})", entry.lint, entry.function, entry.file))
        .collect();
    if !lines.is_empty() {
        let findings = counted(lines.len(), "finding");
        terminal::note(&format!("the baseline lists {findings} now gone:{}", lines.concat()));
        terminal::help("`--write-baseline` brings it up to date");
    }
    Ok(())
}
