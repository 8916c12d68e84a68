//! The crate `twin`, which is linked into each program whose loops are counted. It is compiled when
//! the tests run. A program makes one call, and the last line of its standard error says how that
//! went.

use std::cell::Cell;
use std::future::Future;
use std::task::{Context, Waker};

/// How many functions one call of `next` may call without giving an item.
const MAX_CALLS: u64 = 3_000_000;
/// Starts the message of the panic by which a loop is left. The loop's position follows.
const ESCAPE: &str = "goes round: ";

thread_local! {
    /// The loop that the call is meant to hang in.
    static TARGET: Cell<&'static str> = const { Cell::new("") };
    /// How many functions have been called since that loop asked for an item, while it waits.
    static CALLS: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Makes the call that the first argument selects. Each comes with the position of its loop.
pub fn main(calls: &[(&'static str, unsafe fn())]) {
    let index: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    let (target, call) = calls[index];
    TARGET.set(target);
    // The hook runs before any unwinding, so neither a destructor nor `catch_unwind` can interfere.
    std::panic::set_hook(Box::new(|info| {
        let message = info.payload_as_str().unwrap_or_default();
        match message.strip_prefix(ESCAPE) {
            Some(position) => escape(position),
            None => eprintln!("\nthe call panics: {message:?}"),
        }
    }));
    unsafe { call() };
    eprintln!("\nthe call ends");
}

fn escape(position: &str) -> ! {
    // Any loop that runs inside the target's `next` keeps the target from ending.
    let position = if CALLS.take().is_some() { TARGET.get() } else { position };
    eprintln!("\nthe call hangs at {position}");
    std::process::exit(0)
}

/// Counts one round of a loop. The way out is a panic, which even a `const fn` may use.
pub const fn round(rounds: &mut u64, limit: u64, message: &str) {
    *rounds += 1;
    if *rounds == limit {
        panic!("{}", message);
    }
}

/// The iterator of a `for`. It forwards `next` alone, as that is all that a `for` calls.
pub struct Items<I>(I, bool);

pub fn items<I: IntoIterator>(position: &str, items: I) -> Items<I::IntoIter> {
    Items(items.into_iter(), position == TARGET.get())
}

impl<I: Iterator> Iterator for Items<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        let _waiting = self.1.then(|| Waiting(CALLS.replace(Some(0))));
        self.0.next()
    }
}

/// Puts the earlier count back, also if `next` panics.
struct Waiting(Option<u64>);

impl Drop for Waiting {
    fn drop(&mut self) {
        CALLS.set(self.0);
    }
}

/// `-Zinstrument-mcount` calls this at the start of each function of the program. That takes in
/// the standard library's adaptors, which are generic, and whose loops can have no counter.
#[unsafe(no_mangle)]
extern "C" fn mcount() {
    match CALLS.get() {
        Some(MAX_CALLS) => escape(TARGET.get()),
        calls => CALLS.set(calls.map(|calls| calls + 1)),
    }
}

/// Its name on Arm.
#[unsafe(no_mangle)]
extern "C" fn _mcount() {
    mcount()
}

/// Polls the future until it is ready, without waiting to be woken.
pub fn block_on(future: impl Future<Output = ()>) {
    let mut future = std::pin::pin!(future);
    while future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending() {}
}

/// Takes the place of the C library's functions: a sleep returns at once and puts the clocks
/// forward, so that a loop with a deadline still reaches it.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
mod clock {
    use std::ffi::{c_char, c_int, c_void};
    use std::sync::LazyLock;
    use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

    /// Seconds and nanoseconds.
    type Time = [i64; 2];
    type Clock = extern "C" fn(c_int, &mut Time) -> c_int;

    const SECOND: i64 = 1_000_000_000;
    const RTLD_NEXT: isize = -1;

    static SKIPPED: AtomicI64 = AtomicI64::new(0);
    static REAL: LazyLock<Clock> = LazyLock::new(|| unsafe {
        dlsym(RTLD_NEXT as *mut c_void, c"clock_gettime".as_ptr()).unwrap()
    });

    unsafe extern "C" {
        fn dlsym(handle: *mut c_void, name: *const c_char) -> Option<Clock>;
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn nanosleep(time: *const Time, _left: *mut Time) -> c_int {
        let [seconds, nanos] = unsafe { *time };
        let nanos = seconds.saturating_mul(SECOND).saturating_add(nanos);
        _ = SKIPPED.fetch_update(Relaxed, Relaxed, |sum| Some(sum.saturating_add(nanos)));
        // Another thread may be what the loop is waiting for.
        std::thread::yield_now();
        0
    }

    /// `thread::sleep` gives a length of time, never a point in time.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn clock_nanosleep(
        _clock: c_int,
        _flags: c_int,
        time: *const Time,
        left: *mut Time,
    ) -> c_int {
        unsafe { nanosleep(time, left) }
    }

    #[unsafe(no_mangle)]
    extern "C" fn clock_gettime(clock: c_int, time: &mut Time) -> c_int {
        let (status, skipped) = (REAL(clock, time), SKIPPED.load(Relaxed));
        let nanos = time[1] + skipped % SECOND;
        *time = [time[0] + skipped / SECOND + nanos / SECOND, nanos % SECOND];
        status
    }
}
