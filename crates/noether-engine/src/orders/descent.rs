//! What a path does to a measure.
//!
//! Every machine integer has a least value, but that is a floor only for narrow types: a counter
//! that needs 2⁶⁴ steps, or a collection that must fill the memory, has not been shown to stop. So a
//! floor is a small constant, a literal in the loop, or made of terms that the loop leaves alone.

use super::system::exchange;
use super::{Component, Form, Measure, Path, Search};
use crate::certificate::{Effect as Claim, Exchange, Rank, Step};
use crate::ir::TypeKind;
use crate::limits;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::memory::Memory;
use crate::models::NO_WEIGHT;
use crate::solver::Effort;
use crate::std_items::Std;
use crate::symbols::{Key, Node, Op};

#[derive(Clone)]
pub(super) enum Effect {
    /// It falls, and is above one of these floors.
    Falls(Vec<Linear>),
    /// It does not rise. Where it falls, it is above one of these floors.
    MayFall(Vec<Linear>),
    /// It does not rise, and may fall without a floor.
    Sinks,
    Stays,
}

impl Effect {
    /// How much it helps, for choosing among measures that do not fall on every path.
    pub fn worth(&self) -> usize {
        match self {
            Effect::Falls(_) => 4,
            Effect::MayFall(_) => 1,
            Effect::Sinks | Effect::Stays => 0,
        }
    }
}

impl Search<'_, '_> {
    /// How much the path lowers the measure.
    pub(super) fn fall(&mut self, measure: &Measure, path: &mut Path) -> Linear {
        let memory = &mut self.machine.memory;
        let (Form::Multiset(_), Some(address)) = (&measure.form, self.worklist) else {
            return &measure.term - path.next(memory, &measure.term);
        };
        let Exchange { taken, put } = exchange(memory, path.state(), address);
        taken - put
    }

    /// The effect of each path, or a path on which the measure may rise.
    pub(super) fn effects(
        &mut self,
        measure: &Measure,
        paths: &mut [Path],
    ) -> Result<Vec<Effect>, usize> {
        let falls: Vec<_> = paths.iter_mut().map(|path| self.fall(measure, path)).collect();
        let memory = &self.machine.memory;
        let may_rise = |(fall, path): (&Linear, &Path)| !path.entails(memory, &fall.ge(0));
        let surely_rises = |(fall, path): (&Linear, &Path)| {
            path.facts.range(&memory.symbols, fall).hi < 0 && path.is_possible(memory)
        };
        if let Some(index) = falls.iter().zip(&*paths).position(surely_rises) {
            return Err(index);
        }
        if let Some(index) = falls.iter().zip(&*paths).position(may_rise) {
            return Err(index);
        }
        Ok(falls.iter().zip(&*paths).map(|(fall, path)| self.effect(measure, fall, path)).collect())
    }

    fn effect(&self, measure: &Measure, fall: &Linear, path: &Path) -> Effect {
        let memory = &self.machine.memory;
        let is_strict = path.entails(memory, &fall.ge(1));
        if !is_strict && path.facts.entails(&memory.symbols, &fall.le(0), Effort::Normal) {
            return Effect::Stays;
        }
        // It does not rise and may fall, so it is worth asking again with more of a long path's facts.
        let is_strict =
            is_strict || path.facts.entails(&memory.symbols, &fall.ge(1), Effort::Thorough);
        let has_floor = |floors: &[Linear]| {
            path.entails(memory, &fall.ge(1).implies(self.is_above(measure, floors)))
        };
        let mut floors = vec![Linear::default()];
        if !has_floor(&floors) {
            floors = self.floors(path);
            floors.extend(self.end_of_memory(measure));
            if !has_floor(&floors) {
                return Effect::Sinks;
            }
        }
        if is_strict { Effect::Falls(floors) } else { Effect::MayFall(floors) }
    }

    /// A floor for a raw pointer that moves up. It may not leave its allocation, so that the end of
    /// memory stands for a much nearer bound.
    fn end_of_memory(&self, measure: &Measure) -> Option<Linear> {
        let Memory { symbols, types, .. } = &self.machine.memory;
        let pointer = &symbols[(-&measure.term).as_var()?];
        let ty = types.shape(pointer.ty?);
        let is_pointer = matches!(ty.ty.kind, TypeKind::RawPtr(..)) || ty.ty.is(Std::NonNull);
        is_pointer.then_some((-pointer.range.upper()?).into())
    }

