//! Every limit of the analysis, each with its reason. None bears on soundness: what lies beyond a
//! limit is unknown. Budgets count steps, so a verdict is the same on every machine.

pub mod concrete;
pub mod links;
pub mod wording;

// Budgets. A step takes about a tenth of a microsecond.

/// The steps that one run of one body may take, at 100 per cent. The shares below divide it.
pub const BUDGET: u64 = 400_000;
/// What a coarse run gets, and on top for each block, so that size alone exhausts none.
pub const COARSE_SHARE: u64 = 4;
pub const BLOCK_SHARE: u64 = 1000;
/// A loop on its own, and a run that only looks for calls: both succeed quickly or not at all.
pub const HASTY_SHARE: u64 = 13;
/// The traces behind one message. The first few paths are the ones that it shows.
pub const TRACE_SHARE: u64 = 16;
/// The search for an order. Synthesis and pairs of iterations hardly ever succeed on more than a few
/// gauges, so a loop with many gets less. In haste, only the candidates are tried.
pub const FEW_GAUGES: usize = 3;
pub const SIMPLE_SEARCH_SHARE: u64 = 4;
pub const SEARCH_SHARE: u64 = 8;
pub const HASTY_SEARCH_SHARE: u64 = 50;

// Strategies that go on from a failed run. Most such tries fail too, so each gets about as many steps
// as its dearest successes take on published crates.

pub struct Retry {
    /// It is left out if the failed run took this many steps.
    pub after: u64,
    /// For all its runs and searches on one loop. Several loops that are tried together get twice this.
    pub steps: u64,
}

pub const LARGE_CALLEES: Retry = Retry { after: 80_000, steps: 140_000 };
pub const FINER: Retry = Retry { after: 40_000, steps: 120_000 };
pub const ALL_INSTANCES: Retry = Retry { after: 50_000, steps: 100_000 };
pub const FIELDS: Retry = Retry { after: 25_000, steps: 60_000 };
pub const CALLERS: Retry = Retry { after: 25_000, steps: 40_000 };
/// All the implementations of a trait share these. The first that fails ends the try.
pub const IMPLEMENTATIONS: Retry = Retry { after: 100_000, steps: 1_500_000 };
pub const NO_OVERFLOW: Retry = Retry { after: 100_000, steps: 200_000 };
/// A loop that asks for keys, on its own, where the whole function is too dear.
pub const KEYS_ALONE_SHARE: u64 = 3;
/// After a run this short, they are tried even for a method that leaves its receiver alone.
pub const SHORT_RUN: u64 = 6_000;
/// After a run this short, the callers are run even if no condition is known to help.
pub const TINY_RUN: u64 = 4_000;

// Runs.

/// The states kept apart at a block. The cost of a run grows with its square.
pub const STATES: usize = 8;
/// After this many per cent of the budget, joins keep only the plainest facts. They are most of the work.
pub const HURRIED_RUN: u64 = 4;
pub const HURRIED_SUMMARY: u64 = 2;
/// The same for the invariants of one loop, in steps.
pub const HURRIED_INVARIANTS: u64 = 8000;
/// Dead variables are swept out at joins, and every so many blocks of a straight run.
pub const SWEEP_INTERVAL: u32 = 8;
/// The paths round a loop under proof that are kept apart: one for each arm of a typical `match`.
pub const PATHS: usize = 20;

// Summaries.

/// A brief summary is made for every callee that a loop needs, so it has to be cheap.
pub const BRIEF_BLOCKS: usize = 64;
pub const BRIEF_STEPS: u64 = 6000;
/// A larger function keeps its relations only within these, and else just its progress.
pub const SMALL_BLOCKS: usize = 128;
pub const SMALL_SHARE: u64 = 7;
/// The run for such a summary, and each of those in a recursion, on top of the steps for each block.
pub const SUMMARY_SHARE: u64 = 5;
pub const PROGRESS_SHARE: u64 = 20;
/// Each outcome of a summary is a state of every caller.
pub const OUTCOMES: usize = 6;
/// The states that return are not joined on their way out. A large rule has about as many `?`s.
pub const RETURNS: usize = 48;
/// A step is taken not to wrap where its counter starts this many bits below the end of its type.
/// A callee's step uses up one of these, and there are few so that a recursion soon settles.
pub const HEADROOMS: [u32; 3] = [48, 24, 1];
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
/// One that is larger than its caller counts for this many, since each such step can branch.
pub const GROWING_INSTANCE: usize = 8;
/// A struct with more fields is data, not a wrapper round a position or a count.
pub const WRAPPER_FIELDS: usize = 4;

