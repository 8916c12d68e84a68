//! A loop that is never reached has no iterations.
//@check-pass

pub fn after_a_return() {
    return;
    loop {}
}

pub fn after_a_panic(x: u8) {
    panic!();
    while x > 0 {}
}

pub fn after_a_call_that_never_returns() {
    std::process::exit(0);
    for _ in 0.. {}
}
