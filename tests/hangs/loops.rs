//! Finds the loops of a file by parsing it.

use proc_macro2::{LineColumn, Span};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Item, Label};

/// Offsets count bytes from the start of the file.
pub struct Loop {
    /// Where its keyword starts.
    pub keyword: LineColumn,
    /// From its label, if it has one, to its closing brace.
    pub whole: (usize, usize),
    /// Just after its opening brace.
    pub body: usize,
    /// What a `for` takes its items from.
    pub items: Option<(usize, usize)>,
    /// The end of the item of a module that it lies in. Code put there sees what the loop sees.
    pub after_item: usize,
    /// That item, if it is a function: its name, and whether it is `async`.
    pub function: Option<(String, bool)>,
}

/// In the order of their keywords. A loop inside a macro is only tokens, and is not found.
pub fn find(source: &str) -> syn::Result<Vec<Loop>> {
    let mut finder = Finder { item: None, loops: Vec::new() };
    let file: syn::File = syn::parse_str(source)?;
    finder.visit_file(&file);
    Ok(finder.loops)
}

struct Finder<'a> {
    item: Option<&'a Item>,
    loops: Vec<Loop>,
}

impl Finder<'_> {
    fn add(&mut self, label: &Option<Label>, keyword: Span, body: &Block, items: Option<&Expr>) {
        let Some(item) = self.item else { return };
        let start = label.as_ref().map_or(keyword, Spanned::span).byte_range().start;
        let braces = body.brace_token.span;
        self.loops.push(Loop {
            keyword: keyword.start(),
            whole: (start, braces.close().byte_range().end),
            body: braces.open().byte_range().end,
            items: items.map(|it| it.span().byte_range()).map(|it| (it.start, it.end)),
            after_item: item.span().byte_range().end,
            function: match item {
                Item::Fn(it) => Some((it.sig.ident.to_string(), it.sig.asyncness.is_some())),
                _ => None,
            },
        });
    }
}

impl<'a> Visit<'a> for Finder<'a> {
    fn visit_item(&mut self, item: &'a Item) {
        let outer = self.item;
        self.item = outer.or(Some(item).filter(|item| !matches!(item, Item::Mod(_))));
        visit::visit_item(self, item);
        self.item = outer;
    }

    fn visit_expr(&mut self, expr: &'a Expr) {
        match expr {
            Expr::Loop(it) => self.add(&it.label, it.loop_token.span, &it.body, None),
            Expr::While(it) => self.add(&it.label, it.while_token.span, &it.body, None),
            Expr::ForLoop(it) => self.add(&it.label, it.for_token.span, &it.body, Some(&it.expr)),
            _ => {}
        }
        visit::visit_expr(self, expr);
    }
}
