//! `--certificates`.

use std::collections::BTreeSet;

use crate::project::{Project, ends, hangs, run};

fn listing(project: &Project) -> BTreeSet<String> {
    let files = project.root.join("proofs").read_dir().unwrap();
    files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn each_proof_gets_a_file_that_z3_confirms_and_stale_ones_go() {
    let project = Project::library(&(hangs("halve") + &ends("count")));
    project.noether("--certificates proofs").passes();
    assert_eq!(listing(&project), ["demo-lib-7-5.smt2".into()].into());
    let answers =
        run(&mut project.command("z3", "proofs/demo-lib-7-5.smt2")).passes().prints("unsat");
    assert!(!answers.stdout.lines().any(|answer| answer == "sat" || answer == "unknown"));

    project.write("proofs/mine.smt2", "(check-sat)").write("src/lib.rs", &ends("count"));
    project.noether("--certificates proofs --report report.json").passes();
    assert_eq!(listing(&project), ["demo-lib-2-5.smt2".into(), "mine.smt2".into()].into());
    assert!(!project.read("report.json").contains("check-sat"));
}
