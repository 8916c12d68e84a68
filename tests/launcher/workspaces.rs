//! What real projects have besides one library.

use std::collections::BTreeSet;

use cargo_noether::report::Verdict;

use crate::project::{LAUNCHER, Project, ends, functions, hangs, manifest, run};

#[test]
fn packages_are_selected_as_cargo_does() {
    let project = Project::workspace();
    project.noether("-p app").passes().diagnoses(&["warning app/src/lib.rs:2"]).says("1 loop:");
    assert_eq!(functions(&project.report("")), ["in_app", "in_base"]);
    for flags in
        ["-p b*", "-p base@0.1.0", "--workspace --exclude app", "--manifest-path base/Cargo.toml"]
    {
        assert_eq!(functions(&project.report(flags)), ["in_base"], "{flags}");
    }
    assert_eq!(project.last_report().loops[0].span.file, "base/src/lib.rs");
}

#[test]
fn features_and_targets_choose_the_loops_and_each_is_reported_once() {
    let gated =
        format!("#[cfg(feature = \"extra\")] {}#[cfg(test)] {}", ends("extra"), ends("unit"));
    let project = Project::library(&(hangs("library") + &gated));
    project
        .append("Cargo.toml", "[features]\nextra = []")
        .write("src/main.rs", &(ends("binary") + "fn main() { binary(0, 1) }"))
        .write("tests/it.rs", &ends("integration"));
    assert_eq!(functions(&project.report("")), ["library", "binary"]);
    assert_eq!(functions(&project.report("--lib --features extra")), ["library", "extra"]);
    project
        .noether("--all-targets --report report.json")
        .passes()
        .diagnoses(&["warning src/lib.rs:2"]);
    assert_eq!(functions(&project.last_report()), ["library", "unit", "binary", "integration"]);
}

/// The proof needs the body of `step`, wherever that lies.
#[test]
fn calls_are_followed_into_members_dependencies_and_the_own_library() {
    let step = "#[inline(never)] pub fn step(i: u32) -> u32 { i + 1 }";
    let caller = |owner: &str| ends(owner).replace("i += 1", &format!("i = {owner}::step(i)"));
    let project = Project::workspace();
    project
        .write("../outside/Cargo.toml", &manifest("outside", ""))
        .write("../outside/src/lib.rs", &(hangs("not_ours") + step))
        .append("app/Cargo.toml", "outside.path = \"../../outside\"")
        .write("base/src/lib.rs", step)
        .write("app/src/lib.rs", &(caller("base") + &caller("outside") + step))
        .write("app/src/main.rs", &(caller("app") + "fn main() { app(0, std::process::id()) }"));
    let report = project.report("");
    assert_eq!(functions(&report), ["base", "outside", "app"]);
    assert!(report.loops.iter().all(|entry| entry.verdict == Verdict::Proved), "{report:#?}");
}

#[test]
fn build_scripts_and_procedural_macros_run_and_see_a_stable_compiler() {
    let build_script = r##"fn main() {
        let var = |name| std::env::var(name).unwrap();
        let probe = format!("{}/probe.rs", var("OUT_DIR"));
        std::fs::write(&probe, "#![feature(never_type)]").unwrap();
        let mut rustc = std::process::Command::new(var("RUSTC_WRAPPER"));
        rustc.args([&var("RUSTC"), "--crate-type=lib", "--emit=metadata", &probe]);
        let output = rustc.args(["--out-dir", &var("OUT_DIR")]).output().unwrap();
        assert!(String::from_utf8(output.stderr).unwrap().contains("E0554"));
        for _ in 0..1 { println!("cargo::rustc-cfg=scripted"); }
    }"##;
    let macros = "use proc_macro::TokenStream;
        #[proc_macro] pub fn same(input: TokenStream) -> TokenStream {
            for _ in 0..1 { println!(\"chatter\"); }
            input
        }";
    let project = Project::workspace();
    project
        .write("app/build.rs", build_script)
        .write("app/src/lib.rs", &format!("#[cfg(scripted)] base::same! {{ {} }}", ends("made")))
        .append("base/Cargo.toml", "[lib]\nproc-macro = true")
        .write("base/src/lib.rs", macros);
    let run =
        project.noether("--message-format json --report report.json").passes().says("chatter");
    assert!(run.stdout.lines().all(|line| line.starts_with("{\"reason\"")));
    assert_eq!(functions(&project.last_report()), ["made", "same"]);
}

