//! A crate that does not compile gets rustc's errors and nothing else.

mod private {
    pub struct Counter(u8);
}

pub fn hangs(x: u8) {
    while x == 0 {}
}

// Privacy is the last thing that rustc checks.
pub fn peeks() -> private::Counter {
    private::Counter { 0: 1 } //~ ERROR: is private
}
