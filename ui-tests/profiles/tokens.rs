//! A gate is found by its tokens: no literal or comment makes one, hides one or cuts one short.

fn after_literals(mut left: u32, step: u32) {
    while left > 0 { //~ ERROR: loop
        left = left.saturating_sub(step);
    }
}

fn in_a_macro(mut left: u32, step: u32) {
    while left > 0 { //~ ERROR: loop
        left = left.saturating_sub(step);
    }
}

fn only_quoted(mut left: u32, step: u32) {
    while left > 0 {
        left = left.saturating_sub(step);
    }
}

pub fn in_every_build(n: u32) {
    after_literals(n, 1);
    in_a_macro(n, 1);
    only_quoted(n, 1);
}

macro_rules! stall {
    () => {
        in_a_macro(1, 0)
    };
}

#[cfg(not(debug_assertions))]
pub fn in_release<'a>(_: &'a str) {
    let _ = ('}', "\"}", r#""}"#, b'}', "only_quoted"); /* } /* } */ only_quoted */
    after_literals(1, 0);
    stall!();
}

pub fn oddly_spelt(mut n: u32) {
    while n > 0 { //~ unproved_loop
        # [ cfg /* ] */ (all(not(feature = "]"), not(debug_assertions))) ]
        continue;
        n -= 1;
    }
}

pub fn in_cfg_attr(mut n: u32) {
    while n > 0 { //~ unproved_loop
        #[cfg_attr(not(debug_assertions), cfg(any()))]
        {
            n -= 1;
        }
    }
}

pub fn in_the_header() {
    for _ in { //~ unproved_loop
        #[cfg(debug_assertions)]
        { 0..9 }
        #[cfg(not(debug_assertions))]
        { std::iter::repeat(0) }
    } {}
}

#[cfg_attr(debug_assertions, track_caller)]
pub fn no_gate(mut n: u32) {
    while n > 0 {
        let _ = "#[cfg(debug_assertions)]"; /* #[cfg(debug_assertions)] */
        #[cfg(not(feature = "debug_assertions"))]
        let _ = 0;
        if cfg!(not(feature = "debug_assertions")) {
            n -= 1;
        }
    }
}