#[test]
fn only_libraries_that_may_be_called_keep_their_mir() {
    let project = Project::workspace();
    project
        .append("app/Cargo.toml", "used.path = \"../../used\"\n")
        .append("app/Cargo.toml", "[build-dependencies]\ntool.path = \"../../tool\"")
        .write("app/build.rs", "fn main() {}");
    for name in ["used", "tool"] {
        project.write(&format!("../{name}/Cargo.toml"), &manifest(name, ""));
        project.write(&format!("../{name}/src/lib.rs"), "");
    }
    let spy = r#"case "$* $PLUGIN_ARGS" in
        *always-encode-mir* | *'"export_mir":true'*) echo "$CARGO_CRATE_NAME" >>"$0.log" ;;
        esac; exec "$@""#;
    run(project.launcher("").env("RUSTC_WRAPPER", project.script("spy", spy))).passes();
    let log = project.read("spy.log");
    assert_eq!(log.lines().collect::<BTreeSet<_>>(), ["base", "used"].into());
}

#[test]
fn a_git_dependency_is_fetched() {
    let remote = Project::library("pub fn f() {}");
    let commit =
        "git init -q && git add . && git -c user.name=t -c user.email=t commit -qm sources";
    run(remote.command("sh", "-c").arg(commit)).passes();
    let project = Project::library(&ends("count"));
    let dependency = format!("[dependencies]\ndemo.git = \"file://{}\"", remote.root.display());
    project.write("Cargo.toml", &manifest("user", &dependency));
    run(project.launcher("").env("CARGO_HOME", project.root.join("home"))).passes().says("1 loop:");
}

#[test]
fn no_std_for_an_explicit_target_with_a_bom_and_crlf() {
    let source = format!("\u{feff}#![no_std]\n{}", hangs("halve")).replace('\n', "\r\n");
    let project = Project::library(&source);
    let run =
        project.noether("--target host-tuple --release --html page.html --report report.json");
    run.passes().diagnoses(&["warning src/lib.rs:3"]);
    let span = &project.last_report().loops[0].span;
    assert_eq!((span.line, span.column, span.end_line), (3, 5, 5));
    assert!(project.read("page.html").contains("data-line=\"3\">while lo &lt; hi {</"));
    assert!(!project.root.join("target/noether/debug").exists());
    project.noether("--target avr-none").exits(101).never_says("Finished");
}

#[test]
fn the_projects_own_toolchain_does_not_matter() {
    let project = Project::library(&hangs("halve"));
    project.write("rust-toolchain.toml", "[toolchain]\nchannel = \"1.31.0\"");
    let mut launcher = project.launcher("");
    launcher.env("RUSTUP_TOOLCHAIN", "1.31.0").env("RUSTC", "false").env("CARGO", "false");
    run(launcher.env("RUSTUP_AUTO_INSTALL", "0")).passes().diagnoses(&["warning src/lib.rs:2"]);
}

#[test]
fn rustflags_and_wrappers_are_kept_wherever_they_are_set() {
    let gated = |cfg: &str| format!("#[cfg({cfg})] {}", ends(cfg));
    let cfgs = ["env_flag", "env_wrapper", "file_flag", "file_wrapper"];
    let project = Project::library(&(cfgs.map(gated).concat() + "pub use outside::wrapped;"));
    project
        .append("Cargo.toml", "[dependencies]\noutside.path = \"../outside\"")
        .write("../outside/Cargo.toml", &manifest("outside", ""))
        .write(
            "../outside/src/lib.rs",
            "#[cfg(any(env_wrapper, file_wrapper))] pub fn wrapped() {}",
        )
        .write(
            ".cargo/config.toml",
            "[build]\nrustflags = [\"--cfg=file_flag\"]\nrustc-wrapper = \"bin/file\"",
        );
    project.script("bin/file", "exec \"$@\" --cfg=file_wrapper");
    assert_eq!(functions(&project.report("")), ["file_flag", "file_wrapper"]);

    let wrapper = project.script("bin/env", "exec \"$@\" --cfg=env_wrapper");
    let mut launcher = project.launcher("--report report.json");
    run(launcher.env("RUSTFLAGS", "--cfg=env_flag").env("RUSTC_WRAPPER", wrapper)).passes();
    assert_eq!(functions(&project.last_report()), ["env_flag", "env_wrapper"]);
}

#[test]
fn the_version_names_the_compiler_even_without_it() {
    let project = Project::empty();
    let mut launcher = project.command(LAUNCHER, "--version");
    run(launcher.env("NOETHER_SYSROOT", "nowhere"))
        .passes()
        .prints("cargo-noether 0.")
        .prints("(rustc 1.");
}
