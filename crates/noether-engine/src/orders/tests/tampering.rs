//! Deletes and weakens each part of the certificates of some loops that need all of their parts.

use super::forger::Forger;
use crate::certificate::{
    Argument, Certificate, Edge, Effect, Evidence, Member, Phase, Rank, Refutation, Step, Sum,
    Transition,
};
use crate::ir::text;
use crate::logic::{Formula, Linear};
use crate::orders::certify::LATEST;
use crate::verdict::Verdict;
use crate::{Analyzer, Options};

/// Each loop with a part of the argument that it is there for.
const LOOPS: &[(&str, &str)] = &[
    (
        "invariants: [A",
        "pub fn f(n: u64) {
            let a = 1_u64;
            let b = 2_u64;
            while n >= a { n -= a; let c = a; a = b; b = c; }
        }",
    ),
    (
        "DoesNotRise",
        "pub fn f(m: u64, n: u64, refill: u64) {
            while m > 0 { if n > 0 { n -= 1; } else { m -= 1; n = refill; } }
        }",
    ),
    (
        "Phases",
        "pub fn f(x: u64, n: u64, up: bool) {
            while x > 0 { if x >= n { break; } if up { x += 1; } else { x -= 1; } }
        }",
    ),
    ("Pairs", "pub fn f(a: u64, b: u64, n: u64) { while a < n { let c = a + 1; a = b; b = c; } }"),
    ("LookAhead", "pub fn f(i: u8) { loop { if i == 255 { break; } i -= 1; } }"),
    (
        "Worklist",
        "pub fn f(todo: &mut Vec<u32>) {
            loop {
                let top: Option<u32> = vec::Vec::pop(&mut *todo);
                if top is None { break; }
                let n = (top as Some).0;
                if n > 0 { n -= 1; vec::Vec::push(&mut *todo, n); vec::Vec::push(&mut *todo, n); }
            }
        }",
    ),
];

fn certificates() -> Vec<Certificate> {
    let certificate = |(part, source): &(&str, &str)| {
        let program = text::parse(source).unwrap();
        let findings =
            Analyzer::new(&program, Options::default()).findings(program.find("f").unwrap());
        assert!(matches!(findings[0].verdict, Verdict::Ends(_)), "{source}");
        let certificate = LATEST.take().unwrap();
        let argument = &certificate.argument;
        assert!(format!("{argument:?}").contains(part), "{source}\n{argument:?}");
        assert_eq!(certificate.check(), Ok(()));
        // Otherwise it would mean nothing that the forger fails.
        assert_eq!(Forger::new().check(&certificate.system, argument), Ok(()), "{source}");
        certificate
    };
    LOOPS.iter().map(certificate).collect()
}

/// Neither the old evidence nor any that the solver can find gets it through.
#[track_caller]
fn assert_refused(certificate: &Certificate) {
    let Certificate { system, argument, .. } = certificate;
    assert!(certificate.check().is_err(), "{argument:?}");
    assert!(Forger::new().check(system, argument).is_err(), "{argument:?}");
}

/// The list with one item deleted, or replaced by one of its `changes`, in every way.
fn edits<T: Clone>(list: &[T], changes: impl Fn(&T) -> Vec<T>) -> Vec<Vec<T>> {
    let mut edits = Vec::new();
    for (index, item) in list.iter().enumerate() {
        for middle in changes(item).into_iter().map(|it| vec![it]).chain([Vec::new()]) {
            edits.push([&list[..index], &middle, &list[index + 1..]].concat());
        }
    }
    edits
}

fn deletions<T: Clone>(list: &[T]) -> Vec<Vec<T>> {
    edits(list, |_| Vec::new())
}

fn damaged_effect(rank: &Rank, effect: &Effect) -> Vec<Effect> {
    let mut floors = vec![Vec::new(), vec![Linear::from(1 << 90)]];
    // A term is always above this floor, which sinks with it.
    floors.extend(if let Rank::Term(term) = rank { Some(vec![term - 1]) } else { None });
    match effect {
        Effect::Falls(_) => {
            floors.into_iter().map(Effect::Falls).chain([Effect::DoesNotRise]).collect()
        }
        Effect::MayFall(_) => floors.into_iter().map(Effect::MayFall).collect(),
        Effect::Sinks | Effect::DoesNotRise => vec![Effect::Falls(vec![Linear::from(-1 << 90)])],
    }
}

