// What the entries can use. This file is the start of each program that the test writes.
#![allow(warnings, unconditional_panic, arithmetic_overflow)]

use std::cmp::{Ordering, Reverse};
use std::fs::{self, File};
use std::future::{Future, pending, ready};
use std::hash::{Hash, Hasher};
use std::os::unix::net::{UnixDatagram, UnixListener, UnixStream};
use std::process::{Child, Command};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{atomic::*, mpsc::*, *};
use std::task::{Context, Poll, Waker};
use std::{cell::*, collections::*, io::*, path::*, time::*};
use std::{iter, mem, num::*, pin::Pin, ptr::NonNull, rc::Rc, thread};

// Outcomes as numbers.

fn opt<T: Into<i128>>(option: Option<T>) -> i128 {
    option.map_or(-999, Into::into)
}

fn each<T: Into<i128>>(items: impl IntoIterator<Item = T>) -> i128 {
    let mut digest = 1_i64;
    for item in items {
        digest = digest.wrapping_mul(257).wrapping_add(item.into() as i64);
    }
    digest.into()
}

fn bytes(bytes: &[u8]) -> i128 {
    each(bytes.iter().copied())
}

fn text(text: &str) -> i128 {
    bytes(text.as_bytes())
}

fn size(text: Option<&str>) -> usize {
    text.map_or(99, str::len)
}

fn run(items: Option<&[u8]>) -> usize {
    items.map_or(99, <[u8]>::len)
}

fn index(index: Option<usize>) -> usize {
    index.unwrap_or(99)
}

/// Its `==` is derived, and not always true of a value and itself.
#[derive(PartialEq)]
enum Token<'a> {
    Start,
    Sign(u8),
    Word(&'a str),
    Real(f64),
    End,
}

impl<'a> Token<'a> {
    fn of(kind: u8, word: &'a str) -> Self {
        match kind % 8 {
            0 => Token::End,
            1 | 2 => Token::Sign(kind),
            3 => Token::Real(f64::NAN),
            4 => Token::Start,
            _ => Token::Word(word),
        }
    }
}

fn real(float: f64) -> i128 {
    if float.is_nan() { -1 } else { float.to_bits().into() }
}

/// One whose items lie in two stretches of its buffer.
fn deque(items: &[u8]) -> VecDeque<u8> {
    let mut deque = VecDeque::with_capacity(8);
    if let [first, rest @ ..] = items {
        deque.extend(rest);
        deque.push_front(*first);
    }
    deque
}

// The outside world.

/// A value that other threads could reach, for all that the prover knows.
fn shared<T>(value: T) -> &'static T {
    std::hint::black_box(Box::leak(Box::new(value)))
}

/// Has another thread store a number, once it gets the lock.
fn notify(lock: &'static Mutex<u8>, changed: &'static Condvar, number: u8) {
    thread::spawn(move || {
        *lock.lock().unwrap() = number;
        changed.notify_all();
    });
}

fn finished() -> thread::JoinHandle<()> {
    let handle = thread::spawn(|| ());
    iter::repeat_with(thread::yield_now).find(|()| handle.is_finished());
    handle
}

fn exited() -> Child {
    let mut child = Command::new("true").spawn().unwrap();
    child.wait();
    child
}

fn answer(is_ready: bool, number: u8) -> Pin<Box<dyn Future<Output = Option<u8>>>> {
    if is_ready { Box::pin(ready(number.checked_sub(1))) } else { Box::pin(pending()) }
}

/// One whose `accept` does not block.
fn listener(path: &str) -> UnixListener {
    fs::remove_file(path);
    let listener = UnixListener::bind(path).unwrap();
    listener.set_nonblocking(true);
    listener
}

/// A socket that has been sent these, and does not block.
fn datagrams(messages: &[&[u8]]) -> UnixDatagram {
    let (sender, receiver) = UnixDatagram::pair().unwrap();
    messages.iter().for_each(|message| drop(sender.send(message)));
    receiver.set_nonblocking(true);
    receiver
}

// Types that log which of their methods run, how often and in which order.

struct Log(Cell<u64>);

impl Log {
    fn new() -> Log {
        Log(Cell::new(0))
    }

    fn note(&self, event: u8) -> u8 {
        self.0.set(self.0.get().wrapping_mul(263).wrapping_add(event as u64 + 1));
        event
    }

    fn get(&self) -> u64 {
        self.0.get()
    }
}

#[derive(Copy)]
struct Spy<'a>(u8, &'a Log);

impl Spy<'_> {
    fn seen(&self, method: u8) -> u8 {
        self.1.note(method);
        self.1.note(self.0)
    }
}

impl PartialEq for Spy<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.seen(1) == other.0
    }
}

impl Eq for Spy<'_> {}

