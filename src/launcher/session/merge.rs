//! From the fragments of all targets to one list, in which a loop appears once.

use std::collections::BTreeMap;

use cargo_noether::protocol::Fragment;
use cargo_noether::report::Loop;

/// A library is compiled again for its tests, and for each `--target`. The worst verdict stands,
/// and the findings of every build are kept. The order of `fragments` does not matter.
pub fn merge(fragments: Vec<Fragment>) -> Vec<Loop> {
    let mut builds = BTreeMap::<_, Vec<Loop>>::new();
    for fragment in fragments {
        // A macro can put the same loop into one function several times.
        let mut expansions = BTreeMap::new();
        for entry in fragment.loops {
            let place = (entry.package.clone(), entry.span.clone(), entry.function.clone());
            let expansion = expansions.entry(place.clone()).and_modify(|n| *n += 1).or_insert(0);
            builds.entry((place, *expansion)).or_default().push(entry);
        }
    }
    builds.into_values().filter_map(worst).collect()
}

fn worst(mut builds: Vec<Loop>) -> Option<Loop> {
    builds.sort_by_cached_key(|entry| (entry.verdict, entry.warned, format!("{entry:?}")));
    let mut merged = builds.pop()?;
    for finding in builds.into_iter().flat_map(|entry| entry.findings) {
        match merged.findings.iter_mut().find(|known| known.fingerprint == finding.fingerprint) {
            Some(known) if known.level < finding.level => *known = finding,
            Some(_) => {}
            None => merged.findings.push(finding),
        }
    }
    Some(merged)
}

#[cfg(test)]
mod tests {
    use cargo_noether::report::Verdict::{self, *};

    use super::*;

    fn fragment(verdicts: &[Verdict]) -> Fragment {
        let entry = |&verdict| Loop { verdict, ..Loop::default() };
        Fragment { loops: verdicts.iter().map(entry).collect() }
    }

    #[test]
    fn each_expansion_keeps_its_worst_verdict() {
        let (library, tests) = (fragment(&[Proved, Diverges]), fragment(&[Conditional, Proved]));
        let expected = fragment(&[Conditional, Diverges]).loops;
        assert_eq!(merge(vec![library.clone(), tests.clone()]), expected);
        assert_eq!(merge(vec![tests, library]), expected);
    }
}
