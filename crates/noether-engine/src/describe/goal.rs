//! The measure that the programmer most likely had in mind for a loop that has no proof.
//!
//! ```text
//! while lo < hi { .. }      // the test that leaves the loop asks for `hi - lo` to fall
//! while c.eat(b' ') { .. }  // no such test, but `c.pos` is compared, and rises on some path
//! ```

use std::rc::Rc;

use super::scene::{Scene, Way};
use crate::catalogue::Relation;
use crate::interpret::{Action, Step};
use crate::ir::TypeKind;
use crate::limits::wording;
use crate::logic::{Formula, Linear, Var};
use crate::orders::{Measure, family_of};
use crate::std_items::Std;
use crate::symbols::{Key, Node, Quantity};

#[derive(Clone)]
pub(super) struct Goal {
    /// It has to fall.
    pub term: Linear,
    /// The test that it was read from.
    pub guard: Option<Guard>,
    /// The rounds on which it does fall, if nothing wraps.
    pub falls_on: Vec<Rc<Way>>,
    /// Whether a condition for leaving the loop is computed from it.
    pub is_compared: bool,
    /// Whether nothing suggests this direction more than the other.
    pub is_aimless: bool,
}

#[derive(Clone)]
pub(super) struct Guard {
    pub step: Rc<Step>,
    /// Whether the loop goes on while the term is not zero. If not, it is while it is not negative.
    pub is_inequation: bool,
}

impl Scene<'_, '_> {
    /// The numbers at the head that decide which way an iteration goes, now or later.
    pub fn watched(&mut self) -> Vec<Var> {
        let mut terms: Vec<Linear> = Vec::new();
        for way in self.rounds.iter().chain(&self.exits) {
            for condition in way.facts().beyond(&self.memory().symbols, &self.head.state.facts) {
                condition.each_var(|var| terms.push(var.into()));
            }
        }
        // A test that the invariants already decide adds no fact.
        for step in self.rounds.iter().flat_map(|way| &way.steps) {
            step.condition().each_var(|var| terms.push(var.into()));
        }
        let is_tree = |var| matches!(self.node(var), Node::Part(_, Key::Of(Quantity::Depth)));
        terms.extend(self.head.gauges.iter().filter(|it| is_tree(it.var)).map(|it| it.term()));
        let (mut seen, mut watched) = (rustc_hash::FxHashSet::default(), Vec::new());
        terms.reverse();
        while let Some(term) = terms.pop() {
            for var in self.support(&term) {
                let is_computed = matches!(self.node(var), Node::Op(..) | Node::Truth(_));
                if !seen.insert(var) || is_computed || !self.is_changing(var) {
                    continue;
                }
                watched.push(var);
                if self.head.gauges.iter().any(|gauge| gauge.var == var) {
                    for way in self.rounds.clone() {
                        terms.insert(0, self.next(&way, &var.into()));
                    }
                }
            }
        }
        watched
    }

    /// The candidates, best first.
    pub fn goals(&mut self, watched: &[Var]) -> Vec<Goal> {
        let mut candidates = self.guards();
        let has_guard = !candidates.is_empty();
        for &var in watched {
            let is_gauge = self.head.gauges.iter().any(|gauge| gauge.var == var);
            let (is_number, can_rise) = match self.node(var) {
                Node::Part(_, Key::Of(Quantity::Len | Quantity::Depth | Quantity::Room)) => {
                    (true, false)
                }
                Node::Part(_, Key::Of(Quantity::Ready | Quantity::Interrupted)) => (false, false),
                // Of a queue, it only counts what is not padding.
                Node::Part(_, Key::Of(Quantity::Marks)) if self.is_of_queue(var) => (false, false),
                _ => (is_gauge && !self.is_flag(var), true),
            };
            candidates.extend(is_number.then(|| (var.into(), None)));
            candidates.extend((is_number && can_rise).then(|| (-Linear::from(var), None)));
        }
        let (mut scored, compared) = (Vec::new(), self.compared());
        for (term, guard) in candidates.into_iter().take(wording::GOALS) {
            let (mut falls_on, mut may_fall, mut may_rise) = (Vec::new(), false, false);
            for way in self.rounds.clone() {
                let fall = self.fall(&way, &term);
                let facts = self.assuming(way.facts(), &self.exactness(&fall, 0));
                let falls = self.entails(&facts, &fall.ge(1));
                may_fall = may_fall || falls || !self.entails(&facts, &fall.le(0));
                may_rise = may_rise || (!falls && !self.entails(&facts, &fall.ge(0)));
                falls_on.extend(falls.then_some(way));
            }
            let asked = guard.as_ref().map_or(0, |guard| if guard.is_inequation { 5 } else { 8 });
            let is_real = !term.vars().any(|var| self.is_stream(var));
            let is_compared = term.vars().any(|var| compared.contains(&var));
            let score = asked
                + 3 * i32::from(is_compared && !has_guard)
                + 4 * i32::from(may_fall)
                + 2 * i32::from(!falls_on.is_empty())
                + 2 * i32::from(may_fall && !may_rise)
                + i32::from(is_real);
            let is_aimless = guard.is_none()
                && falls_on.is_empty()
                && may_rise
                && term.vars().all(|var| !matches!(self.node(var), Node::Part(_, Key::Of(_))));
            scored.push((score, Goal { term, guard, falls_on, is_compared, is_aimless }));
        }
        scored.sort_by_key(|scored| -scored.0);
        scored.into_iter().map(|scored| scored.1).collect()
    }

