//! The compiler that the driver was built with, whatever the user's own toolchain is.

use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::error::{Error, Result};
use crate::files;

const RUSTC_VERSION: &str = env!("NOETHER_BUILD_RUSTC");
const REINSTALL: &str = "run `./x install` in the sources of cargo-noether";
const UPDATE: &str = "run `git pull && ./x install` in the sources of cargo-noether";

const LIBRARY_PATH_VAR: &str = if cfg!(windows) {
    "PATH"
} else if cfg!(target_os = "macos") {
    "DYLD_FALLBACK_LIBRARY_PATH"
} else {
    "LD_LIBRARY_PATH"
};

pub struct Toolchain {
    sysroot: PathBuf,
    pub launcher: PathBuf,
    pub driver: PathBuf,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let sysroot = env::var_os("NOETHER_SYSROOT").filter(|path| !path.is_empty());
        let sysroot = sysroot.unwrap_or_else(|| env!("NOETHER_BUILD_SYSROOT").into());
        let launcher = env::current_exe().and_then(std::fs::canonicalize).map_err(|error| {
            Error::new(format!("cannot find this program's own file: {error}"), REINSTALL)
        })?;
        let driver = launcher.with_file_name(format!("noether-driver{EXE_SUFFIX}"));
        if !driver.is_file() {
            let cause = format!("the driver `{}` is missing", driver.display());
            return Err(Error::new(
                cause,
                format!("keep the two programs together, or {REINSTALL}"),
            ));
        }
        let sysroot = std::path::absolute(&sysroot).unwrap_or_else(|_| sysroot.into());
        let toolchain = Toolchain { sysroot, launcher, driver };
        if ["rustc", "cargo"].iter().any(|name| !toolchain.tool(name).is_file()) {
            return Err(toolchain.unusable("is missing"));
        }
        Ok(toolchain)
    }

    /// Checks that the compiler is the right one and that the driver starts, so that the user never
    /// meets the loader's error. Both take time, so a stamp in `directory` remembers a success.
    pub fn verify(&self, directory: &Path) -> Result<()> {
        let parts = [self.tool("rustc"), self.sysroot.join("lib"), self.driver.clone()];
        let modified =
            parts.each_ref().map(|path| path.metadata().and_then(|file| file.modified()));
        let stamp = files::named_after(directory, &format!("{parts:?} {modified:?}"));
        if stamp.exists() {
            return Ok(());
        }
        let version = |program: &Path| {
            let output = self.command(program).arg("--version").output().ok()?;
            output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
        };
        match version(&self.tool("rustc")).zip(version(&self.driver)) {
            None => Err(self.unusable("lacks some of its libraries")),
            Some::<(String, _)>((found, _)) if found != RUSTC_VERSION => {
                Err(self.unusable(&format!("has been replaced by {found}")))
            }
            Some(_) => files::write(&stamp, ""),
        }
    }

    /// This toolchain's cargo, set up so that whatever it starts uses this toolchain too.
    pub fn cargo(&self) -> Command {
        let mut cargo = self.command(&self.tool("cargo"));
        cargo.env("RUSTC", self.tool("rustc")).env("RUSTUP_TOOLCHAIN", &self.sysroot);
        cargo.env_remove("CARGO");
        cargo
    }

    pub fn sysroot(&self) -> &Path {
        &self.sysroot
    }

    pub fn cannot_run_cargo(&self, error: &std::io::Error) -> Error {
        self.unusable(&format!("has a cargo that does not run: {error}"))
    }

    fn tool(&self, name: &str) -> PathBuf {
        self.sysroot.join(format!("bin/{name}{EXE_SUFFIX}"))
    }

    fn command(&self, program: &Path) -> Command {
        let own = self.sysroot.join(if cfg!(windows) { "bin" } else { "lib" });
        let inherited = env::var_os(LIBRARY_PATH_VAR).unwrap_or_default();
        let others = env::split_paths(&inherited).filter(|path| !path.as_os_str().is_empty());
        let paths: OsString = env::join_paths([own].into_iter().chain(others)).unwrap_or_default();
        let mut command = Command::new(program);
        command.env(LIBRARY_PATH_VAR, paths);
        command
    }

    fn unusable(&self, problem: &str) -> Error {
        let sysroot = self.sysroot.display();
        Error::new(
            format!(
                "cargo-noether needs {RUSTC_VERSION}, but the toolchain at `{sysroot}` {problem}"
            ),
            format!(
                "{REINSTALL}, which fetches it; if it has moved, set NOETHER_SYSROOT to its place"
            ),
        )
    }
}

/// The cure for an error of cargo or rustc that only arises because we bring our own compiler.
pub fn cure_for(message: &str) -> Option<String> {
    const TOO_OLD: [&str; 3] = [
        "this version of Cargo is older",
        "is not stabilized in this version of Cargo",
        "does not understand this lock file",
    ];
    let says = |phrase: &str| message.contains(phrase);
    let cure = if says("is not supported by the following package") {
        format!("this project needs a newer Rust: {UPDATE}, or try `--ignore-rust-version`")
    } else if TOO_OLD.into_iter().any(says) {
        format!("this project needs a newer Rust: {UPDATE}")
    } else if says("target may not be installed") {
        "add the target to that toolchain, with `rustup target add --toolchain`".into()
    } else {
        return None;
    };
    Some(with_compiler(&cure))
}

/// The same for one of rustc's error codes.
pub fn cure_for_code(code: &str) -> Option<String> {
    let cure = match code {
        "E0554" => "to let it compile unstable features, set RUSTC_BOOTSTRAP=1".into(),
        // This compiler cannot know what a later one has made stable.
        "E0658" => format!(
            "if the feature has become stable since, this project needs a newer Rust: {UPDATE}"
        ),
        _ => return None,
    };
    Some(with_compiler(&cure))
}

fn with_compiler(cure: &str) -> String {
    format!("cargo-noether always compiles with {RUSTC_VERSION}; {cure}")
}
