//! What to tell the driver about each member: decided once, then read by each wrapper process.

mod config;
mod lint_flags;

use std::collections::BTreeMap;
use std::path::PathBuf;

use cargo_metadata::Package;
use cargo_noether::protocol::Settings;
use serde::{Deserialize, Serialize};

use crate::cli::Targets;
use crate::error::Result;
use crate::workspace::Workspace;
use config::Config;

#[derive(Debug, Serialize, Deserialize)]
pub struct Plan {
    /// Cargo gives equal packages of two workspaces the same place in a shared target directory.
    /// With the root in the plan, neither is taken for the other.
    root: PathBuf,
    pub sysroot: PathBuf,
    /// By package name.
    pub members: BTreeMap<String, Member>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Member {
    pub settings: Settings,
    /// For rustc, on whose command line the last flag for a lint wins.
    pub lint_flags: Vec<String>,
    /// Whether another target may call into the library.
    pub library_is_used: bool,
}

impl Plan {
    pub fn new(
        workspace: &Workspace,
        sysroot: PathBuf,
        targets: &Targets,
        settings: &Settings,
        lint_flags: &[String],
    ) -> Result<Self> {
        let lint_flags = lint_flags::parse(lint_flags)?;
        let metadata = &workspace.metadata;
        let manifest = metadata.workspace_root.join("Cargo.toml");
        let shared =
            Config::default().updated(&metadata.workspace_metadata, "workspace", &manifest)?;
        let mut members = BTreeMap::new();
        for package in workspace.members() {
            let config =
                shared.clone().updated(&package.metadata, "package", &package.manifest_path)?;
            let member = Member {
                settings: Settings {
                    budget: config.budget,
                    send_fragment: true,
                    ..settings.clone()
                },
                lint_flags: config.lint_flags().chain(lint_flags.iter().cloned()).collect(),
                library_is_used: library_is_used(workspace, package, targets),
            };
            members.insert(package.name.to_string(), member);
        }
        Ok(Plan { root: workspace.root().to_owned(), sysroot, members })
    }
}

/// Keeping MIR costs a good part of a check, so a library that nothing calls is spared.
fn library_is_used(workspace: &Workspace, package: &Package, targets: &Targets) -> bool {
    let mut dependencies = workspace.members().iter().flat_map(|member| &member.dependencies);
    let has_dependents = dependencies.any(|dependency| *package.name == dependency.name);
    let has_own_users = package.targets.iter().any(|target| {
        let on_request = target.is_test() || target.is_example() || target.is_bench();
        target.is_bin() || (on_request && !targets.are_default())
    });
    has_dependents || (has_own_users && !targets.are_only_the_library())
}
