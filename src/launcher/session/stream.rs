//! Reads cargo's output: takes the fragments out, and passes the rest on in the user's format.
//!
//! Our own warnings wait for the end of the build. Only then is it known which the baseline lists,
//! and they can be shown once for each cause and in the order of the source, however the build was scheduled.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};
use cargo_metadata::{Artifact, CompilerMessage, Message, Package, PackageId};
use cargo_noether::protocol::Fragment;
use cargo_noether::report::{Lint, Report, SCHEMA};

use super::Request;
use super::causes::{self, Rendered, Site};
use super::merge::merge;
use crate::error::{Error, Result};
use crate::{terminal, toolchain};

pub struct Stream<'a> {
    request: &'a Request<'a>,
    selected: Vec<&'a Package>,
    fragments: Vec<Fragment>,
    /// The packages that cargo checked, and those that sent a fragment.
    checked: HashSet<PackageId>,
    analysed: HashSet<PackageId>,
    /// Our warnings as they will be printed, by site and macro expansion, and whether each is denied.
    held: BTreeMap<(Site, String, bool), String>,
    shown: HashSet<String>,
    cures: BTreeSet<String>,
    /// Cargo's last words, as JSON and as text, which have to follow our warnings.
    build_finished: String,
    failures: String,
}

impl<'a> Stream<'a> {
    pub fn new(request: &'a Request<'a>, selected: Vec<&'a Package>) -> Self {
        Stream {
            request,
            selected,
            fragments: Vec::new(),
            checked: HashSet::new(),
            analysed: HashSet::new(),
            held: BTreeMap::new(),
            shown: HashSet::new(),
            cures: BTreeSet::new(),
            build_finished: String::new(),
            failures: String::new(),
        }
    }

    pub fn accept(&mut self, line: &str) -> Result<()> {
        let line = format!("{line}\n");
        if !line.starts_with("{\"reason\":") {
            self.progress(&line);
            return Ok(());
        }
        match serde_json::from_str(&line) {
            Ok(Message::CompilerMessage(message)) => return self.diagnostic(message, line),
            Ok(Message::BuildFinished(_)) => {
                self.build_finished = line;
                return Ok(());
            }
            Ok(Message::CompilerArtifact(artifact)) if is_check(&artifact) => {
                self.checked.insert(artifact.package_id);
            }
            _ => {}
        }
        self.forward(&line)
    }

    pub fn finish(mut self, complete: bool) -> Result<Report> {
        let is_silent = |id| self.checked.contains(id) && !self.analysed.contains(id);
        if let Some(package) = self.selected.iter().find(|package| is_silent(&package.id)) {
            return Err(Error::new(
                format!("`{}` was compiled but not analysed", package.name),
                "a RUSTC_WRAPPER must run the command it is given and pass on its standard error; \
                 correct it, then remove the folder `noether` from the target directory",
            ));
        }
        let loops = merge(std::mem::take(&mut self.fragments));
        let mut report = Report { schema: SCHEMA, complete, loops };
        let hidden = self.apply_baseline(&mut report);
        let held = self.held.iter();
        let held =
            held.map(|((site, _, is_error), text)| Rendered { site, is_error: *is_error, text });
        let shown: Vec<_> =
            held.filter(|it| it.is_error || hidden.get(it.site) != Some(&true)).collect();
        if self.request.format.groups_by_cause() {
            causes::grouped(&shown, &report).iter().try_for_each(|text| self.show(text))?;
        } else {
            shown.iter().try_for_each(|it| self.show(it.text))?;
        }
        self.forward(&self.build_finished)?;
        terminal::relay(&self.failures);
        if !complete {
            self.cures.iter().for_each(|cure| terminal::help(cure));
        }
        Ok(report)
    }

    /// Marks the baselined findings, and tells for each site whether all of its findings are.
    fn apply_baseline(&self, report: &mut Report) -> BTreeMap<Site, bool> {
        let mut hidden = BTreeMap::new();
        let Some(tolerated) = &self.request.tolerated else { return hidden };
        let findings = report.loops.iter_mut().flat_map(|entry| &mut entry.findings);
        for finding in findings.filter(|finding| finding.is_shown()) {
            let is_listed = finding.fingerprints().any(|name| tolerated.contains(name));
            finding.baselined = is_listed;
            *hidden.entry(causes::site(finding)).or_insert(true) &= finding.baselined;
        }
        hidden
    }

    fn progress(&mut self, line: &str) {
        let plain = anstream::adapter::strip_str(line).to_string();
        self.cures.extend(toolchain::cure_for(&plain));
        if plain.starts_with("error: could not compile") {
            self.failures += line;
        } else if !plain.starts_with("    Finished ") {
            // Our line of counts takes the place of that one.
            terminal::relay(line);
        }
    }

    fn diagnostic(&mut self, message: CompilerMessage, line: String) -> Result<()> {
        let CompilerMessage { package_id, message: diagnostic, .. } = message;
        // Members that were only built as dependencies are analysed too, or they would be fresh
        // but without a fragment once they are selected.
        let is_selected = self.selected.iter().any(|package| package.id == package_id);
        if code(&diagnostic) == Some(Fragment::CODE) {
            if is_selected {
                self.fragments.push(parse_fragment(&diagnostic.message)?);
                self.analysed.insert(package_id);
            }
            return Ok(());
        }
        let is_warning = diagnostic.level == DiagnosticLevel::Warning;
        if is_warning && !self.request.warnings {
            return Ok(());
        }
        let rendered = diagnostic.rendered.clone().unwrap_or_default();
        if !is_warning {
            self.cures.extend(toolchain::cure_for(&rendered));
            self.cures.extend(code(&diagnostic).and_then(toolchain::cure_for_code));
        }
        let text = if self.request.format.is_json() { line } else { rendered };
        let can_wait = is_warning || (is_selected && self.request.format.groups_by_cause());
        match identity(&diagnostic).filter(|_| can_wait) {
            Some((site, expansion)) if is_selected => {
                let held = self.held.entry((site, expansion, !is_warning)).or_default();
                *held = text.max(std::mem::take(held));
            }
            Some(_) => {}
            None if self.shown.insert(text.clone()) => self.show(&text)?,
            None => {}
        }
        Ok(())
    }

    fn show(&self, text: &str) -> Result<()> {
        if !self.request.format.is_json() {
            terminal::relay(text);
        }
        self.forward(text)
    }

    fn forward(&self, line: &str) -> Result<()> {
        if self.request.format.is_json() { terminal::result(line) } else { Ok(()) }
    }
}

fn is_check(artifact: &Artifact) -> bool {
    artifact.filenames.iter().all(|file| file.extension() == Some("rmeta"))
}

fn code(diagnostic: &Diagnostic) -> Option<&str> {
    diagnostic.code.as_ref().map(|code| code.code.as_str())
}

/// What makes two diagnostics of our lints the same one; `None` for any other diagnostic.
fn identity(diagnostic: &Diagnostic) -> Option<(Site, String)> {
    let lint = Lint::named(code(diagnostic)?.strip_prefix("noether::")?)?;
    let span = diagnostic.spans.iter().find(|span| span.is_primary)?;
    let site = (span.file_name.clone(), span.line_start, span.column_start, lint);
    Some((site, format!("{:?}", span.expansion)))
}

fn parse_fragment(text: &str) -> Result<Fragment> {
    serde_json::from_str(text).map_err(|error| {
        Error::new(
            format!("cannot read what the driver sent: {error}"),
            "`cargo-noether` and `noether-driver` must come from one build; install them again",
        )
    })
}
