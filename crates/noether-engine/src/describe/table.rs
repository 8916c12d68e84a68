//! The paper's table for one visit of a loop. Each line is a fact that was proved.

use std::rc::Rc;

use super::ranges::Scan;
use super::scene::{Scene, Way};
use crate::interpret::{Action, End, Iteration, Step};
use crate::ir::HintKind;
use crate::limits::wording;
use crate::logic::{Formula, Linear, Var};
use crate::memory::Value;
use crate::solver::Facts;
use crate::symbols::{Key, Node, Quantity};
use crate::verdict::Table;

impl Scene<'_, '_> {
    pub fn table(&mut self, iteration: &Iteration, scans: &[Scan]) -> Table {
        let mut entry = iteration.entries[0].clone();
        let invariants: Vec<_> =
            iteration.invariants.iter().flat_map(Formula::conjuncts).cloned().collect();
        let watched = self.watched();
        let is_hinted = self.source().hints.iter().any(|hint| hint.kind == HintKind::Invariant);
        let is_telling =
            |fact: &&Formula| is_hinted || self.is_telling(fact, &invariants, &watched);
        let invariants: Vec<_> = invariants.iter().filter(is_telling).cloned().collect();
        let steps = self.rounds.first().map(|way| way.steps.clone()).unwrap_or_default();
        let mut table =
            Table { set: self.essentials(&steps, invariants.clone()), ..Table::default() };
        for scan in scans {
            table.set.extend(self.scan_text(scan, &mut entry, &Facts::default()));
        }
        for var in self.plain_gauges() {
            let first = entry.term(&mut self.machine.memory, &var.into());
            table.initialization.extend(self.equation(&steps, var, "", &first));
        }
        for way in self.rounds.clone() {
            if self.is_complete || way.steps.is_empty() {
                table.body.push(self.transition(&way));
            }
        }
        let has_end = self.exits.iter().any(|way| way.end == End::After);
        for way in self.exits.clone().iter().filter(|_| self.is_complete).collect::<Vec<_>>() {
            let conditions = self.conditions(way);
            let early = if has_end && way.end == End::Elsewhere {
                " (skips what follows the loop)"
            } else {
                ""
            };
            if !conditions.is_empty() {
                table.exit.push(conditions.join(" && ") + early);
            }
            if way.end == End::After || !has_end {
                let mut facts = self.aftermath(way, &invariants);
                for scan in scans {
                    if self.survives(scan, way) {
                        facts.extend(self.scan_text(scan, &mut entry, way.facts()));
                    }
                }
                table.postcondition.push(if facts.is_empty() {
                    "true".into()
                } else {
                    facts.join(", ")
                });
            }
        }
        if table.postcondition.iter().any(|facts| facts == "true") {
            table.postcondition.clear();
        }
        table
    }

    /// What is known at the end of a way out, of the values that it has not changed.
    fn aftermath(&mut self, way: &Way, invariants: &[Formula]) -> Vec<String> {
        if self.changes_fixed(way) {
            return Vec::new();
        }
        let decided = way.steps.iter().flat_map(|step| step.condition().conjuncts().to_vec());
        let mut facts = Vec::new();
        for fact in invariants.iter().cloned().chain(decided) {
            let mut vars = Vec::new();
            fact.each_atom(&mut |atom| vars.extend(self.support(atom)));
            if vars
                .into_iter()
                .all(|var| !self.is_young(var) && self.fall(way, &var.into()) == 0.into())
            {
                facts.push(fact);
            }
        }
        let mut texts = self.essentials(&[], facts);
        for var in self.plain_gauges() {
            let last = self.next(way, &var.into());
            if last.as_constant().is_some() {
                texts.extend(self.names(&[]).formula(&last.equals(var)));
            }
        }
        texts
    }

    /// Whether a way out writes to something that no round does.
    pub fn changes_fixed(&self, way: &Way) -> bool {
        let is_old =
            |root: crate::memory::Root| self.head.state.get(root).is_some() || root.var().is_some();
        let is_changing =
            |target| self.head.places.iter().any(|place| place.0.address.covers(target));
        let mut targets = way.steps.iter().flat_map(|step| &step.targets);
        targets.any(|target| is_old(target.root) && !is_changing(target))
    }

    /// The gauges that always mean something. Those that only a model knows of, such as what a
    /// closure would have left if it were an iterator, count only if some round is sure to lower them.
    fn plain_gauges(&mut self) -> Vec<Var> {
        let gauges = self.head.gauges.iter().filter(|gauge| gauge.guard == Formula::TRUE);
        let mut gauges: Vec<_> = gauges.map(|gauge| gauge.var).collect();
        gauges.retain(|&var| {
            let is_ghost = self.is_stream(var)
                || matches!(self.node(var), Node::Part(_, Key::Of(it)) if !matches!(it, Quantity::Len | Quantity::Tag));
            !is_ghost || self.rounds.clone().iter().any(|way| {
                let fall = self.fall(way, &var.into());
                self.entails(way.facts(), &fall.ge(1))
            })
        });
        gauges
    }

    /// Whether an invariant says something about the loop, rather than being a by-product of the
    /// search: sums of unrelated numbers are bounded too.
    fn is_telling(&self, fact: &Formula, all: &[Formula], watched: &[Var]) -> bool {
        let Formula::Atom(term) = fact else { return true };
        let is_equation = all.contains(&Formula::Atom(-term));
        let is_watched = term.vars().all(|var| self.is_fixed(var) || watched.contains(&var));
        is_equation
            || match term.terms.len() {
                1 => true,
                2 => {
                    term.constant.abs() <= wording::RELATION_OFFSET
                        && (is_watched || term.vars().all(|var| !self.is_fixed(var)))
                }
                _ => false,
            }
    }

