//! The workspace's members, and which of them the command line selects.

use std::path::{Path, PathBuf};

use cargo_metadata::{Metadata, MetadataCommand, Package};

use crate::cli::CargoFlags;
use crate::error::{Error, Result};
use crate::toolchain::{self, Toolchain};

pub struct Workspace {
    pub metadata: Metadata,
}

impl Workspace {
    pub fn load(toolchain: &Toolchain, flags: &CargoFlags) -> Result<Self> {
        let output = toolchain
            .cargo()
            .args(["metadata", "--no-deps", "--format-version=1", "--color=never"])
            .args(flags.common_arguments())
            .output()
            .map_err(|error| toolchain.cannot_run_cargo(&error))?;
        if !output.status.success() {
            return Err(unreadable(String::from_utf8_lossy(&output.stderr).trim()));
        }
        let metadata = MetadataCommand::parse(String::from_utf8_lossy(&output.stdout));
        Ok(Workspace { metadata: metadata.map_err(|error| unreadable(&error.to_string()))? })
    }

    pub fn root(&self) -> &Path {
        self.metadata.workspace_root.as_std_path()
    }

    /// The checkout that holds the workspace. Code hosts want paths relative to that.
    pub fn repository(&self) -> &Path {
        self.root().ancestors().find(|path| path.join(".git").exists()).unwrap_or(self.root())
    }

    pub fn members(&self) -> &[Package] {
        &self.metadata.packages
    }

    /// Our own folder in the target directory: the user's builds never see what we compile.
    pub fn build_directory(&self, flags: &CargoFlags) -> PathBuf {
        let chosen =
            flags.options.target_dir.as_ref().and_then(|dir| std::path::absolute(dir).ok());
        chosen.unwrap_or_else(|| self.metadata.target_directory.clone().into()).join("noether")
    }

    /// The innermost member whose directory holds `file`.
    pub fn owner(&self, file: &Path) -> Option<&Package> {
        let holds = |package: &&Package| file.starts_with(directory(package));
        self.members()
            .iter()
            .filter(holds)
            .max_by_key(|package| directory(package).as_os_str().len())
    }

    pub fn selected(&self, flags: &clap_cargo::Workspace) -> Result<Vec<&Package>> {
        let members = self.members().iter();
        let named = |specs: &[String], package| specs.iter().any(|spec| matches(spec, package));
        if flags.workspace || flags.all {
            return Ok(members.filter(|package| !named(&flags.exclude, package)).collect());
        }
        if flags.package.is_empty() {
            return Ok(self.metadata.workspace_default_packages());
        }
        let is_known = |spec: &&String| members.clone().any(|package| matches(spec, package));
        if let Some(spec) = flags.package.iter().find(|spec| !is_known(spec)) {
            let names: Vec<_> = members.map(|package| format!("`{}`", package.name)).collect();
            return Err(Error::new(
                format!("`{spec}` is not a member of this workspace"),
                format!("only members are analysed; they are {}", names.join(", ")),
            ));
        }
        Ok(members.filter(|package| named(&flags.package, package)).collect())
    }
}

pub fn directory(package: &Package) -> &Path {
    package.manifest_path.parent().expect("a manifest lies in a directory").as_std_path()
}

/// Whether cargo's package specification, such as `a`, `a@1.2`, `a-*` or a URL, names a member.
/// Members differ in name, so a wrong version is left for cargo to refuse.
fn matches(spec: &str, package: &Package) -> bool {
    if spec.contains("://") {
        let place = |id: &str| id.trim_start_matches("path+").split('#').next().map(str::to_owned);
        return place(spec) == place(&package.id.repr);
    }
    let name = spec.split(['@', ':']).next().unwrap_or(spec);
    glob::Pattern::new(name).is_ok_and(|pattern| pattern.matches(&package.name))
}

fn unreadable(message: &str) -> Error {
    let cure = toolchain::cure_for(message).unwrap_or_else(|| {
        let absent =
            message.contains("could not find `Cargo.toml`") || message.contains("manifest path");
        if absent {
            "run this inside a cargo package, or name its Cargo.toml with `--manifest-path`".into()
        } else {
            "correct this first; `cargo check` reads the same files".into()
        }
    });
    Error::new(message.strip_prefix("error: ").unwrap_or(message), cure)
}
