//! Tells a path that is shown to stall from one that only the analysis cannot rule out.

use super::gaps::Inquiry;
use super::goal::Goal;
use super::scene::Scene;
use super::stall::{Miss, Stuck};
use crate::interpret::{Action, Iteration, Step};
use crate::ir::{LoopKind, StdFunction};
use crate::logic::Formula;
use crate::std_items::Std;
use crate::symbols::{Node, Op, Source};

impl Scene<'_, '_> {
    /// Whether the way can be taken, and then moves nothing that the exit depends on.
    pub fn is_stall(
        &mut self,
        goal: Option<&Goal>,
        stuck: &Stuck,
        inquiry: &Inquiry,
        iteration: &Iteration,
    ) -> bool {
        let is_still = match stuck.miss {
            Miss::Freezes => true,
            Miss::Stays => self.end_of_input(&stuck.way).is_some(),
            _ => false,
        };
        // Only the iterator's own `next` can hold up a `for`, and it need not show as a change.
        is_still
            && self.source().kind != LoopKind::For
            && self.is_understood(stuck)
            && !self.follows_link(inquiry)
            && self.changes_are_known(goal, stuck, inquiry)
            && self.can_be_first(stuck, iteration)
    }

    /// Whether the way has steps, and all that decides it is known exactly or comes from outside.
    pub fn is_understood(&self, stuck: &Stuck) -> bool {
        let way = &*stuck.way;
        let mut vars = self.support(&stuck.fall);
        for step in &way.steps {
            step.condition().each_var(|var| vars.extend(self.support(&var.into())));
        }
        let symbols = &self.memory().symbols;
        let dry = self.end_of_input(way).map(|dry| dry.index);
        let is_outside = |std: &StdFunction| {
            matches!(std.module(), Some(Std::io | Std::sync | Std::net | Std::process))
        };
        let is_vague = |var| {
            let origin = symbols.origin(var);
            let maker = way.steps.iter().rposition(|step| !symbols.is_older(origin, step.since));
            match (symbols[var].source, maker) {
                (Source::Float, _) => true,
                _ if matches!(self.node(var), Node::Op(Op::Pure(..), _)) => true,
                (_, None) => false,
                (Source::Call(_), _) => true,
                (_, Some(index)) => {
                    *self.node(origin) == Node::Fresh
                        && !self.std_function(&way.steps[index]).is_some_and(|it| is_outside(&it))
                        && dry != Some(index)
                }
            }
        };
        !way.steps.is_empty() && stuck.doubt.is_none() && !vars.into_iter().any(is_vague)
    }

    /// With a goal, the numbers that the loop looks at are known to stay. Without one, the steps that
    /// may write to what the exit depends on have to leave the very same values.
    fn changes_are_known(&mut self, goal: Option<&Goal>, stuck: &Stuck, inquiry: &Inquiry) -> bool {
        let steps = &stuck.way.steps;
        inquiry.changing_steps().into_iter().all(|last| {
            let mut block =
                (0..=last).rev().take_while(|&index| steps[index].block == steps[last].block);
            block.all(|index| {
                let [writes, _, cells] = self.unfollowed(&steps[index]);
                writes.is_empty()
                    && cells.is_empty()
                    && (goal.is_some() || self.is_idle(stuck, &steps[index]))
            })
        })
    }

    fn is_idle(&mut self, stuck: &Stuck, step: &Step) -> bool {
        let (memory, start) = (&mut self.machine.memory, &self.head.state);
        let outer = self.head.places.iter().map(|place| &place.0.address);
        let mut written = outer.filter(|place| {
            matches!(step.action, Action::InnerLoop)
                || step.targets.iter().any(|it| it.covers(place) || place.covers(it))
        });
        stuck.way.state.epoch == start.epoch
            && written
                .all(|place| memory.read(&stuck.way.state, place) == memory.read(start, place))
    }

    /// Whether the first iteration can go this way. The head also has states that no run is in.
    fn can_be_first(&mut self, stuck: &Stuck, iteration: &Iteration) -> bool {
        let decided = stuck.way.facts().beyond(&self.memory().symbols, &self.head.state.facts);
        let decided = Formula::all(decided) & stuck.when.clone();
        iteration.entries.iter().cloned().any(|mut entry| {
            let decided = entry.formula(&mut self.machine.memory, &decided);
            self.allows(&entry.state.facts, &decided)
        })
    }
}
