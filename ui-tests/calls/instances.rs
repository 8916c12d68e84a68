//! A private generic function is proved for the types with which it is called.

pub trait Step {
    fn after(&self, i: u32) -> u32;
}

pub struct One;
pub struct Stay;

impl Step for One {
    fn after(&self, i: u32) -> u32 { i + 1 }
}

impl Step for Stay {
    fn after(&self, i: u32) -> u32 { i }
}

fn only_by_one(step: impl Step, n: u32) {
    let mut i = 0;
    while i < n { i = step.after(i) } // expect: proved
}

fn by_either(step: impl Step, n: u32) {
    let mut i = 0;
    while i < n { i = step.after(i) } // expect: hangs (call: stays(1))
}

fn by_the_callers(step: impl Step, n: u32) {
    let mut i = 0;
    while i < n { i = step.after(i) } // expect: hangs (call: chosen(Stay, 1))
}

fn relay(step: impl Step, n: u32) { only_by_one(step, n) }

fn relay_either(step: impl Step, n: u32) { by_either(step, n) }

pub fn moves(n: u32) {
    relay(One, n);
    relay_either(One, n);
    by_the_callers(One, n);
}

pub fn stays(n: u32) { relay_either(Stay, n) }

pub fn chosen(step: impl Step, n: u32) { by_the_callers(step, n) }
