//! Hints change nothing for the program, the compiler or Clippy.
#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

use noether_hints::{invariant, measure, postcondition};

#[test]
fn a_hint_is_never_evaluated() {
    let mut evaluations = 0;
    let mut count = || {
        evaluations += 1;
        evaluations
    };
    for _ in 0..3 {
        measure!(count(), count(); order = "LEX");
        invariant!(count() > 0);
        postcondition!(count() > 0);
    }
    assert_eq!(evaluations, 0);
}

#[test]
fn a_hint_fits_in_a_const_function() {
    const fn digits(mut number: u32) -> u32 {
        let mut digits = 1;
        while number >= 10 {
            measure!(number);
            invariant!(digits >= 1);
            number /= 10;
            digits += 1;
        }
        digits
    }
    const DIGITS: u32 = digits(2026);
    assert_eq!(DIGITS, 4);
}
