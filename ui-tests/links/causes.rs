//! Walks from an error to its first cause.

use std::error::Error;
use std::fmt;

#[derive(Debug)]
pub struct Context(pub Box<dyn Error>);

impl fmt::Display for Context {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("failed")
    }
}

impl Error for Context {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.0)
    }
}

pub fn print(out: &mut fmt::Formatter, error: Context) -> fmt::Result {
    let mut cause: Option<&dyn Error> = Some(&error);
    while let Some(error) = cause { // expect: finite
        writeln!(out, "{error}")?;
        cause = error.source();
    }
    Ok(())
}

pub fn first_cause<'a>(mut error: &'a (dyn Error + 'static)) -> &'a dyn Error {
    while let Some(cause) = error.source() { // expect: finite
        error = cause;
    }
    error
}

pub fn is_io(error: &(dyn Error + 'static)) -> bool {
    for cause in std::iter::successors(Some(error), |&it| it.source()) { // expect: finite
        if cause.is::<std::io::Error>() {
            return true;
        }
    }
    false
}

pub fn asks_the_first_again(error: &dyn Error) {
    let mut cause = error.source();
    while cause.is_some() { // expect: hangs (witness: &Context(Box::new(std::fmt::Error)))
        cause = error.source();
    }
}

pub fn stays_on_the_last(mut error: &(dyn Error + 'static)) {
    while !error.is::<std::io::Error>() { // expect: hangs (witness: &std::fmt::Error)
        error = error.source().unwrap_or(error);
    }
}
