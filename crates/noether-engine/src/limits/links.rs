//! The limits of the search for loops that follow links. Beyond them a loop keeps its warning.

/// The statements that one walk may go through. A round of a list's loop takes a few hundred.
pub const WALK_STEPS: usize = 2500;
/// A function that stores a link is gone through as a whole, and only for a loop that fits.
pub const STORER_STEPS: usize = 8000;
/// The share of those that a callee has to leave for the code after it.
pub const SPARED_SHARE: usize = 4;
/// Taking a node off a list is the most that a callee is followed for.
pub const CALLEE_STEPS: usize = 1000;
/// Accessors are small, but newtypes, closures and `Option`'s methods nest.
pub const CALLEE_BLOCKS: usize = 80;
pub const CALL_DEPTH: usize = 10;
/// The paths that are kept apart at one block. Each pair of them is compared.
pub const PATHS: usize = 12;
/// An inner loop's changes are all seen in two rounds, or in one more for each copy that is passed on.
pub const ROUNDS: usize = 5;
/// A term is a tree, which can double with each statement.
pub const TERM_SIZE: usize = 2000;
/// Arithmetic matters only where it works out a key, which takes a step or two.
pub const OPERAND_SIZE: usize = 24;
/// How deep in a struct a `&mut` that is lent with it may lie.
pub const LENT_DEPTH: usize = 4;
/// The keys and pointers that are tried as the cursor, simplest first.
pub const CURSORS: usize = 6;
/// Of those that fit, the ones whose links are traced, which is dear.
pub const TRACED_CURSORS: usize = 2;
/// The blocks that are read to trace one link's values through the crate.
pub const TRACE_STEPS: usize = 30_000;
/// The copies and conversions of an index that are searched for its use.
pub const CONVERSIONS: usize = 16;
/// The functions that store one link and are each walked through.
pub const STORERS: usize = 16;
/// The types whose `clone` runs when one node is copied.
pub const CLONED_TYPES: usize = 32;
/// An index that is meant to be out of bounds is at least `u8::MAX`.
pub const LEAST_MARKER: i128 = 255;
