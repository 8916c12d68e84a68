//! The checker accepts what the solver hands it, and nothing whose goal is false.

use crate::certificate::{Refutation, Sum};
use crate::logic::{Formula, Linear, Var};
use crate::solver::Facts;
use crate::symbols::Symbols;
use crate::testing::Space;

#[derive(Clone, Debug)]
struct Obligation {
    hypotheses: Vec<Formula>,
    denial: Formula,
    refutation: Refutation,
}

impl Obligation {
    fn is_met(&self) -> bool {
        self.refutation.refutes(self.hypotheses.iter().chain([&self.denial]))
    }
}

fn obligations() -> Vec<Obligation> {
    let mut symbols = Symbols::default();
    let mut space = Space::new(&mut symbols, 4);
    let certify = |_| {
        let facts = Facts::default().with(&symbols, &space.conditions());
        let denial = !space.formula(2);
        let refutation = facts.evidence_against(&symbols, &denial)?.refutation;
        let ranges = space.vars.map(|var| Linear::from(var).inside(symbols[var].range));
        let hypotheses = [&ranges[..], &facts.formulas()].concat();
        Some(Obligation { hypotheses, denial, refutation })
    };
    (0..500).filter_map(certify).collect()
}

/// Whether some point meets the hypotheses and not the goal.
fn is_false(obligation: &Obligation) -> bool {
    let formulas = || obligation.hypotheses.iter().chain([&obligation.denial]);
    Space::points().any(|point| formulas().all(|f| f.holds(&|var| point[var.0 as usize])))
}

/// Loosens one inequality wherever it stands, so that only the arithmetic can give it away.
fn loosen(obligation: &Obligation, victim: &Linear) -> Obligation {
    fn in_refutation(refutation: &mut Refutation, change: &impl Fn(&Linear) -> Linear) {
        match refutation {
            Refutation::Sums(steps) => steps.iter_mut().for_each(|step| {
                if let Sum::Premise(term) = step {
                    *term = change(term);
                }
            }),
            Refutation::Cases(clause, cases) => {
                *clause = clause.map(&mut |term| Formula::Atom(change(term)));
                cases.iter_mut().for_each(|case| in_refutation(case, change));
            }
        }
    }
    let change = |term: &Linear| term + i128::from(term == victim) * 3;
    let mut loose = obligation.clone();
    for formula in loose.hypotheses.iter_mut().chain([&mut loose.denial]) {
        *formula = formula.map(&mut |term| Formula::Atom(change(term)));
    }
    in_refutation(&mut loose.refutation, &change);
    loose
}

#[test]
fn the_solvers_refutations_are_accepted() {
    let obligations = obligations();
    assert!(obligations.len() > 60);
    assert!(obligations.iter().any(|it| matches!(it.refutation, Refutation::Cases(..))));
    for obligation in obligations {
        assert!(obligation.is_met() && !is_false(&obligation), "{obligation:?}");
    }
}

#[test]
fn a_tampered_obligation_is_refused_once_it_is_false() {
    let mut refused = 0;
    for obligation in obligations() {
        let mut atoms = Vec::new();
        for formula in obligation.hypotheses.iter().chain([&obligation.denial]) {
            formula.each_atom(&mut |term| atoms.push(term));
        }
        let loosened = atoms.iter().map(|victim| loosen(&obligation, victim));
        let shortened = (0..obligation.hypotheses.len()).map(|index| {
            let mut short = obligation.clone();
            short.hypotheses.remove(index);
            short
        });
        for tampered in loosened.chain(shortened).filter(is_false) {
            assert!(!tampered.is_met(), "{tampered:?}");
            refused += 1;
        }
    }
    assert!(refused > 60, "{refused}");
}

#[test]
fn each_rule_of_the_checker_has_its_limits() {
    let x = Linear::from(Var(0));
    let (above, below) = (&x - 1, -&x + 5);
    let either = x.le(0) | x.ge(3);
    let is_met = |refutation| {
        let hypotheses = vec![x.between(1, 5), either.clone()];
        Obligation { hypotheses, denial: Formula::TRUE, refutation }.is_met()
    };
    let sum = |a: &Linear, b: &Linear, factors| {
        Refutation::Sums(vec![Sum::Premise(a.clone()), Sum::Premise(b.clone()), Sum::Of(factors)])
    };
    let low_case = || sum(&above, &-&x, [(0, 1), (1, 1)]);
    assert!(!is_met(sum(&above, &below, [(0, -1), (1, -1)])), "a negative factor");
    assert!(!is_met(sum(&above, &below, [(0, 1), (2, 1)])), "a step that uses itself");
    assert!(!is_met(sum(&above, &below, [(0, 2), (1, 2)])), "a last row that is true");
    assert!(!is_met(Refutation::Sums(vec![Sum::Premise(above.clone())])), "a variable is left");
    assert!(!is_met(Refutation::Sums(Vec::new())), "no rows");
    assert!(!is_met(low_case()), "a case outside its split");
    assert!(!is_met(Refutation::Cases(either.clone(), vec![low_case()])), "a missing case");
    let twice = vec![low_case(), low_case()];
    assert!(!is_met(Refutation::Cases(either.clone(), twice)), "a case that outlives its turn");
    assert!(!is_met(Refutation::Cases(Formula::FALSE, Vec::new())), "an unknown clause");
}
