//! Orders made of several measures, and the set on which they descend.

pub fn lexicographic(mut major: u32, mut minor: u32, refill: fn() -> u32) {
    while major > 0 { // expect: proved
        if minor > 0 { minor -= 1 } else { major -= 1; minor = refill() }
    }
}

pub fn each_refills_the_other(mut a: u32, mut b: u32, pick: fn(u32) -> bool) {
    while a > 0 && b > 0 { // expect: hangs (witness: 2, 2, |a| a == 2)
        if pick(a) { a -= 1; b = 2 } else { b -= 1; a = 2 }
    }
}

pub fn weighted_sum(x: u16, y: u16, pick: fn(i64) -> bool) {
    let (mut x, mut y) = (i64::from(x), i64::from(y));
    while x > 0 && y > 0 && x < 1 << 20 && y < 1 << 20 { // expect: proved
        if pick(x) { x -= 1; y += 2 } else { y -= 3; x += 1 }
    }
}

pub fn no_weights_will_do(x: u16, y: u16, pick: fn(i64) -> bool) {
    let (mut x, mut y) = (i64::from(x), i64::from(y));
    while x > 0 && y > 0 && x < 1 << 20 && y < 1 << 20 { // expect: hangs (witness: 9, 9, |x| x == 9)
        if pick(x) { x -= 1; y += 3 } else { y -= 3; x += 1 }
    }
}

pub enum Stage {
    Parse,
    Check,
    Emit,
}

pub fn stages(mut stage: Stage, passes: fn() -> bool) {
    loop { // expect: proved
        stage = match stage {
            Stage::Check => Stage::Parse,
            Stage::Parse if passes() => Stage::Emit,
            _ => return,
        }
    }
}

pub fn stages_in_a_circle(mut stage: Stage, passes: fn() -> bool) {
    loop { // expect: hangs (witness: Stage::Parse, || false)
        stage = match stage {
            Stage::Check => Stage::Parse,
            Stage::Parse if passes() => Stage::Emit,
            Stage::Parse => Stage::Check,
            Stage::Emit => return,
        }
    }
}

pub fn descends_every_other_time(mut a: u64, mut b: u64) {
    while a > 0 { (a, b) = (b, a - 1) } // expect: proved
}

pub fn only_swaps(mut a: u64, mut b: u64) {
    while a > 0 { (a, b) = (b, a) } // expect: hangs (witness: 1, 1)
}

pub fn bisects(mut lo: usize, mut hi: usize, below: fn(usize) -> bool) {
    while lo < hi { // expect: proved
        let mid = lo + (hi - lo) / 2;
        if below(mid) { lo = mid + 1 } else { hi = mid }
    }
}

pub fn bisects_without_a_step(mut lo: usize, mut hi: usize, below: fn(usize) -> bool) {
    while lo < hi { // expect: hangs (witness: 0, 1, |_| true)
        let mid = lo + (hi - lo) / 2;
        if below(mid) { lo = mid } else { hi = mid }
    }
}

pub fn step_stays_positive(mut n: u32) {
    let mut step = 9;
    while n >= step { n -= step; step = step / 2 + 1 } // expect: proved
}

pub fn step_is_positive_only_at_first(mut n: u32) {
    let mut step = 9;
    while n >= step { n -= step; step /= 2 } // expect: hangs (witness: 99)
}

pub fn inner_loop_only_advances(t: &[u8]) {
    let mut i = 0;
    while i < t.len() { // expect: proved
        i += 1;
        while i < t.len() && t[i] == 0 { i += 1 } // expect: proved
    }
}

pub fn inner_loop_may_not_run(t: &[u8]) {
    let mut i = 0;
    while i < t.len() { // expect: hangs (witness: &[1])
        while i < t.len() && t[i] == 0 { i += 1 } // expect: proved
    }
}

pub fn inner_loop_goes_back(t: &[u8]) {
    let mut i = 0;
    while i < t.len() { // expect: hangs (witness: &[0, 1])
        i += 1;
        while i > 0 && t[i - 1] == 0 { i -= 1 } // expect: proved
    }
}
