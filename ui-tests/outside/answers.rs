//! An answer is a wait only if it bears on the field, the time or the value that ends the loop.

use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Mutex, OnceLock};
use std::thread::sleep;
use std::time::{Duration, Instant};

pub static IS_VERBOSE: AtomicBool = AtomicBool::new(false);
pub static SHOULD_STOP: AtomicBool = AtomicBool::new(false);
const PAUSE: Duration = Duration::from_millis(1);

#[derive(Default)]
pub struct Scanner {
    at: usize,
    traced: u32,
    is_stopped: bool,
}

impl Scanner {
    fn left(&self, data: &[u8]) -> usize { data.len().saturating_sub(self.at) }

    fn is_done(&self, data: &[u8]) -> bool { self.left(data) == 0 }

    fn has_stopped(&self) -> bool { self.is_stopped }

    fn step(&mut self, data: &[u8]) {
        if IS_VERBOSE.load(SeqCst) { self.traced += 1 }
        self.at += usize::from(data[self.at]);
    }

    fn listen(&mut self) {
        if SHOULD_STOP.load(SeqCst) { self.is_stopped = true }
    }

    pub fn traces(&mut self, data: &[u8]) {
        while !self.is_done(data) { // expect: hangs (call: Scanner::default().traces(&[0]))
            if IS_VERBOSE.load(SeqCst) { self.traced += 1 }
            self.at += usize::from(data[self.at]);
        }
    }

    pub fn traces_in_a_callee(&mut self, data: &[u8]) {
        while self.at < data.len() { self.step(data) } // expect: hangs (call: Scanner::default().traces_in_a_callee(&[0]))
    }

    pub fn listens(&mut self) {
        while !self.has_stopped() { // expect: external
            if SHOULD_STOP.load(SeqCst) { self.is_stopped = true }
        }
    }

    pub fn listens_in_a_callee(&mut self) {
        while !self.has_stopped() { self.listen() } // expect: external
    }
}

pub fn poisoned() -> Mutex<u32> {
    let lock = Mutex::new(0);
    _ = std::panic::catch_unwind(|| { let _guard = lock.lock(); panic!() });
    lock
}

pub fn skips_a_poisoned_lock(total: &Mutex<u32>, mut left: u32) {
    while left > 0 { // expect: hangs (witness: &poisoned(), 1)
        let Ok(mut total) = total.lock() else { continue };
        *total += 1;
        left -= 1;
    }
}

pub fn only_takes_a_lock(total: &Mutex<u32>, left: u32) -> Option<()> {
    while left > 0 { *total.lock().ok()? ^= 1 } // expect: hangs (witness: &Mutex::new(0), 1)
    None
}

pub fn reads_behind_a_lock(total: &Mutex<u32>) -> Option<()> {
    while *total.lock().ok()? > 0 {} // expect: external
    None
}

pub fn reads_despite_the_poison(total: &Mutex<u32>) {
    while *total.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) > 0 {} // expect: external
}

pub fn shares_a_closed_channel(jobs: &Mutex<Receiver<u8>>) {
    loop { // expect: hangs (call: let (_, jobs) = channel(); shares_a_closed_channel(&Mutex::new(jobs)))
        if let Ok(0) = jobs.lock().unwrap().recv() { break }
    }
}

pub fn shares_a_channel(jobs: &Mutex<Receiver<u8>>) {
    loop { // expect: external
        if let Ok(0) | Err(_) = jobs.lock().unwrap().recv() { break }
    }
}

pub fn never_gives_up(tries: u32, most: u32) {
    loop { // expect: hangs (witness: 0, 3)
        if tries > most { panic!("gave up") }
        sleep(PAUSE);
    }
}

pub fn serves_and_checks(jobs: &Receiver<u8>, table: &mut [u8], slot: usize) {
    loop { // expect: external
        let job = jobs.recv().unwrap();
        assert!(job > 0);
        table[slot] = job;
    }
}

pub fn serves_with_a_debug_check(table: &mut [u8], slot: usize) {
    loop { // expect: external
        debug_assert!(slot > 0);
        table[slot] ^= 1;
        sleep(PAUSE);
    }
}

pub fn renews_the_deadline(limit: Duration) {
    loop { // expect: hangs (witness: Duration::from_secs(900))
        let deadline = Instant::now() + limit;
        if Instant::now() > deadline { break }
    }
}

pub fn keeps_the_deadline(limit: Duration) {
    let start = Instant::now();
    loop { // expect: external
        let now = Instant::now();
        if now > start + limit { break }
    }
}

pub fn renews_the_start(limit: Duration) {
    loop { // expect: hangs (witness: Duration::from_secs(900))
        let start = Instant::now();
        if start.elapsed() > limit || Instant::now() - start > limit { break }
    }
}

pub fn keeps_the_start(limit: Duration) {
    let start = Instant::now();
    while start.elapsed() < limit {} // expect: external
    while Instant::now() - start < limit {} // expect: external
}

pub fn owns_the_once(value: &mut OnceLock<u8>) {
    while value.get().is_none() {} // expect: hangs (witness: &mut OnceLock::new())
}

pub fn shares_the_once(value: &OnceLock<u8>) {
    while value.get().is_none() {} // expect: external
}

pub fn looks_but_does_not_refresh(count: &AtomicU32, old: u32) {
    loop { // expect: hangs (witness: &AtomicU32::new(1), 0)
        match count.compare_exchange(old, old + 1, SeqCst, SeqCst) {
            Ok(_) | Err(100..) => break,
            Err(_) => {}
        }
    }
}

pub fn looks_and_refreshes(count: &AtomicU32, mut old: u32) {
    loop { // expect: external
        match count.compare_exchange(old, old + 1, SeqCst, SeqCst) {
            Ok(_) | Err(100..) => break,
            Err(found) => old = found,
        }
    }
}

pub fn starts_a_missing_program(program: &str) {
    while Command::new(program).status().is_err() {} // expect: hangs (witness: "") (rounds: 100)
}

pub fn runs_until_it_succeeds(program: &str) -> std::io::Result<()> {
    while !Command::new(program).status()?.success() {} // expect: external
    Ok(())
}

pub fn pauses_and_never_gives_up(tries: u32) {
    loop { // expect: hangs (witness: 0)
        sleep(PAUSE);
        assert!(tries < 3);
    }
}

pub fn ignores_the_answer_in_a_closure(flag: &AtomicBool, text: &str) {
    while Some(flag.load(SeqCst)).map_or(true, |_| text.parse::<f64>().is_err()) {} // expect: hangs (witness: &AtomicBool::new(true), "x")
}

pub fn refreshes_the_wrong_value(cell: &AtomicU32, other: &AtomicU32) {
    let (old, mut new) = (other.load(SeqCst), 0);
    while let Err(found) = cell.compare_exchange(old, new, SeqCst, SeqCst) { new = found } // expect: hangs (witness: &AtomicU32::new(0), &AtomicU32::new(1))
}
