//! Finds out what the loops do, by compiling the programs and running them.

use anyhow::{Context, Result, bail};

use super::case::Case;
use super::program::{HEADER, Program};
use crate::Package;
use crate::package::output;

pub struct Runner {
    directory: Package,
}

/// A release build's meaning, without the time that it takes to optimise.
const FLAGS: [&str; 4] =
    ["--edition=2024", "-Cdebug-assertions=off", "-Coverflow-checks=off", "-Ccodegen-units=1"];

impl Runner {
    pub fn new() -> Result<Self> {
        let directory = Package::empty()?;
        directory.write("watch.rs", include_str!("watch.rs"))?;
        output(directory.command("rustc").args(FLAGS).args([
            "-O",
            "--crate-type=lib",
            "watch.rs",
        ]))?;
        Ok(Runner { directory })
    }

    /// Fills in the truth of each case.
    pub fn run(&self, programs: &[Program], cases: &mut [Vec<Case>]) -> Result<()> {
        self.directory.write("main.rs", &main_file(programs, cases))?;
        let mut compile = self.directory.command("rustc");
        output(compile.args(FLAGS).args(["--extern=watch=libwatch.rlib", "main.rs"]))
            .context("a program or a witness does not compile")?;

        for line in output(&mut self.directory.command(self.directory.path("main")))?.lines() {
            let [program, index, event, input] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
                bail!("the programs printed `{line}`");
            };
            let truth = &mut cases[program.parse::<usize>()?][index.parse::<usize>()?].truth;
            match event {
                "repeats" => truth.repeats = Some(input.into()),
                "runs-on" => truth.runs_on = Some(input.into()),
                _ => truth.witness_refuted = true,
            }
        }
        Ok(())
    }
}

fn main_file(programs: &[Program], cases: &[Vec<Case>]) -> String {
    let (mut items, mut calls) = (String::from(HEADER), String::new());
    for (number, (program, cases)) in programs.iter().zip(cases).enumerate() {
        let (mut proved, mut on_entry) = (0u64, String::new());
        for (index, case) in cases.iter().enumerate() {
            let Some(reported) = &case.reported else { continue };
            proved |= u64::from(reported.verdict == "proved").unbounded_shl(index as u32);
            if let Some(condition) = case.condition() {
                on_entry += &format!("watch::assume({index}, {condition});\n");
            }
            if let Some(witness) = &reported.witness {
                let code = &witness.code;
                calls += &format!("watch::check_witness({number}, {index}, || {{ {code}; }});\n");
            }
        }
        items += &program.watched().replacen('\n', &format!("\n{on_entry}"), 1);
        calls += &format!("watch::explore({number}, {proved}, {});\n", program.runner());
    }
    format!("{items}fn main() {{\nwatch::silence_panics();\n{calls}}}\n")
}
