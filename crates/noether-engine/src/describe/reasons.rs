//! Chooses the words for a loop that has neither a proof nor a path that is shown to stall.

use super::gaps::{Gap, Inquiry};
use super::goal::Goal;
use super::scene::{Scene, Way};
use super::stall::{Miss, Stuck};
use crate::interpret::{Action, Iteration};
use crate::ir::LoopKind;
use crate::logic::Var;
use crate::symbols::Source;
use crate::verdict::{Lead, Limit};

const FLOAT: &str = "the way out depends on floating-point arithmetic";

impl Scene<'_, '_> {
    pub fn gap(
        &mut self,
        goal: Option<&Goal>,
        stuck: Option<&Stuck>,
        [suspect, whole]: [&Inquiry; 2],
        iteration: &Iteration,
    ) -> Gap {
        let is_tested = goal.is_some_and(|goal| goal.guard.is_some());
        // Where the arithmetic of a tested number is at fault, the symbols say more than the code.
        let is_arithmetic = |stuck: &&Stuck| {
            matches!(stuck.miss, Miss::Overshoots | Miss::Wraps)
                && is_tested
                && stuck.doubt.is_none()
        };
        // So they do if a call has said that it took nothing.
        let is_empty_handed = stuck.is_some_and(|stuck| {
            stuck.miss == Miss::Freezes
                && stuck.doubt.is_none()
                && self.zero_length(&stuck.way).is_some()
        });
        let missed = |scene: &mut Self, stuck| scene.missed_goal(goal?, stuck, iteration);
        if let Some(gap) = stuck
            .filter(|it| is_empty_handed || is_arithmetic(it))
            .and_then(|stuck| missed(self, stuck))
        {
            return gap;
        }
        if let Some((help, _)) = stuck.filter(|_| !is_tested).and_then(|it| self.float(&it.way)) {
            let lead = Lead { help: Some(help), ..Lead::default() };
            return Gap { limit: Limit::Float, lead, ..Gap::new(FLOAT) };
        }
        let unknown = self.unknown(suspect, whole);
        let is_plain = |stuck: &&Stuck| {
            is_tested
                || (stuck.miss != Miss::WrapsWide
                    && self.is_understood(stuck)
                    && goal.is_some_and(|it| it.is_compared))
        };
        let stuck = stuck.filter(is_plain);
        unknown
            .or_else(|| missed(self, stuck?))
            .or_else(|| self.unknown(whole, whole))
            .unwrap_or_else(|| self.no_order(whole))
    }

    /// A way on which the goal may not fall. It need not be one that a run can take, or take again.
    fn missed_goal(&mut self, goal: &Goal, stuck: &Stuck, iteration: &Iteration) -> Option<Gap> {
        let subject = self.subject(goal)?;
        let text = match stuck.miss {
            Miss::Overshoots => {
                format!("nothing shows that `{subject}` hits the one value that ends the loop")
            }
            Miss::Wraps | Miss::WrapsWide => {
                format!("nothing shows that the loop ends before `{subject}` wraps around")
            }
            Miss::Recedes => format!(
                "`{subject}` may move either way, and no order was found that allows for this"
            ),
            Miss::Freezes | Miss::Stays => {
                format!(
                    "nothing shows that `{subject}` moves in every iteration, \
                         and no other order was found"
                )
            }
        };
        let stall = self.stall(Some(goal), stuck, iteration);
        // Advice to make this path advance would be wrong if something else moves on it.
        let is_busy = matches!(stuck.miss, Miss::Stays | Miss::Recedes)
            && self.unfilled_set(&stuck.way).is_none();
        let help = stall.help.filter(|_| !is_busy);
        Some(Gap { lead: Lead { path: stall.path, notes: Vec::new(), help }, ..Gap::new(text) })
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
        match test.map(|step| self.test(step)) {
            _ if self.tests_float(way) => FLOAT.into(),
            Some(Some(test)) => {
                format!("`{test}` can stay true, since an iteration need not change it")
            }
            None if self.exits.is_empty() => "nothing leaves this loop".into(),
            _ => "an iteration need not change what the loop tests".into(),
        }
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

    /// Whether floats decide if the way leaves the loop.
    pub fn tests_float(&self, way: &Way) -> bool {
        self.exit_tests(way).iter().any(|&var| self.memory().symbols[var].source == Source::Float)
    }

    /// Whether a call that was not followed does.
    pub fn tests_call(&self, way: &Way) -> bool {
        let is_result = |var: Var| matches!(self.memory().symbols[var].source, Source::Call(_));
        self.exit_tests(way).into_iter().any(|var| self.is_young(var) && is_result(var))
    }
}
