//! Labels a way through a loop: the decisions that set it apart, and what calls did on it.

use std::rc::Rc;

use super::pattern::pattern;
use super::scene::{Scene, Way};
use super::{Names, source};
use crate::interpret::{Action, Entry, Step};
use crate::ir::{FnId, LoopKind, Origin};
use crate::limits::wording;
use crate::logic::Formula;
use crate::memory::{self, Event, Inside, Memory, State, Value};
use crate::std_items::{Std, f};
use crate::symbols::Key;
use crate::verdict::Label;

/// What a step decided.
pub(super) struct Decision {
    /// For a label under the step: "when this is `true`".
    pub label: String,
    /// For a sentence: "`read` returned `Ok(0)`".
    pub clause: String,
}

/// A call that found nothing more to read, or no room to write.
pub(super) struct EndOfInput {
    /// The step that made the call, or that led to it.
    pub index: usize,
    /// The method of `std::io`, and what it returned.
    pub method: String,
    pub result: &'static str,
}

impl Scene<'_, '_> {
    /// The indices of the last few steps at which one of the others goes another way.
    pub fn forks(&self, way: &Way, others: &[Rc<Way>]) -> Vec<usize> {
        let mut forks: Vec<_> = others.iter().filter_map(|other| way.fork(other)).collect();
        forks.sort_unstable();
        forks.dedup();
        forks.retain(|&index| self.decision(way, index).is_some());
        forks.split_off(forks.len().saturating_sub(wording::DECISIONS))
    }

    pub fn decision(&self, way: &Way, index: usize) -> Option<Decision> {
        let step = &way.steps[index];
        self.machine.program.source_text(step.span)?;
        let formula = || {
            let condition = step.condition();
            let text =
                self.names(&way.steps).formula(&condition).filter(|_| condition != Formula::TRUE);
            text.filter(|text| text.len() <= wording::CLAUSE_LENGTH).map(|text| format!("`{text}`"))
        };
        let when = |clause: String| Decision { label: format!("when {clause}"), clause };
        match &step.action {
            Action::Branch { truth } => match (truth, self.test(step)) {
                (Some(truth), Some(test)) => Some(Decision {
                    label: format!("when this is `{truth}`"),
                    clause: format!("`{test}`"),
                }),
                _ => formula().map(when),
            },
            Action::Call { callee, .. } => {
                let Some(result) = self.result(step) else { return formula().map(when) };
                let name = self.callee_name(*callee);
                Some(Decision {
                    label: format!("when this returns {result}"),
                    clause: format!("`{name}` returned {result}"),
                })
            }
            Action::InnerLoop => {
                let (first, last) = (step.events.first()?, step.events.last()?);
                if step.events.iter().any(|event| event.span != first.span) {
                    let test = self.code(last.span).filter(|test| !source::is_pattern(test))?;
                    let clause = format!("the inner loop is left at `{test}`");
                    return Some(Decision {
                        label: format!("when this loop is left at `{test}`"),
                        clause,
                    });
                }
                let is_idle = index
                    .checked_sub(1)
                    .is_none_or(|before| self.changes_nothing(&way.steps[before], step));
                is_idle.then(|| Decision {
                    label: "when this loop does nothing".into(),
                    clause: "the inner loop does nothing".into(),
                })
            }
            Action::Assign { .. } | Action::Other => None,
        }
    }

    fn changes_nothing(&self, before: &Step, after: &Step) -> bool {
        let mut roots = self.head.places.iter().map(|place| place.0.address.root);
        roots.all(|root| before.state.get(root) == after.state.get(root))
    }

    /// A test of a `bool` as the source has it, negated if it failed.
    pub fn test(&self, step: &Step) -> Option<String> {
        let Action::Branch { truth: Some(truth) } = step.action else { return None };
        let text = self.code(step.span).filter(|text| !source::is_pattern(text))?;
        Some(if truth { text } else { source::negated(&text) })
    }

    /// What a call returned, as far as a pattern can say.
    pub fn result(&self, step: &Step) -> Option<String> {
        let Action::Call { value, ty, .. } = &step.action else { return None };
        let payload = value.get(&Key::field(0, 0));
        if self.std_function(step).is_some_and(|it| it.id() == Some(f::BufRead::fill_buf))
            && payload.and_then(|shown| shown.get(&Key::LEN)) == Some(&Value::int(0))
        {
            return Some("an empty buffer".into());
        }
        let pattern = pattern(self.memory().types, value, *ty);
        // These are the steps of a `?`.
        let is_plumbing = pattern.starts_with("Continue") || pattern.starts_with("Break");
        (!pattern.is_empty() && !is_plumbing).then(|| format!("`{pattern}`"))
    }

    /// Whether the step is the hidden call by which a `for` takes its next item.
    pub fn is_for_step(&self, step: &Step) -> bool {
        self.source().kind == LoopKind::For
            && matches!(step.action, Action::Call { .. })
            && self.rounds.iter().chain(&self.exits).next().is_some_and(|way| {
                let first = way.steps.iter().find(|it| matches!(it.action, Action::Call { .. }));
                first.is_some_and(|first| first.block == step.block)
            })
    }

    /// The name that a call is written with.
    pub fn callee_name(&self, callee: FnId) -> String {
        let name = self.machine.program.function_name(callee);
        let mut parts = name.rsplit("::").filter(|part| !part.starts_with('{'));
        match parts.next() {
            Some(own) if !name.ends_with('}') => own.into(),
            _ => name,
        }
    }

    /// The last call that succeeded with a count of zero.
    pub fn zero_length(&self, way: &Way) -> Option<usize> {
        way.steps.iter().rposition(|step| {
            !step.events.is_empty()
                && self.result(step).is_some_and(|result| result.contains("(0)"))
        })
    }