impl PartialOrd for Spy<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.seen(2).partial_cmp(&other.0)
    }
}

impl Ord for Spy<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.seen(3).cmp(&other.0)
    }
}

impl Hash for Spy<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.seen(4).hash(state)
    }
}

impl Clone for Spy<'_> {
    fn clone(&self) -> Self {
        Spy(self.seen(5), self.1)
    }
}

impl std::fmt::Display for Spy<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.seen(6).fmt(out)
    }
}

impl From<Spy<'_>> for u8 {
    fn from(spy: Spy) -> u8 {
        spy.seen(7)
    }
}

impl<'a> FromIterator<Spy<'a>> for Vec<u8> {
    fn from_iter<I: IntoIterator<Item = Spy<'a>>>(_: I) -> Self {
        vec![1]
    }
}

impl<'a> iter::Sum<Spy<'a>> for u8 {
    fn sum<I: Iterator<Item = Spy<'a>>>(_: I) -> u8 {
        1
    }
}

/// Stands for the key 0.
struct Probe<'a>(Option<&'a Log>);

impl Probe<'_> {
    fn seen(&self, method: u8) -> u32 {
        self.0.map(|log| log.note(method));
        0
    }
}

impl PartialEq for Probe<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.seen(1) == other.seen(1)
    }
}

impl Eq for Probe<'_> {}

impl PartialOrd for Probe<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Probe<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.seen(3).cmp(&other.seen(3))
    }
}

impl Hash for Probe<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.seen(4).hash(state)
    }
}

impl<'a> std::borrow::Borrow<Probe<'a>> for u32 {
    fn borrow(&self) -> &Probe<'a> {
        &Probe(None)
    }
}

struct Noisy<'a>(u8, &'a Log);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.note(self.0);
    }
}

/// Counts down, and goes on after a `None` although it claims to be fused.
struct Resuming<'a>(u8, &'a Log);

impl Iterator for Resuming<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.0 = self.1.note(self.0).wrapping_sub(1);
        (self.0 % 4 != 0).then_some(self.0 % 8)
    }
}

impl iter::FusedIterator for Resuming<'_> {}

impl IntoIterator for &Resuming<'_> {
    type Item = u8;
    type IntoIter = iter::Once<u8>;

    fn into_iter(self) -> iter::Once<u8> {
        iter::once(9)
    }
}

/// Has an `nth` of its own.
struct Leaping<'a>(u8, &'a Log);

impl Iterator for Leaping<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        Some(self.1.note(self.0))
    }

    fn nth(&mut self, _: usize) -> Option<u8> {
        Some(self.1.note(9))
    }
}

/// Logs the calls of `size_hint`.
struct Hinting<'a>(u8, &'a Log);

impl Iterator for Hinting<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.0 = self.0.checked_sub(1)?;
        Some(self.0)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1.note(0).into(), None)
    }
}

/// Moves one byte at a time, with interruptions, until it has counted down.
struct Trickle<'a>(u8, &'a Log);

impl Trickle<'_> {
    fn step(&mut self, room: usize) -> Result<usize> {
        self.1.note(room as u8);
        self.0 = self.0.saturating_sub(1);
        match self.0 {
            0 => Ok(0),
            3 => Err(ErrorKind::Interrupted.into()),
            _ => Ok(room.min(1)),
        }
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        buffer.fill(self.0);
        self.step(buffer.len())
    }
}

impl Write for Trickle<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.step(bytes.len())
    }

    fn flush(&mut self) -> Result<()> {
        self.step(9).map(drop)
    }
}

// Types whose methods have no effect. Only those of the first agree with each other.

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Plain(u8);

/// Its `max` is the union of the bits.
#[derive(PartialEq, Eq, PartialOrd)]
struct Union(u8);

impl Ord for Union {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn max(self, other: Self) -> Self {
        Union(self.0 | other.0)
    }
}

/// Zero equals nothing, not even itself.
struct Nullable(u8);

impl PartialEq for Nullable {
    fn eq(&self, other: &Self) -> bool {
        self.0 != 0 && self.0 == other.0
    }
}

impl Eq for Nullable {}

/// Zero on the left of `==` matches anything.
struct Glob(u8);

impl PartialEq for Glob {
    fn eq(&self, other: &Self) -> bool {
        self.0 == 0 || self.0 == other.0
    }
}

/// `<` goes the other way from `cmp`.
#[derive(PartialEq, Eq)]
struct Upside(u8);

impl PartialOrd for Upside {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        other.0.partial_cmp(&self.0)
    }
}

impl Ord for Upside {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

/// Its clone is not its copy.
#[derive(Copy)]
struct Halving(u8);

impl Clone for Halving {
    fn clone(&self) -> Self {
        Halving(self.0 / 2)
    }
}
