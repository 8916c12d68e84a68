//! What a run computes with: values, sets of them, and the memory that holds them.

mod arithmetic;
mod conversions;
mod int_set;
mod integer;
mod memory;
mod merge;
mod stop;
mod tag;
mod value;

pub use arithmetic::{cast, wrapping};
pub use int_set::IntSet;
pub use integer::{Int, accepts};
pub use memory::Memory;
pub use merge::{Merge, Merger};
pub use stop::{Run, Stop};
pub use tag::{Adaptor, Collection, Family, Tag};
pub use value::{Float, Pointer, Value};
