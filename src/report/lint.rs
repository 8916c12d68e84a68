//! The lints and their levels.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Lint {
    ConditionalLoop,
    OpenEndedLoop,
    ExternalLoop,
    StalledLoop,
    UnprovedLoop,
    DivergingLoop,
    InvalidHint,
}

/// `forbid` counts as `Deny` and `--force-warn` as `Warn`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Level {
    Allow,
    Expect,
    Warn,
    Deny,
}

impl Lint {
    pub const ALL: [Lint; 7] = [
        Lint::ConditionalLoop,
        Lint::OpenEndedLoop,
        Lint::ExternalLoop,
        Lint::StalledLoop,
        Lint::UnprovedLoop,
        Lint::DivergingLoop,
        Lint::InvalidHint,
    ];

    /// The inverse of [`name`](Self::name).
    pub fn named(name: &str) -> Option<Lint> {
        Lint::ALL.into_iter().find(|lint| lint.name() == name)
    }

    /// The name without `noether::`.
    pub const fn name(self) -> &'static str {
        match self {
            Lint::ConditionalLoop => "conditional_loop",
            Lint::OpenEndedLoop => "open_ended_loop",
            Lint::ExternalLoop => "external_loop",
            Lint::StalledLoop => "stalled_loop",
            Lint::UnprovedLoop => "unproved_loop",
            Lint::DivergingLoop => "diverging_loop",
            Lint::InvalidHint => "invalid_hint",
        }
    }

    pub const fn default_level(self) -> Level {
        match self {
            Lint::OpenEndedLoop | Lint::ExternalLoop => Level::Allow,
            Lint::InvalidHint => Level::Deny,
            _ => Level::Warn,
        }
    }

    /// The other lint of an `unproved` loop. Which of the two a loop gets depends on how much the
    /// analysis understands, so a baseline that lists one covers both.
    pub const fn sibling(self) -> Option<Lint> {
        match self {
            Lint::StalledLoop => Some(Lint::UnprovedLoop),
            Lint::UnprovedLoop => Some(Lint::StalledLoop),
            _ => None,
        }
    }

    /// What the lint finds.
    pub const fn summary(self) -> &'static str {
        match self {
            Lint::ConditionalLoop => "a loop that ends only if its caller meets an assumption",
            Lint::OpenEndedLoop => "a loop that ends if the iterator or reader it is given does",
            Lint::ExternalLoop => "a loop that waits on the outside world or is endless on purpose",
            Lint::StalledLoop => "a loop with a path on which nothing moves",
            Lint::UnprovedLoop => "a loop for which no proof was found",
            Lint::DivergingLoop => "a loop that runs forever on a known input",
            Lint::InvalidHint => "a hint that does not hold",
        }
    }

    /// What to do about it.
    pub const fn advice(self) -> &'static str {
        match self {
            Lint::ConditionalLoop => "Check the assumption before the loop, or in every caller.",
            Lint::OpenEndedLoop => "If the source may be endless, limit it with `take`.",
            Lint::ExternalLoop => "If the wait may never end, give it a time limit.",
            Lint::StalledLoop => "Make the marked path advance, or leave the loop on it.",
            Lint::UnprovedLoop => "Give the loop's measure as a hint, or accept it with a reason.",
            Lint::DivergingLoop => "`cargo noether witness FILE:LINE` prints a test that hangs.",
            Lint::InvalidHint => "Correct the hint, or the path that breaks it.",
        }
    }
}
