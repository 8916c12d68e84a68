//! The names that occur under a gate.
//!
//! The side that this build leaves out may call a private function or write a private field, and
//! only its tokens are left to tell. Those of a `mod name;` are in a file that rustc has not read.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_data_structures::fx::{FxHashSet, FxIndexSet};
use rustc_span::{FileName, SourceFile, Symbol};

use super::regions::Regions;
use super::tokens::Tokens;

#[derive(Default)]
pub struct HiddenNames {
    names: FxHashSet<Symbol>,
    /// The files that rustc has read, and then those that were read here.
    files: FxIndexSet<PathBuf>,
    read_by_rustc: usize,
    /// Whether a module's file was not found, so that it could name anything.
    is_incomplete: bool,
}

fn path_of(file: &SourceFile) -> Option<PathBuf> {
    let FileName::Real(name) = &file.name else { return None };
    Some(name.local_path().filter(|_| !file.is_imported())?.into())
}

impl HiddenNames {
    pub fn collect(regions: &Regions, compiled: &[Arc<SourceFile>]) -> Self {
        let files: FxIndexSet<_> = compiled.iter().filter_map(|it| path_of(it)).collect();
        let mut hidden = HiddenNames { read_by_rustc: files.len(), files, ..Self::default() };
        for region in &regions.gated {
            let path = path_of(&region.file.source).unwrap_or_default();
            hidden.add(regions, &path, &region.file.tokens, region.tokens.clone());
        }
        hidden
    }

    pub fn may_contain(&self, name: Symbol) -> bool {
        self.is_incomplete || self.names.contains(&name)
    }

    /// `None` if it could be any name.
    pub fn sorted(&self) -> Option<Vec<&str>> {
        let mut names: Vec<_> = self.names.iter().map(Symbol::as_str).collect();
        names.sort_unstable();
        (!self.is_incomplete).then_some(names)
    }

    /// The files that were read here and not by rustc.
    pub fn extra_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.iter().skip(self.read_by_rustc)
    }

    fn add(&mut self, regions: &Regions, path: &Path, tokens: &Tokens, range: Range<usize>) {
        for at in range {
            let Some(name) = tokens.word(at) else { continue };
            if self.names.insert(name) {
                for rules in regions.macros.get(&name).into_iter().flatten() {
                    self.add(regions, path, &rules.file.tokens, rules.tokens.clone());
                }
            }
            if tokens.before(at, 1) == "mod" && tokens.text(at + 1) == ";" {
                let files = module_files(path, tokens, at);
                self.is_incomplete |= files.is_empty();
                files.into_iter().for_each(|file| self.add_file(regions, file));
            }
        }
    }

    fn add_file(&mut self, regions: &Regions, path: PathBuf) {
        let is_known =
            |known: &PathBuf| fs::canonicalize(known).ok() == fs::canonicalize(&path).ok();
        if self.files.iter().any(is_known) {
            return;
        }
        self.files.insert(path.clone());
        match fs::read_to_string(&path).as_deref().map(Tokens::new) {
            Ok(tokens) => self.add(regions, &path, &tokens, tokens.all()),
            Err(_) => self.is_incomplete = true,
        }
    }
}

/// The files that exist and could be meant by `mod name;` in the file `parent`.
fn module_files(parent: &Path, tokens: &Tokens, name: usize) -> Vec<PathBuf> {
    let word = |at| tokens.word(at).map(|it| it.to_string()).unwrap_or_default();
    let modules = tokens.groups(name).filter(|&brace| tokens.before(brace, 2) == "mod");
    let modules: Vec<_> = modules.map(|brace| word(brace - 1)).collect();
    let inline: PathBuf = modules.into_iter().rev().collect();

    let mut names = vec![format!("{}.rs", word(name)), format!("{}/mod.rs", word(name))];
    let attributes = (0..name).rev().take_while(|&at| !matches!(tokens.text(at), ";" | "{" | "}"));
    let paths = attributes.filter(|&at| tokens.before(at, 2) == "path");
    names.extend(paths.filter_map(|at| Some(tokens.text(at).split('"').nth(1)?.into())));

    // Which of the two applies depends on how the parent itself was reached.
    let directories = [parent.with_file_name(""), parent.with_extension("")];
    let files = directories.iter().flat_map(|it| names.iter().map(|n| it.join(&inline).join(n)));
    files.filter(|file| file.is_file()).collect()
}
