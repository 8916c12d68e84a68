//! Errors that stop the launcher: each names its cause and its cure.

use crate::terminal;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub struct Error {
    cause: String,
    cure: String,
}

impl Error {
    pub fn new(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Error { cause: cause.into(), cure: cure.into() }
    }

    pub fn print(&self) {
        terminal::error(&self.cause);
        terminal::help(&self.cure);
    }
}
