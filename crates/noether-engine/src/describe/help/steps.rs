//! Causes that lie in which statements a path runs.

use std::rc::Rc;

use super::{Advice, point, say, suggest};
use crate::describe::goal::Goal;
use crate::describe::scene::{Scene, Way};
use crate::describe::stall::Stuck;
use crate::flow::{Access, each_access};
use crate::interpret::{Action, Step};
use crate::ir::Local;
use crate::memory::{Root, Value};
use crate::std_items::Std;
use crate::symbols::{Key, Node};
use crate::verdict::{Help, Label};

impl Scene<'_, '_> {
    /// Another round makes progress by a step that this one does not get to.
    pub(super) fn skipped_step(
        &mut self,
        goal: &Goal,
        stuck: &Stuck,
        better: &[Rc<Way>],
    ) -> Option<Advice> {
        let way = &*stuck.way;
        (stuck.fall == 0.into() && self.moves(way, &goal.term).is_empty()).then_some(())?;
        let nearest = better.iter().max_by_key(|other| way.fork(other))?;
        let step = &nearest.steps[self.moves(nearest, &goal.term).last()?.0];
        let text = "make progress on this path too, or leave the loop on it";
        let code = self.code(step.span).filter(|_| !matches!(step.action, Action::InnerLoop));
        let Some(code) = code.filter(|_| way.steps.iter().all(|own| own.span != step.span)) else {
            return say(text);
        };
        let skipped = Label { span: step.span, text: "this step is skipped".into() };
        let help = match self.continue_on(way) {
            Some(span) => {
                let is_counter = code.contains(" += ") || code.contains(" -= ");
                let is_constant = is_counter && code.ends_with(|c: char| c.is_ascii_digit());
                let jump = self.code(span).filter(|_| is_constant);
                let edit = jump.map(|jump| Label { span, text: format!("{code}; {jump}") });
                Help { text: "take the step before `continue`".into(), edit }
            }
            None => Help { text: text.into(), edit: None },
        };
        Some((help, Some(skipped)))
    }

    /// One step makes progress, and a later one takes it back.
    pub(super) fn undone_step(&mut self, goal: &Goal, stuck: &Stuck) -> Option<Advice> {
        let way = &*stuck.way;
        let moves = self.moves(way, &goal.term);
        let [(first, before, after), _, ..] = &moves[..] else { return None };
        self.entails(way.facts(), &after.lt(before)).then_some(())?;
        let step = &way.steps[*first];
        let is_worklist = self
            .moving_part(goal)
            .as_var()
            .is_some_and(|var| matches!(self.node(var), Node::Part(_, Key::LEN)));
        let text = match is_worklist {
            true => {
                "put back only items that are smaller than the one taken, or that have not been seen yet"
            }
            false => "leave the loop on this path, or keep some of the progress",
        };
        let label = "this makes progress, which is then undone".to_string();
        if self.is_exit_test(step) || !step.events.is_empty() {
            say(text)
        } else {
            point(text.into(), step, label)
        }
    }

    /// The loop steps a variable, but not one that its test reads.
    pub(super) fn wrong_variable(&self, way: &Way) -> Option<Advice> {
        let (body, base) = (&self.site.flow.body, self.site.entry.base);
        let test = way.steps.iter().position(|step| self.is_exit_test(step))?;
        let mut read: Vec<Local> = Vec::new();
        for step in &way.steps[..=test] {
            each_access(body.block(step.block), |local, access| {
                let is_outer = self.head.state.get(Root::Local(base + local.0)).is_some();
                if access == Access::Use && is_outer && body.local(local).name.is_some() {
                    read.push(local);
                }
            });
        }
        let name = |local: Local| body.local(local).name.clone();
        let written: Vec<(&Step, Local)> = (way.steps.iter())
            .filter_map(|step| match step.action {
                Action::Assign { local: Some(local), value: Value::Int(_), .. } => {
                    Some((&**step, local))
                }
                _ => None,
            })
            .collect();
        if written.iter().any(|(_, local)| read.contains(local)) {
            return None;
        }
        if let Some((step, local)) =
            written.iter().find(|it| read.iter().any(|&own| name(own) == name(it.1)))
        {
            let name = name(*local)?;
            let label = format!("this goes to a new `{name}`, which hides the one that is tested");
            return point(format!("assign to `{name}` without `let`"), step, label);
        }
        let is_outer = |local: Local| self.head.state.get(Root::Local(base + local.0)).is_some();
        let (step, stepped) = written.iter().rfind(|it| is_outer(it.1))?;
        let tested =
            *read.iter().find(|&&local| body.local(local).ty == body.local(*stepped).ty)?;
        let (tested, stepped) = (name(tested)?, name(*stepped)?);
        let edit = self.code(step.span).and_then(|code| {
            let change = code
                .strip_prefix(&stepped)
                .filter(|change| matches!(*change, " += 1" | " -= 1"))?;
            Some(format!("{tested}{change}"))
        });
        let (help, _) = suggest(format!("you may have meant to change `{tested}`"), step, edit)?;
        Some((
            help,
            Some(Label {
                span: step.span,
                text: format!("this changes `{stepped}`, not `{tested}`"),
            }),
        ))
    }

    /// Nothing at all changes between two tests.
    pub(super) fn idle_test(&self, stuck: &Stuck) -> Option<Advice> {
        let is_idle =
            stuck.doubt.is_none() && self.head.places.is_empty() && !self.exits.is_empty();
        let steps = || stuck.way.steps.iter();
        let pauses = steps()
            .filter_map(|step| self.std_function(step))
            .any(|it| it.module() == Some(Std::thread));
        let calls = !pauses && steps().any(|step| matches!(step.action, Action::Call { .. }));
        say("each iteration starts afresh; keep what has to advance in a variable outside the loop")
            .filter(|_| is_idle && calls && !self.tests_call(&stuck.way))
    }
}
