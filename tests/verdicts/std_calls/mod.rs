//! Calls of the modelled functions, each with the numbers by which its outcome is seen.
//!
//! An entry is `{ statements } => numbers;`. It can use what `prelude.rs` defines, and these:
//!
//! | name | type | name | type |
//! |---|---|---|---|
//! | `a`, `b` | `i8` | `g`, `h` | `f64` |
//! | `m`, `n` | `u8` | `c` | `char` |
//! | `x`, `y` | `i64`, `u64` | `t`, `u` | `&[u8]` |
//! | `i`, `j` | `usize`, small | `s`, `p` | `&str` |

#[macro_use]
mod call;
mod amounts;
mod callbacks;
mod collections;
mod iterators;
mod lengths;
mod memory;
mod numbers;
mod outside;
pub mod pipelines;
pub mod scripts;
mod slices;
mod streams;
mod text;

pub use call::Call;

/// It is compiled with the entries, not with this test.
pub const PRELUDE: &str = include_str!("prelude.rs");

pub const CALLS: &[&[Call]] = &[
    amounts::CALLS,
    callbacks::CALLS,
    collections::CALLS,
    iterators::CALLS,
    lengths::CALLS,
    memory::CALLS,
    numbers::CALLS,
    outside::CALLS,
    slices::CALLS,
    streams::CALLS,
    text::CALLS,
];
