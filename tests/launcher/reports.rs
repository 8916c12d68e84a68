//! The warnings, the closing line and `--report`.

use serde_json::{Value, json};

use crate::project::{Project, ends, functions, hangs, run};

#[test]
fn the_report_has_the_promised_fields() {
    let project = Project::library("pub mod search;");
    project.write("src/search.rs", &(ends("count") + &hangs("halve")));
    let run = project.noether("--report report.json").passes();
    assert_eq!(run.stdout, "");
    run.diagnoses(&["warning src/search.rs:7"])
        .says("Finished 2 loops: 1 proved, 0 conditional, 0 external, 0 unproved, 1 diverges\n")
        .never_says("Finished `dev`");

    let report: Value = serde_json::from_str(&project.read("report.json")).unwrap();
    assert_eq!(report["schema"], 1);
    let expected = json!({
        "package": "demo", "function": "search::count", "module": "search",
        "file": "src/search.rs", "line": 2, "column": 5, "end_line": 4, "kind": "while",
        "verdict": "proved", "warned": false, "reason": null, "assumptions": [], "witness": null,
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(report["loops"][0].get(field), Some(value), "{field}");
    }
    assert!(report["loops"][0]["order"].is_string());
    assert_eq!(report["loops"][1]["verdict"], "diverges");
    assert_eq!(report["loops"][1]["warned"], true);
}

#[test]
fn a_stride_is_assumed_positive_and_an_async_function_keeps_its_name() {
    let source = "pub async fn walk(len: usize, step: usize) {
        let mut at = 0;
        while at < len { at += step }
    }
    pub fn walk_with_a_clock(len: usize, step: usize) {
        let (_start, mut at) = (std::time::Instant::now(), 0);
        while at < len { at += step }
    }";
    let report = Project::library(source).report("");
    assert_eq!(functions(&report), ["walk", "walk_with_a_clock"]);
    let assumed: Vec<_> = report.loops[1].assumptions.iter().map(|it| &*it.text).collect();
    assert_eq!(assumed, ["step > 0", "`at += step` does not overflow"]);
}

#[test]
fn a_fresh_run_repeats_itself_and_an_edit_is_seen() {
    let project = Project::library(&hangs("first"));
    let first = project.noether("--report first.json").passes().says("Checking demo");
    let second = project.noether("--report second.json").passes().never_says("Checking");
    assert_eq!(first.stderr.split_once('\n').unwrap().1, second.stderr);
    assert_eq!(project.read("first.json"), project.read("second.json"));

    project.write("src/lib.rs", &ends("second"));
    assert_eq!(functions(&project.report("")), ["second"]);
}

#[test]
fn short_messages_take_one_line_and_colour_is_on_request() {
    let project = Project::library(&hangs("halve"));
    let short = project.noether("--message-format short --quiet").passes().never_says("\x1b");
    assert!(short.stderr.starts_with("src/lib.rs:2:5: warning: "), "{}", short.stderr);
    assert_eq!(short.stderr.lines().count(), 1);
    project.noether("--color always").passes().says("\x1b[").never_says("`dev`");
}

#[test]
fn the_users_build_is_left_alone() {
    let project = Project::library(&hangs("halve"));
    project.write(".cargo/config.toml", "[build]\nbuild-dir = \"scratch\"");
    project.cargo("check").passes();
    project.noether("").passes().diagnoses(&["warning src/lib.rs:2"]);
    project.cargo("check").passes().never_says("Checking").never_says("warning");
    assert!(project.root.join("target/noether/debug/build").is_dir());
}

#[test]
fn equal_packages_can_share_a_target_directory() {
    let projects = [Project::library(&ends("one")), Project::library(&ends("two"))];
    let shared = projects[0].root.join("shared");
    for (index, function) in [(0, "one"), (1, "two"), (0, "one")] {
        let project = &projects[index];
        run(project.launcher("--report report.json").env("CARGO_TARGET_DIR", &shared)).passes();
        assert_eq!(functions(&project.last_report()), [function]);
    }
}

#[test]
fn a_report_is_written_through_a_link_or_to_a_pipe() {
    let project = Project::library(&ends("count"));
    project.write("kept/real.json", "old");
    std::os::unix::fs::symlink("kept/real.json", project.root.join("link.json")).unwrap();
    project.noether("--report link.json").passes();
    let piped = project.noether("--report /dev/stdout").passes().prints("\"count\"");
    assert_eq!(project.read("kept/real.json"), piped.stdout);
}
