//! Runs the driver on one file.

use std::path::Path;
use std::process::Command;

use cargo_noether::protocol::{Fragment, Settings};
use cargo_noether::report::Loop;

const SYSROOT: &str = env!("NOETHER_BUILD_SYSROOT");

/// The loops of a library, in the order of the source.
pub fn analyse(root: &Path, settings: Settings) -> Vec<Loop> {
    drive(root, settings, &[]).0
}

/// The loops of a library, and what the engine says of its models of std while it analyses them.
pub fn audit(source: &str) -> (Vec<Loop>, Vec<String>) {
    let scratch = tempfile::tempdir().unwrap();
    let root = scratch.path().join("lib.rs");
    std::fs::write(&root, source).unwrap();
    let (loops, stderr) = drive(&root, Settings::default(), &[("NOETHER_AUDIT", "1")]);
    (loops, stderr.lines().filter_map(|line| Some(line.strip_prefix("audit: ")?.into())).collect())
}

fn drive(root: &Path, settings: Settings, env: &[(&str, &str)]) -> (Vec<Loop>, String) {
    let scratch = tempfile::tempdir().unwrap();
    let settings = serde_json::to_string(&Settings { send_fragment: true, ..settings }).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_noether-driver"))
        .envs([
            ("PLUGIN_ARGS", &*settings),
            ("RUSTC_PLUGIN_ALL_TARGETS", "1"),
            ("SYSROOT", SYSROOT),
        ])
        .envs(env.iter().copied())
        .args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "-Aunused", "--out-dir"])
        .args([scratch.path(), root])
        .output()
        .unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    let line = stderr.lines().find(|line| line.contains(Fragment::CODE));
    let line = line.filter(|_| output.status.success()).unwrap_or_else(|| panic!("{stderr}"));
    let carrier: serde_json::Value = serde_json::from_str(line).unwrap();
    let mut fragment: Fragment =
        serde_json::from_str(carrier["message"].as_str().unwrap()).unwrap();
    fragment.loops.sort_by(|a, b| a.span.cmp(&b.span));
    (fragment.loops, stderr)
}

/// What a program prints when it is compiled with the checks of a debug or a release build.
/// It runs in a directory of its own, with a few lines on standard input.
pub fn run(source: &str, is_debug: bool) -> String {
    let scratch = tempfile::tempdir().unwrap();
    let (file, program) = (scratch.path().join("main.rs"), scratch.path().join("main"));
    std::fs::write(&file, source).unwrap();
    let compiled = Command::new(Path::new(SYSROOT).join("bin/rustc"))
        .args([
            "--edition=2021",
            "--cap-lints=allow",
            &format!("-Cdebug-assertions={is_debug}"),
            "-o",
        ])
        .args([&program, &file])
        .output()
        .unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let input = scratch.path().join("input");
    std::fs::write(&input, "a\n\né\n".repeat(8)).unwrap();
    let input = std::fs::File::open(input).unwrap();
    let output = Command::new(program).current_dir(&scratch).stdin(input).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
