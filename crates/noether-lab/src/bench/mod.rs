//! The cost of `cargo noether` and of Clippy on published crates, as multiples of `cargo check`.
//!
//! Two builds of one compiler release can differ in speed by more than either tool adds. So each
//! tool is set against the `cargo check` of the build that it links.

mod compilers;
mod fetch;
mod table;

use std::fs::{self, File};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};

use crate::cost::Cost;
use crate::{Package, Tool};
use table::{Comparison, Table};

#[derive(clap::Args)]
pub struct Options {
    /// The crates of the list to measure [default: all]
    crates: Vec<String>,
    /// Another list: on each line a name, a version and any flags for cargo
    #[arg(long, value_name = "FILE")]
    list: Option<PathBuf>,
    /// Leave out the columns for an empty target directory
    #[arg(long)]
    no_cold: bool,
    /// Leave out Clippy
    #[arg(long)]
    no_clippy: bool,
    /// How often to repeat each warm run; the least cost counts
    #[arg(long, default_value = "3")]
    runs: NonZeroU32,
}

#[derive(Debug, PartialEq)]
struct Listed<'a> {
    name: &'a str,
    version: &'a str,
    flags: Vec<&'a str>,
}

fn select<'a>(list: &'a str, wanted: &[String]) -> Result<Vec<Listed<'a>>> {
    let mut crates = Vec::new();
    for mut words in list.lines().map(str::split_whitespace) {
        let Some(name) = words.next().filter(|name| !name.starts_with('#')) else { continue };
        let version =
            words.next().with_context(|| format!("the list has no version of `{name}`"))?;
        crates.push(Listed { name, version, flags: words.collect() });
    }
    for name in wanted {
        ensure!(crates.iter().any(|each| each.name == name), "`{name}` is not in the list");
    }
    crates.retain(|each| wanted.is_empty() || wanted.iter().any(|name| name == each.name));
    ensure!(!crates.is_empty(), "the list names no crate");
    Ok(crates)
}

/// A fetched crate.
struct Subject<'a> {
    package: Package,
    root: PathBuf,
    flags: &'a [&'a str],
}

impl Subject<'_> {
    /// The warm cost and the cold one. The cold run builds the dependencies for the warm ones.
    fn measure(&self, mut command: Command, runs: NonZeroU32) -> Result<[Cost; 2]> {
        command.args(["--lib", "--offline"]).args(self.flags);
        // A crate may deny lints that are newer than it is.
        command.env("RUSTFLAGS", "--cap-lints=warn");
        let cold = Cost::of(&mut command)?;
        let mut again = || {
            File::options().append(true).open(&self.root)?.set_modified(SystemTime::now())?;
            Cost::of(&mut command)
        };
        let mut warm = again()?;
        for _ in 1..runs.get() {
            warm = warm.least(again()?);
        }
        fs::remove_dir_all(self.package.path("target"))?;
        Ok([warm, cold])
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
    let crates = select(&list, &options.crates)?;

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
    let phases = &["warm", "cold"][..if options.no_cold { 1 } else { 2 }];
    let titles = phases.iter().flat_map(|phase| tools.iter().map(move |t| format!("{t}, {phase}")));
    let mut table = Table::new(titles.collect());
    println!("\n{}", table.header());

    for Listed { name, version, flags } in &crates {
        let (package, root) = fetch::fetch(name, version)
            .with_context(|| format!("cannot fetch {name} {version}"))?;
        let subject = Subject { package, root, flags };
        let measure = |command| subject.measure(command, options.runs).context(name.to_string());

        let check = measure(subject.cargo("check", &rustc))?;
        let mut pairs = vec![(measure(tool.command(&subject.package))?, check)];
        if let Some(own) = &clippy_rustc {
            let check = if *own == rustc { check } else { measure(subject.cargo("check", own))? };
            pairs.push((measure(subject.cargo("clippy", own))?, check));
        }
        let cells = (0..phases.len()).flat_map(|phase| {
            pairs
                .iter()
                .map(move |(tool, check)| Comparison { tool: tool[phase], check: check[phase] })
        });
        println!("{}", table.add(name, &cells.collect::<Vec<_>>()));
    }
    println!("{}", table.total());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn crates_are_picked_from_the_list_by_name() {
        let list = "# a comment\n\none 1.0.0\ntwo 0.2.0 --features full\n";
        let two = Listed { name: "two", version: "0.2.0", flags: vec!["--features", "full"] };
        assert_eq!(select(list, &["two".into()]).unwrap(), [two]);
        assert_eq!(select(list, &[]).unwrap().len(), 2);
        let error = |list, wanted: &[String]| select(list, wanted).unwrap_err().to_string();
        assert_eq!(error(list, &["six".into()]), "`six` is not in the list");
        assert_eq!(error("one", &[]), "the list has no version of `one`");
    }
}
