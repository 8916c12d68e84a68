//! One run of `cargo check` with the driver, from the command line to the merged report.

mod causes;
mod merge;
mod progress;
mod request;
mod stream;

use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use cargo_metadata::Package;
use cargo_noether::protocol::{FOCUS_VAR, Progress, Settings, TOLERATED_VAR};
use cargo_noether::report::Report;

use crate::cli::{CargoFlags, MessageFormat};
use crate::error::Result;
use crate::plan::Plan;
use crate::toolchain::Toolchain;
use crate::workspace::Workspace;
use crate::{files, terminal, wrapper};
use progress::Audience;
pub use request::Request;
use stream::Stream;

/// The status with which cargo ends when a build fails.
pub const BUILD_FAILED: u8 = 101;

pub struct Session {
    toolchain: Toolchain,
    pub workspace: Workspace,
    pub flags: CargoFlags,
}

impl Session {
    pub fn open(flags: CargoFlags) -> Result<Self> {
        terminal::set_color(flags.options.color);
        let toolchain = Toolchain::find()?;
        let workspace = Workspace::load(&toolchain, &flags)?;
        Ok(Session { toolchain, workspace, flags })
    }

    pub fn selected(&self) -> Result<Vec<&Package>> {
        self.workspace.selected(&self.flags.packages)
    }

    /// Shows cargo's messages on the way. The report is incomplete if the build fails.
    pub fn analyse(&self, request: &Request) -> Result<Report> {
        let mut stream = Stream::new(request, self.selected()?);
        let mut cargo = self.cargo_check(request)?;
        let broken = |error: io::Error| self.toolchain.cannot_run_cargo(&error);

        let watched = self.progress_directory(request);
        match &watched {
            Some(directory) => cargo.env(Progress::VAR, directory),
            None => cargo.env_remove(Progress::VAR),
        };

        // One pipe for both outputs keeps progress lines and diagnostics in their order.
        let (reader, writer) = io::pipe().map_err(broken)?;
        cargo.stdout(writer.try_clone().map_err(broken)?).stderr(writer);
        let mut child = cargo.spawn().map_err(broken)?;
        drop(cargo);
        let mut lines = BufReader::new(reader).split(b'\n');
        let mut accept = |line: io::Result<Vec<u8>>| {
            stream.accept(&String::from_utf8_lossy(&line.map_err(broken)?))
        };
        let read = match &watched {
            Some(directory) => progress::alongside(lines, directory, accept),
            None => lines.try_for_each(&mut accept),
        };
        let status = child.wait().map_err(broken)?;
        read?;
        stream.finish(status.success())
    }

    /// An empty directory for the drivers' progress, if that is to be shown.
    fn progress_directory(&self, request: &Request) -> Option<PathBuf> {
        if !Audience::of_stderr(self.flags.options.quiet, request.format).wants_progress() {
            return None;
        }
        let directory = self.workspace.build_directory(&self.flags).join("progress");
        let _ = fs::remove_dir_all(&directory);
        fs::create_dir_all(&directory).ok().map(|()| directory)
    }

    fn cargo_check(&self, request: &Request) -> Result<Command> {
        let directory = self.workspace.build_directory(&self.flags);
        let keeps_findings = env::var_os("CARGO_INCREMENTAL").is_none_or(|it| it != "0");
        let cache = keeps_findings.then(|| directory.join("findings"));
        // The plan is JSON, which cannot hold every path.
        let cache = cache.filter(|path| path.to_str().is_some());
        let plan = Plan::new(
            &self.workspace,
            self.toolchain.sysroot().to_owned(),
            &self.flags.targets,
            &Settings { cache, ..request.settings.clone() },
            request.lint_flags,
        )?;
        let inputs = directory.join("inputs");
        files::create_directory(&inputs)?;
        self.toolchain.verify(&inputs)?;

        let mut cargo = self.toolchain.cargo();
        cargo
            .arg("check")
            .args(self.flags.check_arguments())
            .arg(if terminal::has_color() { "--color=always" } else { "--color=never" })
            .arg(format!("--message-format={}", cargo_format(request.format)))
            .arg("--target-dir")
            .arg(&directory)
            .env("CARGO_BUILD_BUILD_DIR", &directory)
            .env("CARGO_TERM_PROGRESS_WHEN", "never");
        wrapper::install(&mut cargo, &self.toolchain, &files::intern(&inputs, &plan)?);
        match &request.tolerated {
            Some(tolerated) => cargo.env(TOLERATED_VAR, files::intern(&inputs, tolerated)?),
            None => cargo.env_remove(TOLERATED_VAR),
        };
        match request.focus.and_then(|place| serde_json::to_string(place).ok()) {
            Some(place) => cargo.env(FOCUS_VAR, place),
            None => cargo.env_remove(FOCUS_VAR),
        };
        Ok(cargo)
    }
}

/// We always read JSON; the format only decides how each message in it is rendered.
fn cargo_format(format: MessageFormat) -> &'static str {
    match format {
        MessageFormat::Json => "json",
        MessageFormat::JsonDiagnosticShort => "json-diagnostic-short",
        MessageFormat::Short => "json-diagnostic-short,json-diagnostic-rendered-ansi",
        MessageFormat::Human
        | MessageFormat::Github
        | MessageFormat::JsonDiagnosticRenderedAnsi => "json-diagnostic-rendered-ansi",
    }
}