// Reading the text of bodies.

/// Writes to fields further down are not told apart.
pub const FIELD_DEPTH: usize = 3;
/// The places that one variable is known to borrow, for a slice.
pub const ALIASES: usize = 8;
/// How many calls, or fields, down a loop is searched for what refills its source or makes it endless.
pub const REFILL_DEPTH: usize = 2;
/// How many calls down it is asked which fields a result goes by, and whether a future can be pending.
pub const WAIT_DEPTH: usize = 3;
/// The fields of an argument that are told apart as the stake of an answer. Later ones count as one.
pub const STAKED_FIELDS: u32 = 15;

// Callers and conditions.

/// How many callers up the search for a context goes, and how many calls it then proves.
pub const CALLER_DEPTH: usize = 2;
pub const CALLS: usize = 16;
/// Each instance of a generic function is a proof of its own.
pub const INSTANCES: usize = 4;
/// The type parameters that are replaced by each of their implementations. The cases multiply.
pub const CHOSEN_PARAMETERS: usize = 2;
/// The callees that are searched for the trait's method that a loop depends on. It is usually near.
pub const SEARCHED_CALLEES: usize = 40;
/// The generic functions between a loop and the callers that choose its types.
pub const GENERIC_CALLERS: usize = 80;
/// A precondition is about the few inputs nearest to the step.
pub const GUESSED_INPUTS: usize = 3;
pub const POSITIVE_INPUTS: usize = 2;
pub const GUESSES: usize = 8;
/// Each writer of a private field is run.
pub const FIELD_WRITERS: usize = 24;
/// Each variant of an iterator is a proof of its own.
pub const ITERATOR_VARIANTS: usize = 16;
/// The run that shows an iterator to run out. One that takes longer hardly ever succeeds.
pub const ITERATOR_SHARE: u64 = 8;
/// The numbers from failed paths that the search for a witness starts with. Each path, and each
/// measure that fails on it, costs a question to the solver.
pub const SEEDS: usize = 12;
pub const SEEDING_PATHS: usize = 6;
pub const SEEDING_MEASURES: usize = 2;

// Values and memory.

/// A `match` arm with more ranges of values is known by its least and greatest only.
pub const ARM_RANGES: usize = 10;
/// The items of longer constant arrays are not listed, since each state would carry them.
pub const LISTED_ITEMS: usize = 8;
/// Membership in a longer table is not spelt out: each member is a case for the solver.
pub const TABLE_MEMBERS: usize = 24;
/// A search through a type gives up, on the safe side, after this many types.
pub const SEARCHED_TYPES: usize = 1500;
/// Totals are kept of tables with this many dimensions. More are rare.
pub const TABLE_DIMENSIONS: usize = 3;
/// The fields of an item that have totals, or are told apart as drawn. Each total is a gauge.
pub const TABLE_COLUMNS: usize = 6;
/// How far down the parts of a value are told apart as drawn: to a field of a worklist's item.
pub const DRAWN_DEPTH: usize = 4;

// Models.

/// A closure's test that takes more atoms to spell out is left open.
pub const PREDICATE_ATOMS: usize = 40;
/// The pieces of a split that are followed one by one. A `splitn` seldom asks for more.
pub const FOLLOWED_PIECES: i128 = 3;
/// The members of a list that the test of an `any` is run on. The first is usually the end marker.
pub const TESTED_MEMBERS: usize = 2;
/// A longer string constant is not compared character by character: each is two atoms.
pub const SPELT_BYTES: usize = 6;
/// A derived `==` is spelt out for so many fields, so far down. The rest may be equal or not.
pub const SPELT_FIELDS: usize = 4;
pub const SPELT_DEPTH: usize = 3;
/// The items of a literal worklist that are weighed one by one. It usually starts with one.
pub const WEIGHED_ITEMS: i128 = 8;
/// A set can fill up only if there are at most this many keys. With more, the memory goes first.
pub const FEW_KEYS: i128 = 1 << 32;
/// The functions of a hasher that are read to see that it only computes.
pub const HASHER_FUNCTIONS: usize = 64;

