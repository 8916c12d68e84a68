//! Says what fails in a hint that could not be proved, and on which path.

use std::rc::Rc;

use super::Names;
use super::scene::{Scene, Site, Way};
use crate::interpret::{Breach, Fault, Machine};
use crate::limits::wording;

use crate::logic::{Formula, Linear, Var};
use crate::memory::State;
use crate::solver::{Effort, Facts};
use crate::verdict::{InvalidHint, Label};

pub(crate) fn invalid_hint(machine: &mut Machine, site: Site, breach: &Breach) -> InvalidHint {
    let text = &breach.hint.text;
    let (message, path) = match &breach.fault {
        Fault::OnEntry(state, claim) => {
            let verb = falsity(machine, &state.facts, claim);
            let path = decisions(machine, site, state, site.entry.since, "the loop is reached");
            (format!("`{text}` {verb} before the first iteration"), path)
        }
        Fault::AtExit(state, claim, since) => {
            let verb = falsity(machine, &state.facts, claim);
            (
                format!("`{text}` {verb} after the loop"),
                decisions(machine, site, state, *since, "the loop is left"),
            )
        }
        Fault::NotKept(iteration, claim) => {
            let path =
                Scene::new(machine, site, iteration, wording::FAILURE_TRACES).breaking(claim);
            (format!("`{text}` holds at first, but an iteration is not shown to keep it"), path)
        }
        Fault::NoDescent(iteration, terms) => {
            let (fault, path) =
                Scene::new(machine, site, iteration, wording::FAILURE_TRACES).not_descending(terms);
            (format!("`{text}` {fault}"), path)
        }
    };

    InvalidHint { hint: breach.hint.span, message, path }
}

fn falsity(machine: &Machine, facts: &Facts, claim: &Formula) -> &'static str {
    let is_false = facts.refutes(&machine.memory.symbols, claim, Effort::Normal);
    if is_false { "is false" } else { "is not shown to hold" }
}

/// A label on the last decision since the given time that led to the state.
fn decisions(machine: &Machine, site: Site, state: &State, since: Var, what: &str) -> Vec<Label> {
    let names = Names::new(&machine.memory, &site.flow.body, site.entry, state);
    let mut events = state.trail.events().take_while(|event| event.time >= since);
    let last = events.find(|event| machine.program.source_text(event.span).is_some());
    let label = last.map(|event| {
        let condition = names
            .formula(&event.condition)
            .filter(|text| text != "true" && text.len() <= wording::CLAUSE_LENGTH);
        let condition = condition.map(|text| format!(", with `{text}`")).unwrap_or_default();
        Label { span: event.span, text: format!("{what} this way{condition}") }
    });
    label.into_iter().collect()
}

impl Scene<'_, '_> {
    /// The first round after which the claim may be false.
    fn breaking(&mut self, claim: &Formula) -> Vec<Label> {
        let (mut broken, mut kept) = (None, Vec::new());
        for way in self.rounds.clone() {
            let (facts, next) = (self.assuming(way.facts(), claim), self.next_formula(&way, claim));
            if self.entails(&facts, &next) {
                kept.push(way);
            } else {
                broken = broken.or(Some(way));
            }
        }
        let Some(way) = broken else { return Vec::new() };
        let mut vars = Vec::new();
        claim.each_var(|var| vars.push(var));
        let terms: Vec<Linear> = vars.into_iter().map(Linear::from).collect();
        self.blame(&way, &kept, &terms, "after this it may be false".into())
    }

    /// What is wrong with the measure, and the first round that shows it.
    fn not_descending(&mut self, terms: &[Linear]) -> (&'static str, Vec<Label>) {
        let (mut faulty, mut fine) = (None, Vec::new());
        for way in self.rounds.clone() {
            // The ways in which the tuple can rise, and that all of it stays.
            let (mut rises, mut stays, mut exact) = (Formula::FALSE, Formula::TRUE, Formula::TRUE);
            for term in terms {
                let fall = self.fall(&way, term);
                rises = rises | (stays.clone() & fall.lt(0));
                (stays, exact) = (stays & fall.equals(0), exact & self.exactness(&fall, 0));
            }
            let faults = [
                (rises.clone() & exact.clone(), "grow"),
                (stays.clone() & exact, "stay the same"),
                (rises | stays, "wrap around"),
            ];
            match faults.into_iter().find(|fault| self.allows(way.facts(), &fault.0)) {
                Some((_, verb)) => faulty = faulty.or(Some((way, verb))),
                None => fine.push(way),
            }
        }
        match faulty {
            Some((way, verb)) => {
                let path = self.blame(&way, &fine, terms, format!("on this path it can {verb}"));
                ("is not shown to get smaller on every iteration", path)
            }
            None => ("gets smaller, but no bound was found that stops it", Vec::new()),
        }
    }

    /// Labels the decisions that set the way apart, and the last step that changes one of the terms.
    fn blame(
        &mut self,
        way: &Way,
        others: &[Rc<Way>],
        terms: &[Linear],
        text: String,
    ) -> Vec<Label> {
        let forks = self.forks(way, others);
        let moved = terms.iter().filter_map(|term| Some(self.moves(way, term).last()?.0)).max();
        let last = way
            .steps
            .iter()
            .rposition(|step| !step.targets.is_empty() && self.code(step.span).is_some());
        let at = moved.or(forks.last().copied()).or(last);
        self.labels(way, &forks, at.map(|at| (at, text)))
    }
}
