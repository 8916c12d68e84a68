//! Projects that need another compiler than the driver's.

use crate::project::{Project, ends, functions, manifest, run};

const NEWER: &str = "needs a newer Rust: run `git pull && ./x install`";

#[test]
fn a_newer_rust_version_or_edition() {
    let project = Project::library(&ends("count"));
    project.write("Cargo.toml", &manifest("demo", "rust-version = \"1.999\""));
    project.noether("").exits(101).says("1.999").says(NEWER);
    project.noether("--ignore-rust-version").passes();

    project.write("Cargo.toml", &manifest("demo", "").replace("2021", "2033"));
    project.noether("").refuses("2033", NEWER);
}

#[test]
fn a_dependency_with_a_newer_rust_version() {
    let project = Project::workspace();
    project.write("base/Cargo.toml", &manifest("base", "rust-version = \"1.999\""));
    project.noether("-p app").exits(101).says("base@0.1.0 requires rustc 1.999").says(NEWER);
}

#[test]
fn an_unstable_feature() {
    let project = Project::library("pub use std::intrinsics::ctpop;");
    project.noether("").exits(101).says("E0658").says(NEWER);
    project.write("src/lib.rs", "pub use std::absent;");
    project.noether("").exits(101).never_says("newer Rust");

    project.write("src/lib.rs", "#![feature(core_intrinsics)]");
    project.noether("").exits(101).says("set RUSTC_BOOTSTRAP=1").never_says("newer Rust");
    run(project.launcher("").env("RUSTC_BOOTSTRAP", "1")).passes();
}

#[test]
fn a_crate_for_the_newest_release_is_analysed_by_that_release() {
    let source = ends("count") + "pub fn width(n: u32) -> u32 { n.bit_width() }";
    let project = Project::library(&source);
    project.write("Cargo.toml", &manifest("demo", "rust-version = \"1.100\""));
    if cfg!(rustc = "1.100") {
        assert_eq!(functions(&project.report("--deny-warnings")), ["count"]);
    } else {
        project.noether("").exits(101).says(NEWER);
        project.noether("--ignore-rust-version").exits(101).says("E0658").says(NEWER);
    }
}
