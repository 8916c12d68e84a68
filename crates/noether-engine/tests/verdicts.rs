//! Verdicts on textual IR: each loop that ends stands beside a twin that does not.

use noether_engine::catalogue::Relation;
use noether_engine::ir::text;
use noether_engine::verdict::{AssumptionKind, Proof, Verdict};
use noether_engine::{Analyzer, Options};

/// The verdict on the first loop of the function `f`.
fn verdict(source: &str) -> Verdict {
    let program = text::parse(source).unwrap();
    let mut analyzer = Analyzer::new(&program, Options::default());
    analyzer.findings(program.find("f").unwrap()).remove(0).verdict
}

#[track_caller]
fn proof(source: &str) -> Proof {
    match verdict(source) {
        Verdict::Ends(proof) => proof,
        other => panic!("no proof: {other:?}"),
    }
}

/// Checks that the source is proved, and that it hangs after one edit. Returns the order.
#[track_caller]
fn twins(source: &str, (good, bad): (&str, &str)) -> Relation {
    let proof = proof(source);
    assert_eq!(proof.assumptions, []);
    let twin = verdict(&source.replacen(good, bad, 1));
    assert!(matches!(twin, Verdict::Diverges(..)), "the twin got {twin:?}");
    proof.order
}

#[test]
fn a_counter_ends_unless_it_can_step_over_zero() {
    let source = "pub fn f(n: u8) { while n != 0 { n -= 1; } }";
    assert_eq!(twins(source, ("-= 1", "-= 2")), Relation::Successor);
}

#[test]
fn a_bound_holds_unless_the_counter_can_wrap() {
    let source = "pub fn f(n: u8) { let i = 0_u8; while i < n { i += 1; } }";
    assert_eq!(twins(source, ("i < n", "i <= n")), Relation::Predecessor);
}

#[test]
fn bisection_ends_unless_it_keeps_the_middle() {
    let source = "pub fn f(lo: u32, hi: u32, x: u32) {
        while lo < hi {
            let mid = hi - lo;
            mid /= 2;
            mid += lo;
            if mid < x { lo = mid + 1; } else { hi = mid; }
        }
    }";
    assert_eq!(twins(source, ("mid + 1", "mid")), Relation::SupInterval);
}

#[test]
fn a_pair_descends_unless_the_lesser_part_refunds_the_greater() {
    let source = "pub fn f(m: u32, n: u32, refill: u32) {
        while m > 0 {
            if n > 0 { n -= 1; } else { m -= 1; n = refill; }
        }
    }";
    assert_eq!(twins(source, ("n -= 1;", "n -= 1; m += 1;")), Relation::Lex);
}

#[test]
fn progress_in_a_callee_counts_only_for_the_outcome_that_makes_it() {
    let source = "
    pub struct Budget { pub left: u32 }
    fn spend(budget: &mut Budget) -> bool {
        if budget.left == 0 { return false; }
        budget.left -= 1;
        return true;
    }
    pub fn f(budget: &mut Budget) { while spend(&mut *budget) {} }";
    twins(source, ("return false", "return true"));
}

#[test]
fn a_stack_empties_unless_it_is_refilled() {
    let source = "pub fn f(v: &mut Vec<u8>) {
        loop {
            let top: Option<u8> = vec::Vec::pop(&mut *v);
            if top is None { break; }
        }
    }";
    twins(source, ("break; }", "break; } vec::Vec::push(&mut *v, 0_u8);"));
}

#[test]
fn a_generic_iterator_is_assumed_to_be_finite() {
    let proof = proof("type I: iter::Iterator; pub fn f(items: I) { for item: u8 in items {} }");
    let kinds: Vec<_> = proof.assumptions.iter().map(|assumption| assumption.kind).collect();
    assert_eq!(kinds, [AssumptionKind::Finite]);
}

#[test]
fn a_foreign_call_may_change_only_what_it_can_reach() {
    let source = "extern fn touch(n: &mut u32);
        pub fn f(n: u32, other: u32) { while n > 0 { n -= 1; touch(&mut other); } }";
    assert_eq!(proof(source).assumptions, []);
    let twin = verdict(&source.replace("&mut other", "&mut n"));
    assert!(matches!(twin, Verdict::Stalls(_) | Verdict::Unproved(..)), "{twin:?}");
}
