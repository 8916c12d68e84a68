//! Tells a path that really stalls from one that the analysis cannot see through, and says which
//! limit that is.

use std::rc::Rc;

use super::goal::Goal;
use super::scene::{Scene, Way};
use super::stall::{Miss, Stuck};
use crate::interpret::{Action, Step};
use crate::ir::{FnId, LoopKind};
use crate::logic::{Formula, Var};
use crate::symbols::{Key, Node, Source};
use crate::verdict::Limit;

const FLOAT: &str = "the way out depends on floating-point arithmetic";
const NOT_FOLLOWED: &str = ", which could not be followed";

impl Scene<'_, '_> {
    /// Why the stuck way may be the analysis's fault rather than the program's.
    pub fn limit(&mut self, goal: Option<&Goal>, stuck: Option<&Stuck>) -> Option<(Limit, String)> {
        let stuck = stuck?;
        let way = &*stuck.way;
        let subject = goal.and_then(|goal| self.subject(goal));
        let (Some(goal), Some(subject)) = (goal, subject) else {
            let is_vague = stuck.doubt.is_some()
                || self.exit_tests(way).iter().any(|&var| self.is_young(var))
                || self.is_chancy(way);
            let vague = || is_vague.then(|| (Limit::NoOrder, self.no_order(None)));
            return self
                .unknown_test(way)
                .or_else(vague)
                .filter(|_| self.end_of_input(way).is_none());
        };
        // A number that no exit tests, such as the length of the output, is a poor thing to blame.
        let is_arbitrary =
            goal.guard.is_none() && goal.falls_on.is_empty() && self.end_of_input(way).is_none();
        if is_arbitrary
            && stuck.doubt.is_some()
            && let Some(limit) = self.unknown_test(way).or_else(|| self.lasting_test(way))
        {
            return Some(limit);
        }
        let moved = self.moves(way, &goal.term).last().map(|moved| way.steps[moved.0].clone());
        let place = moved.as_ref().map(|step| match (&step.action, self.code(step.span)) {
            (Action::InnerLoop, _) => " in the inner loop".into(),
            (_, Some(code)) if code == "}" => " in a destructor".into(),
            (_, Some(code)) => format!(" in `{code}`"),
            (Action::Call { callee, .. }, None) => format!(" in `{}`", self.callee_name(*callee)),
            _ => String::new(),
        });
        let place = place.unwrap_or_default();
        let Some(doubt) = stuck.doubt else {
            let is_size = goal.term.vars().any(|var| {
                !self.is_fixed(var) && matches!(self.node(var), Node::Part(_, Key::LEN))
            });
            // A worklist is meant to grow now and then, and a state machine to rest.
            let is_usual = match stuck.miss {
                Miss::Recedes => is_size || goal.guard.is_none(),
                Miss::Stays => self.end_of_input(way).is_none(),
                _ => false,
            };
            let is_guess =
                goal.guard.is_none() && (goal.falls_on.is_empty() || stuck.miss == Miss::Stays);
            if is_guess
                && self.end_of_input(way).is_none()
                && let Some(limit) = self.unknown_test(way)
            {
                return Some(limit);
            }
            let verb = if stuck.miss == Miss::Stays { "stay the same" } else { "go the wrong way" };
            let text = format!(
                "`{subject}` can {verb}{place}, and no order was found that allows for this"
            );
            return (is_usual && self.unfilled_set(way).is_none())
                .then_some((Limit::NoOrder, text));
        };
        Some(match self.memory().symbols[doubt].source {
            Source::Call(callee) => {
                let name = self.opaque_name(way, callee);
                (Limit::OpaqueCall, format!("progress depends on {name}{NOT_FOLLOWED}"))
            }
            Source::Float => (Limit::Float, FLOAT.into()),
            _ => (Limit::NoOrder, format!("`{subject}` is not shown to make progress{place}")),
        })
    }

