//! z3's opinion of the certificates of the examples.

use std::path::Path;
use std::process::Command;

use cargo_noether::protocol::Settings;

use crate::driver;

const GOAL: &str = "; the goal";

/// One answer for each obligation.
fn z3(script: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let output = Command::new("z3").arg("-smt2").arg(file.path()).output();
    let output = output.expect("z3 is missing; `./x test` installs it");
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

#[test]
fn z3_confirms_the_examples_and_refutes_tampered_ones() {
    let settings = Settings { certificates: true, ..Settings::default() };
    let loops = driver::analyse(Path::new("examples/src/lib.rs"), settings);
    let certified: Vec<_> =
        loops.iter().filter_map(|it| Some((&it.function, it.certificate.as_ref()?))).collect();
    assert!(certified.len() >= 5, "only {} certificates", certified.len());
    for (function, script) in certified {
        assert_eq!(z3(script), vec!["unsat"; script.matches(GOAL).count()], "{function}");

        let is_hypothesis = |line: &&str| line.starts_with("(assert") && !line.ends_with(GOAL);
        let without_hypotheses: Vec<_> = script.lines().filter(|it| !is_hypothesis(it)).collect();
        let with_opposite_goals = script.replace("(assert (not ", "(assert (and ");
        for tampered in [without_hypotheses.join("\n"), with_opposite_goals] {
            let answers = z3(&tampered);
            assert!(
                answers.iter().all(|answer| answer.ends_with("sat")),
                "{function}: {answers:?}"
            );
            assert!(answers.iter().any(|answer| answer == "sat"), "{function}:\n{tampered}");
        }
    }
}
