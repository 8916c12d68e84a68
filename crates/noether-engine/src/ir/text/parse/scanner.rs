//! Words, numbers and punctuation.

use std::str::FromStr;

use super::{ParseError, Parser, Result};

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '#'
}

impl<'s> Parser<'s> {
    /// Skips spaces and comments, and gives the offset of what follows.
    pub fn position(&mut self) -> usize {
        loop {
            let rest = self.source[self.at..].trim_start();
            self.at = self.source.len() - rest.len();
            if !rest.starts_with("//") {
                return self.at;
            }
            self.at += rest.find('\n').unwrap_or(rest.len());
        }
    }

    pub fn rest(&mut self) -> &'s str {
        let at = self.position();
        &self.source[at..]
    }

    pub fn fail<T>(&self, at: usize, message: impl Into<String>) -> Result<T> {
        let before = &self.source[..at];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Err(ParseError { line, column, message: message.into() })
    }

    pub fn expected<T>(&mut self, what: &str) -> Result<T> {
        let found = match (self.peek_word(), self.rest().chars().next()) {
            (_, None) => "the end of the text".into(),
            ("", Some(c)) => format!("`{c}`"),
            (word, _) => format!("`{word}`"),
        };
        self.fail(self.at, format!("expected {what}, found {found}"))
    }

    /// The next word, which is empty before punctuation.
    pub fn peek_word(&mut self) -> &'s str {
        let rest = self.rest();
        &rest[..rest.find(|c| !is_word_char(c)).unwrap_or(rest.len())]
    }

    pub fn sees(&mut self, token: &str) -> bool {
        if token.chars().all(char::is_alphabetic) {
            self.peek_word() == token
        } else {
            self.rest().starts_with(token)
        }
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let seen = self.sees(token);
        self.at += if seen { token.len() } else { 0 };
        seen
    }

    /// Takes all of the tokens or none.
    pub fn eat_all(&mut self, tokens: &[&str]) -> bool {
        let start = self.position();
        let seen = tokens.iter().all(|token| self.eat(token));
        self.at = if seen { self.at } else { start };
        seen
    }

    pub fn eat_one<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|(token, _)| self.eat(token)).map(|entry| entry.1)
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { self.expected(&format!("`{token}`")) }
    }

    pub fn word(&mut self, what: &str) -> Result<&'s str> {
        let word = self.peek_word();
        self.at += word.len();
        if word.is_empty() { self.expected(what) } else { Ok(word) }
    }

    /// Words joined by `::`.
    pub fn path(&mut self, what: &str) -> Result<&'s str> {
        let start = self.position();
        self.word(what)?;
        while self.source[self.at..].starts_with("::") && !self.sees("::<") {
            self.at += "::".len();
            self.word("a name")?;
        }
        Ok(&self.source[start..self.at])
    }

    pub fn sees_number(&mut self) -> bool {
        let rest = self.rest();
        rest.strip_prefix('-').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn integer<T: FromStr>(&mut self) -> Result<T> {
        if !self.sees_number() {
            return self.expected("an integer");
        }
        let (rest, start) = (self.rest(), self.at);
        let digits = 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count();
        self.at += digits;
        let text = &rest[..digits];
        text.parse().or_else(|_| self.fail(start, format!("`{text}` is out of range")))
    }

    /// A string with the escapes of `escape_ascii`.
    pub fn string(&mut self) -> Result<Vec<u8>> {
        let start = self.position();
        self.expect("\"")?;
        let mut bytes = Vec::new();
        loop {
            let (byte, width) = match self.source.as_bytes()[self.at..] {
                [] => return self.fail(start, "this string is never closed"),
                [b'"', ..] => break,
                [b'\\', b'n', ..] => (b'\n', 2),
                [b'\\', b'r', ..] => (b'\r', 2),
                [b'\\', b't', ..] => (b'\t', 2),
                [b'\\', byte @ (b'\\' | b'"' | b'\''), ..] => (byte, 2),
                [b'\\', ..] => {
                    let hex = self.source[self.at..].strip_prefix("\\x").and_then(|s| s.get(..2));
                    match hex.and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
                        Some(byte) => (byte, 4),
                        None => return self.fail(self.at, "unknown escape"),
                    }
                }
                [byte, ..] => (byte, 1),
            };
            bytes.push(byte);
            self.at += width;
        }
        self.at += 1;
        Ok(bytes)
    }

    /// Items between commas, up to and with `close`. `item` is told how many came before.
    pub fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self, usize) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self, items.len())?);
            if !self.eat(",") && !self.sees(close) {
                return self.expected(&format!("`,` or `{close}`"));
            }
        }
        Ok(items)
    }

    /// Skips a word, a string, a character, or braces with all that is in them.
    pub fn skip(&mut self) -> Result<()> {
        let start = self.position();
        if self.sees("\"") {
            self.string()?;
        } else if self.eat("{") {
            while !self.eat("}") {
                if self.rest().is_empty() {
                    return self.fail(start, "this `{` is never closed");
                }
                self.skip()?;
            }
        } else {
            let first = self.rest().chars().next().map_or(0, char::len_utf8);
            self.at += self.peek_word().len().max(first);
        }
        Ok(())
    }
}
