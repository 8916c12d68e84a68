//! How much goes into a message or a table. None of these changes a verdict.

// Paths.

/// A loop with more ways round it is shown by the fewer, joined paths of its proof.
pub const TABLE_TRACES: usize = 16;
/// The ways round a loop among which the one to blame is sought.
pub const FAILURE_TRACES: usize = 64;
/// A reader can follow only a few labels: the last branches, and the nearest callees.
pub const DECISIONS: usize = 3;
pub const CALL_DEPTH: usize = 3;
/// The functions that only hand a call on, which are looked through for the one to blame.
pub const WRAPPERS: usize = 8;
/// The functions under a call that are searched for a write to a cell.
pub const SEARCHED_CALLEES: usize = 24;
/// The functions under a callee among which a deeper one to blame is sought: a large parser's.
pub const MOVERS: usize = 1000;
/// A condition with more parts, or about more numbers, explains nothing.
pub const CONDITION_PARTS: usize = 3;
pub const CONDITION_NUMBERS: usize = 6;
/// Operations of more bits than this are the last to be suspected of wrapping.
pub const NARROW_BITS: u8 = 32;

// Goals and measures. Each candidate is a question on each path.

pub const GOALS: usize = 24;
pub const ATTEMPTS: usize = 6;
pub const MEASURE_FLOORS: usize = 8;
pub const MEASURE_SHIFTS: usize = 12;
pub const INTERVAL_ENDS: usize = 3;
/// The numbers that a term is traced back to. A hash is computed from thousands.
pub const SUPPORT: usize = 48;

// What fits on a line, or in a table.

/// Longer code is pointed at instead of quoted.
pub const QUOTED_CODE: usize = 56;
/// Longer conditions and names are left out.
pub const CLAUSE_LENGTH: usize = 60;
pub const NAME_LENGTH: usize = 100;
/// More facts, or larger ones, hide the few that matter.
pub const TABLE_FACTS: usize = 24;
pub const FACT_ATOMS: usize = 6;
/// Two numbers that are further apart are related by chance.
pub const RELATION_OFFSET: i128 = 8;
/// Bounds beyond this come from the widths of types, and say nothing about the loop.
pub const TABLE_CONSTANT: u128 = 1 << 30;
