//! A loop is `external` only if every path without progress waits.

use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::Receiver;

pub fn receives(rx: Receiver<u8>) {
    while rx.recv().is_ok() {} // expect: external
}

pub fn receives_from_nobody(rx: Receiver<u8>) {
    while rx.recv() != Ok(0) {} // expect: hangs (call: let (_, rx) = std::sync::mpsc::channel(); receives_from_nobody(rx))
}

pub fn one_path_does_not_wait(rx: Receiver<u8>, paused: bool) {
    while paused || rx.recv().is_ok() {} // expect: hangs (witness: std::sync::mpsc::channel().1, true)
}

pub fn polls(state: &AtomicU32) {
    while state.load(SeqCst) != 0 {} // expect: external
}

pub fn only_counts(rounds: &AtomicU32, n: u32) {
    while n != 0 { rounds.fetch_add(1, SeqCst); } // expect: hangs (witness: &AtomicU32::new(0), 1)
}

pub fn polls_for_the_next_round(state: &AtomicU32) {
    let mut seen = state.load(SeqCst);
    while seen != 0 { seen = state.load(SeqCst) } // expect: external
}

pub fn polls_after_a_few_rounds(state: &AtomicU32, mut spins: u32) {
    let mut seen = state.load(SeqCst);
    while seen != 0 { // expect: external
        if spins > 0 { spins -= 1 } else { seen = state.load(SeqCst) }
    }
}

pub fn may_not_poll_again(state: &AtomicU32, polls: bool) {
    let mut seen = state.load(SeqCst);
    while seen != 0 { // expect: hangs (witness: &AtomicU32::new(1), false)
        if polls { seen = state.load(SeqCst) }
    }
}

pub fn starts_from_an_answer(state: &AtomicU32) {
    let mut i = state.load(SeqCst);
    while i != 0 { i = i.wrapping_add(2) } // expect: hangs (witness: &AtomicU32::new(1))
}

pub fn inner_loop_uses_an_old_answer(state: &AtomicU32, n: u32) {
    let old = state.load(SeqCst);
    while n != 0 { // expect: hangs (witness: &AtomicU32::new(0), 1)
        let mut i = old;
        while i > 0 { i -= 1 } // expect: proved
    }
}

pub fn reads_standard_input() -> std::io::Result<()> {
    while std::io::stdin().read_line(&mut String::new())? > 0 {} // expect: external
    Ok(())
}

pub fn reads_past_the_end_of_input(line: &mut String) -> std::io::Result<()> {
    while line != "quit\n" { std::io::stdin().read_line(line)?; } // expect: hangs (witness: &mut String::new())
    Ok(())
}

pub fn serves(handle: fn() -> Option<()>) -> ! {
    loop { handle().unwrap() } // expect: external
}

pub fn stalls_before_exiting(n: u32) -> ! {
    while n != 0 {} // expect: hangs (witness: 1)
    std::process::exit(0)
}
