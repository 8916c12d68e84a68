//! Errors that stop the launcher: each names its cause and its cure.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub struct Error {
    pub cause: String,
    pub cure: String,
}

impl Error {
    pub fn new(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Error { cause: cause.into(), cure: cure.into() }
    }
}
