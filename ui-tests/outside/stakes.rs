//! A wait counts only if its answer can end the loop. A loop without an exit has only to block.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::sleep;
use std::time::Duration;

const PAUSE: Duration = Duration::from_millis(1);

pub fn counts_its_attempts(most: u32) {
    let mut attempts = 0;
    while attempts < most { sleep(PAUSE); attempts += 1 } // expect: proved
}

pub fn never_counts_its_attempts(most: u32) {
    let attempts = 0;
    while attempts < most { sleep(PAUSE) } // expect: hangs (witness: 1)
}

pub fn blocks_on_every_path(is_idle: bool) {
    loop { if is_idle { sleep(9 * PAUSE) } else { sleep(PAUSE) } } // expect: external
}

pub fn blocks_on_one_path(is_idle: bool) {
    loop { if is_idle { sleep(PAUSE) } } // expect: hangs (witness: false)
}

pub fn exits_on_its_own_state(is_done: bool) {
    loop { if is_done { std::process::exit(0) } sleep(PAUSE) } // expect: hangs (witness: false)
}

pub fn asks_between_pauses(lock: &Path) {
    while lock.exists() { sleep(PAUSE) } // expect: external
}

pub fn asks_without_a_pause(lock: &Path) {
    while lock.exists() {} // expect: hangs (witness: Path::new("."))
}

pub fn either_ends_it(stop: &AtomicBool, is_wanted: bool) {
    while is_wanted && !stop.load(Relaxed) {} // expect: external
}

pub fn both_have_to_end_it(stop: &AtomicBool, is_wanted: bool) {
    while !stop.load(Relaxed) || is_wanted {} // expect: hangs (witness: &AtomicBool::new(true), true)
}

pub fn answer_moves_the_counter(is_ready: &AtomicBool, n: u32) {
    let mut state = (0, 0_u32);
    while state.0 < n { // expect: external
        if is_ready.load(Relaxed) { state.0 += 1 }
    }
}

pub fn answer_moves_another_field(is_ready: &AtomicBool, n: u32) {
    let mut state = (0, 0_u32);
    while state.0 < n { // expect: hangs (witness: &AtomicBool::new(true), 1)
        if is_ready.load(Relaxed) { state.1 += 1 }
    }
}

fn always_asks(stop: &AtomicBool, is_inverted: bool) -> bool {
    if is_inverted { !stop.load(Relaxed) } else { stop.load(Relaxed) }
}

fn may_ask(stop: &AtomicBool, is_enabled: bool) -> bool {
    is_enabled && stop.load(Relaxed)
}

pub fn callee_always_asks(stop: &AtomicBool, is_inverted: bool) {
    while !always_asks(stop, is_inverted) {} // expect: external
}

pub fn callee_may_ask(stop: &AtomicBool, is_enabled: bool) {
    while !may_ask(stop, is_enabled) {} // expect: hangs (witness: &AtomicBool::new(true), false)
}
