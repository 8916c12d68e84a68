//! Every model against the real standard library.
//!
//! Each entry of [`std_calls`](crate::std_calls) is compiled and run on edge values and random
//! ones, and each kind of model has to allow for what came out. The engine says which functions
//! its table lists as modelled, and for which a model answered here. One that is only listed fails.

use std::collections::BTreeSet;
use std::fmt::Write;

use cargo_noether::report::Verdict;
use fastrand::Rng;

use crate::driver;
use crate::std_samples::{NAMES, Outcome, REAL, SAMPLES};

/// The inputs for each entry that the prover is given. Each is a function to analyse.
const CASES: usize = 6;

/// The rest of each line of the engine's audit that starts with this word.
fn lines<'a>(audit: &'a [String], word: &'a str) -> impl Iterator<Item = &'a str> {
    audit.iter().filter_map(move |line| line.strip_prefix(word)?.strip_prefix(' '))
}

#[track_caller]
fn assert_all_answered<'a>(listed: impl Iterator<Item = &'a str>, answered: &BTreeSet<&str>) {
    let listed: Vec<_> = listed.collect();
    assert!(!listed.is_empty());
    let untested: Vec<_> = listed.iter().filter(|path| !answered.contains(*path)).collect();
    assert!(untested.is_empty(), "no entry of `std_calls` tests the models of {untested:?}");
}

/// A run on concrete values gives just what the real one does, or gives up.
#[test]
fn concrete_models_agree_with_the_real_functions() {
    // No proof can see through `black_box`, so the loop is left to the search for a witness.
    let root = "pub fn root(input: Input, entry: Entry) -> Vec<i128> {
        while std::hint::black_box(false) {}
        observe(input, entry)
    }";
    let (_, audit) = driver::audit(&(SAMPLES.observer() + root));
    let mut runs = lines(&audit, "run");
    let (mut faults, mut answered) = (String::new(), BTreeSet::new());
    for (profile, real) in [("debug", &SAMPLES.real(true)), ("release", &*REAL)] {
        for ((code, _), real) in SAMPLES.entries.iter().zip(real) {
            let mut fault = None;
            for (input, real) in SAMPLES.inputs.iter().zip(real) {
                let (outcome, models) = runs.next().unwrap().split_once(" | ").unwrap();
                if !allows(outcome, real) {
                    fault = Some(format!(
                        "{code}\n  on {input} in {profile}\n  gives {real:?}, not {outcome}\n"
                    ));
                } else if real.is_some() && outcome != "unknown" {
                    answered.extend(models.split_whitespace());
                }
            }
            faults.extend(fault);
        }
    }
    assert_eq!(runs.next(), None);
    assert!(faults.is_empty(), "\n{faults}");
    assert_all_answered(lines(&audit, "concrete"), &answered);
}

/// A `?` is a number that the run does not know.
fn allows(outcome: &str, real: &Outcome) -> bool {
    let fits = |(found, real): (&str, &i128)| found == "?" || found.parse() == Ok(*real);
    match real {
        _ if outcome == "unknown" => true,
        None => outcome == "panic",
        Some(real) => {
            outcome.split(' ').count() == real.len() && outcome.split(' ').zip(real).all(fits)
        }
    }
}

/// A case enters an endless loop just if it sees what the real run saw:
///
/// ```text
/// pub fn case_7() -> ! { let t = &[1, 2]; if t.len() as i128 == 2 { loop {} } panic!() }
/// ```
///
/// Should the prover call that loop `proved`, a model has ruled out something that really happens.
/// In every other case the entry is a callee, so that its models are applied to unknown values first.
#[test]
fn abstract_models_rule_out_nothing_that_happens() {
    let (mut source, mut cases) = (SAMPLES.calls(), Vec::new());
    let first_line = source.lines().count() + 1;
    for (number, ((code, _), real)) in SAMPLES.entries.iter().zip(&*REAL).enumerate() {
        let chosen = choose(real, number);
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
    let (mut loops, _) = driver::audit(&source);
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
    // Otherwise the prover might pass by knowing nothing.
    assert!(refused * 2 >= SAMPLES.entries.len(), "only {refused} wrong results are refused");
}

/// Some inputs on which an entry returns, with their results. Different results come first.
fn choose(real: &[Outcome], seed: usize) -> Vec<(usize, Vec<i128>)> {
    let mut returns: Vec<_> =
        (0..).zip(real).filter_map(|(at, it)| Some((at, it.clone()?))).collect();
    Rng::with_seed(seed as u64).shuffle(&mut returns);
    let mut seen = BTreeSet::new();
    let (new, again): (Vec<_>, Vec<_>) =
        returns.into_iter().partition(|it| seen.insert(it.1.clone()));
    new.into_iter().chain(again).take(CASES).collect()
}
