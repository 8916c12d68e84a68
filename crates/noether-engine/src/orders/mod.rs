//! Finds a Noetherian order in which every path round a loop descends.
//!
//! ```text
//! while major > 0 {
//!     if minor > 0 { minor -= 1 }                    // `major` stays, `minor` descends
//!     else { major -= 1; minor = refill() }          // `major` descends
//! }
//! ```
//!
//! A measure that never rises, and that has a floor, can fall only finitely often. So the paths on
//! which it falls are set aside, and the search goes on with the rest: that builds LEX. When no
//! [`candidate`](candidates) helps, the paths are split into [`phases`] by which can follow which,
//! a measure is [synthesised](synthesis), or two iterations are taken as one.

mod candidates;
mod classify;
mod descent;
mod failure;
mod path;
mod phases;
mod synthesis;

pub(crate) use candidates::{Form, Measure};
pub(crate) use classify::{family_of, relation_of};
use descent::Effect;
pub(crate) use failure::Failure;
pub(crate) use path::Path;

use crate::certificate::Certificate;
use crate::hull::Hull;
use crate::interpret::{Iteration, Machine};
use crate::logic::{Formula, Linear};
use crate::memory::Address;
use crate::solver::Facts;

use crate::verdict::Assumption;

/// The most components of a lexicographic order.
const MAX_COMPONENTS: usize = 8;

/// Why a loop ends.
#[derive(Clone, Default)]
pub(crate) struct Ranking {
    /// Most significant first.
    pub components: Vec<Component>,
    /// Whether some paths were set aside because they cannot come round again.
    pub has_phases: bool,
    /// Whether it takes two iterations to descend.
    pub is_composed: bool,
    /// Whether the last iteration need not descend, as each path may assume that another follows.
    pub looks_ahead: bool,
    pub assumptions: Vec<Assumption>,
    claims: Vec<Claim>,
}

#[derive(Clone)]
pub(crate) struct Component {
    pub measure: Measure,
    /// The paths on which it falls.
    pub falls_on: Vec<Path>,
    /// Terms that the loop does not change. Where it falls, the measure is not far below one.
    pub floors: Vec<Linear>,
}

#[derive(Clone)]
struct Claim {
    text: String,
    facts: Facts,
    goal: Formula,
}

pub(crate) struct Search<'a, 'p> {
    machine: &'a mut Machine<'p>,
    iteration: &'a Iteration,
    head: &'a Hull,
    worklist: Option<&'a Address>,
    ranking: Ranking,
    /// The total work at which the search gives up.
    limit: u64,
    is_hasty: bool,
}

/// The ways of going on that have been used for the paths at hand.
#[derive(Clone, Copy, Default)]
struct Used {
    phases: bool,
    composition: bool,
}

impl<'a, 'p> Search<'a, 'p> {
    pub fn new(
        machine: &'a mut Machine<'p>,
        iteration: &'a Iteration,
        worklist: Option<&'a Address>,
    ) -> Self {
        // The dearer ways of going on hardly ever succeed on more than a few numbers.
        let share = if iteration.head.gauges.len() <= 3 { 4 } else { 8 };
        let limit = machine.work() + machine.budget / share;
        Search {
            machine,
            iteration,
            head: &iteration.head,
            worklist,
            ranking: Ranking::default(),
            limit,
            is_hasty: false,
        }
    }

    /// In haste, only candidates are tried, and not for long.
    pub fn with_haste(mut self, is_hasty: bool) -> Self {
        if is_hasty {
            (self.is_hasty, self.limit) = (true, self.machine.work() + self.machine.budget / 50);
        }
        self
    }

    pub fn rank(mut self, mut paths: Vec<Path>) -> Result<Ranking, Failure> {
        self.look_past_wraps(&mut paths);
        self.descend(paths, Used::default())?;
        Ok(self.ranking)
    }

