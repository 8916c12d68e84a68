//! Modules in files of their own that only one build profile compiles.

use crate::project::Project;

const ROOT: &str = "fn drain(mut left: u32, step: u32) {
    while left > 0 { left = left.saturating_sub(step); }
}
pub fn start(n: u32) { drain(n, 1) }
";

#[test]
fn a_caller_in_a_file_that_rustc_does_not_read() {
    let project = Project::library(&format!("{ROOT}#[cfg(not(debug_assertions))] mod fast;"));
    project.write("src/fast.rs", "mod inner;").write("src/fast/inner.rs", "// drain");
    let strict = "-- -D noether::conditional_loop -D noether::all";
    project.noether(strict).passes().diagnoses(&[]);
    project.write("src/fast/inner.rs", "pub fn stall() { crate::drain(1, 0) }");
    project.noether(strict).exits(101).diagnoses(&["error src/lib.rs:2"]);
}

#[test]
fn a_file_that_the_profile_selects() {
    let project = Project::library(
        "#[cfg_attr(not(debug_assertions), path = \"fast.rs\")] mod imp;
        pub fn selected(mut n: u32) { while n > 0 { n -= imp::STEP; } }
        pub fn unrelated(mut n: u32) { while n > 0 { n -= 1; } }
        mod width; #[path = \"narrow.rs\"] mod width;
        pub fn gated_inside(mut n: width::Count) { while u32::from(n) < 300 { n += 1; } }",
    );
    project
        .write("src/imp.rs", "pub const STEP: u32 = 1;")
        .write("src/fast.rs", "pub const STEP: u32 = 0;")
        .write("src/width.rs", "#![cfg(debug_assertions)]\npub type Count = u32;")
        .write("src/narrow.rs", "#![cfg(not(debug_assertions))]\npub type Count = u8;");
    project.noether("").passes().diagnoses(&["warning src/lib.rs:2", "warning src/lib.rs:5"]);
}
