//! The files of `ui-tests` in which each loop has a label on its keyword's line.
//!
//! | `// expect:` | the verdict has to be |
//! |---|---|
//! | `proved`, `external` | that |
//! | `finite` | `conditional`, without a warning |
//! | `hangs` | one with a warning; the label also gives [a call that hangs](crate::twins) |
//! | `exhausts` | one with a warning: the loop has no exit, but fills the memory within a few rounds |
//! | `ends` | anything but `diverges`: the loop ends, and is not proved yet |

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use cargo_noether::protocol::Settings;
use cargo_noether::report::{Loop, Reason, Verdict};

use crate::driver;

const LABEL: &str = "// expect: ";

pub fn labelled_files() -> Vec<(PathBuf, String)> {
    let files = glob::glob("ui-tests/*/*.rs").unwrap().map(Result::unwrap);
    let files = files.map(|file| (file.clone(), fs::read_to_string(file).unwrap()));
    let files: Vec<_> = files.filter(|(_, source)| source.contains(LABEL)).collect();
    assert!(!files.is_empty());
    files
}

/// Each label with its line.
pub fn labels(source: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(source.lines()).filter_map(|(line, text)| Some((line, text.split_once(LABEL)?.1)))
}

fn fits(label: &str, found: &Loop) -> bool {
    let fits = match label.split(' ').next().unwrap_or_default() {
        "proved" => found.verdict == Verdict::Proved,
        "external" => found.verdict == Verdict::External,
        "finite" => found.verdict == Verdict::Conditional && !found.warned,
        "hangs" | "exhausts" => found.warned,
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