    /// Ranks by the given terms alone, most significant first.
    pub fn rank_by(mut self, mut paths: Vec<Path>, terms: &[Linear]) -> Result<Ranking, Failure> {
        paths.retain(|path| self.is_needed(path));
        for term in terms {
            let measure = Measure { term: term.clone(), form: Form::Hinted };
            match self.effects(&measure, &mut paths) {
                Ok(effects) => paths = self.set_aside(measure, paths, effects, true),
                Err(path) => return Err(Failure { paths, tried: vec![(measure, path)] }),
            }
        }
        if paths.is_empty() { Ok(self.ranking) } else { Err(Failure { paths, tried: Vec::new() }) }
    }

    fn is_exhausted(&self) -> bool {
        self.machine.work() > self.limit
    }

    fn descend(&mut self, mut paths: Vec<Path>, used: Used) -> Result<(), Failure> {
        if paths.is_empty() {
            return Ok(());
        }
        if self.is_exhausted() || self.ranking.components.len() >= MAX_COMPONENTS {
            return Err(Failure { paths, tried: Vec::new() });
        }
        let mut tried = Vec::new();
        let mut best: Option<(usize, Measure, Vec<Effect>)> = None;
        // On a path that moves nothing no measure falls, so only the phases can set it aside.
        let is_stuck =
            paths.iter_mut().any(|path| path.is_stuck(&mut self.machine.memory, self.head));
        for stage in 0..if is_stuck { 1 } else { candidates::STAGES } {
            for measure in self.candidates(stage, &mut paths) {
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

        let (known, failure) = (self.ranking.clone(), Failure { paths: paths.clone(), tried });
        let failure = match best {
            Some((_, measure, effects)) => {
                let rest = self.set_aside(measure, paths.clone(), effects, false);
                // A measure that never rises takes nothing away from the other ways of going on.
                return self
                    .descend(rest, Used { phases: false, ..used })
                    .map_err(|later| if later.tried.is_empty() { failure } else { later });
            }
            None => failure,
        };
        if self.go_on(paths, used, is_stuck) {
            return Ok(());
        }
        self.ranking = known;
        Err(failure)
    }

    /// Tries what is left when no candidate falls on any path.
    fn go_on(&mut self, mut paths: Vec<Path>, used: Used, is_stuck: bool) -> bool {
        let count = paths.len();
        paths.retain(|path| self.is_needed(path));
        if paths.len() < count {
            return self.descend(paths, used).is_ok();
        }
        if self.is_hasty {
            return false;
        }
        if !used.phases
            && let Some(phases) = self.phases(&mut paths)
        {
            let used = Used { phases: true, ..used };
            return phases.into_iter().all(|phase| self.descend(phase, used).is_ok());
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

    /// False if the path turns out to be impossible.
    fn is_needed(&mut self, path: &Path) -> bool {
        let Some(goal) = path.impossibility(&self.machine.memory) else { return true };
        self.claim(format!("{path} is impossible"), path, goal);
        false
    }

    fn claim(&mut self, text: String, path: &Path, goal: Formula) {
        self.ranking.claims.push(Claim { text, facts: path.facts.clone(), goal });
    }
}

impl Ranking {
    /// The obligations of the set and of the order, unless the solver cannot give reasons for one.
    pub fn certificate(
        &self,
        machine: &mut Machine,
        iteration: &mut Iteration,
    ) -> Option<Certificate> {
        let mut claims = self.claims.clone();
        let memory = &mut machine.memory;
        for (index, invariant) in iteration.invariants.iter().enumerate() {
            let entries =
                iteration.entries.iter_mut().map(|entry| ("holds on entry".to_string(), entry));
            let paths = iteration
                .paths
                .iter_mut()
                .zip(1..)
                .map(|(path, n)| (format!("is kept by path {n}"), path));
            for (claim, reading) in entries.chain(paths) {
                let (text, goal) = (
                    format!("fact {} of the set {claim}", index + 1),
                    reading.formula(memory, invariant),
                );
                claims.push(Claim { text, facts: reading.state.facts.clone(), goal });
            }
        }
        let mut certificate = Certificate::default();
        for claim in claims.into_iter().filter(|claim| claim.goal != Formula::TRUE) {
            certificate
                .obligations
                .push((claim.text, claim.facts.certify(&memory.symbols, &claim.goal)?));
        }
        Some(certificate)
    }
}
