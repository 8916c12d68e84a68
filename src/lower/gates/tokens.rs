//! Source text as rustc's lexer splits it, so that nothing in a comment or literal passes for code.

use std::ops::Range;

use rustc_lexer::{FrontmatterAllowed, TokenKind};
use rustc_span::Symbol;

/// Tokens are named by their index. One past the end is like none of them.
pub struct Tokens {
    text: String,
    list: Vec<Token>,
}

struct Token {
    bytes: Range<usize>,
    is_word: bool,
    /// The bracket that closes this one; for any other token, itself.
    last: usize,
    /// The innermost bracket that is open here.
    group: Option<usize>,
}

impl Tokens {
    pub fn new(text: &str) -> Self {
        use TokenKind::*;
        let (mut list, mut open) = (Vec::<Token>::new(), Vec::new());
        let mut offset = 0;
        for token in rustc_lexer::tokenize(text, FrontmatterAllowed::No) {
            let bytes = offset..offset + token.len as usize;
            offset = bytes.end;
            let (index, group) = (list.len(), open.last().copied());
            match token.kind {
                Whitespace | LineComment { .. } | BlockComment { .. } => continue,
                OpenParen | OpenBracket | OpenBrace => open.push(index),
                CloseParen | CloseBracket | CloseBrace if let Some(opener) = open.pop() => {
                    list[opener].last = index;
                }
                _ => {}
            }
            let is_word = matches!(token.kind, Ident | RawIdent);
            list.push(Token { bytes, is_word, last: index, group });
        }
        Tokens { text: text.into(), list }
    }

    pub fn all(&self) -> Range<usize> {
        0..self.list.len()
    }

    /// The token as it is spelt, with its quotes if it has any.
    pub fn text(&self, at: usize) -> &str {
        self.list.get(at).map_or("", |token| &self.text[token.bytes.clone()])
    }

    /// The token `steps` before this one.
    pub fn before(&self, at: usize, steps: usize) -> &str {
        at.checked_sub(steps).map_or("", |at| self.text(at))
    }

    /// The identifier or keyword, if the token is one.
    pub fn word(&self, at: usize) -> Option<Symbol> {
        let text = self.text(at);
        self.list.get(at)?.is_word.then(|| Symbol::intern(text.strip_prefix("r#").unwrap_or(text)))
    }

    pub fn words(&self, range: Range<usize>) -> impl Iterator<Item = Symbol> {
        range.filter_map(|at| self.word(at))
    }

    pub fn offset(&self, at: usize) -> usize {
        self.list.get(at).map_or(self.text.len(), |token| token.bytes.start)
    }

    /// The first token that starts at or after this byte.
    pub fn at_offset(&self, offset: usize) -> usize {
        self.list.partition_point(|token| token.bytes.start < offset)
    }

    /// The token that follows this one, or the whole group that it opens.
    pub fn after(&self, at: usize) -> usize {
        self.list.get(at).map_or(at, |token| token.last) + 1
    }

    /// What is between this bracket and its partner.
    pub fn inside(&self, at: usize) -> Range<usize> {
        at + 1..self.after(at) - 1
    }

    /// The opening brackets round a token, from the inside out.
    pub fn groups(&self, at: usize) -> impl Iterator<Item = usize> {
        let outer = |&at: &usize| self.list.get(at)?.group;
        std::iter::successors(outer(&at), outer)
    }

    /// The tokens from here to the end of the group, without entering other groups.
    pub fn siblings(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), |&at| Some(self.after(at)))
            .take_while(|&at| !matches!(self.text(at), "" | ")" | "]" | "}"))
    }

    /// The first of the siblings that is one of these, or else the end of the group.
    pub fn next_of(&self, at: usize, wanted: &[&str]) -> usize {
        let found = self.siblings(at).find(|&at| wanted.contains(&self.text(at)));
        found.unwrap_or_else(|| self.siblings(at).last().map_or(at, |last| self.after(last)))
    }

    /// The `[` of the attribute that starts here.
    pub fn attribute(&self, at: usize) -> Option<usize> {
        let bracket = at + 1 + usize::from(self.text(at + 1) == "!");
        (self.text(at) == "#" && self.text(bracket) == "[").then_some(bracket)
    }

    /// The name and the arguments of the macro that is called here.
    pub fn macro_call(&self, at: usize) -> Option<(Symbol, Range<usize>)> {
        let is_call = self.text(at + 1) == "!" && matches!(self.text(at + 2), "(" | "[" | "{");
        Some((is_call.then(|| self.word(at))??, self.inside(at + 2)))
    }

    /// Where the item or statement that starts here ends. In doubt, later.
    pub fn end_of_item(&self, start: usize) -> usize {
        let goes_on = |at| match self.text(at) {
            "else" | "as" | "in" | "if" => true,
            "#" | "$" | "" | ")" | "]" | "}" => false,
            _ => self.word(at).is_none(),
        };
        let ends = |&at: &usize| match self.text(at) {
            "{" => !goes_on(self.after(at)),
            text => text == ";",
        };
        let last = self.siblings(start).find(ends).or_else(|| self.siblings(start).last());
        last.map_or(start, |last| self.after(last))
    }
}
