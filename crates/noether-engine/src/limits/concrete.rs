//! How far runs on concrete values go. Past any of these they give up.
//!
//! A step is about one statement of the IR.

// One search.

/// The steps that every search gets: enough to see whether any input reaches the loop.
pub const BASE_BUDGET: u64 = 12_000;
/// What it gets on top once the loop has gone round, since only then can a run show a hang.
pub const ITERATION_BONUS: u64 = 70_000;
/// What it gets for each input that runs new code, since such inputs lead to further ones.
pub const DISCOVERY_BONUS: u64 = 4_000;
/// Keeps a search that fails to some milliseconds.
pub const MAX_BUDGET: u64 = 120_000;
/// The open loops of one function share the budget of this many searches: they run the same code.
pub const SEARCHES: usize = 3;
/// After this many runs in a row that gave up in known code before any iteration, more would too.
pub const MAX_REFUSALS: u32 = 40;
/// What drawing an input takes, and each of its nodes, in steps.
pub const INPUT_COST: u64 = 30;
pub const NODE_COST: u64 = 6;
/// A draw that fails costs more, since the next is likely to fail too.
pub const FAILURE_COST: u64 = 600;
/// The inputs to try in making a witness simpler, which only helps its reader.
pub const SIMPLIFICATIONS: usize = 400;
pub const SIMPLIFICATION_STEPS: u64 = 400_000;
/// The functions to start from. Each one more thins out the inputs of the others.
pub const MAX_ENTRIES: usize = 6;
/// The callers to look at on the way up to those. From further away a run seldom gets to the loop.
pub const MAX_CALLERS: usize = 40;

// One input.

/// Deeper than this only the simplest choices are made, so that recursive types come to an end.
pub const SIMPLE_DEPTH: u32 = 6;
/// A type that has not come to an end at this depth probably never does.
pub const MAX_INPUT_DEPTH: u32 = 10;
/// Bounds the backtracking over constructors that turn out to be unusable.
pub const MAX_INPUT_NODES: u32 = 600;
/// The constructors to try for one type. Each has to be lowered.
pub const MAX_CONSTRUCTORS: usize = 8;
/// Longer arrays and strings cost too much to make on every run.
pub const LONGEST_ARRAY: i128 = 300;
pub const LONGEST_STRING: usize = 1024;
/// The constants to keep of each sort. Among more, the one that matters is seldom drawn.
pub const MAX_CONSTANTS: usize = 256;
/// How often a method is called on one receiver: enough to use up a short input.
pub const REPETITIONS: usize = 6;

// One run.

/// How long one run may take.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub steps: u64,
    pub iterations: u64,
}

/// Most hangs show within a few iterations.
pub const QUICK_RUN: Allowance = Allowance { steps: 3_000, iterations: 7 };
/// Enough to shift all the bits out of a word.
pub const MEDIUM_RUN: Allowance = Allowance { steps: 10_000, iterations: 70 };
/// Enough to see a byte wrap round.
pub const LONG_RUN: Allowance = Allowance { steps: 50_000, iterations: 520 };
/// Enough to see 16 bits wrap round, for the one input that is left in doubt.
pub const THOROUGH_RUN: Allowance = Allowance { steps: 20_000_000, iterations: 1 << 18 };

/// The interpreter recurses on the host's stack, which must never overflow.
pub const MAX_DEPTH: u32 = 40;
/// Dropping and comparing values recurses too. Each level of a list or a tree is a struct or enum
/// with something nested in it, so a run may make only this many of those.
pub const MAX_NESTINGS: u32 = 1000;
/// How deep a value is searched for destructors, for the same reason.
pub const MAX_VALUE_DEPTH: u32 = 64;
/// The parts of a type that are searched for one of the user's. A type can be exponentially large.
pub const MAX_TYPE_PARTS: usize = 256;
/// The items of one collection. Each takes some tens of bytes here.
pub const MAX_ITEMS: usize = 1 << 16;
/// Whether a request for room for more items than this fails depends on the allocator.
pub const MAX_CAPACITY: usize = 1 << 20;
/// Checking that an order is consistent compares each pair of items.
pub const LONGEST_CHECKED_SORT: usize = 20;
/// The size of a `BufReader`'s buffer is left open, but on no platform is it less than this.
pub const SMALLEST_BUFFER: usize = 512;

// A set of states that a loop may never leave.

/// A set that still grows after this many enlargements has lost what kept the loop going.
pub const ENLARGEMENTS: usize = 4;
/// The undecided branches on one path round the loop. Each doubles the paths.
pub const FORKS: usize = 4;
/// The nodes that are opened to merge two states. Beyond that, whatever differs is any value.
pub const MERGE_EFFORT: u32 = 200;
/// More facts than this make a message harder to read, not more convincing.
pub const MOST_FACTS: usize = 4;

// Running every input.

/// Two bytes' worth can be run in a fraction of a second.
pub const MAX_INPUTS: usize = 1 << 16;
/// The steps for all runs together: some to begin with, and some for each input.
pub const HEAD_START: u64 = 30_000;
pub const STEPS_PER_INPUT: u64 = 1_000;
/// The steps for one of the runs: enough to count through 16 bits.
pub const LONGEST_RUN: u64 = 6_000_000;
