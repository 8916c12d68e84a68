//! Reads the modules of a crate from its files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use syn::{Attribute, Expr, ExprLit, Item, ItemMod, Lit, LitStr, Meta};

use crate::mentions::{self, Mention, is_for_tests};

/// The names on the way from the crate's root to a module.
pub type ModulePath = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// The names of its items, other than modules.
    pub defines: BTreeSet<String>,
    pub mentions: Vec<Mention>,
}

pub struct Tree {
    pub root: PathBuf,
    pub modules: BTreeMap<ModulePath, Module>,
}

impl Tree {
    pub fn read(root: &Path) -> Tree {
        let mut tree = Tree { root: root.into(), modules: BTreeMap::new() };
        tree.add_file(&[], root, root.parent().unwrap());
        tree
    }

    /// The files of the module's children are in `directory`.
    fn add_file(&mut self, module: &[String], file: &Path, directory: &Path) {
        let fail = |error: String| -> ! { panic!("{}: {error}", file.display()) };
        let source = fs::read_to_string(file).unwrap_or_else(|it| fail(it.to_string()));
        let parsed = syn::parse_file(&source).unwrap_or_else(|it| fail(it.to_string()));
        self.add_items(module, &parsed.items, file, directory);
    }

    fn add_items(&mut self, module: &[String], items: &[Item], file: &Path, directory: &Path) {
        self.modules.entry(module.to_vec()).or_default();
        for item in items {
            let (name, attributes) = name_and_attributes(item);
            match item {
                _ if is_for_tests(attributes) => {}
                Item::Mod(child) => self.add_child(module, child, file, directory),
                _ => {
                    let module = self.modules.get_mut(module).unwrap();
                    module.defines.extend(name.map(ToString::to_string));
                    module.mentions.extend(mentions::of(item, file));
                }
            }
        }
    }

    fn add_child(&mut self, parent: &[String], child: &ItemMod, file: &Path, directory: &Path) {
        let name = child.ident.to_string();
        let directory = directory.join(&name);
        let module = [parent, &[name]].concat();
        if let Some((_, items)) = &child.content {
            return self.add_items(&module, items, file, &directory);
        }
        let chosen: Vec<_> = child.attrs.iter().filter_map(chosen_path).collect();
        if chosen.is_empty() {
            let beside = directory.with_extension("rs");
            let file = if beside.exists() { beside } else { directory.join("mod.rs") };
            self.add_file(&module, &file, &directory);
        }
        // With `cfg_attr` there can be several, and the rules hold for each.
        for path in chosen {
            let file = file.with_file_name(path);
            self.add_file(&module, &file, file.parent().unwrap());
        }
    }
}

/// The file in `#[path = ".."]` or `#[cfg_attr(.., path = "..")]`.
fn chosen_path(attribute: &Attribute) -> Option<String> {
    let value = match &attribute.meta {
        Meta::NameValue(it) if it.path.is_ident("path") => match &it.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => text.value(),
            _ => return None,
        },
        Meta::List(it) if it.path.is_ident("cfg_attr") => {
            let mut rest = it.tokens.clone().into_iter().skip_while(|it| it.to_string() != "path");
            syn::parse2::<LitStr>(rest.nth(2)?.into()).ok()?.value()
        }
        _ => return None,
    };
    Some(value)
}

fn name_and_attributes(item: &Item) -> (Option<&syn::Ident>, &[Attribute]) {
    match item {
        Item::Const(it) => (Some(&it.ident), &it.attrs),
        Item::Enum(it) => (Some(&it.ident), &it.attrs),
        Item::Fn(it) => (Some(&it.sig.ident), &it.attrs),
        Item::Macro(it) => (it.ident.as_ref(), &it.attrs),
        Item::Static(it) => (Some(&it.ident), &it.attrs),
        Item::Struct(it) => (Some(&it.ident), &it.attrs),
        Item::Trait(it) => (Some(&it.ident), &it.attrs),
        Item::Type(it) => (Some(&it.ident), &it.attrs),
        Item::Union(it) => (Some(&it.ident), &it.attrs),
        Item::Impl(it) => (None, &it.attrs),
        Item::Mod(it) => (None, &it.attrs),
        Item::Use(it) => (None, &it.attrs),
        _ => (None, &[]),
    }
}
