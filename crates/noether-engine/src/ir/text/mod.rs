//! The IR as text, for dumps and for tests that need no compiler.
//!
//! ```
//! use noether_engine::ir::{Program, text};
//!
//! let program = text::parse(
//!     "pub fn drain(v: &mut Vec<u8>) {
//!          loop {
//!              let top: Option<u8> = vec::Vec::pop(&mut *v);
//!              if top is None { break; }
//!          }
//!      }",
//! )?;
//! let drain = program.find("drain").unwrap();
//! assert_eq!(program.body(drain).unwrap().loops.len(), 1);
//! println!("{}", text::print(&program, drain));
//! # Ok::<(), text::ParseError>(())
//! ```
//!
//! [`print()`] writes numbered blocks. [`parse()`] reads those, and Rust's control flow too. A
//! statement holds one operation, and nothing adds a check: `a[i]` and `a / b` never panic.
//!
//! | what | syntax |
//! |---|---|
//! | data | `struct S { pub a: u8 }`, `enum E { A, B(u8), C { a: u8 } = 7 }`, `opaque X;` |
//! | generic type | `type T;`, `type R: io::Read + io::Seek;` |
//! | std type | `slice::Iter<u8>`; `Option`, `Result`, `Range`, `Ordering`, `Vec` need no module |
//! | function | `pub fn f(a: u8) -> u8 { .. }`; without a body it is the caller's, or `extern` |
//! | trait item | `impl iter::Iterator::next for S = f;`, `impl iter::Iterator::Item for S = u8;` |
//! | variable | `let a: u8;`, `let a = b + 1;`; `_0` is the result, `_7` has no name, `a#7` is an `a` |
//! | place | `*p`, `p.a`, `(e as B).0`, `s[i]`, `s[0]`, `s[^1]`, `s[1..^2: [u8]]`, `x.<u8>` |
//! | operand | `a`, `move a`, `1`, `1_u8`, `true`, `const<Type>(value)` |
//! | value | `1`, `1.5`, `"a"`, `[1]`, `#0(1)`, `&1`, `generic(0, N)`, `profile(true)`, `?` |
//! | operation | `a + b`, `a <=> b`, `p offset n`, `overflowing(a + b)`, `!a`, `-a`, `unknown(a)` |
//! | on a place | `&p`, `&mut p`, `&raw const p`, `&raw mut p`, `len(p)`, `discriminant(p)` |
//! | cast | `a as u8`, `a as &[u8] by unsize`, and `by pointer`, `by transmute` |
//! | aggregate | `S(a)`, `B(a)`, `None`, `(a, b)`, `[a, b]`, `[a; _]`, of the type assigned to |
//! | call | `a = f(b, &mut c);`, `a = iter::Iterator::next::<Self = I, I>(r);` |
//! | control | `if`, `while`, `loop`, `for a: u8 in iterator`, `break`, `continue`, `return a;` |
//! | condition | an operation, a call, or `place is Variant` |
//! | jump | `label:`, `goto label;`, `switch a { 0 => label, _ => other }`, `f() -> label;`, `f() -> !;` |
//! | other ends | `drop p;`, `yield p;`, `panic;`, `unreachable;`, `hint(a);` |
//! | loop by label | `while at label;`, then `measure "n" at other by SUCCESSOR;` or `invariant ..` |
//!
//! A std call without `::<..>` takes `Self` from its first argument, less one reference.

mod parse;
mod print;
mod program;
mod syntax;
#[cfg(test)]
mod tests;

pub use parse::{ParseError, parse};
pub use print::print;
pub use program::TextProgram;
