//! Answers from outside that hold nothing up.

use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

pub static LOG_LEVEL: AtomicU8 = AtomicU8::new(0);

fn log(at: usize) {
    if LOG_LEVEL.load(Relaxed) > 2 {
        eprintln!("at {at}");
    }
}

pub fn only_decides_the_logging(data: &[u8]) {
    let mut at = 0;
    while at < data.len() { // expect: hangs (witness: &[0])
        log(at);
        at += usize::from(data[at]);
    }
}

pub fn decides_the_exit(stop: &AtomicBool) {
    let mut is_done = false;
    while !is_done { // expect: external
        log(0);
        if stop.load(Relaxed) {
            is_done = true;
        }
    }
}

pub fn until_a_message_or_the_end(messages: &Receiver<u8>) {
    while let Err(TryRecvError::Empty) = messages.try_recv() {} // expect: external
}

pub fn past_the_end_of_the_channel(messages: &Receiver<u8>) {
    while messages.try_recv().is_err() {} // expect: hangs (call: let (_, rx) = channel(); past_the_end_of_the_channel(&rx))
}

pub static IS_READY: AtomicBool = AtomicBool::new(false);

/// A lazy static, as crates make them.
fn digits() -> &'static [u8] {
    if IS_READY.load(Relaxed) {
        return b"0123456789";
    }
    IS_READY.store(true, Relaxed);
    std::hint::black_box(b"0123456789")
}

pub fn only_decides_the_setting_up(data: &[u8]) {
    let mut at = 0;
    while at < data.len() { // expect: hangs (witness: b"x")
        at += usize::from(digits().contains(&data[at]));
    }
}

fn is_ready() -> bool {
    if IS_READY.load(Relaxed) { true } else { false }
}

pub fn is_told_the_answer() {
    while !is_ready() {} // expect: external
}
