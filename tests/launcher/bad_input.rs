//! Each mistake gets one message with its cause and its cure.

use std::fs;

use crate::project::{LAUNCHER, Project, SYSROOT, ends, run};

#[test]
fn a_crate_that_does_not_compile_gets_rustcs_errors() {
    let project = Project::library("pub fn f() -> u8 { \"text\" }");
    let run = project.noether("--report report.json --write-baseline saved.json").exits(101);
    run.says("error[E0308]").diagnoses(&["error src/lib.rs:1"]).says("could not compile");
    assert!(!project.last_report().complete);
    assert!(!project.root.join("saved.json").exists());
}

#[test]
fn a_missing_or_broken_manifest() {
    let project = Project::empty();
    project.noether("").refuses("could not find `Cargo.toml`", "--manifest-path");
    project.noether("--manifest-path no/Cargo.toml").refuses("does not exist", "--manifest-path");
    project.write("Cargo.toml", "[package").noether("").refuses("Cargo.toml:1", "help: correct");
}

#[test]
fn wrong_flags() {
    let project = Project::library("");
    project.noether("--reprot x").refuses("unexpected argument '--reprot'", "'--report'");
    project.noether("--bogus").refuses("unexpected argument", "--help").never_says("-- --bogus");
    project.noether("-p nobody").refuses("`nobody` is not a member", "`demo`");
    project.noether("-- --report x").refuses("`--report` is not a lint flag", "go before");
    project.noether("-- -D").refuses("`-D` lacks its lint", "noether::diverging_loop");
    project.noether("-- -Dnoether::stall").refuses("lint `noether::stall`", "`stalled_loop`");
    project.noether("-- -D stalled_loop").refuses("unknown lint", "`noether::stalled_loop`");
}

#[test]
fn unwritable_paths_are_refused_before_the_build() {
    let project = Project::library("");
    for flag in ["--report", "--html", "--sarif", "--write-baseline"] {
        project
            .noether(&format!("{flag} no/out"))
            .refuses("write `no/out`", "create its directory");
        project.noether(&format!("{flag} src")).refuses("write `src`", "name of a file");
    }
    project.noether("--certificates Cargo.toml/out").refuses("cannot write", "choose a path");
}

#[test]
fn two_files_under_one_name_are_refused() {
    let project = Project::library("");
    project.noether("--report out --sarif src/../out").refuses("named twice", "of its own");
    project.noether("--write-baseline out").passes();
    project.noether("--baseline out --report out").refuses("named twice", "of its own");
    project.noether("--baseline out").passes();
}

#[test]
fn a_missing_replaced_or_damaged_toolchain() {
    let project = Project::library("");
    let sysroot = project.root.join("rust");
    let attempt = || run(project.launcher("").env("NOETHER_SYSROOT", &sysroot));
    attempt().refuses("is missing", "./x install");

    project.script("rust/bin/cargo", &format!("exec '{SYSROOT}/bin/cargo' \"$@\""));
    project.script("rust/bin/rustc", "echo rustc 2.0.0");
    attempt().refuses("replaced by rustc 2.0.0", "./x install");

    project.script("rust/bin/rustc", "echo error while loading shared libraries >&2; exit 127");
    attempt().refuses("lacks some of its libraries", "./x install").never_says("loading");
}

#[test]
fn a_missing_driver() {
    let project = Project::library("");
    let alone = project.root.join("cargo-noether");
    // A copy made by this process could still be open in a child of another test, and not run.
    run(project.command("cp", "").arg(LAUNCHER).arg(&alone)).passes();
    run(&mut project.command(&alone, "")).refuses("noether-driver` is missing", "./x install");
}

#[test]
fn locked_is_obeyed() {
    let project = Project::library("");
    project.noether("--locked --offline").exits(101).says("--locked");
    assert!(!fs::exists(project.root.join("Cargo.lock")).unwrap());
}

#[test]
fn a_wrapper_that_swallows_the_results_is_not_taken_for_a_crate_without_loops() {
    let project = Project::library(&ends("count"));
    let wrapper = project.script("mute", "exec \"$@\" 2>/dev/null");
    run(project.launcher("").env("RUSTC_WRAPPER", wrapper)).exits(2).says("not analysed");
}
