//! Which paths can follow which.
//!
//! ```text
//! loop { stage = match stage { Parse => Check, Check => Emit, Emit => return } }
//! ```
//!
//! An endless run stays for ever within one strongly connected component of that graph. So each
//! component may have an order of its own, and a path on no cycle needs none.

use super::{Path, Search};
use crate::logic::Formula;
use crate::solver::Effort;

/// More paths than this are not taken two at a time.
const MAX_COMPOSED: usize = 3;
/// If the paths that can come next have more atoms, only the conditions that all share are kept.
const MAX_NEXT: usize = 48;

impl Search<'_, '_> {
    /// For each path, the conditions of those that can follow it, as they read at its end.
    fn successors(&mut self, paths: &mut [Path]) -> Vec<Vec<Option<Formula>>> {
        let conditions: Vec<_> = paths
            .iter()
            .map(|path| Formula::all(path.conditions(&self.machine.memory, self.head)))
            .collect();
        let names: Vec<_> = paths.iter().map(Path::to_string).collect();
        let mut graph = Vec::new();
        for path in paths {
            let mut row = Vec::new();
            for (conditions, name) in conditions.iter().zip(&names) {
                let memory = &mut self.machine.memory;
                let next = path.next_formula(memory, conditions);
                // Looking at one condition at a time is cheaper, and keeps the obligation small.
                let refuted = next
                    .conjuncts()
                    .iter()
                    .find(|part| path.facts.simplify(&memory.symbols, part) == Formula::FALSE);
                let (refuted, has_time) = (refuted.cloned(), self.machine.work() <= self.limit);
                let is_refuted = |next: &Formula| {
                    has_time
                        && path.facts.refutes(&self.machine.memory.symbols, next, Effort::Normal)
                };
                match refuted.or_else(|| is_refuted(&next).then(|| next.clone())) {
                    Some(part) => {
                        self.claim(format!("{name} cannot follow {path}"), path, !part);
                        row.push(None);
                    }
                    None => row.push(Some(next)),
                }
            }
            graph.push(row);
        }
        graph
    }

    /// Lets a path on which a counter may wrap assume what all paths test, as one of them comes next.
    pub(super) fn look_past_wraps(&mut self, paths: &mut [Path]) {
        let (memory, head) = (&mut self.machine.memory, self.head);
        let mut common = None;
        for index in 0..paths.len() {
            let may_wrap = head.gauges.iter().any(|gauge| {
                let next = paths[index].next(memory, &gauge.term());
                next.coefficient(gauge.var) == 0
                    && memory.symbols.unwrapped(&next).coefficient(gauge.var) != 0
            });
            if may_wrap {
                let common = common.get_or_insert_with(|| {
                    shared(
                        paths
                            .iter()
                            .map(|path| Formula::all(path.conditions(memory, head)))
                            .collect(),
                    )
                });
                let next = paths[index].next_formula(memory, common);
                paths[index].facts.add(&memory.symbols, &next);
                self.ranking.looks_ahead = true;
            }
        }
    }

    /// The sets of paths that can repeat, each path knowing that one of its set comes next.
    pub(super) fn phases(&mut self, paths: &mut [Path]) -> Option<Vec<Vec<Path>>> {
        let (graph, count) = (self.successors(paths), paths.len());
        let mut reaches: Vec<Vec<bool>> =
            graph.iter().map(|row| row.iter().map(Option::is_some).collect()).collect();
        for via in 0..count {
            let onwards = reaches[via].clone();
            for row in reaches.iter_mut().filter(|row| row[via]) {
                row.iter_mut().zip(&onwards).for_each(|(reached, &onward)| *reached |= onward);
            }
        }
        let mut phases = Vec::new();
        for (first, onwards) in reaches.iter().enumerate() {
            let members: Vec<_> =
                (0..count).filter(|&other| onwards[other] && reaches[other][first]).collect();
            if members.first() != Some(&first) {
                continue;
            }
            let knowing_next = |&index: &usize| {
                let nexts: Vec<_> =
                    members.iter().filter_map(|&other| graph[index][other].clone()).collect();
                let mut next = Formula::any(nexts.clone());
                if next.size() > MAX_NEXT {
                    next = shared(nexts);
                }
                let mut path = paths[index].clone();
                path.facts.add(&self.machine.memory.symbols, &next);
                path
            };
            phases.push(members.iter().map(knowing_next).collect::<Vec<_>>());
        }
        self.ranking.looks_ahead = true;
        self.ranking.has_phases |= phases.len() != 1 || phases[0].len() < count;
        (!self.is_exhausted()).then_some(phases)
    }

    /// The ways of going round the loop twice.
    pub(super) fn compose(&mut self, paths: &mut [Path]) -> Option<Vec<Path>> {
        if paths.len() > MAX_COMPOSED || self.is_exhausted() {
            return None;
        }
        let graph = self.successors(paths);
        let mut pairs = Vec::new();
        for (first, row) in paths.iter().zip(graph) {
            for (second, conditions) in paths.iter().zip(row) {
                pairs.extend(
                    conditions
                        .map(|conditions| first.then(&self.machine.memory, second, &conditions)),
                );
            }
        }
        Some(pairs)
    }
}

/// The conjuncts that all of the conditions have.
fn shared(conditions: Vec<Formula>) -> Formula {
    let is_shared = |part: &&Formula| conditions.iter().all(|it| it.conjuncts().contains(part));
    Formula::all(conditions[0].conjuncts().iter().filter(is_shared).cloned())
}
