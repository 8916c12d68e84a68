//! The cache relies on the engine: a function's findings, and the list of what was read for them,
//! may not depend on the functions that were analysed before it.

use std::fs;
use std::path::Path;

use crate::project::{Project, run};

#[test]
fn a_function_fares_the_same_with_an_analyzer_of_its_own() {
    let project = Project::library("");
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("ui-tests/calls");
    let mut compared = 0;
    for file in fs::read_dir(examples).unwrap().map(|file| file.unwrap().path()) {
        if file.extension().is_some_and(|it| it == "rs") {
            project.write("src/lib.rs", &fs::read_to_string(&file).unwrap());
            let run = run(project.launcher("").env("NOETHER_DUMP", "@sharing")).passes();
            for line in run.stderr.lines().filter(|line| line.starts_with("alone, ")) {
                assert!(line.ends_with("is the same"), "{}: {line}", file.display());
                compared += 1;
            }
        }
    }
    assert!(compared > 50, "only {compared} functions were compared");
}
