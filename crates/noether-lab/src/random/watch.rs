//! The library that the watched programs link. It is compiled by itself, with optimisation.
//!
//! The programs are deterministic, so a loop whose head sees a state twice never ends. Each
//! [`Loop`] keeps one earlier state, and replaces it at every power of two (Brent's method).

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The iterations after which a loop is given up. Two 8-bit counters can need 65,536.
const FUEL: u64 = 1_000;
const FUEL_IF_PROVED: u64 = 100_000;
/// The iterations after which a program gets no further input, and after which a run is given up.
const WORK_PER_PROGRAM: u64 = 60_000;
const WORK_PER_RUN: u64 = 1_000_000;
/// What a call and an unwinding cost, in iterations.
const CALL: u64 = 10;
const UNWINDING: u64 = 100;

static WORK: AtomicU64 = AtomicU64::new(0);
/// Bit `k` is set if loop `k` of the running program gets [`FUEL_IF_PROVED`].
static PROVED: AtomicU64 = AtomicU64::new(0);
/// Bit `k` is set if this run's input breaks an assumption of loop `k`.
static EXCUSED: AtomicU64 = AtomicU64::new(0);

fn has_bit(bits: &AtomicU64, index: u32) -> bool {
    bits.load(Relaxed).unbounded_shr(index) & 1 == 1
}

/// Unless this holds, a hang of that loop does not count in this run.
pub fn assume(index: u32, holds: bool) {
    EXCUSED.fetch_or(u64::from(!holds).unbounded_shl(index), Relaxed);
}

/// Why a run was stopped.
enum Stop {
    Repeats(u32),
    OutOfFuel(u32),
    TooLong,
}

/// One stay in a loop.
pub struct Loop {
    index: u32,
    iterations: u64,
    earlier: (Vec<i64>, Vec<u8>),
}

impl Loop {
    pub fn enter(index: u32) -> Self {
        Loop { index, iterations: 0, earlier: Default::default() }
    }

    pub fn count(&mut self) {
        self.iterations += 1;
        if self.iterations > if has_bit(&PROVED, self.index) { FUEL_IF_PROVED } else { FUEL } {
            panic::resume_unwind(Box::new(Stop::OutOfFuel(self.index)));
        }
        if WORK.fetch_add(1, Relaxed) > WORK_PER_RUN {
            panic::resume_unwind(Box::new(Stop::TooLong));
        }
    }

    pub fn visit(&mut self, integers: &[i64], vector: &[u8]) {
        if self.iterations > 0 && self.earlier.0 == integers && self.earlier.1 == vector {
            panic::resume_unwind(Box::new(Stop::Repeats(self.index)));
        }
        self.count();
        if self.iterations.is_power_of_two() {
            self.earlier = (integers.into(), vector.into());
        }
    }
}

/// A set whose members are below 64, as one integer.
pub fn mask(set: &BTreeSet<u8>) -> i64 {
    set.iter().map(|member| 1 << member).sum()
}

/// The arguments of one call, as the digits of a number.
pub struct Input {
    code: u64,
    /// How many different inputs the digits read so far make.
    combinations: u64,
    shown: Option<Vec<String>>,
}

impl Input {
    fn choose<T: Copy + std::fmt::Debug>(&mut self, values: &[T]) -> T {
        let value = values[(self.code / self.combinations) as usize % values.len()];
        self.combinations *= values.len() as u64;
        if let Some(shown) = &mut self.shown {
            shown.push(format!("{value:?}"));
        }
        value
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.choose(&[0, 1, 2, 3][..end])
    }

    pub fn u8(&mut self) -> u8 {
        self.choose(&[0, 1, 2, 3, 6, 128, 254, 255])
    }

    pub fn i8(&mut self) -> i8 {
        self.choose(&[0, 1, 2, 3, -1, -2, 126, 127, -128])
    }

    pub fn bytes(&mut self) -> &'static [u8] {
        self.choose::<&[u8]>(&[&[], &[0], &[1], &[255], &[1, 0], &[2, 1, 1], &[1, 3, 0, 2, 7]])
    }
}

/// Runs the code, which may panic, and gives the work that it took.
fn attempt(code: impl FnOnce()) -> (Option<Stop>, u64) {
    WORK.store(0, Relaxed);
    EXCUSED.store(0, Relaxed);
    let panic = panic::catch_unwind(AssertUnwindSafe(code)).err();
    let work = WORK.load(Relaxed) + if panic.is_some() { UNWINDING } else { CALL };
    (panic.and_then(|panic| panic.downcast().ok()).map(|stop| *stop), work)
}

pub fn silence_panics() {
    panic::set_hook(Box::new(|_| ()));
}

/// Prints `PROGRAM LOOP repeats|runs-on INPUT` the first time that either happens to a loop.
pub fn explore(program: usize, proved: u64, call: fn(&mut Input)) {
    PROVED.store(proved, Relaxed);
    let (mut total, mut combinations, mut printed) = (0, 1, BTreeSet::new());
    let mut tried = 0;
    while tried < combinations && total < WORK_PER_PROGRAM {
        // A prime stride visits every input, and spreads those tried before the work runs out.
        let code = tried * 1_000_000_007 % combinations;
        let mut input = Input { code, combinations: 1, shown: None };
        let (stop, work) = attempt(|| call(&mut input));
        (total, combinations, tried) = (total + work, input.combinations, tried + 1);
        let (index, event) = match stop {
            Some(Stop::Repeats(index)) => (index, "repeats"),
            Some(Stop::OutOfFuel(index)) => (index, "runs-on"),
            _ => continue,
        };
        if !has_bit(&EXCUSED, index) && printed.insert((index, event)) {
            let mut input = Input { code, combinations: 1, shown: Some(Vec::new()) };
            attempt(|| call(&mut input));
            println!("{program} {index} {event} {}", input.shown.unwrap_or_default().join(", "));
        }
    }
}

/// Prints `PROGRAM LOOP refuted -` if a witness certainly does not hang in that loop.
pub fn check_witness(program: usize, index: u32, witness: fn()) {
    PROVED.store(u64::MAX, Relaxed);
    match attempt(witness).0 {
        Some(Stop::Repeats(found)) if found == index => {}
        Some(Stop::OutOfFuel(_) | Stop::TooLong) => {}
        Some(Stop::Repeats(_)) | None => println!("{program} {index} refuted -"),
    }
}
