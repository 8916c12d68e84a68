//! Which paths can follow which.
//!
//! ```text
//! loop { stage = match stage { Parse => Check, Check => Emit, Emit => return } }
//! ```
//!
//! An endless run stays for ever within one strongly connected component of that graph. So each
//! component may have an order of its own, and a path on no cycle needs none.

use super::{Path, Search};
use crate::certificate::{Member, Step, shared};
use crate::hull::Hull;
use crate::limits;
use crate::logic::Formula;
use crate::memory::Memory;
use crate::solver::Effort;

/// A strongly connected component of the graph.
pub(super) struct Group {
    pub members: Vec<Member>,
    /// The members, each knowing that one of them comes next. Empty for a path on no cycle.
    pub paths: Vec<Path>,
    /// How many paths it has or leads to. That is more than for any group that can come after it.
    pub reach: usize,
}

impl Search<'_, '_> {
    /// For each path, the conditions of those that can follow it, as they read at its end.
    fn successors(&mut self, paths: &mut [Path]) -> Vec<Vec<Option<Formula>>> {
        let conditions = conditions(&self.machine.memory, self.head, paths);
        let mut after = |path: &mut Path, conditions: &Formula| {
            let next = path.next_formula(&mut self.machine.memory, conditions);
            let symbols = &self.machine.memory.symbols;
            // The bounds alone often refute one condition, which costs next to nothing.
            let is_false = |part| path.facts.simplify(symbols, part) == Formula::FALSE;
            let is_refuted = next.conjuncts().iter().any(is_false)
                || (!self.is_exhausted() && path.facts.refutes(symbols, &next, Effort::Normal));
            (!is_refuted).then_some(next)
        };
        paths.iter_mut().map(|path| conditions.iter().map(|it| after(path, it)).collect()).collect()
    }

    /// Lets a path on which a counter may wrap assume what all paths test, as one of them comes next.
    pub(super) fn look_past_wraps(&mut self, paths: &mut [Path]) {
        let (memory, head) = (&mut self.machine.memory, self.head);
        let (mut common, mut chosen) = (None, Vec::new());
        for index in 0..paths.len() {
            let may_wrap = head.gauges.iter().any(|gauge| {
                let next = paths[index].next(memory, &gauge.term());
                next.coefficient(gauge.var) == 0
                    && memory.symbols.unwrapped(&next).coefficient(gauge.var) != 0
            });
            if may_wrap {
                let common = common.get_or_insert_with(|| shared(&conditions(memory, head, paths)));
                let next = paths[index].next_formula(memory, common);
                paths[index].facts.add(&memory.symbols, &next);
                chosen.push(index);
            }
        }
        if !chosen.is_empty() {
            self.ranking.looks_ahead = true;
            self.ranking.steps.push(Step::LookAhead(chosen));
        }
    }

    /// Splits the paths by which can follow which.
    pub(super) fn phases(&mut self, paths: &mut [Path]) -> Option<Vec<Group>> {
        let (graph, count) = (self.successors(paths), paths.len());
        let mut reaches: Vec<Vec<bool>> =
            graph.iter().map(|row| row.iter().map(Option::is_some).collect()).collect();
        for via in 0..count {
            let onwards = reaches[via].clone();
            for row in reaches.iter_mut().filter(|row| row[via]) {
                row.iter_mut().zip(&onwards).for_each(|(reached, &onward)| *reached |= onward);
            }
        }
        reaches.iter_mut().enumerate().for_each(|(index, row)| row[index] = true);
        let mut groups = Vec::new();
        for (first, onwards) in reaches.iter().enumerate() {
            let ways: Vec<_> =
                (0..count).filter(|&other| onwards[other] && reaches[other][first]).collect();
            if ways[0] != first {
                continue;
            }
            let reach = onwards.iter().filter(|&&reached| reached).count();
            let mut group = Group { members: Vec::new(), paths: Vec::new(), reach };
            for &way in &ways {
                let (successors, cases): (Vec<_>, Vec<_>) =
                    ways.iter().filter_map(|&it| Some((it, graph[way][it].clone()?))).unzip();
                let one = Formula::any(cases.clone());
                let learns_cases = one.size() <= limits::NEXT_ATOMS;
                if !successors.is_empty() {
                    let mut path = paths[way].clone();
                    let next = if learns_cases { one } else { shared(&cases) };
                    path.facts.add(&self.machine.memory.symbols, &next);
                    group.paths.push(path);
                }
                group.members.push(Member { way, successors, learns_cases });
            }
            groups.push(group);
        }
        self.ranking.looks_ahead = true;
        self.ranking.has_phases |= groups[0].paths.len() < count;
        (!self.is_exhausted()).then_some(groups)
    }

    /// The ways of going round the loop twice.
    pub(super) fn compose(&mut self, paths: &mut [Path]) -> Option<Vec<Path>> {
        if paths.len() > limits::COMPOSED_PATHS || self.is_exhausted() {
            return None;
        }
        let graph = self.successors(paths);
        let (mut pairs, mut successors) = (Vec::new(), vec![Vec::new(); paths.len()]);
        for (first, row) in graph.iter().enumerate() {
            for (second, conditions) in row.iter().enumerate() {
                if let Some(conditions) = conditions {
                    pairs.push(paths[first].then(&self.machine.memory, &paths[second], conditions));
                    successors[first].push(second);
                }
            }
        }
        self.ranking.steps.push(Step::Pairs(successors));
        Some(pairs)
    }
}

fn conditions(memory: &Memory, head: &Hull, paths: &[Path]) -> Vec<Formula> {
    paths.iter().map(|path| Formula::all(path.conditions(memory, head))).collect()
}
