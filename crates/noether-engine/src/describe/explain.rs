//! Adds to a function's findings what only `explain` and the reports show.

use super::proof::natural_measure;
use super::scene::{Scene, Site};
use crate::catalogue::Relation;
use crate::interpret::{Iteration, Machine, Query};
use crate::ir::{FnId, HintKind};
use crate::limits::wording;
use crate::logic::Linear;
use crate::memory::Mode;
use crate::orders::{Component, Form, Path, Search, relation_of};
use crate::verdict::{Finding, Proof, Table, Verdict};

/// What one visit of a loop shows.
#[derive(Default)]
struct Account {
    table: Table,
    bound: Option<String>,
    /// The order and further constructions, if the visit descends in the same way as the proof.
    order: Option<(Relation, Vec<Relation>)>,
    /// The length of the interval, if the proof follows just one of its ends.
    measure: Option<String>,
}

pub(crate) fn explain(machine: &mut Machine, function: FnId, findings: &mut [Finding]) {
    let limit = machine.work() + machine.budget;
    let Some(flow) = machine.flow(function) else { return };
    let entry = machine.any_entry(function, &flow);
    let cycles =
        (0..flow.cycles.len()).filter(|&cycle| flow.cycles[cycle].source.is_some()).collect();
    let query = Query { cycles, exits: true, ..Query::default() };
    let Ok(records) = machine.explore(&flow, &entry, query) else {
        return;
    };
    for (source, finding) in flow.body.loops.iter().zip(findings) {
        let Some(cycle) = flow.cycle_at(source.head) else { continue };
        let site = Site { flow: &flow, entry: &entry, cycle, mode: Mode::default() };
        let mut proof =
            if let Verdict::Ends(proof) = &mut finding.verdict { Some(proof) } else { None };
        let visits = records.visits.iter().filter(|visit| visit.cycle == cycle);
        // Each visit has to be accounted for, or a fact of one could be false in another.
        let accounts = visits.map(|visit| {
            let iteration = visit.iteration.as_ref().filter(|_| machine.work() < limit)?;
            Some(account(machine, site, iteration, proof.as_deref()))
        });
        let Some(all) =
            accounts.collect::<Option<Vec<_>>>().and_then(|it| it.into_iter().reduce(Account::or))
        else {
            continue;
        };
        finding.table = all.table.deduplicated();
        let Some(proof) = proof.take() else { continue };
        proof.bound = proof.bound.take().or(all.bound);
        let is_named =
            source.hints.iter().any(|it| matches!(it.kind, HintKind::Measure { order: Some(_) }));
        if let Some((order, constructions)) = all.order.filter(|_| !is_named) {
            proof.order = order;
            proof.measure = all.measure.unwrap_or(std::mem::take(&mut proof.measure));
            proof.constructions.extend(constructions);
            proof.constructions.retain(|&it| it != order);
            proof
                .constructions
                .sort_by_key(|it| Relation::ALL.iter().position(|other| other == it));
            proof.constructions.dedup();
        }
    }
}

fn account(
    machine: &mut Machine,
    site: Site,
    iteration: &Iteration,
    proof: Option<&Proof>,
) -> Account {
    let ranking = proof.and_then(|_| {
        Search::new(machine, iteration, None).with_haste(true).rank(Path::all(iteration)).ok()
    });
    let mut scene = Scene::new(machine, site, iteration, wording::TABLE_TRACES);
    let scans = scene.scans();
    let mut account = Account { table: scene.table(iteration, &scans), ..Account::default() };
    // A later component of LEX may start again from anything, so only one measure gives a bound.
    if let Some(ranking) = ranking.filter(|it| !it.has_phases && !it.is_composed)
        && let [component] = &ranking.components[..]
    {
        account.bound = scene.bound(iteration, component).filter(|_| !ranking.looks_ahead);
        if proof
            .is_some_and(|proof| proof.order == relation_of(&mut scene.machine.memory, component))
        {
            let (mut order, mut constructions) = scene.order(component);
            let scans_by = |var| scans.iter().any(|scan| scan.index == var);
            if matches!(order, Relation::Predecessor | Relation::Successor)
                && component.measure.term.vars().all(scans_by)
            {
                constructions.push(std::mem::replace(&mut order, Relation::SubInterval));
            }
            if let Some((interval, measure)) = scene.interval(iteration, component, order) {
                constructions.push(std::mem::replace(&mut order, interval));
                account.measure = Some(measure);
            }
            account.order = Some((order, constructions));
        }
    }
    account
}

