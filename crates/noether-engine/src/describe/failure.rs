//! Why a loop has no proof: a path that misses its goal, or a limit of the analysis.

use std::rc::Rc;

use super::gaps::Gap;
use super::goal::Goal;
use super::scene::{Scene, Site, Way};
use super::stall::{Condition, Miss, Stuck};
use crate::interpret::{Action, Iteration, Machine, Step};
use crate::ir::{LoopKind, Span};
use crate::limits::wording;
use crate::memory::Value;
use crate::prove::Failed;
use crate::symbols::{Node, Op};
use crate::verdict::{Finding, Label, Stall, Verdict};

/// Says what is wrong with a loop that is still `unproved`, or that `diverges`.
pub(super) fn failure(
    machine: &mut Machine,
    site: Site,
    Failed { iteration, failure, .. }: &Failed,
    finding: &mut Finding,
    lists_attempts: bool,
) {
    let mut scene = Scene::new(machine, site, iteration, wording::FAILURE_TRACES);
    let watched = scene.watched();
    let goals = scene.goals(&watched);
    let goal = goals.first();
    let stuck = scene.stuck(goal, &watched);
    let suspect = scene.inquiry(stuck.as_ref().map(|stuck| &stuck.way), goal);
    let whole = scene.inquiry(None, goal);
    let mut mistake = scene.mistake(&suspect, &whole);
    // A path that is known to meet the end of the input says more.
    if stuck
        .as_ref()
        .is_some_and(|it| scene.end_of_input(&it.way).is_some() && scene.is_understood(it))
    {
        mistake = None;
    }
    if let Verdict::Diverges(_, slot) = &mut finding.verdict {
        let stall = match (mistake, &stuck) {
            (Some(Gap { text, lead, .. }), _) => {
                Stall { goal: Some(text), condition: None, path: lead.path, help: lead.help }
            }
            (None, Some(stuck)) => scene.stall(goal, stuck, iteration),
            (None, None) => Stall {
                goal: Some(scene.need(None)),
                condition: None,
                path: Vec::new(),
                help: None,
            },
        };
        *slot = Some(stall);
    } else if let Some(stuck) = &stuck
        && mistake.is_none()
        && scene.is_stall(goal, stuck, &suspect, iteration)
    {
        finding.verdict = Verdict::Stalls(scene.stall(goal, stuck, iteration));
    } else {
        let gap = mistake
            .unwrap_or_else(|| scene.gap(goal, stuck.as_ref(), [&suspect, &whole], iteration));
        finding.verdict = Verdict::Unproved(gap.limit, gap.text);
        (finding.lead, finding.cause) = (gap.lead, gap.cause);
    }
    if lists_attempts {
        finding.attempts = scene.attempts(goal, failure, &watched);
    }
}

impl Scene<'_, '_> {
    pub fn stall(&mut self, goal: Option<&Goal>, stuck: &Stuck, iteration: &Iteration) -> Stall {
        let (way, condition) = (&*stuck.way, self.condition(stuck, goal));
        let term = goal.map(|goal| goal.term.clone()).unwrap_or_default();
        let moves = self.moves(way, &term);
        let mut better = Vec::new();
        for other in self.rounds.clone() {
            let fall = self.fall(&other, &term);
            let facts = self.assuming(other.facts(), &self.exactness(&fall, 0));
            let is_better = match stuck.fall.as_constant() {
                Some(_) => !self.entails(&facts, &fall.le(0)),
                None => fall != stuck.fall && self.entails(&facts, &fall.ge(1)),
            };
            better.extend(is_better.then_some(other));
        }
        let mut forks = self.forks(way, &better);
        let dry = self.end_of_input(way);
        if let Some(dry) = &dry {
            forks.retain(|&fork| fork > dry.index);
            forks.insert(0, dry.index);
        }
        let wrap = matches!(stuck.miss, Miss::Wraps | Miss::WrapsWide)
            .then(|| self.first_wrap(stuck))
            .flatten();
        let touch = self
            .last_touch(way, &term)
            .filter(|touch| forks.last().is_none_or(|fork| touch >= fork));
        let culprit = wrap.or(moves.last().map(|moved| moved.0)).or(touch);
        if let Some(index) = culprit.filter(|index| !forks.contains(index))
            && !way.steps[index].events.is_empty()
            && self.result(&way.steps[index]).is_some()
            && !self.is_for_step(&way.steps[index])
        {
            forks.push(index);
        }
        // Where the step that is at fault has a condition of its own, the way to it matters little.
        if condition.text.is_some() && dry.is_none() {
            forks.clear();
            forks.extend(self.zero_length(way));
        }
        let mut clauses: Vec<_> =
            forks.iter().filter_map(|&fork| Some(self.decision(way, fork)?.clause)).collect();
        clauses.extend(condition.text.iter().map(|text| format!("`{text}`")));

        let is_written =
            |&index: &usize| self.machine.program.source_text(way.steps[index].span).is_some();
        let culprit_at = culprit.filter(is_written);
        let jump = self.continue_on(way).filter(|_| culprit_at.is_none());
        let at = culprit_at.or(forks.last().copied().filter(|_| jump.is_none()));
        let outcome = outcome(goal.is_some(), stuck, &condition, moves.len() > 1);
        let mut path = self.labels(way, &forks, at.map(|at| (at, outcome.clone())));
        path.extend(jump.map(|span| Label { span, text: outcome }));
        let subject = goal.and_then(|goal| self.subject(goal));
        let demand = match subject {
            Some(subject) if path.is_empty() && better.is_empty() && stuck.fall == 0.into() => {
                Some(format!("no iteration changes `{subject}`"))
            }
            _ => goal.filter(|it| !self.is_safety_net(it, way)).and_then(|goal| self.demand(goal)),
        };
        let demand = demand.or_else(|| Some(self.need(Some(way))));
        let help = self.help(goal, stuck, &condition, (culprit, &better), iteration);
        let aside = help.as_ref().and_then(|help| help.1.clone());
        path.extend(aside.filter(|label| !path.contains(label)));
        Stall {
            goal: demand,
            condition: (!clauses.is_empty()).then(|| clauses.join(" and ")),
            path,
            help: help.map(|help| help.0),
        }
    }

