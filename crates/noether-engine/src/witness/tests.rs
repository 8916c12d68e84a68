//! The search on small programs. `ui-tests/witness` has those that need the standard library.

use super::{Search, Searcher};
use crate::ir::text;
use crate::verdict::Witness;

/// Searches the first loop of `f`.
fn search(source: &str) -> Search {
    let program = text::parse(source).unwrap();
    Searcher::new(&program, 100).search(program.find("f").unwrap(), 0, &[])
}

#[track_caller]
fn witness(source: &str) -> Witness {
    match search(source) {
        Search::Hangs(witness) => witness,
        _ => panic!("no witness"),
    }
}

#[track_caller]
fn assert_undecided(source: &str) {
    assert!(matches!(search(source), Search::Nothing));
}

#[test]
fn a_repeated_state_is_a_hang() {
    let found = witness("pub fn f(x: u32) { while x > 5 { x = x | 1; } }");
    assert_eq!((&*found.call, &*found.evidence), ("f(6)", "reaches `x = 7` twice"));
    assert!(!found.release_only);
}

#[test]
fn a_counter_beside_the_stall_hides_nothing() {
    let found =
        witness("pub fn f(x: i64) { let n = 0_u64; while x != 0 { x = x >> 1; n = n + 1; } }");
    assert_eq!(found.call, "f(-1)");
    assert_eq!(found.evidence, "keeps coming back to `x = -1`, however far `n` may go");
}

#[test]
fn a_counter_that_leads_out_is_no_hang() {
    assert_undecided(
        "pub fn f(x: i64) {
             let n = 0_u64;
             while x != 0 { x = x >> 1; n = n + 1; if n == 4000000000 { break; } }
         }",
    );
}

#[test]
fn a_stride_that_wraps_past_its_bound_hangs_in_release_only() {
    let found = witness("pub fn f(n: u32) { let i = 0_u32; while i < n { i = i + 2; } }");
    assert_eq!((&*found.call, found.release_only), ("f(u32::MAX)", true));
    assert_undecided("pub fn f(n: u32) { let i = 0_u32; while i != n { i = i + 3; } }");
}

#[test]
fn counters_that_move_together_never_meet() {
    witness("pub fn f(a: u64, b: u64) { while a != b { a = a + 1; b = b + 1; } }");
    assert_undecided("pub fn f(a: u64, b: u64) { while a != b { a = a + 2; b = b + 1; } }");
}

#[test]
fn a_private_function_gets_only_what_its_callers_give() {
    let looping = "fn f(n: u64, step: u64) { while n >= step { n = n - step; } }";
    assert_undecided(&format!("{looping} pub fn g(n: u64) {{ _0 = f(n, 1); }}"));
    let found = witness(&format!("{looping} pub fn g(n: u64) {{ _0 = f(n, n); }}"));
    assert_eq!(found.call, "g(0)");
}

#[test]
fn a_state_that_repeats_across_activations_is_the_outer_loop_s() {
    let source = "pub fn f(x: u32) { loop { let i = 0_u32; while i < 2 { i = i + 1; } } }";
    let program = text::parse(source).unwrap();
    let mut searcher = Searcher::new(&program, 100);
    let hangs = [0, 1].map(|index| searcher.search(program.find("f").unwrap(), index, &[]));
    assert_eq!(hangs.iter().filter(|found| matches!(found, Search::Hangs(_))).count(), 1);
}

#[test]
fn a_search_does_not_depend_on_those_before_it() {
    let source = "fn step(x: u32) -> u32 { if x == 77 { return x; } return 0; }
        pub fn f(x: u32) { while x > 0 { x = step(x); } }
        pub fn g(x: u32) { while x > 1 { x = step(x); } }";
    let program = text::parse(source).unwrap();
    let mut searcher = Searcher::new(&program, 100);
    searcher.search(program.find("g").unwrap(), 0, &[]);
    // The constant is learnt only from a block that is new to the search.
    let Search::Hangs(later) = searcher.search(program.find("f").unwrap(), 0, &[]) else {
        panic!("no witness")
    };
    assert_eq!((&*later.call, &*witness(source).call), ("f(77)", "f(77)"));
}

#[test]
fn a_call_that_cannot_be_run_hides_no_way_round_it() {
    let source = "extern fn g(); pub fn f(x: u32) { while x > 0 { if x > 3 { _0 = g(); } } }";
    assert_eq!(witness(source).call, "f(1)");
}

#[test]
fn unknown_code_and_unknown_values_end_a_run() {
    assert_undecided("fn g(); pub fn f(x: u8) { while x > 0 { _0 = g(); } }");
    assert_undecided("pub fn f(x: u8) { while x > 0 { x = const<u8>(?); } }");
}

#[test]
fn all_inputs_of_a_small_function_are_run() {
    let counts = "pub fn f(x: u8) { while x != 7 { x = x + 3; } }";
    assert!(matches!(search(counts), Search::AlwaysEnds { longest: 256 }));
    let rare = "pub fn f(x: u16) { let y = x * 31337; while y == 12345 { y = y + 0; } }";
    assert_eq!(witness(rare).evidence, "reaches `y = 12345` twice");
}

#[test]
fn a_function_that_differs_between_profiles_is_not_counted() {
    assert_undecided("pub fn f(x: u8) { while const<bool>(profile(false)) { x = x + 1; } }");
}
