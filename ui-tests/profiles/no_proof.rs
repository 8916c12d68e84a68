//! Each of these loops ends in a debug build, and can hang in a release build.

pub fn macro_call(mut n: u32) {
    while n > 0 {
        //~^ ERROR: loop
        if cfg!(debug_assertions) {
            n -= 1;
        }
    }
}

pub fn gated_statement(mut n: u32) {
    while n > 0 {
        //~^ unproved_loop
        #[cfg(not(debug_assertions))]
        continue;
        n -= 1;
    }
}

macro_rules! check {
    ($condition:expr) => {
        #[cfg(debug_assertions)]
        assert!($condition);
    };
}

pub fn gated_in_a_macro(mut n: u32, step: u32) {
    check!(step > 0);
    while n >= step {
        //~^ unproved_loop
        n -= step;
    }
}

#[cfg(debug_assertions)]
fn smaller(n: u32) -> u32 {
    n - 1
}

#[cfg(not(debug_assertions))]
fn smaller(n: u32) -> u32 {
    n
}

pub fn gated_callee(mut n: u32) {
    while n > 0 {
        //~^ ERROR: loop
        n = smaller(n);
    }
}

const CHECKED: bool = cfg!(debug_assertions);
const STEP: u32 = CHECKED as u32;

pub fn through_constants(mut n: u32) {
    while n >= STEP {
        //~^ ERROR: loop
        n -= STEP;
    }
}

pub fn gated_iterator() {
    #[cfg(debug_assertions)]
    let items = 0..10;
    #[cfg(not(debug_assertions))]
    let items = std::iter::repeat(0);
    for _ in items {} //~ unproved_loop
}
