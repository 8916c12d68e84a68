//! Single rules of the checker, on systems without bounds, where a descent can go on for ever.

use super::forger::Forger;
use crate::certificate::{
    Argument, Certificate, Edge, Effect, Exchange, Member, Phase, Rank, Step, System, Transition,
};
use crate::logic::{Formula, Linear, Var};

const VARS: [Var; 2] = [Var(0), Var(1)];

/// Each path has a guard, and a step for each of two variables that have no bounds.
fn system(paths: &[(Formula, [i128; 2])]) -> System {
    let mut system = System { entries: vec![Transition::default()], ..System::default() };
    for (index, (guard, steps)) in paths.iter().enumerate() {
        let facts = vec![guard.clone()];
        system.paths.push(Transition { conditions: facts.clone(), facts, exchange: None });
        for (var, &step) in VARS.into_iter().zip(steps) {
            system.next.insert((Edge::Path(index), var), Linear::from(var) + step);
        }
    }
    system
}

fn check(system: &System, steps: &[Step]) -> Result<(), String> {
    Forger::new().check(system, &Argument { invariants: Vec::new(), steps: steps.into() })
}

fn falls(floor: impl Into<Linear>) -> Effect {
    Effect::Falls(vec![floor.into()])
}

#[test]
fn no_path_may_change_a_floor() {
    let [x, y] = VARS.map(Linear::from);
    let first = Step::Component(Rank::Term(x.clone()), vec![falls(&y), Effect::DoesNotRise]);
    let steps = [first, Step::Impossible(vec![0])];
    let with = |own, other| system(&[(x.gt(&y), [-1, own]), (x.gt(&y) & x.lt(&y), [0, other])]);
    assert_eq!(check(&with(0, 0), &steps), Ok(()));
    let refusal = |path| Err(format!("path {path} changes a floor of component 1 of the measure"));
    assert_eq!(check(&with(-1, 0), &steps), refusal(1));
    assert_eq!(check(&with(0, -1), &steps), refusal(2));
}

#[test]
fn a_fall_without_a_floor_shows_only_that_the_term_turns_negative() {
    let x = Linear::from(VARS[0]);
    let steps =
        |effect| [Step::Component(Rank::Term(x.clone()), vec![effect]), Step::Impossible(vec![0])];
    for effect in [falls(0), Effect::MayFall(vec![0.into()]), Effect::Sinks] {
        assert_eq!(check(&system(&[(x.ge(0), [-1, 0])]), &steps(effect.clone())), Ok(()));
        assert!(check(&system(&[(x.le(0), [-1, 0])]), &steps(effect)).is_err());
    }
}

#[test]
fn a_run_may_not_go_back_to_an_earlier_phase() {
    let x = Linear::from(VARS[0]);
    let in_order = |ways: [usize; 2]| {
        let member = |way| Member { way, successors: Vec::new(), learns_cases: true };
        [Step::Phases(
            ways.map(|way| Phase { members: vec![member(way)], steps: Vec::new() }).into(),
        )]
    };
    let with = |step| system(&[(x.equals(0), [1, 0]), (x.equals(1), [step, 0])]);
    assert_eq!(check(&with(1), &in_order([0, 1])), Ok(()));
    assert_eq!(check(&with(1), &in_order([1, 0])), Err("path 2 cannot follow path 1".into()));
    assert_eq!(check(&with(-1), &in_order([0, 1])), Err("path 1 cannot follow path 2".into()));
    assert_eq!(check(&with(0), &in_order([0, 1])), Err("path 2 cannot follow path 2".into()));
    assert!(check(&with(-1), &in_order([0, 0])).is_err());
}

#[test]
fn a_pair_takes_its_paths_in_order() {
    let [x, y] = VARS.map(Linear::from);
    let mut system = system(&[(y.equals(0), [1, 1]), (y.equals(1), [0, -1])]);
    system.next.insert((Edge::Path(1), VARS[0]), -&x);
    let steps = vec![
        Step::Pairs(vec![vec![1], vec![0]]),
        Step::Component(Rank::Term(x.clone()), vec![Effect::DoesNotRise; 2]),
        Step::Impossible(vec![0, 1]),
    ];
    let argument = Argument { steps, invariants: Vec::new() };
    let obligations = Certificate { system, argument, evidence: Vec::new() }.obligations().unwrap();
    let goal = |claim| &obligations.iter().find(|it| it.claim.starts_with(claim)).unwrap().goal;
    assert_eq!(*goal("path 1 then 2 does not raise"), x.ge(-(&x + 1)));
    assert_eq!(*goal("path 2 then 1 does not raise"), x.ge(-&x + 1));
}

#[test]
fn a_worklist_falls_only_if_what_is_put_is_lighter_and_weights_have_a_floor() {
    let [taken, put] = VARS.map(Linear::from);
    let with = |guard| {
        let mut system = system(&[(guard, [0, 0])]);
        system.paths[0].exchange = Some(Exchange { taken: taken.clone(), put: put.clone() });
        system
    };
    let steps = [Step::Component(Rank::Worklist, vec![falls(0)])];
    let good = with(put.lt(&taken) & taken.ge(0));
    assert_eq!(check(&good, &steps), Ok(()));
    assert!(check(&with(put.le(&taken) & taken.ge(0)), &steps).is_err());
    assert!(check(&with(put.lt(&taken)), &steps).is_err());

    let unknown = |way| Err(format!("what {way} does to the worklist is not known"));
    assert_eq!(check(&system(&[(put.lt(&taken), [0, 0])]), &steps), unknown("path 1"));
    let in_pairs = [Step::Pairs(vec![vec![0]]), steps[0].clone()];
    assert_eq!(check(&good, &in_pairs), unknown("path 1 then 1"));
}

#[test]
fn the_script_has_the_layout_of_format_1() {
    let [x, y] = VARS.map(Linear::from);
    let system = system(&[(x.gt(0) & (y.gt(&x) | y.lt(0)), [-1, 0]), (x.gt(&y), [-2, 0])]);
    let effects = vec![falls(0), falls(&y)];
    let steps = vec![Step::Component(Rank::Term(x.clone()), effects)];
    let meanings = VARS.map(|var| (var, Linear::from(var).le(255))).into_iter().collect();
    let (system, argument) =
        (System { meanings, ..system }, Argument { steps, invariants: Vec::new() });
    let mut certificate = Certificate { system, argument, evidence: Vec::new() };
    for obligation in certificate.obligations().unwrap() {
        certificate.evidence.extend(Forger::new().evidence(&certificate.system, &obligation));
    }
    assert_eq!(certificate.check(), Ok(()));

    // The kinds of line, in their order.
    let layout = |script: &str| {
        let kind = |line: &str| match line.split(' ').next().unwrap_or_default() {
            _ if line.starts_with("; noether") => line.to_string(),
            _ if line.ends_with("; the goal") => "goal".into(),
            word @ (";" | "(declare-const" | "(assert") => word.into(),
            _ => line.into(),
        };
        let mut kinds: Vec<_> = script.lines().map(kind).collect();
        kinds.dedup();
        kinds
    };
    assert_eq!(layout(&certificate.to_smt_lib()), layout(include_str!("format-1.smt2")));

    certificate.argument.steps.clear();
    assert!(certificate.to_smt_lib().contains("stops\n(push 1)\n(assert (not false))"));
}
