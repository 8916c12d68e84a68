//! Every limit of the analysis, each with its reason. None bears on soundness: what lies beyond a
//! limit is unknown. Budgets count steps, so a verdict is the same on every machine.

// Budgets. A step takes about a tenth of a microsecond.

/// The steps that one run of one body may take, at 100 per cent. The shares below divide it.
pub const BUDGET: u64 = 400_000;
/// What a coarse run gets on top for each block, so that size alone exhausts none.
pub const STEPS_PER_BLOCK: u64 = 400;
/// A loop on its own, and a run that only looks for calls: both succeed quickly or not at all.
pub const HASTY_SHARE: u64 = 10;
/// The traces behind one message. The first few paths are the ones that it shows.
pub const TRACE_SHARE: u64 = 8;
/// After a run within these shares, it is worth repeating for each caller, for each guess, and once.
pub const TINY_RUN: u64 = 100;
pub const CHEAP_RUN: u64 = 16;
pub const FAIR_RUN: u64 = 4;

// Runs.

/// The states kept apart at a block. The cost of a run grows with its square.
pub const STATES: usize = 8;
/// The paths round a loop under proof that are kept apart: one for each arm of a typical `match`.
pub const PATHS: usize = 20;

// Summaries.

/// A brief summary is made for every callee that a loop needs, so it has to be cheap.
pub const BRIEF_BLOCKS: usize = 64;
pub const BRIEF_STEPS: u64 = 6000;
/// A larger function keeps its relations only within these, and else just its progress.
pub const SMALL_BLOCKS: usize = 128;
pub const SMALL_SHARE: u64 = 20;
pub const PROGRESS_SHARE: u64 = 40;
/// Each outcome of a summary is a state of every caller.
pub const OUTCOMES: usize = 6;
/// An outcome with more atoms than this is condensed, since every caller carries them along.
pub const OUTCOME_ATOMS: usize = 48;
/// Progress is told apart down to `Ok(Some(_))`.
pub const OUTCOME_DEPTH: usize = 2;
/// The numbers in the arguments that a moving number is compared with. A cursor has few limits.
pub const COMPARED_INPUTS: usize = 6;
/// A summary in a recursion that changes more often than this is given up.
pub const WEAKENINGS: usize = 8;
/// Instances of one function that call each other more deeply than this are taken to have no end.
pub const NESTED_INSTANCES: usize = 32;
/// A struct with more fields is data, not a wrapper round a position or a count.
pub const WRAPPER_FIELDS: usize = 4;

// Reading the text of bodies.

/// Writes to fields further down are not told apart.
pub const FIELD_DEPTH: usize = 3;
/// The places that one variable is known to borrow, for a slice.
pub const ALIASES: usize = 8;
/// How many calls down a loop is searched for a send or a seek that refills its source.
pub const REFILL_DEPTH: usize = 2;

// Callers and conditions.

/// How many callers up the search for a context goes, and how many calls it then proves.
pub const CALLER_DEPTH: usize = 2;
pub const CALLS: usize = 16;
/// Each instance of a generic function is a proof of its own.
pub const INSTANCES: usize = 4;
/// The generic functions between a loop and the callers that choose its types.
pub const GENERIC_CALLERS: usize = 80;
/// A precondition is about the few inputs nearest to the step.
pub const GUESSED_INPUTS: usize = 3;
pub const GUESSES: usize = 8;
/// Each writer of a private field is run.
pub const FIELD_WRITERS: usize = 24;
/// Each variant of an iterator is a proof of its own.
pub const ITERATOR_VARIANTS: usize = 16;
/// The run that shows an iterator to run out. One that takes longer hardly ever succeeds.
pub const ITERATOR_SHARE: u64 = 8;
/// The numbers from failed paths that the search for a witness starts with.
pub const SEEDS: usize = 12;
