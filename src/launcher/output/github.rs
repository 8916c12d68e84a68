//! `--message-format github`: the workflow commands that GitHub Actions shows as annotations.

use cargo_noether::report::{Level, Report};

use super::{description, repository_path};
use crate::workspace::Workspace;

pub fn annotations(report: &Report, workspace: &Workspace, deny_warnings: bool) -> String {
    let mut text = String::new();
    for (owner, finding) in report.findings().filter(|(_, finding)| finding.is_shown()) {
        let is_fatal = deny_warnings || finding.level == Level::Deny;
        let span = &finding.span;
        text += &format!(
            "::{} file={},line={},endLine={},col={},endColumn={},title={}::{}\n",
            if is_fatal { "error" } else { "warning" },
            property(&repository_path(&span.file, workspace).to_string_lossy()),
            span.line,
            span.end_line,
            span.column,
            span.end_column,
            property(&finding.lint.to_string()),
            data(&description(owner, finding)),
        );
    }
    text
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
