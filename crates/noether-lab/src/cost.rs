//! What it costs to run a command.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};
use wait4::Wait4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    /// User and system time of the command and all its descendants.
    pub seconds: f64,
    /// The peak resident memory of the largest of those processes.
    pub megabytes: f64,
}

impl Cost {
    pub fn of(command: &mut Command) -> Result<Self> {
        let name = command.get_program().display().to_string();
        // A pipe would fill up while this waits.
        let mut log = tempfile::tempfile()?;
        command.stdout(Stdio::null()).stderr(log.try_clone()?);
        let used = command.spawn().with_context(|| format!("cannot run `{name}`"))?.wait4()?;
        if !used.status.success() {
            let mut errors = String::new();
            log.rewind()?;
            log.read_to_string(&mut errors)?;
            bail!("`{name}` ended with {}:\n{errors}", used.status);
        }
        Ok(Cost {
            seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
            megabytes: used.rusage.maxrss as f64 / 1e6,
        })
    }

    /// The better of two measurements: noise only ever adds.
    pub fn least(self, other: Self) -> Self {
        let megabytes = self.megabytes.min(other.megabytes);
        Cost { seconds: self.seconds.min(other.seconds), megabytes }
    }
}

impl std::ops::AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.seconds += other.seconds;
        self.megabytes += other.megabytes;
    }
}
