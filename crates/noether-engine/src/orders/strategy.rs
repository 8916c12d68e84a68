//! What the search tries, and in which order. It never takes a step back: a step only narrows the
//! paths that are left, so it cannot stand in the way of another.

use std::cmp::Reverse;

use super::descent::Effect;
use super::phases::Group;
use super::{Failure, Form, Measure, Path, Ranking, Search, candidates};
use crate::certificate::{Phase, Step};
use crate::logic::Linear;
use crate::{hull, limits};

/// The steps that have been taken for the paths at hand, and would bring nothing new.
#[derive(Clone, Copy, Default)]
struct Used {
    phases: bool,
    composition: bool,
}

impl Search<'_, '_> {
    pub fn rank(mut self, mut paths: Vec<Path>) -> Result<Ranking, Failure> {
        self.look_past_wraps(&mut paths);
        self.descend(paths, Used::default())?;
        Ok(self.ranking)
    }

    /// Ranks by the given terms alone, most significant first.
    pub fn rank_by(mut self, mut paths: Vec<Path>, terms: &[Linear]) -> Result<Ranking, Failure> {
        self.drop_impossible(&mut paths);
        for term in terms {
            let measure = Measure { term: term.clone(), form: Form::Hinted };
            match self.effects(&measure, &mut paths) {
                Ok(effects) => paths = self.set_aside(measure, paths, effects, true),
                Err(path) => return Err(Failure { paths, tried: vec![(measure, path)] }),
            }
        }
        if paths.is_empty() { Ok(self.ranking) } else { Err(Failure { paths, tried: Vec::new() }) }
    }

    fn descend(&mut self, mut paths: Vec<Path>, used: Used) -> Result<(), Failure> {
        if paths.is_empty() {
            return Ok(());
        }
        if self.is_exhausted() || self.ranking.components.len() >= limits::COMPONENTS {
            return Err(Failure { paths, tried: Vec::new() });
        }
        let mut tried = Vec::new();
        let mut best: Option<(usize, Measure, Vec<Effect>)> = None;
        // On a path that moves nothing no measure falls, so only the phases can set it aside.
        let is_stuck =
            paths.iter_mut().any(|path| path.is_stuck(&mut self.machine.memory, self.head));
        for stage in 0..if is_stuck { 1 } else { candidates::STAGES } {
            if stage == 1 && self.stands_still(&mut paths) {
                return Err(Failure { paths, tried });
            }
            let mut measures = self.candidates(stage, &mut paths);
            if stage == 0 {
                // A padded queue has many paths, so the budget would not last until the end of the list.
                let has_queue = hull::has_queue(&self.machine.memory, &self.head.gauges);
                let at = if has_queue { 0 } else { measures.len() };
                measures.splice(at..at, self.stocks());
            }
            if stage + 1 == candidates::STAGES {
                measures.extend(self.operations(&mut paths));
            }
            for measure in measures {
                if self.is_exhausted() {
                    break;
                }
                let effects = match self.effects(&measure, &mut paths) {
                    Ok(effects) => effects,
                    Err(path) => {
                        tried.push((measure, path));
                        continue;
                    }
                };
                let Some(stays) =
                    effects.iter().position(|effect| !matches!(effect, Effect::Falls(_)))
                else {
                    self.set_aside(measure, paths, effects, false);
                    return Ok(());
                };
                let worth = effects.iter().map(Effect::worth).sum();
                if worth > best.as_ref().map_or(0, |best| best.0) {
                    best = Some((worth, measure.clone(), effects));
                }
                tried.push((measure, stays));
            }
        }

        let failure = Failure { paths: paths.clone(), tried };
        match best {
            Some((_, measure, effects)) => {
                let rest = self.set_aside(measure, paths, effects, false);
                self.descend(rest, Used { phases: false, ..used })
                    .map_err(|later| if later.tried.is_empty() { failure } else { later })
            }
            None => self.go_on(paths, used, is_stuck).then_some(()).ok_or(failure),
        }
    }

    /// What is left of a source and in its lookahead, if the source can run out.
    fn stocks(&mut self) -> Vec<Measure> {
        let mut stocks = hull::stocks(&self.machine.memory, &self.head.gauges);
        stocks.retain(|stock| stock.vars().all(|var| self.needs(var).is_some()));
        stocks.into_iter().map(Measure::linear).collect()
    }

    /// Tries what is left when no candidate falls on any path.
    fn go_on(&mut self, mut paths: Vec<Path>, used: Used, is_stuck: bool) -> bool {
        if self.drop_impossible(&mut paths) {
            return self.descend(paths, used).is_ok();
        }
        if self.is_hasty {
            return false;
        }
        if !used.phases
            && let Some(phases) = self.phases(&mut paths)
        {
            return self.descend_in_phases(phases, Used { phases: true, ..used });
        }
        if is_stuck {
            return false;
        }
        if let Some((measure, effects)) = self.synthesise(&mut paths) {
            let rest = self.set_aside(measure, paths, effects, true);
            return self.descend(rest, Used { phases: false, ..used }).is_ok();
        }
        if !used.composition
            && let Some(pairs) = self.compose(&mut paths)
        {
            self.ranking.is_composed = true;
            return self.descend(pairs, Used { phases: true, composition: true }).is_ok();
        }
        false
    }

    /// Whether some path rules out every order. A worklist's weights are no gauges.
    fn stands_still(&mut self, paths: &mut [Path]) -> bool {
        let memory = &mut self.machine.memory;
        self.worklist.is_none()
            && paths.iter_mut().any(|it| it.can_stand_still(memory, self.iteration))
    }

    /// Returns whether there were any.
    fn drop_impossible(&mut self, paths: &mut Vec<Path>) -> bool {
        let is_impossible = |&index: &usize| !paths[index].is_possible(&self.machine.memory);
        let impossible: Vec<_> = (0..paths.len()).filter(is_impossible).collect();
        if impossible.is_empty() {
            return false;
        }
        impossible.iter().rev().for_each(|&index| drop(paths.remove(index)));
        self.ranking.steps.push(Step::Impossible(impossible));
        true
    }

    /// Ranks each phase that can repeat, on its own.
    fn descend_in_phases(&mut self, groups: Vec<Group>, used: Used) -> bool {
        let mut steps = std::mem::take(&mut self.ranking.steps);
        let mut phases = Vec::new();
        for Group { members, paths, reach } in groups {
            if self.descend(paths, used).is_err() {
                return false;
            }
            phases.push((reach, Phase { members, steps: std::mem::take(&mut self.ranking.steps) }));
        }
        phases.sort_by_key(|phase| Reverse(phase.0));
        steps.push(Step::Phases(phases.into_iter().map(|phase| phase.1).collect()));
        self.ranking.steps = steps;
        true
    }
}
