//! The line that shows on a terminal how far a long run has come.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fmt, thread};

use cargo_noether::protocol::Progress;
use clap_cargo::style;

use crate::cli::MessageFormat;
use crate::error::Result;
use crate::terminal;

/// A run that is over sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(2);
/// How long cargo has to be silent for the line to be drawn again.
const TICK: Duration = Duration::from_millis(100);

const ERASE: &str = "\r\x1b[K";
/// A line that wrapped could not be erased, so a narrow terminal is told to cut it short.
const NO_WRAP: &str = "\x1b[?7l";
const WRAP: &str = "\x1b[?7h";

/// Where the line would go.
#[derive(Clone, Copy)]
pub struct Audience {
    pub is_terminal: bool,
    pub quiet: bool,
    pub format: MessageFormat,
}

impl Audience {
    pub fn of_stderr(quiet: bool, format: MessageFormat) -> Self {
        let is_set = |name, value| env::var_os(name).is_some_and(|it| it == value);
        Audience {
            is_terminal: io::stderr().is_terminal() && !is_set("TERM", "dumb"),
            quiet: quiet || is_set("CARGO_TERM_PROGRESS_WHEN", "never"),
            format,
        }
    }

    pub fn wants_progress(self) -> bool {
        self.is_terminal && !self.quiet && !self.format.is_json()
    }
}

/// Passes each of cargo's `lines` to `accept`, and in between shows the progress in `directory`.
pub fn alongside<T: Send + 'static>(
    mut lines: impl Iterator<Item = T> + Send + 'static,
    directory: &Path,
    mut accept: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let start = Instant::now();
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || lines.try_for_each(|line| sender.send(line)).is_ok());
    let mut progress = ProgressLine::new(io::stderr(), terminal::has_color());
    loop {
        match receiver.recv_timeout(TICK) {
            Err(RecvTimeoutError::Timeout) => {
                progress.update(start.elapsed(), || Progress::read_all(directory));
            }
            next => {
                progress.erase();
                let Ok(line) = next else { return Ok(()) };
                accept(line)?;
            }
        }
    }
}

/// Always the last line of the terminal: it is erased before anything else is written.
struct ProgressLine<W: Write> {
    terminal: W,
    has_color: bool,
    shown: Option<String>,
}

impl<W: Write> ProgressLine<W> {
    fn new(terminal: W, has_color: bool) -> Self {
        ProgressLine { terminal, has_color, shown: None }
    }

    /// Shows the crate that has the most loops left. `crates` is only called once it is time.
    fn update(&mut self, elapsed: Duration, crates: impl FnOnce() -> Vec<Progress>) {
        if elapsed <= PATIENCE {
            return;
        }
        let mut busy = crates();
        busy.retain(|it| it.done < it.total);
        let Some(Progress { name, done, total }) = busy.iter().max_by_key(|it| it.total - it.done)
        else {
            return self.erase();
        };
        let others =
            if busy.len() > 1 { format!(", and {} more", busy.len() - 1) } else { "".into() };
        let text = format!("{name} ({done} of {total} loops){others}");
        if self.shown.as_ref() != Some(&text) {
            let style = if self.has_color { style::NOTE } else { Default::default() };
            self.write(format_args!(
                "{ERASE}{NO_WRAP}{style}{:>12}{style:#} {text}{WRAP}",
                "Analysing"
            ));
            self.shown = Some(text);
        }
    }

    fn erase(&mut self) {
        if self.shown.take().is_some() {
            self.write(format_args!("{ERASE}"));
        }
    }

    fn write(&mut self, text: fmt::Arguments<'_>) {
        // In one piece, or Ctrl-C could leave the terminal without wrapping.
        let _ = self.terminal.write_all(text.to_string().as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LATE: Duration = Duration::from_millis(2001);

    fn at(name: &str, done: usize, total: usize) -> Progress {
        Progress { name: name.into(), done, total }
    }

    fn written(line: &mut ProgressLine<Vec<u8>>) -> String {
        String::from_utf8(std::mem::take(&mut line.terminal)).unwrap()
    }

    #[test]
    fn nothing_is_written_in_the_first_two_seconds() {
        let mut line = ProgressLine::new(Vec::new(), false);
        line.update(Duration::from_secs(2), || vec![at("demo", 1, 9)]);
        line.erase();
        assert_eq!(written(&mut line), "");
        line.update(LATE, || vec![at("demo", 1, 9)]);
        assert_eq!(written(&mut line), "\r\x1b[K\x1b[?7l   Analysing demo (1 of 9 loops)\x1b[?7h");
    }

    #[test]
    fn the_line_follows_the_crate_with_most_left_and_then_goes() {
        let mut line = ProgressLine::new(Vec::new(), false);
        let crates = || vec![at("over", 5, 5), at("large", 2, 40), at("small", 0, 3)];
        line.update(LATE, crates);
        assert!(written(&mut line).contains(" large (2 of 40 loops), and 1 more"));
        line.update(LATE, crates);
        assert_eq!(written(&mut line), "");
        line.update(LATE, || vec![at("large", 40, 40)]);
        assert_eq!(written(&mut line), ERASE);
    }

    #[test]
    fn only_a_person_at_a_terminal_sees_it() {
        let person = Audience { is_terminal: true, quiet: false, format: MessageFormat::Human };
        assert!(person.wants_progress());
        assert!(!Audience { is_terminal: false, ..person }.wants_progress());
        assert!(!Audience { quiet: true, ..person }.wants_progress());
        assert!(!Audience { format: MessageFormat::Json, ..person }.wants_progress());
    }
}
