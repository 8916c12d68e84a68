//! An outcome that can come back at once and for ever is no wait.

use std::io::{self, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, TrySendError, channel, sync_channel};
use std::sync::{Condvar, Mutex, OnceLock, Weak};
use std::thread::sleep;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(1);

pub fn without_senders() -> Receiver<u8> {
    channel().1
}

pub fn without_a_receiver() -> SyncSender<u8> {
    sync_channel(1).0
}

pub fn retries_after_a_timeout(messages: &Receiver<u8>) {
    while let Err(RecvTimeoutError::Timeout) = messages.recv_timeout(PAUSE) {} // expect: external
}

pub fn retries_after_any_error(messages: &Receiver<u8>) {
    while messages.recv_timeout(PAUSE).is_err() {} // expect: hangs (witness: &without_senders())
}

pub fn retries_while_full(queue: &SyncSender<u8>) {
    while let Err(TrySendError::Full(_)) = queue.try_send(0) { sleep(PAUSE) } // expect: external
}

pub fn retries_when_closed(queue: &SyncSender<u8>) {
    while queue.try_send(0).is_err() { sleep(PAUSE) } // expect: hangs (witness: &without_a_receiver())
}

pub fn serves_while_open(jobs: &Receiver<u8>) {
    loop { jobs.recv().unwrap(); } // expect: external
}

pub fn serves_when_closed(jobs: &Receiver<u8>) {
    loop { _ = jobs.recv() } // expect: hangs (witness: &without_senders())
}

pub fn until_dropped(owner: &Weak<u8>) {
    while owner.upgrade().is_some() { sleep(PAUSE) } // expect: external
}

pub fn until_revived(owner: &Weak<u8>) {
    while owner.upgrade().is_none() { sleep(PAUSE) } // expect: hangs (witness: &Weak::new())
}

pub fn until_set(value: &OnceLock<u8>) {
    while value.get().is_none() {} // expect: external
}

pub fn until_unset(value: &OnceLock<u8>) {
    while value.get().is_some() {} // expect: hangs (witness: &OnceLock::from(1))
}

pub fn until_the_deadline(deadline: Instant) {
    while deadline > Instant::now() {} // expect: external
}

pub fn past_the_deadline(deadline: Instant) {
    while deadline <= Instant::now() {} // expect: hangs (witness: Instant::now())
}

pub fn looks_at_the_clock_once(deadline: Instant) {
    let now = Instant::now();
    while now < deadline { sleep(PAUSE) } // expect: hangs (witness: Instant::now() + 9000 * PAUSE)
}

pub fn waits_for_what_it_needs(count: &Mutex<u32>, changed: &Condvar) {
    let mut count = count.lock().unwrap();
    while *count == 0 { count = changed.wait_while(count, |n| *n == 0).unwrap() } // expect: external
}

pub fn waits_for_what_holds(count: &Mutex<u32>, changed: &Condvar) {
    let mut count = count.lock().unwrap();
    while *count < 2 { // expect: hangs (witness: &Mutex::new(1), &Condvar::new())
        count = changed.wait_while(count, |n| *n == 0).unwrap();
    }
}

pub fn stops_at_an_error() {
    while let Ok(1..) = io::stdin().read(&mut [0; 8]) {} // expect: external
}

pub fn sleeps_after_an_error() {
    while !matches!(io::stdin().read(&mut [0; 8]), Ok(0)) { sleep(PAUSE) } // expect: hangs (witness: ) (stdin: directory)
}
