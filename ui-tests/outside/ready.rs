//! An `.await` is a wait only if the future can be pending, and the outside world has a say in its output.

use std::future::{Future, poll_fn, ready};
use std::pin::Pin;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::task::{Context, Poll};

pub static IS_SET: AtomicBool = AtomicBool::new(false);

/// Pending once, like a timer.
pub struct Pause(bool);

impl Future for Pause {
    type Output = ();
    fn poll(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<()> {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut self.0, true) { Poll::Ready(()) } else { Poll::Pending }
    }
}

async fn same(n: u32) -> u32 { n }

async fn same_again(n: u32) -> u32 { same(n).await }

async fn same_later(n: u32) -> u32 {
    Pause(false).await;
    n
}

async fn is_set() -> bool { IS_SET.load(SeqCst) }

async fn is_set_later() -> bool {
    Pause(false).await;
    IS_SET.load(SeqCst)
}

async fn cached_or(cached: Option<u32>, next: impl Future<Output = u32>) -> u32 {
    match cached {
        Some(n) => n,
        None => next.await,
    }
}

pub async fn is_ready(n: u32) {
    while ready(n).await > 0 {} // expect: hangs (call: is_ready(1).await)
}

pub async fn is_ready_two_down(n: u32) {
    while same_again(n).await > 0 {} // expect: hangs (call: is_ready_two_down(1).await)
}

pub async fn is_ready_in_a_box(n: u32) {
    while Box::pin(same(n)).await > 0 {} // expect: hangs (call: is_ready_in_a_box(1).await)
}

pub async fn is_ready_by_reference(n: u32) {
    while (&mut ready(n)).await > 0 {} // expect: hangs (call: is_ready_by_reference(1).await)
}

pub async fn is_ready_at_each_poll(n: u32) {
    while poll_fn(|_| Poll::Ready(n)).await > 0 {} // expect: hangs (call: is_ready_at_each_poll(1).await)
}

pub async fn only_pauses(n: u32) {
    while same_later(n).await > 0 {} // expect: hangs (call: only_pauses(1).await)
}

pub async fn pauses_for_ever() {
    loop { same_later(0).await; } // expect: external
}

pub async fn asks() {
    while !is_set().await {} // expect: external
}

pub async fn pauses_and_asks() {
    while !is_set_later().await {} // expect: external
}

pub async fn may_be_pending(poll: fn(&mut Context) -> Poll<u32>) {
    while poll_fn(|context| poll(context)).await > 0 {} // expect: external
}

pub async fn waits_in_a_callee<F: Future<Output = u32>>(next: fn() -> F) {
    while cached_or(None, next()).await > 0 {} // expect: external
}