fn damaged(step: &Step) -> Vec<Step> {
    match step {
        Step::Impossible(ways) => deletions(ways).into_iter().map(Step::Impossible).collect(),
        Step::LookAhead(ways) => deletions(ways).into_iter().map(Step::LookAhead).collect(),
        Step::Pairs(rows) => {
            edits(rows, |row| deletions(row)).into_iter().map(Step::Pairs).collect()
        }
        Step::Component(rank, effects) => {
            let mut ranks = vec![Rank::Term(0.into())];
            if let Rank::Term(term) = rank {
                ranks.extend([Rank::Term(-term), Rank::Worklist]);
            }
            let ranks = ranks.into_iter().map(|rank| Step::Component(rank, effects.clone()));
            let effects = edits(effects, |effect| damaged_effect(rank, effect)).into_iter();
            effects.map(|effects| Step::Component(rank.clone(), effects)).chain(ranks).collect()
        }
        Step::Phases(phases) => {
            let damaged_member = |member: &Member| {
                let fewer = deletions(&member.successors).into_iter();
                fewer.map(|successors| Member { successors, ..member.clone() }).collect()
            };
            let damaged_phase = |phase: &Phase| {
                let members = edits(&phase.members, damaged_member).into_iter();
                let steps = edits(&phase.steps, damaged).into_iter();
                let members = members.map(|members| Phase { members, ..phase.clone() });
                members.chain(steps.map(|steps| Phase { steps, ..phase.clone() })).collect()
            };
            edits(phases, damaged_phase).into_iter().map(Step::Phases).collect()
        }
    }
}

#[test]
fn every_part_of_the_argument_is_needed() {
    let mut count = 0;
    for certificate in certificates() {
        let Argument { invariants, steps } = &certificate.argument;
        let weaker =
            edits(invariants, |it| vec![Formula::TRUE, it.clone() | Formula::Atom(1.into())]);
        let unproved = [invariants.clone(), vec![Formula::FALSE]].concat();
        let sets = weaker.into_iter().chain([unproved]).map(|it| (it, steps.clone()));
        let orders = edits(steps, damaged).into_iter().map(|it| (invariants.clone(), it));
        for (invariants, steps) in sets.chain(orders) {
            let argument = Argument { invariants, steps };
            assert_refused(&Certificate { argument, ..certificate.clone() });
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn the_empty_certificate_is_refused() {
    for Certificate { system, .. } in certificates() {
        assert_refused(&Certificate {
            system,
            argument: Argument::default(),
            evidence: Vec::new(),
        });
    }
}

#[test]
fn every_obligation_needs_evidence_from_its_own_premises() {
    let forged = |evidence: &Evidence| {
        let absurd = Refutation::Sums(vec![Sum::Premise((-1).into())]);
        let no_cases = Refutation::Cases(Formula::FALSE, Vec::new());
        [absurd, no_cases].map(|refutation| Evidence { refutation, ..evidence.clone() }).into()
    };
    for certificate in certificates() {
        assert!(!certificate.evidence.is_empty());
        for evidence in edits(&certificate.evidence, forged) {
            assert!(Certificate { evidence, ..certificate.clone() }.check().is_err());
        }
        // The refutations still add up, but what they quote is no longer known.
        let mut bare = certificate;
        bare.system.meanings.clear();
        bare.system.paths.iter_mut().for_each(|path| path.facts.clear());
        assert!(bare.check().is_err(), "{:?}", bare.argument);
    }
}

#[test]
fn a_proof_is_refused_for_another_loop() {
    let certificates = certificates();
    for (index, certificate) in certificates.iter().enumerate() {
        for other in certificates.iter().take(index).chain(&certificates[index + 1..]) {
            let system = other.system.clone();
            assert!(Certificate { system, ..certificate.clone() }.check().is_err());
        }

        let mut with_one_more_path = certificate.clone();
        with_one_more_path.system.paths.push(Transition::default());
        assert_refused(&with_one_more_path);

        for path in 0..certificate.system.paths.len() {
            let mut idle = certificate.clone();
            idle.system.paths[path].exchange = None;
            let own = idle.system.next.iter_mut().filter(|(key, _)| key.0 == Edge::Path(path));
            own.for_each(|(key, next)| *next = key.1.into());
            assert_refused(&idle);
        }

        for key in certificate.system.next.keys() {
            let mut unknown = certificate.clone();
            unknown.system.next.remove(key);
            assert_refused(&unknown);
        }
    }
}

#[test]
fn an_invariant_has_to_hold_on_every_entry() {
    let mut certificate = certificates().remove(0);
    let system = &mut certificate.system;
    let entry = Edge::Entry(system.entries.len());
    system.entries.push(Transition::default());
    let vars: Vec<_> = system.next.keys().map(|key| key.1).collect();
    system.next.extend(vars.into_iter().map(|var| ((entry, var), var.into())));
    let refusal = Forger::new().check(system, &certificate.argument).unwrap_err();
    assert!(refusal.ends_with("holds on entry"), "{refusal}");
}
