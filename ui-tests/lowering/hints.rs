//! A hint's blocks are cut off from the flow, and belong to the innermost loop.
//@check-pass
//@rustc-env: NOETHER_DUMP=
#![allow(noether::all)]

use noether_hints::{invariant, measure, postcondition};

pub fn nested(mut a: u8, mut b: u8) {
    while a > 0 {
        measure!((a, b), 1; order = "LEX");
        postcondition!(a == 0);
        while b > 0 {
            invariant!(a > 0 && b < 9);
            b -= 1;
        }
        a -= 1;
    }
}
