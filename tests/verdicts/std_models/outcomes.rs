//! The abstract models, by the results and the changes that they allow.

use std::collections::BTreeSet;
use std::fmt::Write;

use cargo_noether::report::Verdict;
use fastrand::Rng;

use super::audit::{assert_all_answered, lines};
use super::samples::{NAMES, Outcome, REAL, SAMPLES};
use crate::driver;

/// The inputs for each entry that the prover is given. Each is a function to analyse.
const CASES: usize = 6;

/// The models that no entry can call: they need a network, or an unstable feature.
const UNTESTED: [&str; 6] = [
    "net::TcpListener::accept",
    "net::TcpStream::connect",
    "net::TcpStream::connect_timeout",
    "net::UdpSocket::recv",
    "net::UdpSocket::recv_from",
    "sync::Receiver::recv_deadline",
];

#[test]
fn they_rule_out_nothing_that_happens() {
    // One call of `peek_mut` turns off the exact model of `Peekable` for its whole crate.
    let (editing, others): (Vec<_>, Vec<_>) = (0..SAMPLES.entries.len()).partition(|&it| {
        ["peekable", "peek_mut"].iter().all(|word| SAMPLES.entries[it].0.contains(word))
    });
    check(&editing);
    let (refused, audit) = check(&others);
    // Otherwise the prover might pass by knowing nothing.
    assert!(refused * 2 >= others.len(), "only {refused} wrong results are refused");
    assert_all_answered(lines(&audit, "abstract"), &lines(&audit, "answered").collect());
    assert_eq!(lines(&audit, "untested").collect::<Vec<_>>(), UNTESTED);
}

/// A case enters an endless loop just if it sees what the real run saw:
///
/// ```text
/// pub fn case_7() -> ! { let t = &[1, 2]; if t.len() as i128 == 2 { loop {} } panic!() }
/// ```
///
/// Should the prover call that loop `proved`, a model has ruled out something that really happens.
/// In every other case the entry is a callee, so that its models are applied to unknown values first.
///
/// Each entry also gets one case with wrong numbers. Returns how many of those the prover rules out,
/// and the engine's audit.
fn check(entries: &[usize]) -> (usize, Vec<String>) {
    let (mut source, mut cases) = (SAMPLES.calls(entries.iter().copied()), Vec::new());
    let first_line = source.lines().count() + 1;
    for &number in entries {
        let (code, chosen) = (&SAMPLES.entries[number].0, choose(&REAL[number], number));
        assert!(chosen.len() >= 3, "this nearly always panics: {code}");
        let wrong = (chosen[0].0, chosen[0].1.iter().map(|it| it.wrapping_add(9)).collect());
        for (index, (input, results)) in [wrong].into_iter().chain(chosen).enumerate() {
            let input = &SAMPLES.inputs[input];
            let seen = match index % 2 {
                0 => format!("{{ let {NAMES}: Values = {input}; {code} }}"),
                _ => format!("call_{number}({input})"),
            };
            let tests: Vec<_> =
                (0..).zip(results).map(|(i, it)| format!("seen.{i} == {it}")).collect();
            // In a function that never returns, a loop that is reached costs no search for a witness.
            let body =
                format!("let seen = {seen}; if {} {{ loop {{}} }} panic!()", tests.join(" && "));
            writeln!(source, "pub fn case_{}() -> ! {{ {body} }}", cases.len()).unwrap();
            cases.push((code, input, index > 0));
        }
    }
    let (mut loops, audit) = driver::audit(&source);
    loops.retain(|found| found.span.line >= first_line);
    assert_eq!(loops.len(), cases.len());

    let (mut faults, mut refused) = (String::new(), 0);
    for (found, (code, input, happens)) in loops.iter().zip(cases) {
        match (found.verdict, happens) {
            (Verdict::External, _) => {}
            (Verdict::Proved, false) => refused += 1,
            (verdict, _) => {
                writeln!(faults, "{verdict:?} {:?}: {code}\n  on {input}", found.detail).unwrap()
            }
        }
    }
    assert!(faults.is_empty(), "\n{faults}");
    (refused, audit)
}

/// Some inputs on which an entry returns, with their results. The first input that does so is
/// always among them, and different results go before repeated ones.
fn choose(real: &[Outcome], seed: usize) -> Vec<(usize, Vec<i128>)> {
    let mut returns: Vec<_> =
        (0..).zip(real).filter_map(|(at, it)| Some((at, it.clone()?))).collect();
    Rng::with_seed(seed as u64).shuffle(returns.get_mut(1..).unwrap_or_default());
    let mut seen = BTreeSet::new();
    let (new, again): (Vec<_>, Vec<_>) =
        returns.into_iter().partition(|it| seen.insert(it.1.clone()));
    new.into_iter().chain(again).take(CASES).collect()
}
