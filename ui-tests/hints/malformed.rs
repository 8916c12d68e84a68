//! Hints that are refused before any proof is tried.
#![allow(noether::unproved_loop)]

use noether_hints::{invariant, measure, postcondition};

pub fn outside_a_loop(n: u32) {
    invariant!(n > 0); //~ invalid_hint
}

pub fn in_a_closure_inside_a_loop(mut n: u32) {
    while n > 0 {
        let _ = || {
            measure!(n); //~ invalid_hint
        };
        n -= 1;
    }
}

pub fn unknown_order(mut n: u32) {
    while n > 0 {
        measure!(n; order = "DOWNHILL"); //~ invalid_hint
        n -= 1;
    }
}

pub fn not_an_integer(mut n: u32, x: f64) {
    while n > 0 {
        measure!(n, x); //~ invalid_hint
        n -= 1;
    }
}

pub fn declared_inside(mut n: u32) {
    while n > 0 {
        let half = n / 2;
        invariant!(half < n); //~ invalid_hint
        n = half;
    }
}

pub fn leaves(mut n: u32) -> Option<u32> {
    while n > 0 {
        postcondition!(n.checked_add(1)? == 1); //~ invalid_hint
        n -= 1;
    }
    Some(n)
}
