//! Finds the tests that are meant to end a loop, and the writes to what they read.

use std::rc::Rc;

use super::gap::Gap;
use crate::describe::goal::Goal;
use crate::describe::route::{Effect, EffectId, Kind, Route, Spot};
use crate::describe::scene::{Scene, Way};
use crate::interpret::Step;
use crate::ir::LoopKind;
use crate::limits::wording;
use crate::memory::Root;
use crate::std_items::StdFn;

/// One way round a loop, or all of them, with what it does to that which the exit depends on.
pub(in crate::describe) struct Inquiry {
    pub(super) way: Option<Rc<Way>>,
    pub(super) route: Route,
    /// The tests that are meant to end the loop.
    pub(super) tests: Vec<EffectId>,
    /// The effects that write to what those read.
    pub(super) changes: Vec<EffectId>,
    /// The name of what has to move, if a test says so.
    pub(super) subject: Option<String>,
}

impl Inquiry {
    pub(super) fn step(&self, id: EffectId) -> Option<&Rc<Step>> {
        let effect = &self.route[id];
        self.way.as_ref()?.steps.get(effect.step?).filter(|step| step.block == effect.block)
    }

    /// Whether a test reads the very thing that the change writes, and not just a record with it.
    pub(super) fn is_tested(&self, change: EffectId) -> bool {
        let target = self.route[change].target.as_ref().filter(|it| it.is_exact());
        target.is_some_and(|it| self.route.reads(&self.tests).iter().any(|read| read.is_within(it)))
    }

    /// The steps that may change what the exit depends on.
    pub fn changing_steps(&self) -> Vec<usize> {
        self.changes.iter().filter_map(|&id| self.route[id].step).collect()
    }
}

impl Scene<'_, '_> {
    pub fn inquiry(&self, way: Option<&Rc<Way>>, goal: Option<&Goal>) -> Inquiry {
        let way = way.filter(|way| !way.steps.is_empty()).cloned();
        let route = self.route(way.as_deref());
        let (flow, cycle) = (self.site.flow, self.site.cycle);
        let exit_blocks: Vec<_> = flow.exits(cycle).collect();
        let is_test = |id: &EffectId| matches!(route[*id].kind, Kind::Test { .. });
        let all: Vec<_> = route
            .ids()
            .filter(is_test)
            .filter(|&id| !flow.is_check(route[id].block) || exit_blocks.contains(&route[id].block))
            .collect();
        let among = |tests: &[EffectId], keeps: &dyn Fn(EffectId) -> bool| -> Vec<_> {
            tests.iter().copied().filter(|&id| keeps(id)).collect()
        };
        let exits = among(&all, &|id| exit_blocks.contains(&route[id].block));
        let guard = goal.and_then(|goal| goal.guard.as_ref());
        let header = exits.first().filter(|_| self.source().kind != LoopKind::Loop);
        // The first test of `a || b` is no exit, but the ways out part from this one there.
        let forks: Vec<_> = self.exits.iter().filter_map(|exit| way.as_ref()?.fork(exit)).collect();
        let is_plain = |id: EffectId| route[id].kind == Kind::Test { is_for_error: false };
        let choices = [
            header.into_iter().copied().collect(),
            among(&exits, &|id| guard.is_some_and(|guard| guard.step.block == route[id].block)),
            among(&exits, &is_plain),
            among(&all, &|id| is_plain(id) && route[id].step.is_some_and(|it| forks.contains(&it))),
            exits.clone(),
            among(&all, &|_| way.is_none()),
        ];
        let changes = |tests: &[EffectId]| {
            let mut changes = route.writes(&route.reads(tests));
            changes.retain(|&id| !way.as_ref().is_some_and(|way| self.only_looks(way, &route[id])));
            changes
        };
        let tests =
            choices.iter().find(|tests| !changes(tests).is_empty()).unwrap_or(&exits).clone();
        let is_tested =
            guard.is_some_and(|it| tests.iter().any(|&id| route[id].block == it.step.block));
        let subject = goal.filter(|_| is_tested).and_then(|goal| self.subject(goal));
        let (subject, changes) = (subject.filter(|name| !name.contains('(')), changes(&tests));
        Inquiry { way, changes, route, tests, subject }
    }

    /// Whether the effect is a call's write through a shared borrow, and it is known to make none.
    fn only_looks(&self, way: &Way, effect: &Effect) -> bool {
        let (Kind::Lent { is_mutable: false, .. }, Some(index), None) =
            (effect.kind, effect.step, effect.inner)
        else {
            return false;
        };
        let before = index.checked_sub(1).map_or(&self.head.state, |it| &way.steps[it].state);
        let after = &way.steps[index].state;
        let mut cells = after.slots.iter().filter(|slot| matches!(slot.root, Root::Cell(_)));
        before.epoch == after.epoch && cells.all(|slot| before.get(slot.root) == Some(&slot.value))
    }

    /// The last resort: names what the exit depends on, and points at what changes it.
    pub fn no_order(&self, whole: &Inquiry) -> Gap {
        let route = &whole.route;
        let named = whole.changes.iter().filter_map(|&id| Some((id, self.target_name(route, id)?)));
        let named: Vec<_> = named.take(wording::DECISIONS).collect();
        let mut names: Vec<_> = named.iter().map(|(_, name)| format!("`{name}`")).collect();
        names.sort();
        names.dedup();
        let gap = Gap::new(match names[..] {
            [] => "nothing was found that makes progress on every iteration".into(),
            _ => format!(
                "the way out depends on {}, for which no order was found",
                names.join(" and ")
            ),
        });
        named.into_iter().fold(gap, |gap, (id, name)| {
            gap.at(route[id].span, format!("this may change `{name}`"))
        })
    }

    /// Whether the effect is a test that can end the loop, other than for an error.
    pub(super) fn leaves_at(&self, route: &Route, id: EffectId) -> bool {
        let (flow, cycle) = (self.site.flow, self.site.cycle);
        let is_outside = |to| !flow.contains(cycle, to) && flow.continues(to);
        route[id].kind == Kind::Test { is_for_error: false }
            && flow.successors(route[id].block).into_iter().any(is_outside)
    }

    pub(super) fn spot_name(&self, spot: &Spot) -> Option<String> {
        let variable = self.site.flow.body.local(spot.local).name.as_deref();
        let parts: Vec<_> = variable.into_iter().chain(spot.field_names()).collect();
        // The fields of a nameless first argument are the variables that a closure captures.
        (variable.is_some() || (spot.local.0 == 1 && !parts.is_empty())).then(|| parts.join("."))
    }

    pub(super) fn target_name(&self, route: &Route, id: EffectId) -> Option<String> {
        self.spot_name(route[id].target.as_ref()?)
    }

    /// The standard library's function of which the effect is the result or a write.
    pub(super) fn std_call(&self, route: &Route, id: EffectId) -> Option<StdFn> {
        self.machine.program.function(route.call_of(id)?.1).std_id()
    }
}
