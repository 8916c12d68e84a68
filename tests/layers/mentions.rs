//! The paths that are written in an item, before anything is known of what they name.

use std::collections::BTreeSet;
use std::path::Path;

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree, Visibility};

pub struct Mention {
    pub path: Vec<String>,
    /// The file and the line.
    pub position: String,
    /// The name that a `use` gives to it, which is `*` for a glob. `None` in code.
    pub binds: Option<String>,
    /// Whether it is in a `pub use`.
    pub is_passed_on: bool,
}

pub fn of(item: &Item, file: &Path) -> Vec<Mention> {
    let mut finder = Finder { file, mentions: Vec::new(), variables: BTreeSet::new() };
    finder.visit_item(item);
    let Finder { mut mentions, variables, .. } = finder;
    mentions
        .retain(|it| it.binds.is_some() || it.path.len() > 1 || !variables.contains(&it.path[0]));
    // What `super` means in a macro's rules depends on where it is called.
    if matches!(item, Item::Macro(it) if it.ident.is_some()) {
        mentions.retain(|it| it.path[0] != "super");
    }
    mentions
}

pub fn is_for_tests(attributes: &[Attribute]) -> bool {
    let mut lists = attributes.iter().filter_map(|it| it.meta.require_list().ok());
    lists.any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

struct Finder<'a> {
    file: &'a Path,
    mentions: Vec<Mention>,
    /// A variable can have the name of a function that a glob brings in.
    variables: BTreeSet<String>,
}

impl Finder<'_> {
    fn add(&mut self, path: &[Ident], binds: Option<String>, is_passed_on: bool) {
        let Some(last) = path.last() else { return };
        let position = format!("{}:{}", self.file.display(), last.span().start().line);
        let path = path.iter().map(Ident::to_string).collect();
        self.mentions.push(Mention { path, position, binds, is_passed_on });
    }

    fn add_use(&mut self, prefix: &[Ident], tree: &UseTree, is_public: bool) {
        let with = |last: &Ident| match last == "self" && !prefix.is_empty() {
            true => prefix.to_vec(),
            false => [prefix, std::slice::from_ref(last)].concat(),
        };
        match tree {
            UseTree::Path(it) => self.add_use(&with(&it.ident), &it.tree, is_public),
            UseTree::Group(it) => {
                it.items.iter().for_each(|it| self.add_use(prefix, it, is_public))
            }
            UseTree::Glob(_) => self.add(prefix, Some("*".into()), is_public),
            UseTree::Rename(it) => {
                self.add(&with(&it.ident), Some(it.rename.to_string()), is_public)
            }
            UseTree::Name(it) => {
                let path = with(&it.ident);
                self.add(&path, path.last().map(Ident::to_string), is_public);
            }
        }
    }

    /// What a macro is given has no syntax yet, so each run of names and `::` is taken for a path.
    fn add_tokens(&mut self, tokens: TokenStream) {
        let (mut path, mut gap) = (Vec::new(), String::new());
        for token in tokens {
            match token {
                TokenTree::Punct(it) => {
                    gap.push(it.as_char());
                    gap.extend((it.spacing() == Spacing::Alone).then_some(' '));
                    continue;
                }
                TokenTree::Ident(name) if gap == ":: " && !path.is_empty() => path.push(name),
                TokenTree::Ident(name) => {
                    self.add(&std::mem::take(&mut path), None, false);
                    let is_member = gap.split_whitespace().last() == Some(".");
                    path.extend((!is_member).then_some(name));
                }
                TokenTree::Group(it) => self.add_tokens(it.stream()),
                TokenTree::Literal(_) => {}
            }
            gap.clear();
        }
        self.add(&path, None, false);
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&[], &item.tree, !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            let names: Vec<_> = path.segments.iter().map(|it| it.ident.clone()).collect();
            self.add(&names, None, false);
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.add_tokens(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if let Ok(list) = attribute.meta.require_list() {
            self.add_tokens(list.tokens.clone());
        }
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let name = pattern.ident.to_string();
        match name.starts_with(char::is_uppercase) {
            true => self.add(std::slice::from_ref(&pattern.ident), None, false),
            false => _ = self.variables.insert(name),
        }
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        if !is_for_tests(&method.attrs) {
            visit::visit_impl_item_fn(self, method);
        }
    }

    /// `pub(in crate::a)` takes nothing from `a`.
    fn visit_visibility(&mut self, _: &Visibility) {}
}
