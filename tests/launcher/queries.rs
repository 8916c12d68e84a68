//! `explain`, `witness` and `orders`.

use crate::project::{Project, ends, hangs, run};

#[test]
fn explain_prints_the_table_however_the_loop_is_named() {
    let project = Project::workspace();
    project.write(
        "base/src/lib.rs",
        &format!("#![deny(warnings)]\n{}{}", ends("count"), hangs("halve")),
    );
    let table = project.noether("explain base/src/lib.rs:3").passes().diagnoses(&[]).stdout;
    for row in ["base/src/lib.rs:3:5: the loop in `count`", "Order", "Body", "Exit condition"] {
        assert!(table.contains(row), "{table}");
    }
    for place in ["base/src/lib.rs:4", "base/src/lib.rs:3:5", "count", "base::count"] {
        assert_eq!(project.noether(&format!("explain {place}")).passes().stdout, table);
    }
    let below = project.root.join("base/src");
    assert_eq!(run(project.launcher("explain lib.rs:3").current_dir(below)).passes().stdout, table);
    project.noether("explain halve").passes().prints("diverges").prints("Orders tried");
}

#[test]
fn a_place_without_a_loop_is_refused() {
    let project = Project::library(&ends("count"));
    project.noether("explain src/lib.rs").refuses("names no line", "FILE:LINE");
    project.noether("explain src/no.rs:1").refuses("cannot find `src/no.rs`", "workspace root");
    project.noether("explain src/lib.rs:9").exits(2).says("the nearest is at `src/lib.rs:2:5`");
    project.noether("explain nothing").exits(2).says("at `nothing`").says("--all-targets");
    project.noether("").passes();
    project.noether("witness count").refuses("no input is known", "explain src/lib.rs:2:5");
}

#[test]
fn the_witness_is_a_test_that_fails_until_the_loop_is_fixed() {
    let project = Project::library(&format!("#![no_std]\n{}", hangs("halve")));
    let test = project.noether("witness src/lib.rs:3").passes().stdout;
    project.append("src/lib.rs", &test);
    let hanging = project.cargo("test --lib").exits(101).never_says("warning");
    hanging.prints("the loop is still running");

    project.write("src/lib.rs", &(hangs("halve").replace("/ 2", "/ 2 + 1") + &test));
    project.cargo("test --lib").passes().prints("1 passed");
}

#[test]
fn orders_needs_no_project() {
    let nowhere = Project::empty();
    let all = nowhere.noether("orders").passes().stdout;
    assert_eq!(all.matches("\n  Example ").count(), 32);
    let one = nowhere.noether("orders successor").passes().prints("SUCCESSOR (integer descent)");
    assert!(all.starts_with(&one.prints("INTGREATER").prints("while ").stdout));
    nowhere.noether("orders sideways").refuses("no order `sideways`", "SUPINTERVAL");
}
