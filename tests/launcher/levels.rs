//! Lint levels from flags, attributes and Cargo.toml.

use cargo_noether::report::{Reason, Verdict};

use crate::project::{Project, ends, hangs, manifest};

#[test]
fn flags_set_levels() {
    let project = Project::library(&hangs("halve"));
    let denied = project.noether("--report report.json -- -D noether::diverging_loop");
    denied.exits(101).diagnoses(&["error src/lib.rs:2"]);
    assert_eq!(project.last_report().loops[0].verdict, Verdict::Diverges);
    project.noether("-- --allow=noether::diverging_loop").passes().diagnoses(&[]);
    project.noether("").passes().diagnoses(&["warning src/lib.rs:2"]);
    project.noether("-- -Dwarnings").exits(101).diagnoses(&["error src/lib.rs:2"]);
}

#[test]
fn an_accepted_loop_stays_in_the_report_and_costs_a_plain_build_nothing() {
    let accept = |level: &str, reason: &str| {
        format!("#[cfg_attr(noether, {level}(noether::diverging_loop, reason = \"{reason}\"))]\n")
    };
    let on_loop = hangs("a").replace("while", &(accept("expect", "loop") + "while"));
    let on_function = accept("allow", "function") + &hangs("b");
    let on_module = format!("{}pub mod m {{ {} }}", accept("expect", "module"), hangs("c"));
    let project = Project::library(&(on_loop + &on_function + &on_module));
    let check_cfg =
        "[lints.rust]\nunexpected_cfgs = { level = \"warn\", check-cfg = [\"cfg(noether)\"] }";
    project.append("Cargo.toml", check_cfg);

    let run = project.noether("--deny-warnings --report report.json").passes();
    run.never_says("warning").says("3 diverges (3 accepted)");
    let loops = project.last_report().loops;
    let reasons: Vec<_> = loops.into_iter().filter_map(|entry| entry.accepted?.reason).collect();
    assert_eq!(reasons, ["loop", "function", "module"]);
    project.cargo("build").passes().never_says("warning");
    project.cargo("clippy").passes().never_says("warning");

    project.write("src/lib.rs", &(accept("expect", "stale") + &ends("count")));
    project.noether("").passes().says("expectation is unfulfilled");
}

#[test]
fn a_package_overrides_its_workspace_and_flags_override_both() {
    let project = Project::workspace();
    project
        .append("Cargo.toml", "[workspace.metadata.noether.lints]\ndiverging_loop = \"deny\"")
        .append("base/Cargo.toml", "[package.metadata.noether.lints]\ndiverging_loop = \"allow\"");
    project.noether("").exits(101).diagnoses(&["error app/src/lib.rs:2"]);
    let flagged = project.noether("-- -W noether::diverging_loop").passes();
    flagged.diagnoses(&["warning app/src/lib.rs:2", "warning base/src/lib.rs:2"]);
    project.cargo("check").passes().never_says("warning");
}

#[test]
fn the_budget_limits_the_analysis() {
    let branches: String =
        (0..40).map(|k| format!("if t[{k}] > i {{ i += 1; continue; }}\n")).collect();
    let project = Project::library(&format!(
        "pub fn f(mut i: u32, n: u32, t: &[u32]) {{ while i < n {{ {branches} i += 1; }} }}"
    ));
    assert_eq!(project.report("").loops[0].verdict, Verdict::Proved);
    project.append("Cargo.toml", "[package.metadata.noether]\nbudget = 1");
    assert_eq!(project.report("").loops[0].reason, Some(Reason::Budget));
}

#[test]
fn a_wrong_key_or_value_is_named() {
    let project = Project::library("");
    for (table, cause, cure) in [
        (
            "[package.metadata.noether]\nbugdet = 5",
            "key `package.metadata.noether.bugdet`",
            "`budget`",
        ),
        ("[workspace.metadata.noether]\nlints.stall = 1", "noether.lints.stall`", "`stalled_loop`"),
        ("[package.metadata.noether]\nlints.stalled_loop = \"on\"", "be \"on\"", "\"deny\""),
        ("[package.metadata.noether]\nbudget = 0", "noether.budget`", "from 1 to"),
        ("[package.metadata]\nnoether = true", "metadata.noether`", "a table"),
    ] {
        project.write("Cargo.toml", &manifest("demo", table));
        project.noether("").refuses(cause, cure).says("Cargo.toml");
    }
}
