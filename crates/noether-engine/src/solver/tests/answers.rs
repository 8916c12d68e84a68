//! The solver against trying every point. It may fail to refute, but only rarely.

use crate::logic::{Formula, Interval, Linear};
use crate::solver::{Effort, Facts};
use crate::symbols::Symbols;
use crate::testing::Space;

const ROUNDS: usize = 1500;

fn space(seed: u64) -> (Symbols, Space) {
    let mut symbols = Symbols::default();
    let space = Space::new(&mut symbols, seed);
    (symbols, space)
}

#[test]
fn only_what_has_no_solution_is_refuted() {
    let (symbols, mut space) = space(1);
    let (mut impossible, mut refuted) = (0, 0);
    for _ in 0..ROUNDS {
        let (known, extra) = (space.conditions(), space.formula(2));
        let facts = Facts::default().with(&symbols, &known);
        let both = known & extra.clone();
        let solution = space.solutions(&both).next();
        for effort in [Effort::Glance, Effort::Thorough] {
            let is_refuted = facts.refutes(&symbols, &extra, effort);
            assert!(!is_refuted || solution.is_none(), "{both:?} holds at {solution:?}");
        }
        impossible += usize::from(solution.is_none());
        refuted += usize::from(facts.refutes(&symbols, &extra, Effort::Thorough));
    }
    assert!(impossible > ROUNDS / 10 && refuted * 10 > impossible * 8, "{refuted} of {impossible}");
}

#[test]
fn a_minimum_is_a_lower_bound_and_mostly_reached() {
    let (symbols, mut space) = space(2);
    let (mut possible, mut exact) = (0, 0);
    for _ in 0..ROUNDS {
        let (known, guard, term) = (space.conditions(), space.formula(1), space.term());
        let facts = Facts::default().with(&symbols, &known);
        let both = known & guard.clone();
        let values = space.solutions(&both).map(|point| term.evaluate(space.at(point)));
        let Some(least) = values.min() else { continue };
        let minimum = |floor, enough| {
            facts.minimum(&symbols, (&guard, &term), Interval::new(floor, enough), Effort::Normal)
        };
        for (floor, enough) in [(-100, 100), (least, least), (least + 2, 100), (-100, least - 1)] {
            let found = minimum(floor, enough);
            assert!(found <= least, "{term:?} is {least}, not {found} or more, where {both:?}");
        }
        possible += 1;
        exact += usize::from(minimum(-100, 100) == least);
    }
    assert!(exact * 10 > possible * 8, "{exact} of {possible}");
}

#[test]
fn facts_keep_every_solution() {
    let (symbols, mut space) = space(3);
    for _ in 0..ROUNDS / 3 {
        let (first, second, term) = (space.conditions(), space.formula(2), space.term());
        let base = Facts::default().with(&symbols, &first);
        let mut facts = base.clone();
        let is_possible = facts.assume(&symbols, &second);
        let added = Formula::all(facts.beyond(&symbols, &base));
        let range = facts.range(&symbols, &term);
        let is_confined = facts.confines(&symbols, &term, Interval::new(-4, 4));
        for point in space.solutions(&first) {
            let (at, holds) = (space.at(point), second.holds(&space.at(point)));
            assert!(is_possible || !holds);
            assert!(!is_possible || added.holds(&at) == holds, "{added:?} is not {second:?}");
            assert_eq!(base.simplify(&symbols, &second).holds(&at), holds);
            let value = term.evaluate(&at);
            assert!(!holds || range.contains(Interval::new(value, value)));
            assert!(!holds || !is_confined || value.abs() <= 4);
        }
    }
}

#[test]
fn numbers_too_large_to_combine_refute_nothing() {
    let mut symbols = Symbols::default();
    let [x, y, z] = [(); 3].map(|()| symbols.fresh_int(Interval::ALL));
    let times = |term: &Linear, factor| term.scale(factor).unwrap();
    let large = i64::MAX - 24;
    // The origin is a solution, but eliminating any variable overflows.
    let chain = [(&x, &y), (&y, &z), (&z, &x)]
        .map(|(a, b)| (times(a, large) + (1 << 120)).ge(times(b, large - 1)));
    let facts = Facts::default().with(&symbols, &Formula::all(chain));
    assert!(!facts.refutes(&symbols, &(x + y + z).ge(0), Effort::Thorough));
}
