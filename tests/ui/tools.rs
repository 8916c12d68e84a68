//! Where the tests and the compilers are, and how those are started.

use std::path::{Path, PathBuf};
use std::process::Command;

use cargo_noether::protocol::Settings;
use ui_test::color_eyre::eyre::{Result, ensure};

pub const ROOT: &str = "ui-tests";
pub const DRIVER: &str = env!("CARGO_BIN_EXE_noether-driver");
const SYSROOT: &str = env!("NOETHER_BUILD_SYSROOT");

/// What `rustc_plugin` reads from the environment, and the key to rustc's `-Z` flags.
pub fn driver_env(settings: &Settings) -> Result<[(&'static str, String); 4]> {
    Ok([
        ("PLUGIN_ARGS", serde_json::to_string(settings)?),
        ("RUSTC_PLUGIN_ALL_TARGETS", "1".into()),
        ("SYSROOT", SYSROOT.into()),
        ("RUSTC_BOOTSTRAP", "1".into()),
    ])
}

pub fn rustc() -> PathBuf {
    Path::new(SYSROOT).join("bin/rustc")
}

pub fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui")
}

pub fn build_hints() -> Result<()> {
    let mut command = Command::new(rustc());
    command.args(["crates/noether-hints/src/lib.rs", "--crate-name=noether_hints"]);
    command.args(["--crate-type=rlib", "--edition=2021", "--out-dir"]).arg(scratch());
    ensure!(command.status()?.success(), "noether-hints does not compile");
    Ok(())
}

pub fn hints_flag() -> String {
    format!("--extern=noether_hints={}", scratch().join("libnoether_hints.rlib").display())
}
