//! A loop without a proof is a stall only if the path is real. Otherwise the warning names the limit.

unsafe extern "C" {
    safe fn is_ready() -> bool;
    safe fn successor(n: u32) -> u32;
}

pub async fn real_path(mut tries: u32, is_ready: &bool) {
    while tries > 0 { //~ stalled_loop
        if *is_ready {
            tries -= 1;
        }
    }
}

pub fn foreign_decision(mut tries: u32) {
    while tries > 0 { //~ unproved_loop
        if is_ready() {
            tries -= 1;
        }
    }
}

pub fn foreign_step(end: u32) {
    let mut i = 0;
    while i < end { //~ unproved_loop
        i = successor(i);
    }
}

pub fn foreign_test() {
    while !is_ready() {} //~ unproved_loop
}

pub fn shrink(x: u32) -> f64 {
    let mut x = f64::from(x);
    while x > 1.0 { //~ unproved_loop
        x /= 2.0;
    }
    x
}

pub fn sort(t: &mut [i32]) {
    while let Some(i) = t.windows(2).position(|pair| pair[0] > pair[1]) { //~ unproved_loop
        t.swap(i, i + 1);
    }
}