impl Scene<'_, '_> {
    /// The order and measure of an interval of which the component is one end, if the loop tests
    /// both ends and moves them towards each other, or apart.
    fn interval(
        &mut self,
        iteration: &Iteration,
        end: &Component,
        order: Relation,
    ) -> Option<(Relation, String)> {
        use Relation::*;
        let [(own, k)] = end.measure.term.terms[..] else { return None };
        matches!(order, Successor | IntGreater | Predecessor | IntLesser).then_some(())?;
        let ty = self.memory().symbols[own].ty;
        for other in
            self.watched().into_iter().filter(|&other| other != own).take(wording::INTERVAL_ENDS)
        {
            let is_gauge = self.head.gauges.iter().any(|gauge| gauge.var == other);
            if !is_gauge || self.memory().symbols[other].ty != ty {
                continue;
            }
            let term = (Linear::from(own) - other).scale(k)?;
            let search = Search::new(self.machine, iteration, None);
            let Ok(mut ranking) = search.rank_by(Path::all(iteration), std::slice::from_ref(&term))
            else {
                continue;
            };
            let component = &mut ranking.components[0];
            component.measure.form = Form::Linear;
            let order = relation_of(&mut self.machine.memory, component);
            let is_apart =
                || iteration.paths.iter().all(|path| self.entails(&path.state.facts, &term.le(0)));
            if order == SupInterval || (order == SubInterval && is_apart()) {
                let measure = natural_measure(self.memory(), component, self.head.since)
                    .filter(|it| it.constant == 0);
                return Some((order, self.names(&[]).term(&measure.unwrap_or(term))?));
            }
        }
        None
    }

    /// How often control can come back to the head: each time costs the measure at least one.
    fn bound(&mut self, iteration: &Iteration, component: &Component) -> Option<String> {
        let is_number = !matches!(component.measure.form, Form::Multiset(_));
        let measure =
            natural_measure(self.memory(), component, self.head.since).filter(|_| is_number)?;
        let always = |least| {
            iteration.paths.iter().all(|path| self.entails(&path.state.facts, &measure.ge(least)))
        };
        let least = [1, 0].into_iter().find(|&least| always(least))?;
        let mut entry = iteration.entries[0].clone();
        let most = entry.term(&mut self.machine.memory, &measure) + 1 - least;
        let text = self.names(&[]).term(&most)?;
        Some(if self.entails(&entry.state.facts, &most.ge(0)) {
            text
        } else {
            format!("max({text}, 0)")
        })
    }
}

impl Account {
    /// What is true whichever of two visits it is.
    fn or(mut self, other: Account) -> Account {
        let (own, Table { set, initialization, body, exit, postcondition }) =
            (&mut self.table, other.table);
        own.set.retain(|fact| set.contains(fact));
        own.initialization.retain(|fact| initialization.contains(fact));
        for (cases, more) in
            [(&mut own.body, body), (&mut own.exit, exit), (&mut own.postcondition, postcondition)]
        {
            // An empty list says that the cases are not known, and then the others are not all.
            if cases.is_empty() || more.is_empty() {
                cases.clear();
            } else {
                cases.extend(more);
            }
        }
        self.bound = self.bound.filter(|bound| other.bound.as_ref() == Some(bound));
        self.order = self
            .order
            .filter(|order| other.order.as_ref() == Some(order) && self.measure == other.measure);
        self
    }
}

impl Table {
    fn deduplicated(mut self) -> Table {
        for lines in [&mut self.set, &mut self.body, &mut self.exit, &mut self.postcondition] {
            let mut seen = Vec::new();
            lines.retain(|line| {
                !seen.contains(line) && {
                    seen.push(line.clone());
                    true
                }
            });
        }
        self
    }
}
