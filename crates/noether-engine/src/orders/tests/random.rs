//! Random arguments about tiny systems, against following every run.

use std::collections::{HashMap, HashSet};

use super::forger::Forger;
use crate::certificate::{
    Argument, Certificate, Edge, Effect, Member, Phase, Rank, Step, System, Transition,
};
use crate::logic::{Formula, Linear, Var};
use crate::symbols::Symbols;
use crate::testing::{Point, Space};

const SYSTEMS: usize = 400;
const TRIES: usize = 16;
/// More ways than this are not taken two at a time.
const MAX_PAIRED: usize = 3;

struct Dice(Space);

impl Dice {
    fn var(&mut self) -> Linear {
        self.0.rng.choice(self.0.vars).unwrap().into()
    }

    /// Terms that are simple enough for a blind guess at a measure to be right now and then.
    fn term(&mut self) -> Linear {
        match self.0.rng.u8(..6) {
            0 => self.var() + self.var(),
            1 => self.var() - self.var(),
            2 | 3 => -self.var(),
            _ => self.var(),
        }
    }

    fn condition(&mut self) -> Formula {
        self.term().ge(self.0.rng.i128(-1..=2))
    }

    fn system(&mut self, symbols: &Symbols) -> System {
        let mut system = System::default();
        let edges = (0..self.0.rng.usize(1..=3)).map(Edge::Path);
        for edge in edges.chain([Edge::Entry(0)]) {
            let facts: Vec<_> = (0..self.0.rng.u8(1..=3)).map(|_| self.condition()).collect();
            let transition = Transition { conditions: facts.clone(), facts, exchange: None };
            match edge {
                Edge::Entry(_) => system.entries.push(transition),
                Edge::Path(_) => system.paths.push(transition),
            }
            for var in self.0.vars {
                let next = match self.0.rng.u8(..6) {
                    _ if edge == Edge::Entry(0) => var.into(),
                    0 => self.term(),
                    1 => Linear::from(var) - 1,
                    2 => Linear::from(var) + 1,
                    _ => var.into(),
                };
                system.next.insert((edge, var), next);
            }
        }
        let range = |var: Var| (var, Linear::from(var).inside(symbols[var].range));
        System { meanings: self.0.vars.map(range).into_iter().collect(), ..system }
    }

    fn some_of(&mut self, count: usize) -> Vec<usize> {
        (0..count).filter(|_| self.0.rng.u8(..3) > 0).collect()
    }

    fn component(&mut self, ways: usize) -> Step {
        let floors = vec![Linear::from(-20)];
        let effects = [
            Effect::Falls(floors.clone()),
            Effect::MayFall(floors),
            Effect::Sinks,
            Effect::DoesNotRise,
        ];
        let effects = (0..ways).map(|_| self.0.rng.choice(&effects).unwrap().clone()).collect();
        Step::Component(Rank::Term(self.term()), effects)
    }

    fn phases(&mut self, ways: usize) -> Step {
        let mut order: Vec<_> = (0..ways).collect();
        self.0.rng.shuffle(&mut order);
        let size = self.0.rng.usize(1..=2);
        let phase = |group: &[usize]| {
            let member = |&way| Member {
                way,
                successors: self.some_of(ways),
                learns_cases: self.0.rng.bool(),
            };
            let members: Vec<_> = group.iter().map(member).collect();
            let repeats = |it: &&Member| it.successors.iter().any(|way| group.contains(way));
            let count = members.iter().filter(repeats).count();
            Phase { members, steps: vec![self.component(count), all_impossible()] }
        };
        Step::Phases(order.chunks(size).map(phase).collect())
    }

    fn step(&mut self, ways: usize) -> Step {
        match self.0.rng.u8(..10) {
            0 => Step::Impossible(self.some_of(ways)),
            1 => Step::LookAhead(self.some_of(ways)),
            2 if ways <= MAX_PAIRED => Step::Pairs((0..ways).map(|_| self.some_of(ways)).collect()),
            3..6 => self.phases(ways),
            _ => self.component(ways),
        }
    }
}

fn all_impossible() -> Step {
    Step::Impossible((0..MAX_PAIRED * MAX_PAIRED).collect())
}

/// How many ways the argument leaves, if all else that it needs can be shown.
fn ways_left(forger: &Forger, system: &System, argument: &Argument) -> Option<usize> {
    let count = |last: Vec<Step>| {
        let steps = [argument.steps.clone(), last].concat();
        let argument = Argument { steps, ..argument.clone() };
        Certificate { system: system.clone(), argument, evidence: Vec::new() }.obligations().ok()
    };
    // Only a component with the right number of effects is well formed.
    let idle = |ways| Step::Component(Rank::Term(0.into()), vec![Effect::DoesNotRise; ways]);
    let (ways, obligations) = (0..=MAX_PAIRED * MAX_PAIRED)
        .find_map(|ways| Some((ways, count(vec![idle(ways), all_impossible()])?)))?;
    let mut own = obligations[..obligations.len() - ways].iter().rev();
    own.all(|it| forger.evidence(system, it).is_some()).then_some(ways)
}

fn has_endless_run(space: &Space, system: &System) -> bool {
    let after = |edge, point: Point| {
        let at = space.at(point);
        let is_taken = system.transition(edge).facts.iter().all(|fact| fact.holds(&at));
        is_taken.then(|| space.vars.map(|var| system.next[&(edge, var)].evaluate(&at)))
    };
    let successors =
        |point| (0..system.paths.len()).filter_map(move |i| after(Edge::Path(i), point));
    let mut endless: HashMap<Point, Vec<Point>> =
        Space::points().map(|point| (point, successors(point).collect())).collect();
    loop {
        let left: HashSet<_> = endless.keys().copied().collect();
        endless.retain(|_, successors| successors.iter().any(|next| left.contains(next)));
        if endless.len() == left.len() {
            let mut starts = Space::points().filter_map(|point| after(Edge::Entry(0), point));
            return starts.any(|start| left.contains(&start));
        }
    }
}

#[test]
fn no_argument_proves_a_system_that_has_an_endless_run() {
    let (forger, mut symbols) = (Forger::new(), Symbols::default());
    let mut dice = Dice(Space::new(&mut symbols, 5));
    let (mut endless, mut proofs) = (0, Vec::new());
    for _ in 0..SYSTEMS {
        let system = dice.system(&symbols);
        let (mut argument, mut ways) = (Argument::default(), system.paths.len());
        for attempt in 0..TRIES {
            let mut longer = argument.clone();
            match attempt {
                _ if ways == 0 => break,
                0..3 => longer.invariants.push(dice.condition()),
                _ => longer.steps.push(dice.step(ways)),
            }
            if let Some(left) = ways_left(&forger, &system, &longer) {
                (argument, ways) = (longer, left);
            }
        }
        let is_endless = has_endless_run(&dice.0, &system);
        endless += usize::from(is_endless);
        if forger.check(&system, &argument).is_ok() {
            assert!(!is_endless, "{system:#?}\n{argument:#?}");
            proofs.push(format!("{argument:?}"));
        }
    }
    assert!(endless > SYSTEMS / 10 && proofs.len() > SYSTEMS / 10, "{endless}, {}", proofs.len());
    for part in ["invariants: [A", "LookAhead", "Falls", "MayFall", "Sinks", "Phases", "Pairs"] {
        assert!(proofs.iter().any(|proof| proof.contains(part)), "no proof has {part}");
    }
}
