//! A loop in a macro is judged once for each expansion, and shown where it is written.

macro_rules! spin_while {
    ($condition:expr) => {
        while $condition {} //~ diverging_loop
    };
}

macro_rules! dead_and_alive {
    ($flag:expr, $code:expr) => {
        if $flag {
            return;
            $code
        }
        $code
    };
}

pub fn written_in_the_macro(x: u8) {
    spin_while!(x == 3);
}

pub fn one_span_for_two_loops(flag: bool, x: u8) {
    dead_and_alive!(flag, while x == 4 {}); //~ diverging_loop
}

pub fn with_a_macro_for_a_condition(x: Option<u8>) {
    while matches!(x, Some(_)) {} //~ diverging_loop
}
