//! A counter-example for each place where the catalogue departs from the paper.

use super::finite::Finite;
use super::instances::*;
use crate::catalogue::Relation::{self, *};

fn of(relation: Relation) -> Finite {
    basic(relation).unwrap()
}

#[test]
fn neither_composition_nor_union_keeps_relations_noetherian() {
    let (up, down) = (Finite::of_steps(2, &[(0, 1)]), Finite::of_steps(2, &[(1, 0)]));
    assert!(up.is_noetherian() && down.is_noetherian());
    assert_eq!(up.then(&down), Finite::of_steps(2, &[(0, 0)]));
    assert!(!up.union(&down).is_noetherian());
}

#[test]
fn an_interval_slides_for_ever_without_containment() {
    assert!(!Finite::on(&intervals(2), |(a, b), (c, d)| a < c || b > d).is_noetherian());
    assert!(!Finite::on(&intervals(2), |(a, b), (c, d)| a > c || b < d).is_noetherian());
    assert_eq!(of(SubInterval), of(SupInterval).inverse());
}

#[test]
fn parent_has_a_chain_as_long_as_the_tree_is_deep() {
    for depth in 1..10 {
        let spine = Finite::new(depth + 1, |x, next| next == x + 1);
        let steps = (1..depth).fold(spine.clone(), |steps, _| steps.then(&spine));
        assert!(steps.leads(0, depth));
    }
}

#[test]
fn names_say_what_a_state_is_to_the_next() {
    assert!(of(Successor).leads(3, 2) && !of(Successor).leads(2, 3));
    let root = 0;
    assert!(of(Child).is_minimum(root) && !of(Parent).is_minimum(root));
}

#[test]
fn the_two_acyclic_relations_differ() {
    assert_ne!(of(Acyclic), of(AcyclicReversed));
}

#[test]
fn a_choice_among_all_numbers_leaves_no_bound() {
    // One state leads to every number, and the numbers count down. However many of them are
    // kept, the relation is Noetherian and that state has a chain through them all.
    for numbers in 1..10 {
        let r = Finite::new(numbers + 1, |x, next| next < x && (x == numbers || next + 1 == x));
        let steps = (1..numbers).fold(r.clone(), |steps, _| steps.then(&r));
        assert!(r.is_noetherian() && steps.leads(numbers, 0));
    }
}

#[test]
fn a_seed_reaches_only_some_minima_of_its_order() {
    let all = Finite::all_noetherian(3);
    for order in all.iter().filter(|r| r.is_transitive()) {
        for seed in all.iter().filter(|r| r.is_seed_of(order)) {
            assert!(seed.limit().is_inside(&order.limit()));
        }
    }
    let (seed, order) = (Finite::of_steps(3, &[(0, 1)]), Finite::of_steps(3, &[(0, 1), (0, 2)]));
    assert!(seed.is_seed_of(&order));
    assert_ne!(seed.limit(), order.limit());
}

#[test]
fn lampsort_descends_in_multiset_but_not_in_intervalmax() {
    let (before, after) = ([3, 3], [3, 1, 1]);
    assert_eq!(before.iter().max(), after.iter().max());
    assert!(multiset_leads(&greater(4), &before, &after));
}

#[test]
fn partition_shrinks_its_interval() {
    let body = Finite::on(&intervals(4), |(a, b), next| {
        a < b && [(a + 1, b), (a, b - 1), (a + 1, b - 1)].contains(&next)
    });
    assert!(body.is_seed_of(&of(SupInterval)));
    assert!(!body.is_inside(&of(SubInterval)));
}

#[test]
fn gcd_needs_both_inputs_positive() {
    let body = |least: usize| {
        Finite::on(&pairs(4), |(m, n), next| {
            m.min(n) >= least && m != n && next == if m > n { (m - n, n) } else { (m, n - m) }
        })
    };
    assert!(body(1).is_inside(&of(MaxInt)) && body(1).is_inside(&of(IntSum)));
    assert!(!body(0).is_noetherian());
}

#[test]
fn a_search_that_ends_on_an_empty_interval_has_not_found_its_key() {
    let (sorted, states) = ([1, 3, 5, 7], intervals(4));
    for key in 0..9 {
        let in_set = |(a, b): Pair| sorted[a..b].contains(&key) == sorted.contains(&key);
        let order = Finite::on(&states, |(a, b), (c, d)| {
            in_set((c, d)) && a <= c && d <= b && (a, b) != (c, d)
        });
        let minima = (0..states.len()).filter(|&x| in_set(states[x]) && order.is_minimum(x));
        for (a, b) in minima.map(|x| states[x]) {
            assert_eq!(a == b, !sorted.contains(&key));
        }
    }
}