    fn is_of_queue(&self, var: Var) -> bool {
        let memory = self.memory();
        memory.symbols[var].ty.is_some_and(|ty| memory.types.shape(ty).ty.is(Std::VecDeque))
    }

    /// The terms that the tests for leaving the loop compare with zero.
    fn guards(&self) -> Vec<(Linear, Option<Guard>)> {
        let mut guards: Vec<(Linear, Option<Guard>)> = Vec::new();
        for way in &self.rounds {
            let forks: Vec<_> = self.exits.iter().filter_map(|exit| way.fork(exit)).collect();
            let is_last = |index| !self.rounds.iter().any(|other| way.fork(other) == Some(index));
            for (index, step) in way.steps.iter().enumerate() {
                let decides = self.is_exit_test(step) || (forks.contains(&index) && is_last(index));
                if !decides {
                    continue;
                }
                let (terms, is_inequation) = match step.condition() {
                    Formula::Atom(term) => (vec![term], false),
                    Formula::Any(cases) => match &cases[..] {
                        [Formula::Atom(a), Formula::Atom(b)] if a + b == (-2).into() => {
                            (vec![a + 1, b + 1], true)
                        }
                        _ => continue,
                    },
                    _ => continue,
                };
                for term in terms {
                    if self.is_measure(&term) && guards.iter().all(|known| known.0 != term) {
                        guards.push((term, Some(Guard { step: step.clone(), is_inequation })));
                    }
                }
            }
        }
        guards
    }

    /// The numbers behind the conditions on which the loop is left.
    fn compared(&self) -> Vec<Var> {
        let mut vars = Vec::new();
        for step in self.rounds.iter().flat_map(|way| &way.steps) {
            if matches!(step.action, Action::Branch { truth: Some(_) }) && self.is_exit_test(step) {
                step.condition().each_var(|var| vars.extend(self.support(&var.into())));
            }
        }
        vars
    }

    fn is_measure(&self, term: &Linear) -> bool {
        let is_gauge = |var| {
            let is_cell = matches!(self.node(var), Node::Content { .. }) && self.is_changing(var);
            is_cell || (self.head.gauges.iter().any(|it| it.var == var) && !self.is_flag(var))
        };
        term.vars().any(is_gauge) && term.vars().all(|var| is_gauge(var) || self.is_fixed(var))
    }

    fn is_char(&self, var: Var) -> bool {
        let ty = self.memory().symbols[var].ty;
        ty.is_some_and(|ty| self.memory().types.get(ty).kind == TypeKind::Char)
    }

    /// The part of the goal that can move.
    pub fn moving_part(&self, goal: &Goal) -> Linear {
        goal.term.filter(|var| !self.is_fixed(var))
    }

    pub fn order_of(&self, goal: &Goal) -> Relation {
        family_of(self.memory(), &Measure::linear(self.moving_part(goal)))
    }

    /// What has to move: `i`, `lo..hi`, `buf`.
    pub fn subject(&self, goal: &Goal) -> Option<String> {
        let (names, term) = (self.names(&[]), self.moving_part(goal));
        match term.terms[..] {
            [(var, _)] if matches!(self.node(var), Node::Part(_, Key::Of(_))) => {
                Some(names.owner(var)?.trim_end_matches(".unwrap()").into())
            }
            [(var, _)] => names.var(var).map(without_wrappers),
            [(lo, -1), (hi, 1)] | [(hi, 1), (lo, -1)] => {
                Some(format!("{}..{}", names.var(lo)?, names.var(hi)?))
            }
            _ => names.term(&term),
        }
    }

    /// "`lo..hi` has to shrink on every iteration (SUPINTERVAL)"
    pub fn demand(&self, goal: &Goal) -> Option<String> {
        let (subject, term) = (self.subject(goal)?, self.moving_part(goal));
        let is_approach = goal.guard.as_ref().is_some_and(|guard| guard.is_inequation);
        if goal.is_aimless {
            return Some(format!(
                "`{subject}` must never come back to a value that it had (ACYCLIC)"
            ));
        }
        let names = self.names(&[]);
        let verb = match term.terms[..] {
            [(var, k)] => match self.node(var) {
                _ if self.is_stream(var) => "advance".into(),
                Node::Part(_, Key::Of(Quantity::Depth)) => "move down its links".into(),
                Node::Part(_, Key::Of(Quantity::Room)) => "gain a member".into(),
                // A character does not get closer to another.
                _ if is_approach && self.is_char(var) => return None,
                _ if is_approach && k.abs() == 1 => {
                    let target = (&term - &goal.term).scale(k)?;
                    format!("get closer to `{}`", names.term(&target)?)
                }
                _ => if k > 0 { "shrink" } else { "grow" }.to_string(),
            },
            [(a, _), (b, _)] if is_approach => {
                let (a, b) = (names.var(a)?, names.var(b)?);
                return Some(format!(
                    "`{a}` and `{b}` have to get closer on every iteration (INTDIFF)"
                ));
            }
            _ => "shrink".into(),
        };
        Some(format!("`{subject}` has to {verb} on every iteration ({})", self.order_of(goal)))
    }
}

/// `link` for `link.unwrap().0.0`.
fn without_wrappers(name: String) -> String {
    let bare = name.trim_end_matches(".0").trim_end_matches(".unwrap()");
    // One `.0` may as well be the first half of a pair.
    if name.len() - bare.len() > ".0".len() { bare.into() } else { name }
}