    pub fn end_of_input(&self, way: &Way) -> Option<EndOfInput> {
        way.steps.iter().enumerate().rev().find_map(|(index, step)| {
            if self.result(step).is_some_and(|result| result == "an empty buffer") {
                return Some(EndOfInput {
                    index,
                    method: "fill_buf".into(),
                    result: "an empty buffer",
                });
            }
            let method = self.empty_transfer(step.events.iter().collect(), wording::CALL_DEPTH)?;
            Some(EndOfInput { index, method, result: "`Ok(0)`" })
        })
    }

    /// The method of `std::io` that moved no bytes, in these events or in the calls among them.
    fn empty_transfer(&self, events: Vec<&Event>, depth: usize) -> Option<String> {
        events.into_iter().find_map(|event| {
            let call = event.call.as_ref()?;
            match &self.machine.program.function(call.callee).std {
                Some(std) if std.module() == Some(Std::io) => {
                    (self.returned(call) == "Ok(0)").then(|| self.callee_name(call.callee))
                }
                _ => self.empty_transfer(
                    call.inside.as_ref()?.trail.events().collect(),
                    depth.checked_sub(1)?,
                ),
            }
        })
    }

    fn returned(&self, call: &memory::Decision) -> String {
        pattern(self.memory().types, &call.result.0, call.result.1)
    }

    /// Follows a call into this crate's code, down to the decision that led to its outcome.
    pub fn inside(&mut self, step: &Step) -> Vec<Label> {
        let mut labels = Vec::new();
        let mut call = step.events.last().and_then(|event| event.call.clone());
        while let Some(memory::Decision { callee, inside: Some(inside), .. }) =
            call.take().as_deref()
            && labels.len() < wording::CALL_DEPTH
            && self.machine.program.function(*callee).origin == Origin::Local
        {
            let is_dry =
                |event: &&Event| self.empty_transfer(vec![event], wording::CALL_DEPTH).is_some();
            let dry = inside.trail.events().find(is_dry);
            let Some((event, text)) = dry
                .into_iter()
                .chain(inside.trail.events())
                .find_map(|event| Some((event, self.event_text(*callee, inside, event)?)))
            else {
                break;
            };
            let text = format!("in `{}`, {text}", self.callee_name(*callee));
            labels.push(Label { span: event.span, text });
            call.clone_from(&event.call);
        }
        labels
    }

    /// The first decision that the callee took on its way to this outcome.
    pub fn first_decision(&self, step: &Step) -> Option<Label> {
        let call = step.events.last()?.call.as_ref()?;
        let inside = call.inside.as_ref()?;
        let event = inside.trail.events().last()?;
        let text = self.event_text(call.callee, inside, event)?;
        Some(Label {
            span: event.span,
            text: format!("in `{}`, {text}", self.callee_name(call.callee)),
        })
    }

    /// The place in a callee at which it found an iterator empty.
    pub fn empty_iterator(&self, step: &Step) -> Option<Label> {
        let call = step.events.last()?.call.as_ref()?;
        let is_end = |next: &memory::Decision| {
            self.machine.program.function(next.callee).std_id() == Some(f::Iterator::next)
                && self.returned(next) == "None"
        };
        let mut events = call.inside.as_ref()?.trail.events();
        let event = events.find(|event| event.call.as_deref().is_some_and(is_end))?;
        let text = format!("in `{}`, this returns `None`", self.callee_name(call.callee));
        Some(Label { span: event.span, text })
    }

    fn event_text(&self, function: FnId, inside: &Inside, event: &Event) -> Option<String> {
        self.machine.program.source_text(event.span)?;
        if let Some(result) = event.call.as_ref().map(|call| self.returned(call))
            && !result.is_empty()
        {
            let is_plumbing = result.starts_with("Continue") || result.starts_with("Break");
            return (!is_plumbing).then(|| format!("this returns `{result}`"));
        }
        let (flow, memory) =
            (self.machine.flow(function)?, Memory::thaw(self.memory().types, &inside.terms));
        let (state, args) = (State::new(inside.epoch), inside.args.to_vec());
        let entry = Entry { function, state, args, base: 0, since: inside.epoch, span: None };
        let text =
            Names::new(&memory, &flow.body, &entry, &entry.state).formula(&event.condition)?;
        (event.condition != Formula::TRUE && text.len() <= wording::CLAUSE_LENGTH)
            .then(|| format!("`{text}` holds here"))
    }

    /// Labels for the decisions at these steps and for the one step at fault, in running order.
    pub fn labels(
        &mut self,
        way: &Way,
        forks: &[usize],
        fault: Option<(usize, String)>,
    ) -> Vec<Label> {
        let decided = |&index: &usize| Some((index, self.decision(way, index)?.label));
        let mut texts: Vec<_> = forks.iter().filter_map(decided).chain(fault).collect();
        texts.sort_by_key(|text| text.0);
        let is_call = |index: usize| matches!(way.steps[index].action, Action::Call { .. });
        let followed = texts.iter().map(|text| text.0).rfind(|&index| is_call(index));
        let mut labels: Vec<Label> = Vec::new();
        for (index, text) in texts {
            let span = way.steps[index].span;
            match labels.iter_mut().find(|label| label.span == span) {
                Some(label) => {
                    label.text =
                        format!("{}, {}", label.text, text.trim_start_matches("on this path "))
                }
                None => {
                    labels.push(Label { span, text });
                    if followed == Some(index) {
                        labels.extend(self.inside(&way.steps[index]));
                    }
                }
            }
        }
        labels
    }
}
