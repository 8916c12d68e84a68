//! Files that a release has written or read. They are never written again.

use cargo_noether::report::Report;

use crate::project::Project;

fn project() -> Project {
    let project = Project::library(include_str!("source.rs"));
    project.write("Cargo.toml", include_str!("manifest.toml"));
    project
}

#[test]
fn its_configuration_and_baseline_still_apply() {
    let project = project();
    project.noether("").passes().diagnoses(&["warning src/lib.rs:8", "warning src/lib.rs:14"]);
    project.write("saved.json", include_str!("baseline-1.json"));
    let run = project.noether("--baseline saved.json --deny-warnings");
    run.passes().diagnoses(&[]).says("2 in the baseline").never_says("gone");
}

#[test]
fn its_report_opens_whole() {
    let text = include_str!("report-1.json");
    let report: Report = serde_json::from_str(text).unwrap();
    let stored: serde_json::Value = serde_json::from_str(text).unwrap();
    assert_eq!(serde_json::to_value(report).unwrap(), stored);
}
