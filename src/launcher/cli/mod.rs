//! The command line.

mod cargo_flags;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ContextKind;
use clap::{Args, Parser, Subcommand, ValueEnum};

pub use cargo_flags::{CargoFlags, Targets};

const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), " (", env!("NOETHER_BUILD_RUSTC"), ")");

/// Proves that loops end, and warns about those that may not
#[derive(Debug, Parser)]
#[command(name = "cargo-noether", bin_name = "cargo noether", version = VERSION)]
#[command(args_conflicts_with_subcommands = true, styles = clap_cargo::style::CLAP_STYLING)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub check: Check,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Show why a loop ends, or which orders were tried
    Explain(Query),
    /// Print a test that reproduces a hang
    Witness(Query),
    /// List the catalogue of orders, each with a loop that it proves
    Orders {
        /// Show only this one
        name: Option<String>,
    },
}

#[derive(Debug, Args)]
pub struct Query {
    /// FILE:LINE within the loop, or the path of a function
    #[arg(value_name = "LOOP")]
    pub place: String,
    #[command(flatten)]
    pub cargo: CargoFlags,
}

#[derive(Debug, Args)]
pub struct Check {
    /// How to print warnings
    #[arg(long, value_name = "FMT", default_value = "human")]
    pub message_format: MessageFormat,
    #[command(flatten)]
    pub outputs: Outputs,
    /// Warn only of findings that this baseline does not list
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Save the present findings as a baseline
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    pub write_baseline: Option<PathBuf>,
    /// Fail if any loop gets a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Lint levels, such as `-D noether::diverging_loop`
    #[arg(last = true, value_name = "LINT FLAGS")]
    pub lint_flags: Vec<String>,
    #[command(flatten)]
    pub cargo: CargoFlags,
}

#[derive(Debug, Args)]
pub struct Outputs {
    /// Write every loop and its verdict as JSON
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
    /// Write a page with every loop's source and table
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Write the findings as SARIF 2.1.0
    #[arg(long, value_name = "FILE")]
    pub sarif: Option<PathBuf>,
    /// Write each proof's obligations as SMT-LIB
    #[arg(long, value_name = "DIR")]
    pub certificates: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Github,
    Json,
    JsonDiagnosticShort,
    JsonDiagnosticRenderedAnsi,
}

impl MessageFormat {
    /// Whether the loops of one cause get one diagnostic. Tools want one for each.
    pub fn groups_by_cause(self) -> bool {
        matches!(self, Self::Human | Self::Github)
    }

    pub fn is_json(self) -> bool {
        matches!(self, Self::Json | Self::JsonDiagnosticShort | Self::JsonDiagnosticRenderedAnsi)
    }
}

/// Cargo runs us as `cargo-noether noether ..`; a user may also run the binary itself.
pub fn parse() -> Cli {
    let is_own_name = |(index, arg): &(usize, OsString)| *index == 1 && arg == "noether";
    let args = std::env::args_os().enumerate().filter(|arg| !is_own_name(arg));
    Cli::try_parse_from(args.map(|(_, arg)| arg)).unwrap_or_else(|mut error| {
        // Clap would advise putting an unknown flag after `--`, where only lint flags may go.
        error.remove(ContextKind::Suggested);
        error.exit()
    })
}
