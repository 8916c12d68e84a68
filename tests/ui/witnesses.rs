//! Has the real compiler confirm each `diverges`: the test that `cargo noether witness` would print
//! is added to the file, and has to find the loop still running.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use cargo_noether::protocol::{Fragment, Settings};
use cargo_noether::report::Loop;
use ui_test::Config;
use ui_test::color_eyre::eyre::{Result, WrapErr, ensure, eyre};

use crate::{DRIVER, ROOT, driver_env, hints_flag, rustc, scratch};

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
    let mut tests_by_profile = BTreeMap::<bool, Vec<String>>::new();
    for found in loops(file, source)? {
        if let (Some(witness), Some(test)) = (&found.witness, found.witness_test()) {
            let tests = tests_by_profile.entry(witness.release_only).or_default();
            // The loops that one macro makes share their position, and so their test's name.
            tests.push(format!("mod witness_{} {{\n{test}}}\n", tests.len()));
        }
    }
    for (&release, tests) in &tests_by_profile {
        let output = run_tests(&format!("{source}\n{}", tests.concat()), tests.len(), release)?;
        let hanging = output.matches("the loop is still running").count();
        ensure!(hanging == tests.len(), "not every witness hangs:\n{}\n{output}", tests.concat());
    }
    Ok(tests_by_profile.values().map(Vec::len).sum())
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

fn run_tests(source: &str, count: usize, release: bool) -> Result<String> {
    let (file, program) = (scratch().join("witnesses.rs"), scratch().join("witnesses"));
    fs::write(&file, source)?;
    let mut compiler = Command::new(rustc());
    compiler.arg(&file).arg(edition(source)).args(["--test", "--cap-lints=allow", "--cfg=noether"]);
    compiler.args(["-Zcrate-attr=feature(register_tool)", "-Zcrate-attr=register_tool(noether)"]);
    compiler.arg(format!("-Cdebug-assertions={}", !release)).env("RUSTC_BOOTSTRAP", "1");
    let compiled = compiler.arg(hints_flag()).arg("-o").arg(&program).output()?;
    ensure!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let run = Command::new(program).arg(format!("--test-threads={count}")).output()?;
    Ok(String::from_utf8(run.stdout)?)
}

fn edition(source: &str) -> String {
    let chosen = source.lines().find_map(|line| line.strip_prefix("//@edition:"));
    format!("--edition={}", chosen.unwrap_or("2021").trim())
}
