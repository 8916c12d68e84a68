//! Attributes set the level of a loop, a function or a module.

pub fn allowed_on_the_loop(x: u8) {
    #[allow(noether::diverging_loop, reason = "on purpose")]
    while x == 0 {}
}

pub fn allowed_on_a_for_loop() {
    #[allow(noether::all)]
    for _ in std::iter::repeat(0) {}
}

#[cfg_attr(noether, expect(noether::diverging_loop, reason = "on purpose"))]
pub fn expected_on_the_function(x: u8) {
    while x == 0 {}
}

#[expect(noether::diverging_loop)] //~ ERROR: expectation is unfulfilled
pub fn expected_in_vain() {}

// rustc's own expectations are still judged.
#[expect(unused_variables)] //~ ERROR: expectation is unfulfilled
pub fn nothing_unused() {}

#[allow(noether::stalled_loop)]
pub fn another_lint_allowed(x: u8) {
    while x == 0 {} //~ diverging_loop
}

#[allow(noether::all)]
pub mod accepted {
    pub fn inherits(x: u8) {
        while x == 0 {}
    }

    #[deny(noether::diverging_loop)]
    pub fn overrides(x: u8) {
        while x == 0 {} //~ diverging_loop
    }
}

#[allow(noether::no_such_lint)] //~ ERROR: unknown lint
pub fn misspelt() {}
