//! A short run of the random programs. `./x lab random` does longer ones.

use noether_lab::{Tool, random};

#[test]
fn no_verdict_on_random_programs_is_false() {
    let tool = Tool::new(env!("CARGO_BIN_EXE_cargo-noether")).unwrap();
    let options = random::Options { seed: 1, programs: 200, first: 0, show: None };
    let tally = random::run(&tool, &options).unwrap();
    assert_eq!((tally.faults, tally.suspects), (0, 0), "\n{tally}");

    // Otherwise a prover that said nothing would pass.
    let count = |verdict| tally.verdicts.get(verdict).map_or(0, |row| row.iter().sum());
    assert!(count("proved") >= 100 && count("diverges") >= 20, "\n{tally}");
}
