//! What a path does to a measure.
//!
//! Every machine integer has a least value, but that is a floor only for narrow types: a counter
//! that needs 2⁶⁴ steps, or a collection that must fill the memory, has not been shown to stop. So a
//! floor is a small constant, a literal in the loop, or made of terms that the loop leaves alone.

use super::{Component, Form, Measure, Path, Search};
use crate::ir::TypeKind;
use crate::logic::{Formula, Interval, Linear, Var};
use crate::memory::Memory;
use crate::solver::Effort;
use crate::symbols::{Key, Node, Op, Quantity};

const MAX_FLOORS: usize = 24;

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
        let worklist = memory.read(path.state(), address);
        memory.quantity(&worklist, address.ty(), Quantity::Taken)
            - memory.quantity(&worklist, address.ty(), Quantity::Put)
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
        // A measure that comes this close is worth a wider look at a long path.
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
        let is_pointer = matches!(ty.ty.kind, TypeKind::RawPtr(..)) || ty.ty.is_std("ptr::NonNull");
        is_pointer.then_some((-pointer.range.upper()?).into())
    }

    /// That the measure is not far below one of the floors.
    pub(super) fn is_above(&self, measure: &Measure, floors: &[Linear]) -> Formula {
        if matches!(measure.form, Form::Multiset(_)) {
            return Formula::TRUE;
        }
        let slack = self.machine.memory.types.small();
        Formula::any(floors.iter().map(|floor| measure.term.ge(floor - slack)))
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
            if floors.len() < MAX_FLOORS && !floors.contains(&floor) {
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
    /// `phases`, a path on which it sinks is left only where it has passed every floor.
    pub(super) fn set_aside(
        &mut self,
        measure: Measure,
        paths: Vec<Path>,
        effects: Vec<Effect>,
        phases: bool,
    ) -> Vec<Path> {
        let number = self.ranking.components.len() + 1;
        let mut component = Component { measure, falls_on: Vec::new(), floors: Vec::new() };
        let mut rest = Vec::new();
        for (mut path, effect) in paths.into_iter().zip(effects) {
            let measure = &component.measure;
            let fall = self.fall(measure, &mut path);
            let (goal, left) = match &effect {
                Effect::Falls(floors) => (fall.ge(1) & self.is_above(measure, floors), None),
                Effect::MayFall(floors) => (
                    fall.ge(0) & fall.ge(1).implies(self.is_above(measure, floors)),
                    Some(fall.le(0)),
                ),
                Effect::Sinks if phases => (fall.ge(0), Some(fall.le(0) | measure.term.lt(0))),
                Effect::Sinks | Effect::Stays => (fall.ge(0), Some(Formula::TRUE)),
            };
            let verb = if left.is_none() { "lowers" } else { "does not raise" };
            self.claim(format!("{path} {verb} component {number} of the measure"), &path, goal);
            if let Effect::Falls(floors) | Effect::MayFall(floors) = effect {
                component.falls_on.push(path.clone());
                component.floors.extend(floors);
            }
            if let Some(condition) = left {
                path.facts.add(&self.machine.memory.symbols, &condition);
                rest.push(path);
            }
        }
        for var in component.measure.gauges() {
            let assumptions = self.needs(var).expect("only gauges that are measures are tried");
            self.ranking.assumptions.extend(assumptions);
        }
        self.ranking.components.push(component);
        rest
    }
}
