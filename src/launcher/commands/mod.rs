//! One module for each thing that the user can ask for.

mod check;
mod explain;
mod orders;
mod query;
mod witness;

use std::process::ExitCode;

use crate::cli::{Cli, Command};
use crate::error::Result;

pub fn run(cli: Cli) -> Result<ExitCode> {
    match cli.command {
        None => check::run(cli.check),
        Some(Command::Explain(query)) => query::answer(query, true, explain::answer),
        Some(Command::Witness(query)) => query::answer(query, false, witness::answer),
        Some(Command::Orders { name }) => orders::run(name.as_deref()),
    }
}
