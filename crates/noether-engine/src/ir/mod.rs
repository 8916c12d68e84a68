//! The program as the engine sees it: control-flow graphs over typed places, much like MIR
//! without unwinding.
//!
//! Arithmetic is that of a release build. Whatever the front end does not understand becomes
//! [`Rvalue::Unknown`], [`Const::Unknown`], [`TypeKind::Opaque`] or a function without a body.

mod body;
mod constant;
mod ids;
mod program;
#[cfg(feature = "serde")]
mod serial;
mod std_ids;
pub mod text;
mod types;

pub use body::*;
pub use constant::*;
pub use ids::*;
pub use program::*;
pub use types::*;
