//! Follows each path, through `use` lines and globs, to the module that defines what it names.

use crate::mentions::Mention;
use crate::tree::{ModulePath, Tree};

pub struct Import {
    pub from: ModulePath,
    pub to: ModulePath,
    /// The position and the path, for a message.
    pub text: String,
}

pub fn of(tree: &Tree) -> Vec<Import> {
    let mut imports = Vec::new();
    for (from, module) in &tree.modules {
        let mut seen = Vec::new();
        for mention in &module.mentions {
            let mut resolver = Resolver { tree, open: Vec::new() };
            let Some(Named::Item(to, name)) = resolver.path(from, &mention.path, false) else {
                continue;
            };
            // A parent that only passes on its child's item does not use it.
            let is_idle = to == *from || (mention.is_passed_on && to.starts_with(from));
            if !is_idle && !seen.contains(&(to.clone(), name.clone())) {
                let text = format!("{}: {}", mention.position, mention.path.join("::"));
                imports.push(Import { from: from.clone(), to: to.clone(), text });
                seen.push((to, name));
            }
        }
    }
    imports
}

enum Named {
    Module(ModulePath),
    /// An item, or something inside it, such as a variant.
    Item(ModulePath, String),
    OtherCrate,
}

/// A name that is looked for in a module.
#[derive(Clone, Copy)]
struct Wanted<'a> {
    name: &'a str,
    /// A module and a function can share a name. If a `::` follows, the function is not meant.
    is_prefix: bool,
    /// The module that asks. A private `use` is seen only from inside.
    by: &'a [String],
}

struct Resolver<'t> {
    tree: &'t Tree,
    /// The `use` lines that are being followed. None of them can help to resolve itself.
    open: Vec<&'t Mention>,
}

impl<'t> Resolver<'t> {
    fn path(&mut self, from: &[String], path: &[String], is_prefix: bool) -> Option<Named> {
        let mut module = from.to_vec();
        for (index, name) in path.iter().enumerate() {
            let wanted = Wanted { name, is_prefix: is_prefix || index + 1 < path.len(), by: from };
            match &**name {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ => match self.name(&module, wanted) {
                    Some(Named::Module(inner)) => module = inner,
                    // The code compiles, so a macro makes it there.
                    None if index > 0 => return Some(Named::Item(module, name.clone())),
                    other => return other,
                },
            }
        }
        Some(Named::Module(module))
    }

    fn name(&mut self, module: &[String], wanted: Wanted) -> Option<Named> {
        let Wanted { name, is_prefix, .. } = wanted;
        let child = [module, &[name.to_string()]].concat();
        let child = self.tree.modules.contains_key(&child).then_some(Named::Module(child));
        if is_prefix && child.is_some() {
            return child;
        }
        let is_function = name.starts_with(char::is_lowercase);
        if self.tree.modules[module].defines.contains(name) && !(is_prefix && is_function) {
            return Some(Named::Item(module.to_vec(), name.into()));
        }
        let used = self.through(module, name, wanted, |this, path| {
            Some(this.path(module, path, is_prefix).unwrap_or(Named::OtherCrate))
        });
        used.or(child).or_else(|| {
            self.through(module, "*", wanted, |this, path| match this.path(module, path, true)? {
                Named::Module(source) => this.name(&source, Wanted { by: module, ..wanted }),
                _ => None,
            })
        })
    }

    /// Follows each `use` of the module that binds this, until one leads somewhere.
    fn through(
        &mut self,
        module: &[String],
        binds: &str,
        wanted: Wanted,
        follow: impl Fn(&mut Self, &[String]) -> Option<Named>,
    ) -> Option<Named> {
        let lines = self.tree.modules[module].mentions.iter();
        let lines = lines.filter(|line| line.binds.as_deref() == Some(binds));
        lines.filter(|line| line.is_passed_on || wanted.by.starts_with(module)).find_map(|line| {
            if self.open.iter().any(|&open| std::ptr::eq(open, line)) {
                return None;
            }
            self.open.push(line);
            let found = follow(self, &line.path);
            self.open.pop();
            found
        })
    }
}
