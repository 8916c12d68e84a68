//! Random programs, with the truth about their loops found by running them.
//!
//! A batch of programs is one library for the tool. Then the same functions, with a watch on each
//! loop, run on small and extreme inputs, and on each witness that the tool gave.

mod assumptions;
mod case;
mod grammar;
mod program;
#[cfg(test)]
mod tests;
mod truth;
#[cfg(test)]
#[expect(dead_code, reason = "it is a module only so that the linters see it")]
mod watch;

use std::collections::BTreeMap;
use std::fmt;

use anyhow::{Context, Result};

use crate::{Package, Tool};
use case::{Case, Judgement, Truth};
use grammar::Grammar;
use program::{HEADER, Program};
use truth::Runner;

/// Enough programs to pay for starting the compiler.
const BATCH: usize = 500;

#[derive(clap::Args)]
pub struct Options {
    /// The same seed gives the same programs
    #[arg(long, default_value_t = 1)]
    pub seed: u32,
    /// How many programs to try
    #[arg(long, default_value_t = 1000)]
    pub programs: u32,
    /// The number of the first one
    #[arg(long, default_value_t = 0)]
    pub first: u32,
    /// Also print each loop that has this verdict or reason
    #[arg(long, value_name = "VERDICT")]
    pub show: Option<String>,
}

#[derive(Debug, Default)]
pub struct Tally {
    pub faults: usize,
    pub suspects: usize,
    /// For each verdict, the loops that always ended, that repeated a state, and that ran on.
    pub verdicts: BTreeMap<String, [usize; 3]>,
}

impl Tally {
    fn add(&mut self, program: &Program, case: &Case, show: Option<&str>) {
        let verdict = case.reported.as_ref().map_or("missing", |reported| &reported.verdict);
        let column = match case.truth {
            Truth { repeats: Some(_), .. } => 1,
            Truth { runs_on: Some(_), .. } => 2,
            _ => 0,
        };
        self.verdicts.entry(verdict.into()).or_default()[column] += 1;

        let reason = case.reported.as_ref().and_then(|reported| reported.reason.as_deref());
        let remark = match case.judge() {
            Judgement::Fault(why) => {
                self.faults += 1;
                format!("fault: {why}")
            }
            Judgement::Suspect(why) => {
                self.suspects += 1;
                format!("suspect: {why}")
            }
            _ if show.is_some_and(|show| show == verdict || Some(show) == reason) => {
                format!("{}: it {}", reason.unwrap_or(verdict), COLUMNS[column])
            }
            Judgement::Consistent => return,
        };
        println!("{remark}");
        for (number, line) in program.source().lines().enumerate() {
            println!("{line}{}", if number == case.line { " // <- this loop" } else { "" });
        }
        println!();
    }
}

const COLUMNS: [&str; 3] = ["ended", "repeated", "ran on"];

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [ended, repeated, ran_on] = COLUMNS;
        writeln!(f, "{:12}{ended:>10}{repeated:>10}{ran_on:>10}", "loops")?;
        for (verdict, [ended, repeated, ran_on]) in &self.verdicts {
            writeln!(f, "{verdict:12}{ended:10}{repeated:10}{ran_on:10}")?;
        }
        writeln!(f, "faults: {}, suspects: {}", self.faults, self.suspects)
    }
}

/// The loops of each program, with what the tool says about them.
fn analyse(tool: &Tool, programs: &[Program]) -> Result<Vec<Vec<Case>>> {
    let sources: Vec<_> = programs.iter().map(Program::source).collect();
    let loops = tool.analyse(&Package::library(&format!("{HEADER}{}", sources.concat()))?)?;
    let mut by_line: BTreeMap<_, _> = loops.into_iter().map(|each| (each.line, each)).collect();
    let mut start = HEADER.lines().count() + 1;
    let mut cases = Vec::new();
    for (program, source) in programs.iter().zip(&sources) {
        let case =
            |line| Case { line, reported: by_line.remove(&(start + line)), ..Case::default() };
        cases.push(program.loops().map(case).collect());
        start += source.lines().count();
    }
    Ok(cases)
}

/// Prints each fault and suspect as it is found.
pub fn run(tool: &Tool, options: &Options) -> Result<Tally> {
    let (grammar, runner, mut tally) = (Grammar::new(), Runner::new()?, Tally::default());
    let end = options.first.checked_add(options.programs).context("too many programs")?;
    for first in (options.first..end).step_by(BATCH) {
        let programs: Vec<_> = (first..end)
            .take(BATCH)
            .map(|index| Program::generate(&grammar, options.seed, index))
            .collect();
        let batch = || format!("in the batch that starts with {}", programs[0].name);
        let mut cases = analyse(tool, &programs).with_context(batch)?;
        runner.run(&programs, &mut cases).with_context(batch)?;
        for (program, cases) in programs.iter().zip(&cases) {
            cases.iter().for_each(|case| tally.add(program, case, options.show.as_deref()));
        }
    }
    Ok(tally)
}
