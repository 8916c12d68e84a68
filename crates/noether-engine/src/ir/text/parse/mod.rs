//! From text to a program, in three passes so that items can come in any order: the names of the
//! types, then all declarations, then the bodies.

mod blocks;
mod calls;
mod control;
mod items;
mod operands;
mod rvalues;
mod scanner;
mod statements;
mod types;

use std::fmt;

use rustc_hash::FxHashMap;

use super::TextProgram;
use crate::ir::{FnId, Span, TyId};

/// Reads the syntax that [the module](super) describes.
pub fn parse(source: &str) -> Result<TextProgram> {
    let mut parser = Parser {
        source,
        at: 0,
        // The default span, of the jumps that nobody wrote, has no text.
        program: TextProgram { spans: vec![String::new()], ..TextProgram::default() },
        signatures: FxHashMap::default(),
        body: blocks::Builder::default(),
    };
    parser.items()?;
    Ok(parser.program)
}

/// The first mistake in a text. Lines and columns count from 1.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

// Tests meet this through `unwrap`.
impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for ParseError {}

type Result<T> = std::result::Result<T, ParseError>;

#[derive(Clone)]
struct Signature {
    args: Vec<TyId>,
    result: TyId,
}

struct Parser<'s> {
    source: &'s str,
    /// The offset of the next byte to read.
    at: usize,
    program: TextProgram,
    signatures: FxHashMap<FnId, Signature>,
    /// The body being read.
    body: blocks::Builder,
}

impl Parser<'_> {
    /// The text from `start` to here.
    fn span(&mut self, start: usize) -> Span {
        self.program.spans.push(self.source[start..self.at].trim().into());
        Span(self.program.spans.len() as u32 - 1)
    }
}
