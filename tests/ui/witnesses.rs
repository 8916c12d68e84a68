//! Has the real compiler confirm each `diverges`: the witness has to [hang](crate::hangs) in its loop.
//!
//! A loop that a macro makes can have no counter. For that, the test that `cargo noether witness`
//! would print is added to the file, and has to find the call still running.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use cargo_noether::protocol::{Fragment, Settings};
use cargo_noether::report::Loop;
use ui_test::Config;
use ui_test::color_eyre::eyre::{Result, WrapErr, ensure, eyre};

use crate::hangs::{self, Call};
use crate::tools::{DRIVER, ROOT, driver_env, hints_flag, rustc, scratch};

pub fn confirm(config: &Config) -> Result<()> {
    let mut confirmed = 0;
    for file in glob::glob(&format!("{ROOT}/*/*.rs"))? {
        let file = file?;
        let source = fs::read_to_string(&file)?;
        // The other crate would have to be built too.
        let stands_alone = !source.contains("//@aux-build");
        if stands_alone
            && source.contains(" diverging_loop")
            && ui_test::default_any_file_filter(&file, config)
        {
            confirmed +=
                confirm_file(&file, &source).wrap_err_with(|| file.display().to_string())?;
        }
    }
    println!("{confirmed} witnesses hang when compiled");
    Ok(())
}

fn confirm_file(file: &Path, source: &str) -> Result<usize> {
    let (reported, written) = (loops(file, source)?, hangs::find(source)?);
    let mut by_profile = BTreeMap::<bool, (Vec<Call>, Vec<String>)>::new();
    for found in &reported {
        let (Some(witness), Some(test)) = (&found.witness, found.witness_test()) else { continue };
        let (calls, tests) = by_profile.entry(witness.release_only).or_default();
        // A span starts at the loop's label if it has one, and counts columns from 1.
        let is_found = |it: &hangs::Loop| {
            it.keyword.line == found.span.line && it.keyword.column + 1 >= found.span.column
        };
        match written.iter().position(is_found) {
            Some(target) => calls.push(Call::new(target, witness.code.clone())),
            // The loops that one macro makes share their position, and so their test's name.
            None => tests.push(format!("mod witness_{} {{\n{test}}}\n", tests.len())),
        }
    }
    for (&release, (calls, tests)) in &by_profile {
        let flags = flags(source, release);
        for (call, outcome) in calls.iter().zip(hangs::run(source, &written, calls, &flags)) {
            let line = written[call.target].keyword.line;
            outcome.map_err(|fault| eyre!("line {line}: {fault}\n{}", call.code))?;
        }
        if !tests.is_empty() {
            let output = run_tests(&format!("{source}\n{}", tests.concat()), tests.len(), &flags)?;
            let hanging = output.matches("the loop is still running").count();
            ensure!(
                hanging == tests.len(),
                "not every witness hangs:\n{}\n{output}",
                tests.concat()
            );
        }
    }
    Ok(by_profile.values().map(|(calls, tests)| calls.len() + tests.len()).sum())
}

fn flags(source: &str, release: bool) -> Vec<String> {
    let tool = ["-Zcrate-attr=feature(register_tool)", "-Zcrate-attr=register_tool(noether)"];
    let own = [edition(source), hints_flag(), format!("-Cdebug-assertions={}", !release)];
    tool.into_iter().chain(["--cfg=noether"]).map(String::from).chain(own).collect()
}

fn loops(file: &Path, source: &str) -> Result<Vec<Loop>> {
    let mut driver = Command::new(DRIVER);
    driver.envs(driver_env(&Settings { send_fragment: true, ..Settings::default() })?);
    driver.arg(file).arg(edition(source)).args(["--crate-type=lib", "--emit=metadata"]);
    let output = driver.arg(hints_flag()).arg("--out-dir").arg(scratch()).output()?;
    let stderr = String::from_utf8(output.stderr)?;
    let line = stderr.lines().find(|line| line.contains(Fragment::CODE));
    let carrier: serde_json::Value =
        serde_json::from_str(line.ok_or_else(|| eyre!("no report was sent"))?)?;
    let fragment = carrier["message"].as_str().ok_or_else(|| eyre!("the report is empty"))?;
    Ok(serde_json::from_str::<Fragment>(fragment)?.loops)
}

fn run_tests(source: &str, count: usize, flags: &[String]) -> Result<String> {
    let (file, program) = (scratch().join("witnesses.rs"), scratch().join("witnesses"));
    fs::write(&file, source)?;
    let mut compiler = Command::new(rustc());
    compiler.arg(&file).args(flags).args(["--test", "--cap-lints=allow"]);
    let compiled = compiler.env("RUSTC_BOOTSTRAP", "1").arg("-o").arg(&program).output()?;
    ensure!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let run = Command::new(program).arg(format!("--test-threads={count}")).output()?;
    Ok(String::from_utf8(run.stdout)?)
}

fn edition(source: &str) -> String {
    let chosen = source.lines().find_map(|line| line.strip_prefix("//@edition:"));
    format!("--edition={}", chosen.unwrap_or("2021").trim())
}
