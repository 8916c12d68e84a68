//! The files of `ui-tests` in which each loop has a label on its keyword's line.
//!
//! | `// expect:` | the verdict has to be |
//! |---|---|
//! | `proved`, `external` | that |
//! | `finite` | `conditional`, without a warning |
//! | `hangs` | one with a warning |
//! | `ends` | anything but `diverges`: the loop ends, and is not proved yet |
//!
//! A twin is worth something only if it does hang. So after `hangs`, `(witness: ARGUMENTS)` gives a
//! call of the enclosing function, or `(call: EXPRESSION)` any other, which is compiled and run.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use cargo_noether::protocol::Settings;
use cargo_noether::report::{Loop, Reason, Verdict};

use crate::driver;

const LABEL: &str = "// expect: ";

/// Makes each call on a thread of its own, and names those that end. A slow machine can only make
/// it name fewer. The calls that hang stop with the process.
const WATCHER: &str = r#"
fn watch(calls: &[(usize, fn())]) {
    let start = std::sync::Arc::new(std::sync::Barrier::new(calls.len() + 1));
    let spawn = |&(line, call): &(usize, fn())| {
        let start = start.clone();
        (line, std::thread::spawn(move || { start.wait(); call() }))
    };
    let threads: Vec<_> = calls.iter().map(spawn).collect();
    start.wait();
    std::thread::sleep(std::time::Duration::from_millis(150));
    for (line, _) in threads.iter().filter(|(_, thread)| thread.is_finished()) {
        print!("{line} ");
    }
}
"#;

fn labelled_files() -> Vec<(PathBuf, String)> {
    let files = glob::glob("ui-tests/*/*.rs").unwrap().map(Result::unwrap);
    let files = files.map(|file| (file.clone(), fs::read_to_string(file).unwrap()));
    let files: Vec<_> = files.filter(|(_, source)| source.contains(LABEL)).collect();
    assert!(!files.is_empty());
    files
}

/// Each label with its line.
fn labels(source: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(source.lines()).filter_map(|(line, text)| Some((line, text.split_once(LABEL)?.1)))
}

fn fits(label: &str, found: &Loop) -> bool {
    let fits = match label.split(' ').next().unwrap_or_default() {
        "proved" => found.verdict == Verdict::Proved,
        "external" => found.verdict == Verdict::External,
        "finite" => found.verdict == Verdict::Conditional && !found.warned,
        "hangs" => found.warned,
        "ends" => found.verdict != Verdict::Diverges,
        unknown => panic!("`{unknown}` is not a label"),
    };
    fits && found.reason != Some(Reason::InternalError)
}

#[test]
fn verdicts_fit_their_labels() {
    let mut misfits = String::new();
    for (file, source) in labelled_files() {
        let loops = driver::analyse(&file, Settings::default());
        for (line, label) in labels(&source) {
            let found = loops.iter().find(|found| found.span.line == line);
            if !found.is_some_and(|found| fits(label, found)) {
                let found = found.map(|found| (found.verdict, found.reason, &found.measure));
                writeln!(misfits, "{}:{line}: expected {label}, found {found:?}", file.display())
                    .unwrap();
            }
        }
    }
    assert!(misfits.is_empty(), "\n{misfits}");
}

/// The call that a label gives.
fn call(source: &str, line: usize, label: &str) -> Option<String> {
    let (kind, text) = label.split_once(" (")?.1.strip_suffix(')')?.split_once(':')?;
    if kind == "call" {
        return Some(text.into());
    }
    let function = source.lines().take(line).filter_map(|text| text.strip_prefix("pub fn ")).last();
    Some(format!("{}({text})", function?.split(['(', '<']).next()?))
}

#[test]
fn twins_hang_when_compiled() {
    let mut ended = String::new();
    for (file, source) in labelled_files() {
        let calls = labels(&source).filter_map(|(line, label)| {
            Some(format!("({line}, || {{ {}; }}),\n", call(&source, line, label)?))
        });
        let calls: String = calls.collect();
        let lines = driver::run(&format!("{source}{WATCHER}fn main() {{ watch(&[{calls}]) }}"));
        if !lines.is_empty() {
            writeln!(ended, "{}: lines {lines}", file.display()).unwrap();
        }
    }
    assert!(ended.is_empty(), "these calls end:\n{ended}");
}
