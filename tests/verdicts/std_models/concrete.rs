//! The concrete models, which runs on values use.

use std::collections::BTreeSet;

use super::audit::{assert_all_answered, lines};
use super::samples::{Outcome, REAL, SAMPLES};
use crate::driver;

/// A run on concrete values gives just what the real one does, or gives up.
#[test]
fn they_agree_with_the_real_functions() {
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
