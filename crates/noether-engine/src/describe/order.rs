//! What the single steps of an iteration add to the name of its order.
//!
//! ```text
//! heap.pop(); heap.pop(); heap.push(x);     // the length falls, but not by SUPSET: INDUCED
//! ```

use super::scene::{Scene, Site, Way};
use crate::catalogue::Relation::{self, *};
use crate::interpret::{Action, Iteration, Machine};
use crate::limits::wording;
use crate::logic::{Formula, Linear, Var};
use crate::memory::Value;
use crate::orders::{Component, Ranking, relation_of};
use crate::std_items::Std;
use crate::symbols::{Key, Node};

/// The named order if the ranking's steps lie inside it, or else the order that they do lie in.
pub(crate) fn named_order(
    machine: &mut Machine,
    site: Site,
    iteration: &Iteration,
    ranking: &Ranking,
    named: Relation,
) -> Result<Relation, Relation> {
    let [component] = &ranking.components[..] else {
        return if matches!(named, Lex | Induced) { Ok(named) } else { Err(Lex) };
    };
    let mut scene = Scene::new(machine, site, iteration, wording::TABLE_TRACES);
    let (found, mut all) = scene.order(component);
    all.extend([found, Induced, Subrel]);
    all.extend((!iteration.invariants.is_empty()).then_some(Restrict));
    all.extend(scene.as_a_number(component, found));
    let fits = all.into_iter().any(|it| it == named || it.is_special_case_of(named));
    if fits { Ok(named) } else { Err(found) }
}

impl Scene<'_, '_> {
    /// The component's order, and the constructions that its steps show.
    pub fn order(&mut self, component: &Component) -> (Relation, Vec<Relation>) {
        let mut order = relation_of(&mut self.machine.memory, component);
        let term = component.measure.term.filter(|var| !self.is_fixed(var));
        let is_len =
            |var| matches!(self.node(var), Node::Part(_, Key::LEN)) && !self.is_stream(var);
        if let Some(len) = term.as_var().filter(|&var| is_len(var))
            && matches!(order, Supset | IntervalSupset | SupInterval)
            && !(self.is_complete
                && self.rounds.clone().iter().all(|way| self.only_loses(way, len)))
        {
            order = Induced;
        }

        let (mut repeats, mut chains) = (matches!(order, Ancestor | Descendant), false);
        for way in self.rounds.clone().iter().filter(|_| term.terms.len() == 1) {
            let moves = self.moves(way, &term);
            if moves.iter().all(|(_, before, after)| self.entails(way.facts(), &after.le(before))) {
                repeats |=
                    moves.iter().any(|it| matches!(way.steps[it.0].action, Action::InnerLoop));
                chains |= moves.len() > 1;
            }
        }
        let is_integer =
            term.vars().all(|var| !matches!(self.node(var), Node::Part(_, Key::Of(_))));
        let is_field = self.places_of(&term).iter().any(|place| !place.path.is_empty());
        let used = [
            (Projection, is_field),
            (Subrel, is_integer && matches!(order, IntGreater | IntLesser | Supset | Subset)),
            (
                Inverse,
                matches!(
                    order,
                    Predecessor
                        | IntLesser
                        | Subset
                        | IntervalSubset
                        | SubInterval
                        | IntervalReversed
                ),
            ),
            (Closure, repeats),
            (Compose, chains),
        ];
        (
            order,
            used.into_iter()
                .filter_map(|(relation, is_used)| is_used.then_some(relation))
                .collect(),
        )
    }

    /// Whether the collection at the end of the way is a part of the one at its start.
    fn only_loses(&mut self, way: &Way, len: Var) -> bool {
        let &Node::Part(owner, _) = self.node(len) else { return false };
        if let Some(whole) = self.next_value(way, owner).get(&Key::Whole) {
            return whole.base() == Some(owner) || whole.get(&Key::LEN) == Some(&Value::int(len));
        }
        self.moves(way, &len.into()).into_iter().all(|(index, before, after)| {
            let is_method = self
                .std_function(&way.steps[index])
                .is_some_and(|it| it.module() != Some(Std::mem));
            is_method && self.entails(way.facts(), &after.le(before))
        })
    }

    /// The orders that a hint's own expression descends in, beyond those of what moves in it.
    fn as_a_number(&mut self, component: &Component, found: Relation) -> Vec<Relation> {
        let term = &component.measure.term;
        let mut always = |claim: &dyn Fn(&Linear) -> Formula| {
            component.falls_on.clone().iter_mut().all(|path| {
                let next = path.next(&mut self.machine.memory, term);
                path.entails(&self.machine.memory, &claim(&next))
            })
        };
        let is_natural = always(&|next| next.ge(0));
        let is_ascent = matches!(found, Predecessor | IntLesser);
        let holds = [
            (IntGreater, is_natural),
            (Successor, is_natural && always(&|next| next.equals(term - 1))),
            // With `n - i`, the interval `i..n` shrinks and the one before it grows.
            (SupInterval, is_natural && is_ascent),
            (SubInterval, is_ascent),
        ];
        holds.into_iter().filter_map(|(relation, holds)| holds.then_some(relation)).collect()
    }
}
