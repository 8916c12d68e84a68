//! A private function is proved for the calls that it gets, if all of them are known.

fn by_constants(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: proved
}

fn by_one_bad_call(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: calls(0, 0))
}

pub fn calls(n: u32, step: u32) {
    by_constants(n, 1);
    by_constants(n, step.max(1));
    by_one_bad_call(n, 1);
    by_one_bad_call(n, step);
}

fn by_a_pointer(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: hands_out(0)(0, 0))
}

pub fn hands_out(n: u32) -> fn(u32, u32) {
    by_a_pointer(n, 1);
    by_a_pointer
}

fn by_a_closure(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: captures(0)(0))
}

pub fn captures(n: u32) -> impl Fn(u32) {
    by_a_closure(n, 1);
    move |step| by_a_closure(n, step)
}

fn by_itself(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: recurses(0))
    by_itself(n, step - 1);
}

pub fn recurses(n: u32) {
    by_itself(n, 5);
}

fn by_a_later_iteration(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: counts_down(0))
}

pub fn counts_down(n: u32) {
    for step in (0..3).rev() { by_a_later_iteration(n, step) } // expect: proved
}

fn with_a_loop_less<const FIRST: bool>(n: u32) {
    if FIRST {
        for _ in 0..n {} // expect: proved
    }
    while n > 0 {} // expect: hangs (call: without_the_first(1))
    for _ in 0..n {} // expect: proved
}

pub fn without_the_first(n: u32) {
    with_a_loop_less::<false>(n);
}

fn finite_with_a_loop_less<const FIRST: bool>(items: impl Iterator<Item = u8>) {
    if FIRST {
        for _ in 0..3 {} // expect: proved
    }
    for _ in items {} // expect: finite
    for _ in 0..3 {} // expect: proved
}

pub fn passes_on(items: impl Iterator<Item = u8>) {
    finite_with_a_loop_less::<false>(items);
}

fn over_slices(items: impl Iterator<Item = u8>) {
    for _ in items {} // expect: proved
}

pub fn chooses(t: &[u8]) {
    over_slices(t.iter().copied());
}

fn by_a_release_build(mut n: u32, step: u32) {
    while n >= step { n -= step } // expect: hangs (call: only_in_release(0))
}

pub fn in_every_build(n: u32) {
    by_a_release_build(n, 1);
}

#[cfg(not(debug_assertions))]
pub fn only_in_release(n: u32) {
    by_a_release_build(n, 0);
}

const fn by_a_promoted_constant(mut n: u32, step: u32) -> u32 {
    while n >= step { n -= step } // expect: hangs (witness: 9, 0)
    n
}

pub const PLAIN: u32 = by_a_promoted_constant(9, 1);

pub struct Rest<const STEP: u32>;

impl<const STEP: u32> Rest<STEP> {
    pub const PROMOTED: &u32 = &by_a_promoted_constant(9, STEP);
}
