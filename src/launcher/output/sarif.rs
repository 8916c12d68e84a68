//! `--sarif`: the findings as a SARIF 2.1.0 log.

use std::path::Path;

use cargo_noether::report::{Finding, Level, Lint, Loop, Report, Span};
use serde_json::{Value, json};

use super::{description, repository_path};
use crate::workspace::Workspace;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT: &str = "%SRCROOT%";

/// A lint that is simply off gives no result. One that was accepted or baselined gives a suppressed
/// result, so that a viewer can tell it from one that was fixed.
pub fn log(report: &Report, workspace: &Workspace) -> Value {
    let results: Vec<_> = report
        .findings()
        .filter(|(_, finding)| finding.level >= Level::Warn || finding.accepted.is_some())
        .map(|(owner, finding)| result(owner, finding, workspace))
        .collect();
    let root = uri(workspace.repository());
    json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "cargo-noether",
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": Lint::ALL.map(rule),
            } },
            "invocations": [{ "executionSuccessful": report.complete }],
            "originalUriBaseIds": { ROOT: { "uri": format!("{}/", root.trim_end_matches('/')) } },
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    })
}

fn rule(lint: Lint) -> Value {
    let help = format!("Reports {}. {}", lint.summary(), lint.advice());
    json!({
        "id": lint.to_string(),
        "name": lint.name(),
        "shortDescription": { "text": lint.summary() },
        "fullDescription": { "text": help },
        "help": { "text": help, "markdown": help },
        "defaultConfiguration": {
            "enabled": lint.default_level() >= Level::Warn,
            "level": level(lint.default_level()),
        },
    })
}

fn level(level: Level) -> &'static str {
    match level {
        Level::Allow | Level::Expect => "note",
        Level::Warn => "warning",
        Level::Deny => "error",
    }
}

fn result(owner: &Loop, finding: &Finding, workspace: &Workspace) -> Value {
    let mut location = location(&finding.span, workspace);
    location["logicalLocations"] = json!([{ "fullyQualifiedName": owner.function }]);
    let mut result = json!({
        "ruleId": finding.lint.to_string(),
        "ruleIndex": Lint::ALL.iter().position(|lint| *lint == finding.lint),
        "level": level(finding.level),
        "message": { "text": description(owner, finding) },
        "locations": [location],
        "partialFingerprints": { "noether/v1": finding.fingerprint },
        "suppressions": suppressions(finding),
    });
    if !finding.path.is_empty() {
        result["codeFlows"] =
            json!([{ "threadFlows": [{ "locations": flow(finding, workspace) }] }]);
    }
    result
}

/// The head of the loop, then the path at fault.
fn flow(finding: &Finding, workspace: &Workspace) -> Vec<Value> {
    let path = finding.path.iter().map(|label| (&label.span, &label.text));
    let steps = [(&finding.span, &finding.message)].into_iter().chain(path).map(|(span, text)| {
        let mut location = location(span, workspace);
        location["message"] = json!({ "text": text });
        json!({ "location": location })
    });
    steps.collect()
}

fn suppressions(finding: &Finding) -> Vec<Value> {
    let in_source = finding.accepted.iter().map(|accepted| match &accepted.reason {
        Some(reason) => json!({ "kind": "inSource", "justification": reason }),
        None => json!({ "kind": "inSource" }),
    });
    let in_baseline = json!({ "kind": "external", "justification": "listed in the baseline" });
    in_source.chain(finding.baselined.then_some(in_baseline)).collect()
}

fn location(span: &Span, workspace: &Workspace) -> Value {
    let path = repository_path(&span.file, workspace);
    let mut artifact = json!({ "uri": uri(&path) });
    if path.is_relative() {
        artifact["uriBaseId"] = ROOT.into();
    }
    json!({ "physicalLocation": {
        "artifactLocation": artifact,
        "region": {
            "startLine": span.line,
            "startColumn": span.column,
            "endLine": span.end_line,
            "endColumn": span.end_column,
        },
    } })
}

fn uri(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let encode = |byte: u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let encoded: String = text.bytes().map(encode).collect();
    if path.is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
