//! Causes that lie in the data: its end, its links, and what has been seen of it.

use super::{Advice, point, say};
use crate::describe::goal::Goal;
use crate::describe::scene::{Scene, Way};
use crate::describe::stall::Stuck;
use crate::interpret::Action;
use crate::logic::{Formula, Linear, Var};
use crate::symbols::{Key, Node};

impl Scene<'_, '_> {
    pub(super) fn dry_stream(&self, way: &Way) -> Option<Advice> {
        let Some(dry) = self.end_of_input(way) else {
            let clause = self.decision(way, self.zero_length(way)?)?.clause;
            return say(format!(
                "leave the loop when {}",
                clause.replace(" returned ", " returns ")
            ));
        };
        let (method, result) = (dry.method, dry.result);
        say(match method.starts_with("write") {
            true => format!(
                "`{method}` returns {result} when it can take no more; fail with `ErrorKind::WriteZero` then"
            ),
            false => format!(
                "`{method}` returns {result} at the end of the input, again and again; leave the loop then"
            ),
        })
    }

    /// A decision on the way found a cursor at the end of its sequence, or an iterator empty.
    pub(super) fn exhausted_input(&mut self, goal: &Goal, stuck: &Stuck) -> Option<Advice> {
        let (way, moving) = (&*stuck.way, self.moving_part(goal));
        let is_end = |atom: &Linear| {
            let is_len =
                |&(var, k): &(_, i64)| k < 0 && matches!(self.node(var), Node::Part(_, Key::LEN));
            atom.constant <= 0
                && atom.terms.iter().any(is_len)
                && atom.filter(|var| !self.is_fixed(var)) == -&moving
        };
        let index = way.steps.iter().rposition(|step| {
            let condition = step.condition();
            let mut atoms = condition.conjuncts().iter();
            !self.is_exit_test(step)
                && atoms.any(|atom| matches!(atom, Formula::Atom(term) if is_end(term)))
        })?;
        let clause = self.decision(way, index)?.clause.replace(" returned ", " returns ");
        say(format!("nothing is left to take when {clause}; leave the loop then"))
    }

    /// A callee finds its iterator empty and does not say so, so the loop cannot tell.
    pub(super) fn silent_end(&self, way: &Way) -> Option<Advice> {
        way.steps.iter().find_map(|step| {
            let Action::Call { callee, .. } = step.action else { return None };
            let label = self.empty_iterator(step).filter(|_| self.result(step).is_none())?;
            let name = self.callee_name(callee);
            let (help, _) = say(format!("at the end of the input `{name}` takes nothing, again and again; leave the loop then"))?;
            Some((help, Some(label)))
        })
    }

    /// The next value is read from data, which can lead back.
    pub(super) fn links(&mut self, goal: &Goal, stuck: &Stuck) -> Option<Advice> {
        let [(var, _)] = self.moving_part(goal).terms[..] else { return None };
        let next = self.next(&stuck.way, &var.into());
        let is_loaded = |part| {
            let owners = std::iter::successors(Some(part), |&part| match self.node(part) {
                Node::Part(owner, _) => Some(*owner),
                _ => None,
            });
            owners.into_iter().any(|part| matches!(self.node(part), Node::Part(_, Key::Item(_))))
        };
        let is_link = self.unwrapped(&next).coefficient(var) == 0
            && !matches!(self.node(var), Node::Part(_, Key::Of(_)))
            && self.support(&next).into_iter().any(is_loaded);
        let subject = self.subject(goal).filter(|_| is_link)?;
        say(format!(
            "`{subject}` follows links in the data, which can form a cycle; limit the number of links followed, or require each to lead one way"
        ))
    }

    /// The way tests that a key is not in a collection, and does not put it there.
    pub fn unfilled_set(&mut self, way: &Way) -> Option<Advice> {
        let mut tests = Vec::new();
        for step in &way.steps {
            step.condition().each_var(|var| {
                if let Node::Part(owner, key @ (Key::Has(_) | Key::Item(_))) = self.node(var)
                    && self.is_flag(var)
                    && matches!(step.action, Action::Branch { .. })
                    && !key.terms().iter().flat_map(Linear::vars).all(|var| self.is_fixed(var))
                    && self.entails(way.facts(), &Linear::from(var).le(0))
                {
                    tests.push((step.clone(), var, *owner, key.clone()));
                }
            });
        }
        let (step, var, owner, key) = tests.into_iter().find(|(_, var, owner, key)| {
            let place = self.head.places.iter().find(|place| place.1 == *owner);
            let Some(address) = place.map(|place| place.0.address.clone()) else {
                return self.is_fixed(*owner) && self.is_own_variable(*owner);
            };
            let now = self.machine.memory.read(&way.state, &address);
            let written = now.listed().iter().find(|part| matches!(part.0, Key::Item(_)));
            let is_elsewhere = written.is_some_and(|(other, _)| {
                matches!(key, Key::Item(_))
                    && !self.entails(way.facts(), &other.terms()[0].equals(&key.terms()[0]))
            });
            self.is_changing(*owner)
                && (now.base() == Some(*owner) || is_elsewhere)
                && !self.is_fixed(*var)
        })?;
        let names = self.names(&way.steps);
        let set = names.var(owner).or_else(|| names.owner(var))?;
        let item = names.term(key.terms().first()?)?;
        let text =
            format!("record `{item}` in `{set}` before going on, or it can be visited again");
        point(text, &step, format!("`{item}` is looked up here, but this path never adds it"))
    }

    /// Whether the function made the collection itself, so that only it can fill it.
    fn is_own_variable(&self, collection: Var) -> bool {
        !self.memory().symbols.is_older(collection, self.site.entry.since)
    }
}
