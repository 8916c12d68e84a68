//! The cost of `cargo noether` and of Clippy on published crates, as multiples of `cargo check`.
//!
//! Two builds of one compiler release can differ in speed by more than either tool adds. So each
//! tool is set against the `cargo check` of the build that it links.

mod compilers;
mod edits;
mod fetch;
mod list;
mod table;

use std::fs::{self, File};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use anyhow::{Context, Result};

use crate::cost::Cost;
use crate::package::output;
use crate::{Package, Tool};
use edits::Edit;
use list::{Listed, Origin};
use table::{Comparison, Table};

const PHASES: [&str; 3] = ["warm", "edited", "cold"];

#[derive(clap::Args)]
pub struct Options {
    /// Crates of the list, or directories of packages with a `/` in their path [default: the list]
    crates: Vec<String>,
    /// Another list: on each line a name, a version and any flags for cargo
    #[arg(long, value_name = "FILE")]
    list: Option<PathBuf>,
    /// Leave out the columns for an empty target directory
    #[arg(long)]
    no_cold: bool,
    /// Leave out the columns for a one-line edit
    #[arg(long)]
    no_edits: bool,
    /// Run the tool without `--report`, and so without working out each loop's table
    #[arg(long)]
    no_report: bool,
    /// Leave out Clippy
    #[arg(long)]
    no_clippy: bool,
    /// How often to repeat each warm run, and how many edits to make
    #[arg(long, default_value = "3")]
    runs: NonZeroU32,
}

/// A fetched crate.
struct Subject<'a> {
    package: Package,
    root: PathBuf,
    flags: &'a [&'a str],
}

impl Subject<'_> {
    fn on_library(&self, mut command: Command) -> Command {
        command.args(["--lib", "--offline"]).args(self.flags);
        // A crate may deny lints that are newer than it is.
        command.env("RUSTFLAGS", "--cap-lints=warn");
        command
    }

    /// The report says where the loops are.
    fn edits(&self, tool: &Tool, count: NonZeroU32) -> Result<Vec<Edit>> {
        output(&mut self.on_library(tool.command(&self.package)))?;
        fs::remove_dir_all(self.package.path("target"))?;
        edits::choose(&self.package, &self.package.report()?, count.get() as usize)
    }

    /// The cost in each of the [`PHASES`]. The cold run builds the dependencies for the others.
    fn measure(&self, command: Command, runs: NonZeroU32, edits: &[Edit]) -> Result<[Cost; 3]> {
        let mut command = self.on_library(command);
        let cold = Cost::of(&mut command)?;
        let mut again = || {
            File::options().append(true).open(&self.root)?.set_modified(SystemTime::now())?;
            Cost::of(&mut command)
        };
        let mut warm = again()?;
        for _ in 1..runs.get() {
            warm = warm.least(again()?);
        }
        let edited = self.after_edits(command, edits)?;
        fs::remove_dir_all(self.package.path("target"))?;
        Ok([warm, edited, cold])
    }

    /// The mean cost, with incremental compilation and so with the cache of findings.
    fn after_edits(&self, mut command: Command, edits: &[Edit]) -> Result<Cost> {
        let mut mean = Cost::default();
        if !edits.is_empty() {
            Cost::of(command.env("CARGO_INCREMENTAL", "1"))?;
        }
        for edit in edits {
            edit.make(&self.package)?;
            let (Cost { seconds, megabytes }, count) =
                (Cost::of(&mut command)?, edits.len() as f64);
            mean += Cost { seconds: seconds / count, megabytes: megabytes / count };
        }
        edits.iter().rev().try_for_each(|edit| edit.undo(&self.package))?;
        Ok(mean)
    }

    /// Goes round rustup's proxies, as our launcher does, so that neither side pays for them.
    fn cargo(&self, subcommand: &str, rustc: &Path) -> Command {
        let program = if subcommand == "clippy" { "cargo-clippy" } else { "cargo" };
        let mut command = self.package.command(rustc.with_file_name(program));
        command.arg(subcommand).env("RUSTC", rustc).env("CARGO", rustc.with_file_name("cargo"));
        command
    }
}

pub fn run(tool: &Tool, options: &Options) -> Result<()> {
    let list = match &options.list {
        Some(path) => {
            fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?
        }
        None => include_str!("crates.txt").into(),
    };
    let crates = list::select(&list, &options.crates)?;

    let rustc = compilers::current()?;
    println!("noether against {}", rustc.display());
    let mut tools = vec!["noether"];
    let mut clippy_rustc = None;
    if !options.no_clippy {
        let found = compilers::of_clippy(&rustc)?;
        println!("clippy against {}", found.display());
        tools.push("clippy");
        clippy_rustc = Some(found);
    }
    let is_wanted = [true, !options.no_edits, !options.no_cold];
    let phases = (0..PHASES.len()).filter(|&phase| is_wanted[phase]);
    let titles =
        phases.clone().flat_map(|at| tools.iter().map(move |t| format!("{t}, {}", PHASES[at])));
    let mut table = Table::new(titles.collect());
    println!("\n{}", table.header());

    for Listed { name, origin, flags } in &crates {
        let (package, root) = match origin {
            Origin::Published(version) => fetch::fetch(name, version)
                .with_context(|| format!("cannot fetch {name} {version}"))?,
            Origin::Directory(path) => fetch::standalone(path)
                .with_context(|| format!("cannot copy the package in {}", path.display()))?,
        };
        let subject = Subject { package, root, flags };
        let edits = match options.no_edits {
            true => Vec::new(),
            false => subject.edits(tool, options.runs).context(name.to_string())?,
        };
        let measure = |it| subject.measure(it, options.runs, &edits).context(name.to_string());
        let ours = if options.no_report { Tool::plain_command } else { Tool::command };

        let check = measure(subject.cargo("check", &rustc))?;
        let mut pairs = vec![(measure(ours(tool, &subject.package))?, check)];
        if let Some(own) = &clippy_rustc {
            let check = if *own == rustc { check } else { measure(subject.cargo("check", own))? };
            pairs.push((measure(subject.cargo("clippy", own))?, check));
        }
        let cells = phases.clone().flat_map(|phase| {
            pairs
                .iter()
                .map(move |(tool, check)| Comparison { tool: tool[phase], check: check[phase] })
        });
        println!("{}", table.add(name, &cells.collect::<Vec<_>>()));
    }
    println!("{}\n{}", table.total(), table.worst());
    Ok(())
}
