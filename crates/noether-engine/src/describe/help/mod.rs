//! Advice for each common cause of a stall. A cause is told by what the path does, never by names.

mod arithmetic;
mod data;
mod steps;

use std::rc::Rc;

use super::goal::Goal;
use super::scene::{Scene, Way};
use super::stall::{Condition, Miss, Stuck};
use crate::interpret::{Iteration, Step};
use crate::verdict::{Help, Label};

/// The advice, and a label for code off the stalled path that it speaks of.
type Advice = (Help, Option<Label>);

fn say(text: impl Into<String>) -> Option<Advice> {
    Some((Help { text: text.into(), edit: None }, None))
}

fn suggest(text: impl Into<String>, step: &Step, code: Option<String>) -> Option<Advice> {
    let edit = code.map(|text| Label { span: step.span, text });
    Some((Help { text: text.into(), edit }, None))
}

fn point(text: String, step: &Step, label: String) -> Option<Advice> {
    Some((Help { text, edit: None }, Some(Label { span: step.span, text: label })))
}

impl Scene<'_, '_> {
    /// `culprit` is the step at fault, and `better` are the rounds that can make progress.
    pub fn help(
        &mut self,
        goal: Option<&Goal>,
        stuck: &Stuck,
        condition: &Condition,
        (culprit, better): (Option<usize>, &[Rc<Way>]),
        iteration: &Iteration,
    ) -> Option<Advice> {
        let way = &*stuck.way;
        if let Some(advice) = self
            .dry_stream(way)
            .or_else(|| self.silent_end(way))
            .filter(|_| matches!(stuck.miss, Miss::Freezes | Miss::Stays))
            .or_else(|| self.unfilled_set(way))
        {
            return Some(advice);
        }
        let Some(goal) = goal else {
            return self
                .float(way)
                .or_else(|| self.wrong_variable(way))
                .or_else(|| self.idle_test(stuck));
        };
        let culprit = culprit.map(|index| &*way.steps[index]);
        match stuck.miss {
            Miss::Overshoots => self.stride(goal, stuck),
            Miss::Wraps | Miss::WrapsWide => {
                self.circle(goal, stuck).or_else(|| self.overflow(goal, condition))
            }
            _ => None
                .or_else(|| self.midpoint(goal, stuck, culprit?))
                .or_else(|| self.circle(goal, stuck))
                .or_else(|| self.exhausted_input(goal, stuck))
                .or_else(|| self.links(goal, stuck))
                .or_else(|| self.trivial_step(goal, stuck, condition, iteration))
                .or_else(|| self.skipped_step(goal, stuck, better))
                .or_else(|| self.undone_step(goal, stuck))
                .or_else(|| self.wrong_variable(way).filter(|_| culprit.is_none())),
        }
    }
}
