//! `--write-baseline` and `--baseline`.

use crate::project::{Project, ends, hangs};

const CHECK: &str = "--baseline saved.json --deny-warnings";

fn baselined(source: &str) -> Project {
    let project = Project::library(source);
    project.noether("--write-baseline saved.json").passes().diagnoses(&[]).says("Saved 1 finding");
    project
}

#[test]
fn only_new_findings_are_shown_and_gone_ones_mentioned() {
    let project = baselined(&hangs("old"));
    project.noether(CHECK).passes().diagnoses(&[]).says("1 in the baseline").never_says("Checking");

    project.write("src/lib.rs", &(hangs("new") + &hangs("old")));
    project.noether(CHECK).exits(1).diagnoses(&["warning src/lib.rs:2"]).never_says("gone");

    project.write("src/lib.rs", &ends("old"));
    project.noether(CHECK).passes().says("1 finding now gone").says("in `old` (src/lib.rs)");
}

#[test]
fn entries_survive_moves_reformatting_and_other_edits() {
    let project = baselined(&hangs("old"));
    let saved = project.read("saved.json");
    let moved = "pub fn old(mut lo: u8, hi: u8) { let _new = 1;\r\n\
                 while lo<hi { /* halve */ lo+=(hi-lo)/2 } }";
    project.write("src/lib.rs", &(ends("other") + moved));
    project.noether(CHECK).passes().diagnoses(&[]).never_says("gone");
    project.noether("--write-baseline saved.json").passes();
    assert_eq!(project.read("saved.json"), saved);
}

#[test]
fn a_new_loop_in_the_same_function_is_told_apart() {
    let project = baselined(&hangs("old"));
    let before = "while lo > hi { lo -= (lo - hi) / 2; }\n    while";
    project.write("src/lib.rs", &hangs("old").replace("while", before));
    project.noether(CHECK).exits(1).diagnoses(&["warning src/lib.rs:2"]);
}

#[test]
fn a_copy_in_another_target_is_new() {
    let project = baselined(&hangs("old"));
    project.write("src/main.rs", &(hangs("old") + "fn main() {}"));
    project.noether(CHECK).exits(1).says("--> src/main.rs:2").never_says("--> src/lib.rs");
}

#[test]
fn a_denied_lint_can_be_baselined() {
    let project = baselined(&format!("#![deny(warnings)]\n{}", hangs("old")));
    project.noether(CHECK).passes().diagnoses(&[]);
    project.noether("").exits(101).diagnoses(&["error src/lib.rs:3"]);
    project.append("src/lib.rs", &hangs("new"));
    project.noether(CHECK).exits(101).diagnoses(&["error src/lib.rs:8"]);
}

#[test]
fn a_run_on_one_package_leaves_the_entries_of_others() {
    let project = Project::workspace();
    project.noether("--write-baseline saved.json").passes().says("Saved 2 findings");
    project.noether(&format!("-p base {CHECK}")).passes().never_says("gone");
    project.write("base/src/lib.rs", "");
    project.noether("-p base --write-baseline saved.json").passes().says("Saved 1 finding");
    assert!(project.read("saved.json").contains("in_app"));
}

#[test]
fn an_editors_bom_and_crlf_do_no_harm() {
    let project = baselined(&hangs("old"));
    let edited = format!("\u{feff}{}", project.read("saved.json").replace('\n', "\r\n"));
    project.write("saved.json", &edited).noether(CHECK).passes().diagnoses(&[]);
}

#[test]
fn a_missing_damaged_or_newer_file_is_refused_and_kept() {
    let project = Project::library(&hangs("old"));
    project.noether(CHECK).refuses("cannot read the baseline", "--write-baseline saved.json");
    for (text, cause, cure) in [
        ("{ \"noether_baseline\": 1, \"findings\": [", "is damaged", "restore it"),
        ("{ \"schema\": 1, \"loops\": [] }", "not a baseline", "restore it"),
        ("{ \"noether_baseline\": 2, \"other\": 0 }", "has version 2", "update cargo-noether"),
    ] {
        project.write("saved.json", text).noether(CHECK).refuses(cause, cure);
        project.noether("--write-baseline saved.json").refuses(cause, cure);
        assert_eq!(project.read("saved.json"), text);
    }
}
