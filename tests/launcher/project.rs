//! A workspace in a temporary directory, and what a run in it printed.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use cargo_noether::report::Report;
use tempfile::TempDir;

pub const LAUNCHER: &str = env!("CARGO_BIN_EXE_cargo-noether");
pub const SYSROOT: &str = env!("NOETHER_BUILD_SYSROOT");

/// A function whose loop, on its second line, ends.
pub fn ends(name: &str) -> String {
    format!(
        "pub fn {name}(mut i: u32, n: u32) {{\n    while i < n {{\n        i += 1;\n    }}\n}}\n"
    )
}

/// A function whose loop, on its second line, hangs when `hi == lo + 1`.
pub fn hangs(name: &str) -> String {
    format!(
        "pub fn {name}(mut lo: u8, hi: u8) {{\n    while lo < hi {{\n        \
         lo += (hi - lo) / 2;\n    }}\n}}\n"
    )
}

pub fn manifest(name: &str, more: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2021\"\n{more}\n")
}

pub struct Project {
    _directory: TempDir,
    pub root: PathBuf,
}

impl Project {
    /// Every test gets a path with a space and an accent.
    pub fn empty() -> Self {
        let directory = TempDir::new().unwrap();
        let root = directory.path().canonicalize().unwrap().join("mon café");
        fs::create_dir(&root).unwrap();
        Project { _directory: directory, root }
    }

    /// The package `demo`.
    pub fn library(source: &str) -> Self {
        let project = Project::empty();
        project.write("Cargo.toml", &manifest("demo", "")).write("src/lib.rs", source);
        project
    }

    /// A virtual workspace in which `app` depends on `base`; each has a loop that hangs.
    pub fn workspace() -> Self {
        let project = Project::empty();
        project
            .write("Cargo.toml", "[workspace]\nmembers = [\"app\", \"base\"]\nresolver = \"2\"\n")
            .write("app/Cargo.toml", &manifest("app", "[dependencies]\nbase.path = \"../base\""))
            .write("app/src/lib.rs", &(hangs("in_app") + "pub use base;"))
            .write("base/Cargo.toml", &manifest("base", ""))
            .write("base/src/lib.rs", &hangs("in_base"));
        project
    }

    pub fn write(&self, path: &str, text: &str) -> &Self {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    pub fn append(&self, path: &str, text: &str) -> &Self {
        self.write(path, &(self.read(path) + text))
    }

    pub fn script(&self, path: &str, body: &str) -> PathBuf {
        self.write(path, &format!("#!/bin/sh\n{body}\n"));
        let path = self.root.join(path);
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        path
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.root.join(path)).unwrap()
    }

    /// A command in the project, free of the settings under which the tests themselves run.
    pub fn command(&self, program: impl AsRef<Path>, args: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.env_clear().current_dir(&self.root).args(args.split_whitespace());
        let kept = ["PATH", "HOME", "CARGO_HOME", "RUSTUP_HOME"];
        command.envs(kept.into_iter().filter_map(|name| Some((name, std::env::var_os(name)?))));
        // This makes a compiler that was built from source as strict as a released one.
        command.env("RUSTC_BOOTSTRAP", "-1");
        command
    }

    pub fn launcher(&self, args: &str) -> Command {
        self.command(LAUNCHER, &format!("noether {args}"))
    }

    pub fn noether(&self, args: &str) -> Run {
        run(&mut self.launcher(args))
    }

    /// Plain stable cargo, as the project's own build would use it.
    pub fn cargo(&self, args: &str) -> Run {
        run(self.command(format!("{SYSROOT}/bin/cargo"), args).env("RUSTUP_TOOLCHAIN", SYSROOT))
    }

    pub fn report(&self, args: &str) -> Report {
        self.noether(&format!("--report report.json {args}")).passes();
        self.last_report()
    }

    pub fn last_report(&self) -> Report {
        serde_json::from_str(&self.read("report.json")).unwrap()
    }
}

pub fn functions(report: &Report) -> Vec<&str> {
    report.loops.iter().map(|entry| entry.function.as_str()).collect()
}

pub struct Run {
    status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Run {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: status.code(), stdout: text(stdout), stderr: text(stderr) }
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn passes(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn never_says(self, text: &str) -> Self {
        assert!(!self.stderr.contains(text), "{text:?} in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}", self.stdout);
        self
    }

    /// One error with its cause and its cure, before anything was compiled.
    #[track_caller]
    pub fn refuses(self, cause: &str, cure: &str) -> Self {
        let errors = self.stderr.lines().filter(|line| line.starts_with("error")).count();
        assert_eq!(errors, 1, "{}", self.stderr);
        self.exits(2).says(cause).says(cure).never_says("Checking")
    }

    /// The diagnostics are exactly these, as `level file:line`.
    #[track_caller]
    pub fn diagnoses(self, expected: &[&str]) -> Self {
        let lines: Vec<_> = self.stderr.lines().collect();
        let found = lines.windows(2).filter_map(|pair| {
            let level = ["warning", "error"].into_iter().find(|it| pair[0].starts_with(it))?;
            let (place, _column) = pair[1].trim().strip_prefix("--> ")?.rsplit_once(':')?;
            Some(format!("{level} {place}"))
        });
        assert_eq!(found.collect::<Vec<_>>(), expected, "{}", self.stderr);
        self
    }
}
