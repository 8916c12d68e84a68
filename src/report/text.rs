//! The parts of a report as the user reads them.

use std::fmt::{self, Display, Formatter};

use super::{AssumptionKind, Lint, Loop, Reason, Span, Verdict, Witness};

/// Messages use the same word as the JSON.
macro_rules! display_as_serialized {
    ($($name:ty),*) => {$(
        impl Display for $name {
            fn fmt(&self, f: &mut Formatter) -> fmt::Result {
                serde::Serialize::serialize(self, f)
            }
        }
    )*};
}

display_as_serialized!(Verdict, Reason, AssumptionKind);

impl Display for Lint {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "noether::{}", self.name())
    }
}

impl Display for Span {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Display for Witness {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let build = if self.release_only { " in a release build" } else { "" };
        write!(f, "`{}` {}{build}", self.call.trim_matches('`'), self.evidence)
    }
}

impl Loop {
    /// The help of its warning, where that is about this loop in particular.
    pub fn advice(&self) -> Option<&String> {
        self.stall.as_ref().map_or(self.help.as_ref(), |stall| stall.help.as_ref())
    }

    /// A `#[test]` that fails for as long as the witness hangs. A panic ends the loop too, so it
    /// passes then.
    pub fn witness_test(&self) -> Option<String> {
        let witness = self.witness.as_ref()?;
        let Span { line, column, file, .. } = &self.span;
        let release = if witness.release_only { " --release" } else { "" };
        let name = format!("loop_at_{line}_{column}_ends");
        let code: String = witness.code.lines().map(|line| format!("        {line}\n")).collect();
        Some(format!(
            r#"// {summary}.
// Add this to {file} and run `cargo test{release} {name}`.
#[test]
fn {name}() {{
    extern crate std;

    let (running, stopped) = std::sync::mpsc::channel::<()>();
    std::thread::spawn(move || {{
        let _running = running;
{code}    }});
    let outcome = stopped.recv_timeout(std::time::Duration::from_secs(1));
    let hangs = outcome == Err(std::sync::mpsc::RecvTimeoutError::Timeout);
    assert!(!hangs, "the loop is still running");
}}
"#,
            summary = witness.to_string().replace('\n', " "),
        ))
    }
}
