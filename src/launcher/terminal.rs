//! Lines for the user, in cargo's style. Results go to standard output, all else to standard error.

use std::io::{ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::Style;
use clap_cargo::style;

use crate::error::{Error, Result};

pub fn set_color(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
    }
}

pub fn has_color() -> bool {
    AutoStream::choice(&std::io::stderr()) != ColorChoice::Never
}

/// Writes to standard output. A reader that has left, as `head` does, is no error.
pub fn result(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::new(
            format!("cannot write to standard output: {error}"),
            "check the place to which it is redirected",
        )),
        _ => Ok(()),
    }
}

pub fn relay(text: &str) {
    // If standard error is gone there is nowhere to say so.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

pub fn status(verb: &str, text: &str) {
    let header = style::HEADER;
    relay(&format!("{header}{verb:>12}{header:#} {text}\n"));
}

pub fn error(text: &str) {
    relay(&labelled(style::ERROR, "error", text));
}

pub fn note(text: &str) {
    relay(&noted(text));
}

/// What [`note`] prints.
pub fn noted(text: &str) -> String {
    labelled(style::NOTE, "note", text)
}

pub fn help(text: &str) {
    relay(&labelled(style::NOTE, "help", text));
}

fn labelled(style: Style, label: &str, text: &str) -> String {
    format!("{style}{label}{style:#}: {text}\n")
}

/// "1 loop", "2 loops".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
