//! Inputs that a caller can really supply.
//!
//! An input is an expression, such as `skip(&mut Cursor::new(b"a"))`. We evaluate it on the
//! machine and print it as Rust, so what was run and what is shown cannot drift apart.

mod build;
mod expression;
mod generate;
mod print;
mod recipe;
mod vary;

pub use build::run;
pub use expression::{Action, Closure, Form, Holder, Input};
pub use generate::Generator;
pub use print::{Style, print};
pub use recipe::Recipes;
