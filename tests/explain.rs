//! The tables of the loops in `ui-tests/explain` say what the comments above those loops expect.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

#[test]
fn facts_about_scanned_ranges() {
    check("ranges.rs");
}

#[test]
fn rows_bounds_and_orders() {
    check("tables.rs");
}

fn check(file: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("ui-tests/explain").join(file);
    let source = fs::read_to_string(path).unwrap();
    let loops = report(&source);
    let (mut checked, mut wrong) = (0, String::new());
    for (line, number) in source.lines().zip(1..) {
        let Some((verb @ ("shows" | "hides"), claim)) =
            line.trim().strip_prefix("// ").and_then(|comment| comment.split_once(' '))
        else {
            continue;
        };
        let (row, text) = claim.split_once(':').unwrap();
        let entry = loops.iter().find(|entry| entry["line"].as_u64() > Some(number)).unwrap();
        // A table that is missing would hide everything.
        assert_ne!(entry["table"]["body"], Value::Array(Vec::new()), "no table: {entry}");
        let found = entry.get(row).unwrap_or(&entry["table"][row]);
        if (!found.is_null() && found.to_string().contains(text.trim())) != (verb == "shows") {
            wrong += &format!("{file}:{number}: {verb} {claim}, but it is {found}\n");
        }
        checked += 1;
    }
    assert!(checked > 0 && wrong.is_empty(), "\n{wrong}");
}

/// The report's loops for a library with this source, in its order.
fn report(source: &str) -> Vec<Value> {
    let package = tempfile::tempdir().unwrap();
    let manifest =
        "[package]\nname = 'subject'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]\n";
    fs::write(package.path().join("Cargo.toml"), manifest).unwrap();
    fs::write(package.path().join("lib.rs"), source).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_cargo-noether"))
        .args(["noether", "--report", "report.json"])
        .env_remove("CARGO_TARGET_DIR")
        .current_dir(package.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = fs::read_to_string(package.path().join("report.json")).unwrap();
    let report: Value = serde_json::from_str(&text).unwrap();
    let mut loops = report["loops"].as_array().unwrap().clone();
    loops.sort_by_key(|entry| entry["line"].as_u64());
    loops
}
