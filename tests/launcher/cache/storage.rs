//! The files of the cache, and who uses them.

use std::fs;
use std::path::PathBuf;

use super::{FINDINGS, Outcome, analysed, watched};
use crate::project::{Project, ends, hangs, manifest, run};

const BOTH: &[&str] = &["count", "halve"];

fn project() -> Project {
    Project::library(&(ends("count") + &hangs("halve")))
}

fn only_file(project: &Project) -> PathBuf {
    let files = fs::read_dir(project.root.join(FINDINGS)).unwrap();
    let [file] = Vec::from_iter(files.map(|file| file.unwrap().path())).try_into().unwrap();
    file
}

#[test]
fn a_damaged_file_is_replaced() {
    let project = project();
    let cold = Outcome::of(&project).analyses(BOTH);
    let file = only_file(&project);
    let text = fs::read_to_string(&file).unwrap();
    let damaged: [Vec<u8>; _] = [
        Vec::new(),
        text[..text.len() / 2].into(),
        text.replace("twice", "never").into(),
        text.replace("noether-cache 1", "noether-cache 2").into(),
        text.bytes().map(|byte| !byte).collect(),
    ];
    for bytes in damaged {
        assert_ne!(bytes, text.as_bytes());
        fs::write(&file, bytes).unwrap();
        Outcome::of(&project).says_the_same_as(&cold).analyses(BOTH);
    }
    Outcome::of(&project).says_the_same_as(&cold).analyses(&[]);
}

#[test]
fn a_place_that_cannot_be_written_costs_only_the_cache() {
    let project = project();
    let cold = Outcome::of(&project);
    let file = only_file(&project);
    fs::remove_file(&file).unwrap();
    fs::create_dir(&file).unwrap();
    Outcome::of(&project).says_the_same_as(&cold).analyses(BOTH);
    assert_eq!(only_file(&project), file);

    fs::remove_dir_all(project.root.join(FINDINGS)).unwrap();
    project.write(FINDINGS, "not a directory");
    Outcome::of(&project).says_the_same_as(&cold).analyses(BOTH);
}

#[test]
fn it_is_off_without_incremental_compilation() {
    let project = project();
    let mut command = watched(&project, "--report report.json");
    command.env("CARGO_INCREMENTAL", "0");
    let off = Outcome::with(&project, &mut command);
    assert!(!project.root.join(FINDINGS).exists());
    Outcome::of(&project).says_the_same_as(&off);
    Outcome::with(&project, &mut command).says_the_same_as(&off).analyses(BOTH);
}

#[test]
fn it_makes_cargo_compile_nothing_again() {
    let project = project();
    project.cargo("check").passes().says("Checking");
    project.noether("").passes().says("Checking");
    project.noether("").passes().never_says("Checking");
    fs::remove_dir_all(project.root.join(FINDINGS)).unwrap();
    project.noether("").passes().never_says("Checking").diagnoses(&["warning src/lib.rs:7"]);
    project.noether("explain count").passes();
    project.cargo("check").passes().never_says("Checking");
}

#[test]
fn other_options_do_not_share_entries() {
    let project = project();
    run(&mut watched(&project, "")).passes();
    let explained = Outcome::of(&project).analyses(BOTH);
    assert!(analysed(&run(&mut watched(&project, "")).passes().says("Checking")).is_empty());
    Outcome::of(&project).says_the_same_as(&explained).analyses(&[]);
    project.write("Cargo.toml", &manifest("demo", "[package.metadata.noether]\nbudget = 7"));
    Outcome::of(&project).analyses(BOTH);
}

#[test]
fn it_does_not_grow_with_edits_or_keep_the_oldest_files() {
    let project = project();
    Outcome::of(&project);
    let file = only_file(&project);
    let size = file.metadata().unwrap().len();
    // It has a length, but takes no room.
    fs::File::create(file.with_file_name("old")).unwrap().set_len(1 << 30).unwrap();
    for step in 2..5 {
        let source = ends("count") + &hangs("halve").replace("/ 2", &format!("/ {step} "));
        project.write("src/lib.rs", &source);
        Outcome::of(&project).analyses(&["halve"]);
    }
    assert!(only_file(&project).metadata().unwrap().len() < size * 5 / 4);
}

#[test]
fn a_query_analyses_at_most_its_function_and_only_once() {
    let expected = "#![deny(unfulfilled_lint_expectations)]\n\
                    #[cfg_attr(noether, expect(noether::diverging_loop))]\n";
    let project = Project::library(&(expected.to_owned() + &hangs("halve") + &ends("count")));
    let ask = |args| run(&mut watched(&project, args)).passes().says("Checking");
    assert_eq!(analysed(&ask("")), BOTH);
    run(&mut watched(&project, "witness halve")).passes().never_says("Checking").prints("#[test]");
    project.append("src/lib.rs", "");
    assert!(analysed(&ask("witness halve").prints("#[test]")).is_empty());
    let first = ask("explain count").prints("Body");
    assert_eq!(analysed(&first), ["count"]);
    let again = ask("explain src/lib.rs:9");
    assert_eq!((analysed(&again), &again.stdout), (vec![], &first.stdout));
    assert_eq!(analysed(&ask("explain src/lib.rs:5").prints("Accepted")), ["halve"]);
    assert!(analysed(&ask("").says("2 loops")).is_empty());
}

#[test]
fn a_query_leaves_no_part_of_a_report_for_the_next_run() {
    let project = project();
    project.noether("witness halve").passes();
    project.noether("").passes().says("1 proved").diagnoses(&["warning src/lib.rs:7"]);
    project.noether("explain count").passes();
    project.noether("--report report.json").passes().diagnoses(&["warning src/lib.rs:7"]);
}
