//! Random chains of a source, adaptors and a consumer, whose closures log each call.
//!
//! Std's shortcuts depend on how these are combined, so no list of single calls would find them.

use fastrand::Rng;

use super::Call;

/// Each gives an iterator of `u8`, and may borrow `r`, whose state is looked at afterwards.
const SOURCES: &[&str] = &[
    "t.iter().copied()",
    "t.iter().map(|&it| l.note(it))",
    "t.to_vec().into_iter().map(|it| l.note(it))",
    "t.iter().rev().cloned()",
    "(m % 8..n % 8)",
    "(m % 8..=n % 8).rev()",
    "r.by_ref()",
    "r.by_ref().rev()",
    "s.bytes()",
    "iter::repeat(m).take(i)",
    "iter::repeat_with(|| l.note(1)).take(j)",
    "iter::successors(Some(m % 4), |it| l.note(*it).checked_sub(1))",
    "Resuming(m % 8, l)",
];

const ADAPTORS: &[&str] = &[
    "map(|it| l.note(it) ^ 1)",
    "map(|it| it / 2)",
    "filter(|it| l.note(*it) != 1)",
    "filter(|it| *it != 2)",
    "filter_map(|it| l.note(it).checked_sub(1))",
    "take_while(|it| l.note(*it) < 3)",
    "skip_while(|it| l.note(*it) < 1)",
    "map_while(|it| l.note(it).checked_sub(1))",
    "flat_map(|it| 0..l.note(it) % 3)",
    "take(i)",
    "skip(j)",
    "step_by(j + 1)",
    "chain(u.iter().map(|&it| l.note(it)))",
    "zip(u).map(|it| it.0 ^ it.1)",
    "zip(t.iter().map(|&it| l.note(it))).map(|it| it.0 ^ it.1)",
    "enumerate().map(|it| it.0 as u8 ^ it.1)",
    "peekable()",
    "fuse()",
];

/// Each gives a number for the iterator `v`.
const CONSUMERS: &[&str] = &[
    "each(v)",
    "each([opt(v.next()), opt(v.next()), opt(v.next()), opt(v.next())])",
    "opt(v.nth(i)) * 300 + opt(v.next())",
    "v.count()",
    "opt(v.last())",
    "opt(v.max())",
    "v.fold(0, |all, it| all ^ l.note(it))",
    "opt(v.find(|it| l.note(*it) > 1)) * 300 + opt(v.next())",
    "v.any(|it| it == 1)",
    "bytes(&v.collect::<Vec<_>>())",
    "each(v.collect::<BTreeSet<_>>())",
    "{ let mut all = deque(u); all.extend(v); each(all) }",
];

pub fn random(rng: &mut Rng) -> Call {
    let mut pick = |options: &[&'static str]| options[rng.usize(..options.len())];
    let (source, first, second) = (pick(SOURCES), pick(ADAPTORS), pick(ADAPTORS));
    let statements = format!(
        "let (l, mut r) = (&Log::new(), m % 8..n % 8); \
         let seen = {{ let mut v = {source}.{first}.{second}; {} }};",
        pick(CONSUMERS)
    );
    Call { statements: statements.leak(), results: &["seen", "l.get()", "r.start", "r.end"] }
}
