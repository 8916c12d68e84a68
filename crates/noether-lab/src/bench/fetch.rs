//! Turns a published crate into a package that builds by itself.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use toml::{Table, Value};

use crate::Package;
use crate::package::output;

/// A copy of the crate with its dependencies downloaded, and the root file of its library.
pub fn fetch(name: &str, version: &str) -> Result<(Package, PathBuf)> {
    let user = Package::with_dependencies("", &format!("{name} = '={version}'"))?;
    let metadata = output(user.command("cargo").args(["metadata", "--format-version=1"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let source = packages
        .find(|package| package["name"] == name && package["version"] == version)
        .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent())
        .context("cargo did not download it")?;
    standalone(source)
}

/// The same for the package in a directory, which may not lean on a workspace or on paths outside.
pub fn standalone(source: &Path) -> Result<(Package, PathBuf)> {
    let package = Package::empty()?;
    copy(source, &package.path(""))?;
    let mut manifest: Table = fs::read_to_string(package.path("Cargo.toml"))?.parse()?;
    keep_only_the_library(&mut manifest);
    package.write("Cargo.toml", &manifest.to_string())?;
    output(package.command("cargo").arg("fetch"))?;

    let root = manifest.get("lib").and_then(|lib| lib.get("path")?.as_str());
    let root = package.path(root.unwrap_or("src/lib.rs"));
    Ok((package, root))
}

/// Leaves out what was built, and the files that would choose another compiler or other flags.
fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        if ["Cargo.lock", ".cargo", "rust-toolchain", "rust-toolchain.toml"]
            .iter()
            .any(|n| name == *n)
        {
            continue;
        }
        if path.join("CACHEDIR.TAG").exists() || name == ".git" {
            continue;
        }
        if path.is_dir() {
            copy(&path, &to.join(name))?;
        } else {
            fs::copy(&path, to.join(name))?;
        }
    }
    Ok(())
}

/// Cargo resolves dev-dependencies even for `--lib`, and some of them were never published.
fn keep_only_the_library(manifest: &mut Table) {
    let mut dependencies = Vec::new();
    let mut prune = |table: &mut Table| {
        table.remove("dev-dependencies");
        for kind in ["dependencies", "build-dependencies"] {
            let declared = table.get(kind).and_then(Value::as_table);
            dependencies.extend(declared.into_iter().flat_map(Table::keys).cloned());
        }
    };
    prune(manifest);
    children(manifest, "target").filter_map(Value::as_table_mut).for_each(prune);

    for enabled in children(manifest, "features").filter_map(Value::as_array_mut) {
        enabled.retain(|item| match item.as_str().and_then(|item| item.split_once('/')) {
            Some((owner, _)) => dependencies.iter().any(|kept| kept == owner.trim_end_matches('?')),
            None => true,
        });
    }
    for key in ["bench", "bin", "example", "test", "lints", "profile"] {
        manifest.remove(key);
    }
    manifest.insert("workspace".into(), Table::new().into());
}

fn children<'t>(table: &'t mut Table, key: &str) -> impl Iterator<Item = &'t mut Value> + use<'t> {
    let inner = table.get_mut(key).and_then(Value::as_table_mut);
    inner.into_iter().flat_map(|inner| inner.iter_mut().map(|(_, value)| value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dev_dependencies_go_with_the_features_that_name_them() {
        let mut manifest = toml::toml! {
            features.all = ["std", "kept?/std", "local/std", "gone/std"]
            dependencies.kept = "1"
            dev-dependencies.gone = "1"
            target.unix.dependencies.local = "1"
            target.unix.dev-dependencies.other = "1"
            test = [{ name = "slow" }]
        };
        keep_only_the_library(&mut manifest);
        let expected = toml::toml! {
            features.all = ["std", "kept?/std", "local/std"]
            dependencies.kept = "1"
            target.unix.dependencies.local = "1"
            workspace = {}
        };
        assert_eq!(manifest, expected);
    }
}
