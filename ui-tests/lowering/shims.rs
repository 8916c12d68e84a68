//! The functions that the compiler makes up have bodies, and arguments match them one to one.
//@check-pass
//@rustc-env: NOETHER_DUMP=start+

pub struct Meters(u8);

fn once<T>(f: impl FnOnce(u8) -> T) -> T {
    f(1)
}

pub fn start(step: u8, pointer: fn(u8), pair: &(u8, String)) -> (u8, String) {
    once(|x| x + step);
    once(Meters);
    pointer(2);
    pair.clone()
}
