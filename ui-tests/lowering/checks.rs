//! Only the checks of a release build remain.
//@check-pass
//@rustc-env: NOETHER_DUMP=

pub fn wraps(a: i8, b: i8) -> i8 {
    -(a + b) << b
}

pub fn divides(a: i8, b: i8) -> i8 {
    a / b
}

pub fn indexes(items: &mut [u8], i: usize) {
    items[i] = 0;
}

pub fn asserts(a: bool, b: bool) {
    debug_assert!(a);
    assert!(b);
}

pub fn switches_on_negative_values(a: i8, order: std::cmp::Ordering) -> bool {
    matches!((a, order), (-1, std::cmp::Ordering::Less))
}
