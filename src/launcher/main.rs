//! `cargo noether`: runs `cargo check` with the driver as the compiler, and presents what it found.
//!
//! This binary does not link rustc, so it starts, and can say what is wrong, without the toolchain.

mod baseline;
mod cli;
mod commands;
mod error;
mod files;
mod output;
mod plan;
mod session;
mod terminal;
mod toolchain;
mod workspace;
mod wrapper;

use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = match wrapper::invocation() {
        Some(invocation) => invocation.run(),
        None => commands::run(cli::parse()),
    };
    outcome.unwrap_or_else(|error| {
        terminal::error(&error.cause);
        terminal::help(&error.cure);
        ExitCode::from(2)
    })
}
