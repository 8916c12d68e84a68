//! What a command asks of a session.

use cargo_noether::protocol::{Place, Settings, Tolerated};

use crate::cli::MessageFormat;

pub struct Request<'a> {
    pub settings: Settings,
    /// The only place whose loops need a verdict.
    pub focus: Option<&'a Place>,
    pub lint_flags: &'a [String],
    /// The findings that are marked as baselined, and neither shown nor fatal.
    pub tolerated: Option<Tolerated>,
    pub format: MessageFormat,
    /// Whether to show warnings as well as errors.
    pub warnings: bool,
}
