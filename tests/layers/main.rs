//! Imports point one way: down the engine's layers, and never round a circle.
//!
//! [`tree`] reads a crate's modules, [`imports`] finds the module that defines each thing that
//! another names, and [`rules`] judges those. `#[cfg(test)]` items are exempt. A method call names
//! no module, so it is not an import, and nor is the call of a `#[macro_use]` macro.

mod examples;
mod imports;
mod mentions;
mod rules;
mod std_paths;
mod tree;

use std::path::Path;

use tree::Tree;

/// From the bottom up, as in `docs/architecture.md`.
const ENGINE_LAYERS: &[&[&str]] = &[
    &["ir", "catalogue", "logic", "limits", "verdict", "std_items", "audit"],
    &["symbols", "solver", "certificate"],
    &["memory", "flow"],
    &["hull", "links", "models"],
    &["interpret"],
    &["summaries"],
    &["orders"],
    &["prove", "witness"],
    &["describe"],
    &["analyzer"],
];

#[test]
fn no_import_of_the_engine_points_upwards() {
    let tree = Tree::read(Path::new("crates/noether-engine/src/lib.rs"));
    let faults = rules::against_layers(&tree, ENGINE_LAYERS);
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_crate_has_a_circle_of_imports() {
    let workspace = cargo_metadata::MetadataCommand::new().no_deps().exec().unwrap();
    let mut faults = Vec::new();
    for target in workspace.packages.iter().flat_map(|package| &package.targets) {
        let root = target.src_path.strip_prefix(&workspace.workspace_root).unwrap();
        faults.extend(rules::circles(&Tree::read(root.as_std_path())));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
