//! One test of the laws of a join, for each thing that has one.
//!
//! Elements are compared by the concrete states that they stand for, since one set of states can be
//! written in many ways.

use super::Joiner;
use crate::ir::{Program, TyId, text};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Memory, Root, State, Value};
use crate::solver::{Effort, Facts};
use crate::testing::{Point, Space};

struct Bench<'p> {
    memory: Memory<'p>,
    space: Space,
    /// The type of the variable in a [`State`].
    int: TyId,
}

/// The values of the symbols, and that of one variable.
type Concrete = (Point, i128);

trait Domain: Clone {
    /// A random element and some of the states that it was made to stand for.
    fn sample(bench: &mut Bench) -> (Self, Vec<Concrete>);
    fn join(&self, other: &Self, bench: &mut Bench) -> Self;
    fn admits(&self, state: Concrete, bench: &Bench) -> bool;
}

fn check_laws<D: Domain>(rounds: usize) {
    let program = text::parse("fn f(a: i32) { }").unwrap();
    let int = program.body(program.find("f").unwrap()).unwrap().locals[1].ty;
    let types = crate::memory::Types::new(&program);
    let mut memory = Memory::new(&types);
    let space = Space::new(&mut memory.symbols, 5);
    let bench = &mut Bench { memory, space, int };
    let mut excluded = 0;
    for _ in 0..rounds {
        let [(a, in_a), (b, in_b), (c, in_c), (_, others)] = [(); 4].map(|()| D::sample(bench));
        let (ab, ba, aa) = (a.join(&b, bench), b.join(&a, bench), a.join(&a, bench));
        let (ab_c, a_bc) = (ab.join(&c, bench), a.join(&b.join(&c, bench), bench));
        for &state in in_a.iter().chain(&in_b) {
            assert!(ab.admits(state, bench), "the join has lost {state:?}");
        }
        for &state in in_a.iter().chain(&in_b).chain(&in_c) {
            assert!(ab_c.admits(state, bench), "a second join has lost {state:?}");
        }
        for &state in in_b.iter().chain(&in_c).chain(&others) {
            let admits = |element: &D| element.admits(state, bench);
            assert_eq!(admits(&aa), admits(&a), "not idempotent at {state:?}");
            assert_eq!(admits(&ab), admits(&ba), "not commutative at {state:?}");
            assert_eq!(admits(&ab_c), admits(&a_bc), "not associative at {state:?}");
            excluded += usize::from(!admits(&ab));
        }
    }
    assert!(excluded > 0, "the join knows nothing");
}

/// Some of the points at which the formula holds, each with the term's value there.
fn states(space: &mut Space, formula: &Formula, term: &Linear) -> Vec<Concrete> {
    let points: Vec<_> = space.solutions(formula).collect();
    let points = space.rng.choose_multiple(points, 8);
    points.into_iter().map(|point| (point, term.evaluate(space.at(point)))).collect()
}

impl Domain for Interval {
    fn sample(bench: &mut Bench) -> (Self, Vec<Concrete>) {
        let (a, b) = (bench.space.term(), bench.space.term());
        let range = |term| Interval::of_term(term, |var| bench.memory.symbols[var].range);
        let (range_a, range_b) = (range(&a), range(&b));
        let mut states = states(&mut bench.space, &Formula::TRUE, &a);
        if bench.space.rng.bool() {
            return (range_a, states);
        }
        states.iter_mut().for_each(|state| state.1 *= b.evaluate(bench.space.at(state.0)));
        (range_a.times(range_b), states)
    }

    fn join(&self, other: &Self, _: &mut Bench) -> Self {
        Interval::join(*self, *other)
    }

    fn admits(&self, (_, value): Concrete, _: &Bench) -> bool {
        self.contains(Interval::new(value, value))
    }
}

impl Domain for Facts {
    fn sample(bench: &mut Bench) -> (Self, Vec<Concrete>) {
        let [x, y, _] = bench.space.vars.map(Linear::from);
        let lo = bench.space.rng.i128(-3..=2);
        // Elements have to share some relations for the join to have any to keep.
        let shared = if bench.space.rng.u8(..4) > 0 { x.le(y) } else { Formula::TRUE };
        let formula = bench.space.term().ge(0) & shared & x.between(lo, lo + 2);
        let facts = Facts::default().with(&bench.memory.symbols, &formula);
        (facts, states(&mut bench.space, &formula, &x))
    }

    fn join(&self, other: &Self, _: &mut Bench) -> Self {
        self.common(other)
    }

    fn admits(&self, (point, _): Concrete, bench: &Bench) -> bool {
        let all = self.beyond(&bench.memory.symbols, &Facts::default());
        Formula::all(all).holds(&bench.space.at(point))
    }
}

impl Domain for State {
    fn sample(bench: &mut Bench) -> (Self, Vec<Concrete>) {
        let (formula, term) = (bench.space.formula(0), bench.space.term());
        let mut state = State::new(bench.space.vars[0]);
        state.facts.add(&bench.memory.symbols, &formula);
        state.set(Root::Local(1), bench.int, Value::int(&term));
        (state, states(&mut bench.space, &formula, &term))
    }

    fn join(&self, other: &Self, bench: &mut Bench) -> Self {
        let mut joiner = Joiner { memory: &mut bench.memory, anchors: &[] };
        joiner.join(vec![self.clone(), other.clone()])
    }

    fn admits(&self, (point, value): Concrete, bench: &Bench) -> bool {
        let Some(Value::Int(term)) = self.get(Root::Local(1)) else {
            panic!("the variable is lost")
        };
        let state = bench.space.only(point) & term.equals(value);
        !self.facts.refutes(&bench.memory.symbols, &state, Effort::Thorough)
    }
}

#[test]
fn intervals_keep_the_laws() {
    check_laws::<Interval>(300);
}

#[test]
fn facts_keep_the_laws() {
    check_laws::<Facts>(300);
}

#[test]
fn states_keep_the_laws() {
    check_laws::<State>(60);
}
