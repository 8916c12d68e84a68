//! The forms in which a report is presented.

pub mod certificates;
pub mod github;
pub mod html;
pub mod sarif;
pub mod summary;
pub mod table;

use std::path::PathBuf;

use cargo_noether::report::{Finding, Loop};

use crate::workspace::Workspace;

/// A file's path from the root of the repository, or its absolute path if it lies outside.
fn repository_path(file: &str, workspace: &Workspace) -> PathBuf {
    let path = workspace.root().join(file);
    path.strip_prefix(workspace.repository()).unwrap_or(&path).to_owned()
}

/// A finding in a few lines, for places that do not show the source with labels.
fn description(owner: &Loop, finding: &Finding) -> String {
    let mut lines = vec![finding.message.clone()];
    if Some(finding.lint) == owner.lint {
        let stall = owner.stall.as_ref();
        lines.extend(owner.assumptions.iter().map(|it| format!("assumes: {}", it.text)));
        lines.extend(stall.and_then(|stall| stall.goal.clone()));
        lines.extend(owner.detail.clone().filter(|detail| !finding.message.contains(detail)));
        lines.extend(owner.witness.as_ref().map(ToString::to_string));
        lines.extend(owner.advice().map(|help| format!("help: {help}")));
    }
    lines.join("\n")
}