    /// What a loop needs in order to end, where no measure suggests itself.
    pub fn need(&self, way: Option<&Way>) -> String {
        if self.source().kind == LoopKind::For {
            return "the iterator has to run out".into();
        }
        let Some(way) = way else {
            return "the loop must never come back to a state that it was in (ACYCLIC)".into();
        };
        let test = way.steps.iter().find(|step| self.is_exit_test(step));
        match (self.unknown_test(way), test.map(|step| self.test(step))) {
            (Some((_, text)), _) => text.replace(NOT_FOLLOWED, ""),
            (_, Some(Some(test))) => {
                format!("`{test}` can stay true, since an iteration need not change it")
            }
            (_, None) if self.exits.is_empty() => "nothing leaves this loop".into(),
            _ => "an iteration need not change what the loop tests".into(),
        }
    }

    fn lasting_test(&self, way: &Way) -> Option<(Limit, String)> {
        let test = self.test(way.steps.iter().find(|step| self.is_exit_test(step))?)?;
        Some((Limit::NoOrder, format!("no order was found that leads away from `{test}`")))
    }

    /// The changing values on which it depends whether the way leaves the loop.
    fn exit_tests(&self, way: &Way) -> Vec<Var> {
        let mut forks: Vec<_> = self.exits.iter().filter_map(|exit| way.fork(exit)).collect();
        if self.source().kind == LoopKind::For {
            // It is meant to end with its iterator, whichever calls in its body may fail.
            forks.retain(|&fork| self.is_for_step(&way.steps[fork]));
        }
        let mut tests = Vec::new();
        // An inner loop can leave this one by a test that only the way out has a record of.
        let inner = self.exits.iter().filter_map(|exit| exit.steps.get(exit.fork(way)?));
        let inner = inner.filter(|step| matches!(step.action, Action::InnerLoop));
        for step in forks.iter().map(|&fork| &way.steps[fork]).chain(inner) {
            step.condition().each_var(|var| tests.extend((!self.is_fixed(var)).then_some(var)));
        }
        tests
    }

    /// Whether the way goes on by the outcome of a call that nothing is known to determine.
    fn is_chancy(&self, way: &Way) -> bool {
        let mut forks = self.exits.iter().filter_map(|exit| way.fork(exit));
        forks
            .any(|fork| way.steps[fork].events.iter().any(|event| event.condition == Formula::TRUE))
    }

    /// A test on the way whose outcome comes from floats or from a call that was not followed.
    pub fn unknown_test(&self, way: &Way) -> Option<(Limit, String)> {
        let tests = self.exit_tests(way);
        let sources: Vec<_> = tests.iter().map(|it| self.memory().symbols[*it].source).collect();
        if sources.contains(&Source::Float) {
            return Some((Limit::Float, FLOAT.into()));
        }
        sources.into_iter().find_map(|source| {
            let Source::Call(callee) = source else { return None };
            let name = self.opaque_name(way, callee);
            Some((Limit::OpaqueCall, format!("the way out depends on {name}{NOT_FOLLOWED}")))
        })
    }

    /// The call as it is written, if the loop makes it itself, or else the callee's name.
    fn opaque_name(&self, way: &Way, wanted: FnId) -> String {
        let is_it = |step: &&Rc<Step>| matches!(step.action, Action::Call { callee, .. } if callee == wanted);
        let written = way.steps.iter().rfind(is_it).and_then(|step| self.code(step.span));
        let written = written.filter(|code| code.ends_with(')'));
        format!("`{}`", written.unwrap_or_else(|| self.machine.program.function_name(wanted)))
    }

    pub fn no_order(&self, goal: Option<&Goal>) -> String {
        match goal.and_then(|goal| self.subject(goal)) {
            Some(subject) => {
                format!("no order was found: `{subject}` moves, but is not shown to arrive")
            }
            None if self.source().kind == LoopKind::For => {
                "the iterator is not shown to run out".into()
            }
            None => "nothing was found that makes progress on every iteration".into(),
        }
    }
}
