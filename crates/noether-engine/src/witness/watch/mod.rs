//! Watching a loop as it runs.

mod evidence;
mod hangs;

pub use hangs::HangDetector;
