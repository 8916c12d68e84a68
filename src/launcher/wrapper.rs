//! The launcher's second role: cargo's `RUSTC_WRAPPER`, which chooses how each crate is compiled.
//!
//! Adding flags here and not to `RUSTFLAGS` leaves the user's flags alone, wherever they are set,
//! and spares build scripts and procedural macros, whose MIR is never read.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use cargo_noether::protocol::{PLAN_VAR, Settings, UNWANTED_PASSES};

use crate::error::{Error, Result};
use crate::plan::Plan;
use crate::toolchain::Toolchain;

/// The wrapper that the user had set, which we call in turn.
const USER_WRAPPER_VAR: &str = "NOETHER_USER_WRAPPER";

/// Makes `cargo` compile through this module.
pub fn install(cargo: &mut Command, toolchain: &Toolchain, plan: &Path) {
    // Cargo itself reports a configuration that cannot be read.
    let configured =
        cargo_config2::Config::load().ok().and_then(|config| config.build.rustc_wrapper);
    cargo
        .env(PLAN_VAR, plan)
        .env(USER_WRAPPER_VAR, configured.unwrap_or_default())
        .env("RUSTC_WRAPPER", &toolchain.launcher)
        .env("RUSTC_WORKSPACE_WRAPPER", &toolchain.driver);
}

/// Cargo's call: `[DRIVER] RUSTC ARGS..`, with the driver for members of the workspace.
pub struct Invocation {
    plan: PathBuf,
    driver: Option<OsString>,
    rustc: Vec<OsString>,
}

pub fn invocation() -> Option<Invocation> {
    let plan = env::var_os(PLAN_VAR)?.into();
    let mut args = env::args_os().skip(1).peekable();
    let driver = args.next_if(|arg| Path::new(arg).file_stem() == Some("noether-driver".as_ref()));
    args.peek().filter(|arg| *arg != "noether")?;
    Some(Invocation { plan, driver, rustc: args.collect() })
}

impl Invocation {
    pub fn run(self) -> Result<ExitCode> {
        let command = match &self.driver {
            _ if !self.is_check() => self.command(None),
            Some(driver) => self.analysis(driver)?,
            None => {
                let mut command = self.command(None);
                command
                    .args(["-Zalways-encode-mir", "-Zmir-opt-level=0"])
                    .arg(format!("-Zmir-enable-passes=-{}", UNWANTED_PASSES.join(",-")))
                    .env("RUSTC_BOOTSTRAP", "1");
                command
            }
        };
        replace_process(command)
    }

    /// Whether cargo is checking a crate. It may also be building one to run it, or asking for the
    /// version; and a build script may be probing the compiler, which must then look unchanged.
    fn is_check(&self) -> bool {
        let checks = |arg: &str| arg.starts_with("--emit=") && !arg.contains("link");
        let mut args = self.rustc.iter().filter_map(|arg| arg.to_str());
        env::var_os("CARGO_CRATE_NAME").is_some()
            && args.any(|arg| match arg.strip_prefix('@') {
                Some(file) => {
                    std::fs::read_to_string(file).is_ok_and(|text| text.lines().any(checks))
                }
                None => checks(arg),
            })
    }

    fn analysis(&self, driver: &OsStr) -> Result<Command> {
        let text = std::fs::read(&self.plan).ok();
        let plan: Plan =
            text.and_then(|text| serde_json::from_slice(&text).ok()).ok_or_else(|| {
                let cause = format!("`{}` was removed during the run", self.plan.display());
                Error::new(cause, "run `cargo noether` again")
            })?;
        // A build script may run cargo on a workspace of its own.
        let Some(member) = env::var("CARGO_PKG_NAME").ok().and_then(|name| plan.members.get(&name))
        else {
            return Ok(self.command(None));
        };
        let is_library = env::var_os("CARGO_BIN_NAME").is_none()
            && !self.rustc.iter().any(|arg| arg == "--test");
        let export_mir = is_library && member.library_is_used;
        let settings = Settings { export_mir, ..member.settings.clone() };
        let mut command = self.command(Some(driver));
        // These three are how `rustc_plugin` is told to run.
        command
            .env("PLUGIN_ARGS", serde_json::to_string(&settings).expect("settings are plain data"))
            .env("RUSTC_PLUGIN_ALL_TARGETS", "1")
            .env("SYSROOT", &plan.sysroot)
            .args(&member.lint_flags);
        Ok(command)
    }

    fn command(&self, driver: Option<&OsStr>) -> Command {
        let user_wrapper = env::var_os(USER_WRAPPER_VAR).filter(|wrapper| !wrapper.is_empty());
        let wrappers = user_wrapper.as_deref().into_iter().chain(driver);
        let mut words = wrappers.chain(self.rustc.iter().map(OsString::as_os_str));
        let mut command = Command::new(words.next().expect("an invocation names its compiler"));
        command.args(words);
        command
    }
}

fn replace_process(mut command: Command) -> Result<ExitCode> {
    #[cfg(unix)]
    let error = std::os::unix::process::CommandExt::exec(&mut command);
    #[cfg(not(unix))]
    let error = match command.status() {
        Ok(status) => std::process::exit(status.code().unwrap_or(1)),
        Err(error) => error,
    };
    let cause = format!("cannot run `{}`: {error}", command.get_program().display());
    Err(Error::new(
        cause,
        "check RUSTC_WRAPPER, and `build.rustc-wrapper` in cargo's configuration",
    ))
}
