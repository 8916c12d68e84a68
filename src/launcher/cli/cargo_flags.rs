//! The flags that mean what they mean to `cargo check`, and are passed on to it.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice};

#[derive(Debug, Args)]
pub struct CargoFlags {
    #[command(flatten, next_help_heading = "Package Selection")]
    pub packages: clap_cargo::Workspace,
    #[command(flatten, next_help_heading = "Target Selection")]
    pub targets: Targets,
    #[command(flatten, next_help_heading = "Feature Selection")]
    features: clap_cargo::Features,
    #[command(flatten, next_help_heading = "Cargo Options")]
    pub options: CargoOptions,
}

#[derive(Debug, Args)]
pub struct Targets {
    /// Analyse only the library
    #[arg(long)]
    lib: bool,
    /// Analyse all binaries
    #[arg(long)]
    bins: bool,
    /// Analyse this binary
    #[arg(long, value_name = "NAME")]
    bin: Vec<String>,
    /// Analyse all examples
    #[arg(long)]
    examples: bool,
    /// Analyse this example
    #[arg(long, value_name = "NAME")]
    example: Vec<String>,
    /// Analyse all tests
    #[arg(long)]
    tests: bool,
    /// Analyse this test
    #[arg(long, value_name = "NAME")]
    test: Vec<String>,
    /// Analyse all benchmarks
    #[arg(long)]
    benches: bool,
    /// Analyse this benchmark
    #[arg(long, value_name = "NAME")]
    bench: Vec<String>,
    /// Analyse all targets
    #[arg(long)]
    all_targets: bool,
}

#[derive(Debug, Args)]
pub struct CargoOptions {
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// Analyse for this target triple
    #[arg(long, value_name = "TRIPLE")]
    target: Vec<String>,
    /// The directory whose folder `noether` holds what is built
    #[arg(long, value_name = "DIR")]
    pub target_dir: Option<PathBuf>,
    /// Use the release profile
    #[arg(long, short, conflicts_with = "profile")]
    release: bool,
    /// Use this profile
    #[arg(long, value_name = "NAME")]
    profile: Option<String>,
    /// Number of parallel jobs
    #[arg(long, short, value_name = "N", allow_negative_numbers = true)]
    jobs: Option<String>,
    /// Go on with other targets after an error
    #[arg(long)]
    keep_going: bool,
    /// Ignore each package's `rust-version`
    #[arg(long)]
    ignore_rust_version: bool,
    /// Fail if Cargo.lock would change
    #[arg(long)]
    locked: bool,
    /// Do not use the network
    #[arg(long)]
    offline: bool,
    /// Both --locked and --offline
    #[arg(long)]
    frozen: bool,
    /// Override a value of cargo's configuration
    #[arg(long, value_name = "KEY=VALUE|PATH")]
    config: Vec<String>,
    /// When to use colour
    #[arg(long, value_name = "WHEN", env = "CARGO_TERM_COLOR", default_value = "auto")]
    pub color: ColorChoice,
    /// Print no progress and no counts
    #[arg(long, short, conflicts_with = "verbose")]
    pub quiet: bool,
    /// Print the commands that cargo runs
    #[arg(long, short, action = clap::ArgAction::Count)]
    verbose: u8,
}

#[derive(Default)]
struct Arguments(Vec<OsString>);

impl Arguments {
    fn switch(mut self, name: &str, on: bool) -> Self {
        self.0.extend(on.then(|| name.into()));
        self
    }

    fn each(mut self, name: &str, values: impl IntoIterator<Item: Into<OsString>>) -> Self {
        self.0.extend(values.into_iter().flat_map(|value| [name.into(), value.into()]));
        self
    }
}

impl Targets {
    fn arguments(&self) -> Vec<OsString> {
        Arguments::default()
            .switch("--lib", self.lib)
            .switch("--bins", self.bins)
            .switch("--examples", self.examples)
            .switch("--tests", self.tests)
            .switch("--benches", self.benches)
            .switch("--all-targets", self.all_targets)
            .each("--bin", &self.bin)
            .each("--example", &self.example)
            .each("--test", &self.test)
            .each("--bench", &self.bench)
            .0
    }

    /// Whether cargo is left to choose: the library and the binaries.
    pub fn are_default(&self) -> bool {
        self.arguments().is_empty()
    }

    pub fn are_only_the_library(&self) -> bool {
        self.arguments() == ["--lib"]
    }
}

impl CargoFlags {
    /// The flags that every cargo command takes.
    pub fn common_arguments(&self) -> Vec<OsString> {
        let options = &self.options;
        Arguments::default()
            .each("--manifest-path", &options.manifest_path)
            .each("--config", &options.config)
            .switch("--locked", options.locked)
            .switch("--offline", options.offline)
            .switch("--frozen", options.frozen)
            .0
    }

    /// The flags for `cargo check`, less the target directory and the colour.
    pub fn check_arguments(&self) -> Vec<OsString> {
        let CargoFlags { packages, targets, features, options } = self;
        Arguments([self.common_arguments(), targets.arguments()].concat())
            .each("--package", &packages.package)
            .each("--exclude", &packages.exclude)
            .switch("--workspace", packages.workspace || packages.all)
            .each("--features", &features.features)
            .switch("--all-features", features.all_features)
            .switch("--no-default-features", features.no_default_features)
            .each("--target", &options.target)
            .each("--profile", &options.profile)
            .each("--jobs", &options.jobs)
            .switch("--release", options.release)
            .switch("--keep-going", options.keep_going)
            .switch("--ignore-rust-version", options.ignore_rust_version)
            .switch("--quiet", options.quiet)
            .switch("--verbose", options.verbose > 0)
            .switch("--verbose", options.verbose > 1)
            .0
    }
}