    /// Whether the goal is only that of a further exit of a `while`, which no path is seen to serve.
    fn is_safety_net(&self, goal: &Goal, way: &Way) -> bool {
        let first = way.steps.iter().position(|step| self.is_exit_test(step));
        let mut later = way.steps.iter().skip(first.map_or(usize::MAX, |it| it + 1));
        self.source().kind == LoopKind::While
            && goal.falls_on.is_empty()
            && goal.guard.as_ref().is_some_and(|guard| later.any(|it| it.block == guard.step.block))
    }

    /// The `continue` that the way's last test leads to.
    pub fn continue_on(&self, way: &Way) -> Option<Span> {
        let is_test = |step: &&Rc<Step>| matches!(step.action, Action::Branch { .. });
        let last = way.steps.iter().rfind(is_test)?;
        let program = self.machine.program;
        let test = program.source_text(last.span)?;
        let guards = |it: &&(Span, Span)| {
            program.source_text(it.0).is_some_and(|guard| guard.contains(&test))
        };
        let mut jumps = self.source().continues.iter().filter(guards);
        jumps.next().filter(|_| jumps.next().is_none()).map(|jump| jump.1)
    }

    /// The first step whose result has wrapped, of those that the goal depends on.
    fn first_wrap(&self, stuck: &Stuck) -> Option<usize> {
        let facts = self.assuming(stuck.way.facts(), &stuck.when);
        let mut wrapped = self.support(&stuck.fall);
        wrapped.retain(|&var| match self.node(var) {
            Node::Op(Op::Wrap(_), operands) => self.allows(&facts, &operands[0].differs(var)),
            _ => false,
        });
        stuck.way.steps.iter().position(|step| match &step.action {
            Action::Assign { value: Value::Int(term), .. } => {
                self.support(term).iter().any(|var| wrapped.contains(var))
            }
            _ => false,
        })
    }
}

/// What happens to the goal at the step that is at fault.
fn outcome(has_goal: bool, stuck: &Stuck, condition: &Condition, is_undone: bool) -> String {
    let is_sure = condition.is_enough && stuck.doubt.is_none();
    let (does, can) = match stuck.miss {
        _ if !has_goal => ("nothing moves", "nothing has to move"),
        Miss::Freezes | Miss::Stays if is_undone && stuck.fall == 0.into() => {
            ("it goes back to where it was", "it can go back to where it was")
        }
        Miss::Freezes | Miss::Stays => ("it stays the same", "it can stay the same"),
        Miss::Overshoots => ("it steps past the end", "it can step past the end"),
        Miss::Wraps | Miss::WrapsWide => ("this wraps around", "this can wrap around"),
        Miss::Recedes => ("it goes the wrong way", "it can go the wrong way"),
    };
    let when = condition.text.as_ref().map(|text| format!(" when `{text}`")).unwrap_or_default();
    let verb = if is_sure { does } else { can };
    format!(
        "{}{verb}{when}",
        if verb.starts_with("it ") || !has_goal { "on this path " } else { "" }
    )
}
