//! An error in sight that is its own cause.

use std::error::Error;
use std::fmt;

#[derive(Debug)]
pub struct Circular;

impl fmt::Display for Circular {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("failed")
    }
}

impl Error for Circular {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self)
    }
}

pub fn first_cause(mut error: &dyn Error) {
    while let Some(cause) = error.source() { // expect: hangs (witness: &Circular)
        error = cause;
    }
}
