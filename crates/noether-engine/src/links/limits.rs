//! The limits of the search for loops that follow links. Beyond them a loop keeps its warning.

/// The statements that one walk may go through. A round of a list's loop takes a few hundred.
pub const WALK_STEPS: usize = 4000;
/// The share of those that a callee has to leave for the code after it.
pub const SPARED_SHARE: usize = 4;
/// Accessors are small, but newtypes, closures and `Option`'s methods nest.
pub const CALLEE_BLOCKS: usize = 80;
pub const CALL_DEPTH: usize = 10;
/// The paths that are kept apart at one block. Each pair of them is compared.
pub const PATHS: usize = 12;
/// An inner loop's changes are all seen in two rounds, or in one more for each copy that is passed on.
pub const ROUNDS: usize = 5;
/// A term is a tree, which can double with each statement.
pub const TERM_SIZE: usize = 2000;
/// How deep in a struct a `&mut` that is lent with it may lie.
pub const LENT_DEPTH: usize = 4;
/// The keys and pointers that are tried as the cursor, simplest first.
pub const CURSORS: usize = 6;
/// The blocks that are read to trace one link's values through the crate.
pub const TRACE_STEPS: usize = 60_000;
/// The functions that store one link and are each walked through.
pub const STORERS: usize = 16;
/// An index that is meant to be out of bounds is at least `u8::MAX`.
pub const LEAST_MARKER: i128 = 255;
