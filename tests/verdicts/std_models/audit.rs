//! What the engine says of its models while `NOETHER_AUDIT` is set.

use std::collections::BTreeSet;

/// The rest of each line of the engine's audit that starts with this word.
pub fn lines<'a>(audit: &'a [String], word: &'a str) -> impl Iterator<Item = &'a str> {
    audit.iter().filter_map(move |line| line.strip_prefix(word)?.strip_prefix(' '))
}

#[track_caller]
pub fn assert_all_answered<'a>(listed: impl Iterator<Item = &'a str>, answered: &BTreeSet<&str>) {
    let listed: Vec<_> = listed.collect();
    assert!(!listed.is_empty());
    let untested: Vec<_> = listed.iter().filter(|path| !answered.contains(*path)).collect();
    assert!(untested.is_empty(), "no entry of `std_calls` tests the models of {untested:?}");
}