    /// That the measure is not far below one of the floors.
    fn is_above(&self, measure: &Measure, floors: &[Linear]) -> Formula {
        if matches!(measure.form, Form::Multiset(_)) {
            return Formula::TRUE;
        }
        Formula::any(self.lowered(measure, floors).iter().map(|floor| measure.term.ge(floor)))
    }

    /// The floors, less the distance that a loop may count without a bound. The weights of a
    /// worklist have one floor in common.
    fn lowered(&self, measure: &Measure, floors: &[Linear]) -> Vec<Linear> {
        match measure.form {
            Form::Multiset(_) => vec![NO_WEIGHT.into()],
            _ => floors.iter().map(|floor| floor - self.machine.memory.types.small()).collect(),
        }
    }

    /// The terms that the path compares changing values with, and that do not change themselves.
    pub(super) fn floors(&self, path: &Path) -> Vec<Linear> {
        let symbols = &self.machine.memory.symbols;
        // How much an iterator has left is no bound: it may have no end.
        let is_fixed = |var: Var| {
            let is_integer = match symbols[var].node {
                Node::Part(_, Key::Of(_)) => false,
                Node::Op(Op::Wrap(_), _) | Node::Generic(..) => true,
                _ => symbols[var].ty.is_some(),
            };
            symbols.is_older(var, self.head.since)
                && (is_integer || symbols[var].range.upper().is_some())
        };
        let mut floors = vec![Linear::default()];
        let mut add = |floor: Linear| {
            if floors.len() < limits::FLOORS && !floors.contains(&floor) {
                floors.push(floor);
            }
        };
        let decided = path.state().trail.events().take_while(|event| event.time >= self.head.since);
        for event in decided.filter(|event| event.call.is_none()) {
            event.condition.each_atom(&mut |term| {
                if term.terms.len() == 1 && term.constant > 1 << 32 {
                    add((-term.constant).into());
                }
            });
        }
        for fact in path.facts.relations().iter().rev() {
            if fact.vars.iter().all(|&var| symbols.is_older(var, self.head.since)) {
                continue;
            }
            if let Formula::Atom(term) = &fact.formula {
                add(-term.filter(is_fixed));
            }
            for &var in fact.vars.iter().filter(|&&var| is_fixed(var)) {
                let range = symbols[var].range;
                if !Interval::new(-(1 << 32), 1 << 32).contains(range) {
                    add(-Linear::from(var));
                    (range.lo < 0).then(|| add(var.into()));
                }
            }
        }
        floors
    }

    /// Records the measure as the next component, and returns the paths that are left. With
    /// `until_negative`, a path on which it sinks is left only where it stays or is below zero.
    pub(super) fn set_aside(
        &mut self,
        measure: Measure,
        paths: Vec<Path>,
        effects: Vec<Effect>,
        until_negative: bool,
    ) -> Vec<Path> {
        let mut component = Component { measure, falls_on: Vec::new(), floors: Vec::new() };
        let (mut rest, mut claims) = (Vec::new(), Vec::new());
        for (mut path, effect) in paths.into_iter().zip(effects) {
            let measure = &component.measure;
            let fall = self.fall(measure, &mut path);
            let (claim, left) = match &effect {
                Effect::Falls(floors) => (Claim::Falls(self.lowered(measure, floors)), None),
                Effect::MayFall(floors) => {
                    (Claim::MayFall(self.lowered(measure, floors)), Some(fall.le(0)))
                }
                Effect::Sinks if until_negative => {
                    (Claim::Sinks, Some(fall.le(0) | measure.term.lt(0)))
                }
                Effect::Sinks | Effect::Stays => (Claim::DoesNotRise, Some(Formula::TRUE)),
            };
            claims.push(claim);
            if let Effect::Falls(floors) | Effect::MayFall(floors) = effect {
                component.falls_on.push(path.clone());
                component.floors.extend(floors);
            }
            if let Some(condition) = left {
                path.facts.add(&self.machine.memory.symbols, &condition);
                rest.push(path);
            }
        }
        let rank = match component.measure.form {
            Form::Multiset(_) => Rank::Worklist,
            _ => Rank::Term(component.measure.term.clone()),
        };
        self.ranking.steps.push(Step::Component(rank, claims));
        for var in component.measure.gauges() {
            let needs = self.needs(var).expect("only gauges that are measures are tried");
            self.ranking.needs.extend(needs);
        }
        self.ranking.components.push(component);
        rest
    }
}
