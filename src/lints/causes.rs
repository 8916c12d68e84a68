//! Traces a loop's cause to the deepest function that is known to be at fault.
//!
//! ```text
//! while self.peek() == b' ' { self.bump() }      // nothing shows that `bump` makes progress
//! while !self.at_end() { self.item()? }          // and `item` moves only through `bump`
//! ```
//!
//! The second loop alone does not show whether `item` or `bump` is to blame. The first one does.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use noether_engine::verdict::Cause;

/// The causes of a crate's loops, by key.
#[derive(Default)]
pub struct Causes {
    known: BTreeMap<String, Known>,
}

#[derive(Default)]
struct Known {
    text: String,
    rests_on: BTreeSet<String>,
    /// Whether all that it rests on rests on it too.
    is_bottom: OnceCell<bool>,
}

impl Causes {
    pub fn new<'a>(causes: impl Iterator<Item = &'a Cause>) -> Self {
        let mut all = Causes::default();
        causes.for_each(|cause| all.add(&cause.key, &cause.text, &cause.rests_on));
        all
    }

    fn add(&mut self, key: &str, text: &str, rests_on: &[String]) {
        let known = self.known.entry(key.into()).or_default();
        known.text = text.into();
        known.rests_on.extend(rests_on.iter().cloned());
    }

    /// The key and text of the one deepest cause under this one. If there are several, no one
    /// repair would do, so it stays as it is. Functions that call each other count as one.
    pub fn deepest(&self, key: &str) -> Option<(&str, &str)> {
        let bottom: Vec<_> = self.under(key).filter(|it| self.is_bottom(it)).collect();
        let first = *bottom.first()?;
        let is_one = bottom.iter().all(|other| self.rests(first, other));
        let (key, known) = self.known.get_key_value(if is_one { first } else { key })?;
        Some((key, &known.text))
    }

    fn is_bottom(&self, key: &str) -> bool {
        *self.known[key]
            .is_bottom
            .get_or_init(|| self.under(key).all(|other| self.rests(other, key)))
    }

    /// The known causes that this one rests on, itself included, in the order of their keys.
    fn under<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a str> {
        self.known.keys().map(String::as_str).filter(move |other| self.rests(key, other))
    }

    fn rests(&self, key: &str, on: &str) -> bool {
        key == on || self.known.get(key).is_some_and(|known| known.rests_on.contains(on))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn deepest(graph: &[(&str, &str)], key: &str) -> String {
        let mut causes = Causes::default();
        for (key, under) in graph {
            causes.add(key, "", &under.split_whitespace().map(String::from).collect::<Vec<_>>());
        }
        causes.deepest(key).unwrap().0.into()
    }

    #[test]
    fn only_a_function_that_fails_a_loop_of_its_own_takes_the_blame() {
        assert_eq!(deepest(&[("item", "word bump")], "item"), "item");
        assert_eq!(
            deepest(&[("item", "word bump"), ("word", "bump"), ("bump", "")], "item"),
            "bump"
        );
    }

    #[test]
    fn two_faults_under_one_function_are_not_one_cause() {
        assert_eq!(deepest(&[("item", "bump skip"), ("bump", ""), ("skip", "")], "item"), "item");
    }

    #[test]
    fn a_recursion_is_one_cause() {
        let graph = [("file", "expr term"), ("expr", "term"), ("term", "expr")];
        assert_eq!(["file", "expr", "term"].map(|key| deepest(&graph, key)), ["expr"; 3]);
    }
}
