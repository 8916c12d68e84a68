//! The cache changes how much is analysed, and never what is said.

mod edits;
mod sharing;
mod storage;

use std::fs;
use std::process::Command;

use crate::project::{Project, Run, run};

const FINDINGS: &str = "target/noether/findings";

/// Has the driver name each function that it analyses.
fn watched(project: &Project, args: &str) -> Command {
    let mut command = project.launcher(args);
    command.env("NOETHER_DUMP", "@analysed");
    command
}

fn analysed(run: &Run) -> Vec<&str> {
    let lines = run.stderr.lines();
    let mut names: Vec<_> =
        lines.filter_map(|line| line.strip_prefix("analysed `")?.strip_suffix('`')).collect();
    names.sort_unstable();
    names
}

/// What one run told the user, and which functions it analysed for that.
struct Outcome {
    warnings: String,
    report: String,
    analysed: Vec<String>,
}

impl Outcome {
    fn of(project: &Project) -> Self {
        Self::with(project, &mut watched(project, "--report report.json"))
    }

    /// The root file is written again, or cargo would not start the driver.
    fn with(project: &Project, command: &mut Command) -> Self {
        project.append("src/lib.rs", "");
        let run = run(command).passes();
        let is_news = |line: &&str| line.starts_with("analysed `") || line.contains("  Checking ");
        let warnings = run.stderr.lines().skip_while(|line| !line.starts_with("warning"));
        Outcome {
            warnings: Vec::from_iter(warnings.filter(|line| !is_news(line))).join("\n"),
            report: project.read("report.json"),
            analysed: analysed(&run).into_iter().map(String::from).collect(),
        }
    }

    fn cold(project: &Project) -> Self {
        fs::remove_dir_all(project.root.join(FINDINGS)).unwrap();
        Self::of(project)
    }

    #[track_caller]
    fn says_the_same_as(self, other: &Self) -> Self {
        assert_eq!(self.warnings, other.warnings);
        assert_eq!(self.report, other.report);
        self
    }

    #[track_caller]
    fn analyses(self, functions: &[&str]) -> Self {
        assert_eq!(self.analysed, functions);
        self
    }
}
