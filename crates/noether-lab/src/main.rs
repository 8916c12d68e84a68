//! The command line of the experiments.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use noether_lab::{Tool, bench, limits, random};

#[derive(Parser)]
#[command(about)]
struct Cli {
    /// The executable to measure
    #[arg(long, global = true, value_name = "PATH", default_value = "cargo-noether")]
    tool: PathBuf,
    #[command(subcommand)]
    experiment: Experiment,
}

#[derive(Subcommand)]
enum Experiment {
    /// Check the verdicts on random programs by running them
    Random(random::Options),
    /// Compare the cost on published crates with `cargo check` and Clippy
    Bench(bench::Options),
    /// Measure the cost on programs of extreme size
    Limits(limits::Options),
}

fn run(cli: Cli) -> Result<ExitCode> {
    let tool = Tool::new(cli.tool)?;
    match cli.experiment {
        Experiment::Bench(options) => bench::run(&tool, &options)?,
        Experiment::Limits(options) => limits::run(&tool, &options)?,
        Experiment::Random(options) => {
            let tally = random::run(&tool, &options)?;
            print!("{tally}");
            return Ok(ExitCode::from(u8::from(tally.faults > 0)));
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    run(Cli::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