    /// The facts that can be named and do not follow from the others, with two opposite
    /// inequalities as one equation.
    fn essentials(&self, steps: &[Rc<Step>], mut facts: Vec<Formula>) -> Vec<String> {
        let names = self.names(steps);
        facts.retain(|fact| {
            let mut is_modest = fact.size() <= wording::FACT_ATOMS;
            fact.each_atom(&mut |atom| {
                is_modest &= atom.constant.unsigned_abs() < wording::TABLE_CONSTANT
            });
            is_modest && names.formula(fact).is_some()
        });
        facts.truncate(wording::TABLE_FACTS);
        // With `i <= n`, `i != n` is `i < n`.
        for index in 0..facts.len() {
            if let Formula::Any(cases) = &facts[index] {
                let known = self.assuming(&Facts::default(), &Formula::all(facts.clone()));
                facts[index] =
                    Formula::any(cases.iter().filter(|case| self.allows(&known, case)).cloned());
            }
        }
        // The facts with the most to them are the first to go.
        let weight = |fact: &Formula| {
            names.formula(fact).map(|text| (text.matches("old(").count(), text.len()))
        };
        let mut order = facts.clone();
        order.sort_by_cached_key(|fact| std::cmp::Reverse(weight(fact)));
        for fact in order {
            let index =
                facts.iter().position(|other| *other == fact).expect("each is removed once");
            facts.remove(index);
            if !self.entails(&self.assuming(&Facts::default(), &Formula::all(facts.clone())), &fact)
            {
                facts.insert(index, fact);
            }
        }
        let mut texts = Vec::new();
        while !facts.is_empty() {
            let mut fact = facts.remove(0);
            if let Formula::Atom(term) = &fact
                && let Some(index) = facts.iter().position(|other| *other == Formula::Atom(-term))
            {
                fact = fact & facts.remove(index);
            }
            texts.extend(names.formula(&fact));
        }
        texts
    }

    /// What the way decides, in order. Conditions that cannot be named are left out.
    fn conditions(&self, way: &Way) -> Vec<String> {
        if way.steps.is_empty() {
            let facts = way.facts().beyond(&self.memory().symbols, &self.head.state.facts);
            return self.essentials(&[], facts);
        }
        let names = self.names(&way.steps);
        let (mut formulas, mut others) = (Vec::new(), Vec::new());
        for (index, step) in way.steps.iter().enumerate() {
            if !self.rounds.iter().chain(&self.exits).any(|other| way.fork(other) == Some(index)) {
                continue;
            }
            let condition = step.condition();
            let parts = condition.conjuncts().iter();
            let named: Vec<_> =
                parts.filter(|part| names.formula(part).is_some()).cloned().collect();
            let is_whole =
                named.len() == condition.conjuncts().len() && (1..=4).contains(&condition.size());
            let text = match (&step.action, self.result(step)) {
                _ if is_whole => None,
                (Action::Branch { .. }, _) => self.test(step),
                (_, Some(result)) if self.is_for_step(step) => Some(
                    if result == "`None`" { "no item is left" } else { "there is a next item" }
                        .into(),
                ),
                (_, Some(result)) => self
                    .code(step.span)
                    .map(|call| format!("{call} is {}", result.replace('`', ""))),
                _ => None,
            };
            match text {
                Some(text) => others.push(text),
                None => formulas.extend(named),
            }
        }
        let texts = self.essentials(&way.steps, formulas).into_iter();
        texts
            .map(|text| if text.contains(" || ") { format!("({text})") } else { text })
            .chain(others)
            .collect()
    }

    /// "i < n -> i' = i + 1"
    pub fn transition(&mut self, way: &Way) -> String {
        let mut changes = Vec::new();
        for var in self.plain_gauges() {
            let (now, next) = (Linear::from(var), self.next(way, &var.into()));
            if next == now {
                continue;
            }
            changes.extend(self.equation(&way.steps, var, "'", &next).or_else(|| {
                let name = self.names(&way.steps).var(var).filter(|_| !self.is_flag(var))?;
                let claims = [
                    ("=", next.equals(&now)),
                    ("<", next.lt(&now)),
                    (">", next.gt(&now)),
                    ("<=", next.le(&now)),
                    (">=", next.ge(&now)),
                ];
                let known = claims.into_iter().find(|claim| self.entails(way.facts(), &claim.1));
                Some(known.map_or(format!("{name} may change"), |(relation, _)| {
                    format!("{name}' {relation} {name}")
                }))
            }));
        }
        for (extent, var) in self.head.places.clone().into_iter().filter(|place| place.0.keeps_len)
        {
            let now: Value = self.machine.memory.read(&way.state, &extent.address);
            let name = self.names(&[]).var(var).filter(|_| now.base() != Some(var));
            changes.extend(name.map(|name| format!("items of {name} may change")));
        }
        let conditions = self.conditions(way);
        let changes =
            if changes.is_empty() { "no number changes".into() } else { changes.join(", ") };
        if conditions.is_empty() {
            changes
        } else {
            format!("{} -> {changes}", conditions.join(" && "))
        }
    }

    /// That the gauge, with a mark after its name, has this value.
    fn equation(&self, steps: &[Rc<Step>], var: Var, mark: &str, value: &Linear) -> Option<String> {
        let names = self.names(steps);
        if let Some((owner, variant)) = names.variant(var, value) {
            return Some(format!("{owner}{mark} = {variant}"));
        }
        let literal = value.as_constant().and_then(|value| names.literal(var, value));
        let is_tag = matches!(self.node(var), Node::Part(_, Key::TAG));
        let value = literal
            .or_else(|| names.term(value))
            .filter(|text| text.len() <= wording::CLAUSE_LENGTH && !is_tag)?;
        Some(format!("{}{mark} = {value}", names.var(var)?))
    }
}