// The solver.

/// The case splits and the variables for a glance, a normal question and a thorough one.
pub const SPLITS: [u32; 3] = [3, 16, 100];
pub const VARIABLES: [usize; 3] = [12, 24, 40];
/// The same for a bound, at a glance and otherwise.
pub const MINIMUM_SPLITS: [u32; 2] = [2, 6];
pub const MINIMUM_VARIABLES: usize = 16;
/// Among more relations than this, a bound is first sought in the nearest, which mostly give it.
pub const FEW_RELATIONS: usize = 12;
pub const NEAREST_VARIABLES: usize = 4;
/// Each eliminated variable can square the rows. Beyond this many the answer is a maybe.
pub const ROWS: usize = 160;
/// Definitions are not followed beyond this many variables: no question would take them all.
pub const FACT_VARIABLES: usize = 32;
/// A wrap that can land in more windows than this is defined by a division instead of by cases.
pub const WRAP_WINDOWS: i128 = 4;
/// A term with a larger coefficient is kept as a product, so that sums stay within 128 bits.
pub const COEFFICIENT: u64 = 1 << 40;
/// A fact that is stated twice is nearly always among the latest.
pub const RECENT_FACTS: usize = 16;

// Joins and invariants.

/// The most atoms that a join spends on remembering which case is which.
pub const CASE_ATOMS: usize = 56;
/// The cursors that tell whether a state has advanced. Each is a question in each state.
pub const CURSORS: usize = 4;
/// The groups that a lookahead may add at a join: one that has advanced, and one that has used it up.
pub const SPARE_GROUPS: usize = 2;
/// Looking for states that are alike compares pairs, so it is left out for this many times too many.
pub const ALIKE_FACTOR: usize = 8;
/// The first few states and paths suggest nearly all the invariants that the rest would.
pub const SUGGESTING_STATES: usize = 4;
pub const SUGGESTING_PATHS: usize = 12;
/// The numbers that are followed in one value, nearest first. A loop's counters lie near the top.
pub const GAUGES: usize = 48;
pub const GAUGE_DEPTH: usize = 5;
/// A larger enum is data, and its payloads are not followed.
pub const GAUGE_VARIANTS: usize = 6;
/// Borrows can lead to further borrows without end.
pub const CHANGED_PLACES: usize = 300;
/// Each candidate invariant is a question on each path, and pairs grow with the square.
pub const RELATED_GAUGES: usize = 12;
pub const PAIRED_AMOUNTS: usize = 6;
pub const TEMPLATES: usize = 48;
/// A longer term, or a term from a larger fact, is hardly ever an invariant.
pub const TEMPLATE_TERMS: usize = 4;
pub const TEMPLATE_FACT_ATOMS: usize = 4;
pub const STEP_TERMS: usize = 3;
/// A worklist and its store both change in an inner loop, which leaves two symbols for each.
pub const STORE_STEP_TERMS: usize = 4;
/// The most candidates that are tried together after failing alone.
pub const DOUBTFUL_TEMPLATES: usize = 8;
/// A relation between several numbers that is looser than this says nothing of use.
pub const LOOSEST_RELATION: i128 = -(1 << 33);

// The search for an order.

/// The components of a lexicographic order. People write two or three.
pub const COMPONENTS: usize = 8;
/// Each floor of a measure is a case for the solver.
pub const FLOORS: usize = 24;
/// The solver is thorough only on a path with no more atoms, where that is still cheap.
pub const SHORT_PATH_ATOMS: usize = 32;
/// What a path has just tested is among its last few relations.
pub const LATEST_RELATIONS: usize = 12;
/// Each candidate measure is a question on each path, and pairs grow with the square.
pub const COMPARED_TERMS: usize = 16;
pub const PAIRED_GAUGES: usize = 5;
/// More paths than this are not taken two at a time, which squares their number.
pub const COMPOSED_PATHS: usize = 3;
/// If the paths that can come next have more atoms, only the conditions that all share are kept.
pub const NEXT_ATOMS: usize = 48;
/// Guessing a measure's coefficients from counterexamples succeeds within these or not at all.
pub const SYNTHESIS_GAUGES: usize = 4;
pub const SYNTHESIS_FACES: usize = 8;
pub const SYNTHESIS_ROUNDS: usize = 10;
pub const SYNTHESIS_FACTOR: i128 = 1000;
