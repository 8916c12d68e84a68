//! A `Duration` is counted like an integer.

use std::time::Duration;

const TICK: Duration = Duration::from_millis(20);

pub fn catch_up(mut lag: Duration) {
    while lag >= TICK { lag -= TICK } // expect: proved
}

pub fn any_tick(mut lag: Duration, tick: Duration) {
    while let Some(rest) = lag.checked_sub(tick) { lag = rest } // expect: hangs (witness: TICK, Duration::ZERO)
}

pub fn back_off(first: Duration, cap: Duration) {
    let mut delay = first.max(TICK);
    while delay < cap { delay *= 2 } // expect: proved
}

pub fn from_zero(first: Duration, cap: Duration) {
    let mut delay = first.min(TICK);
    while delay < cap { delay *= 2 } // expect: hangs (witness: Duration::ZERO, TICK)
}

pub fn up_to_the_cap(cap: Duration) {
    let mut delay = TICK;
    while delay <= cap { delay = delay.saturating_mul(2) } // expect: hangs (witness: Duration::MAX)
}

pub fn slices(mut left: Duration) {
    while !left.is_zero() { left = left.saturating_sub(Duration::from_secs(1)) } // expect: proved
}

pub fn whole_seconds(mut left: Duration) {
    while !left.is_zero() { left -= Duration::from_secs(left.as_secs()) } // expect: hangs (witness: TICK)
}

pub fn halves(mut left: Duration) {
    while left.as_millis() > 10 { left /= 2 } // expect: proved
}
