//! An `.await` is a wait if its future can be pending, and its output can end the loop.

use std::future::{Future, ready};

async fn at_once(n: u32) -> u32 {
    n
}

pub async fn until_the_output_is_zero<F: Future<Output = u32>>(next: impl Fn() -> F) {
    while next().await != 0 {} // expect: external
}

pub async fn output_is_ignored<F: Future<Output = u32>>(next: impl Fn() -> F, n: u32) {
    while n != 0 { next().await; } // expect: hangs (witness: || ready(0), 1)
}

pub async fn until_a_failure<F: Future<Output = Option<u32>>>(next: impl Fn() -> F) {
    while next().await.is_some() {} // expect: external
}

pub async fn past_a_failure<F: Future<Output = Option<u32>>>(next: impl Fn() -> F) {
    while next().await != Some(0) {} // expect: hangs (witness: || ready(None))
}

pub async fn serves<F: Future<Output = ()>>(tick: impl Fn() -> F) {
    loop { tick().await } // expect: external
}

pub async fn serves_without_waiting() {
    loop { at_once(0).await; } // expect: hangs (witness: )
}
