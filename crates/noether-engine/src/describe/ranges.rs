//! Facts about the part of a sequence that a loop has scanned.
//!
//! ```text
//! while i != t.len() && t[i] != x { i += 1 }      // `x` is not in `t[..i]`
//! ```
//!
//! The range starts empty. It stays true of all its items if every round leaves the index alone or
//! moves it by one past an item that the fact holds of, and writes to no item already in the range.

use super::Names;
use super::scene::{Scene, Way};
use crate::interpret::{Action, Step};
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Address, Substitution, Value};
use crate::solver::Facts;
use crate::std_items::{StdFn, f};
use crate::symbols::{Key, Node};

pub(super) struct Scan {
    /// The gauge that moves, and whether upwards.
    pub index: Var,
    ascends: bool,
    sequence: Var,
    /// The item that the range takes in next, and its position.
    item: Var,
    position: Linear,
    claim: Claim,
}

#[derive(PartialEq)]
enum Claim {
    /// About the item and values that the loop leaves alone.
    Holds(Formula),
    /// What a comparison of std's traits returned. It is someone's code, so it may be inconsistent,
    /// and nothing follows from it.
    Returned { operator: &'static str, operands: [Value; 2], truth: bool },
}

impl Scene<'_, '_> {
    /// The facts that were proved, none implied by another.
    pub fn scans(&mut self) -> Vec<Scan> {
        let mut proved: Vec<Scan> = Vec::new();
        for scan in self.candidate_scans() {
            if self.rounds.clone().iter().all(|way| self.keeps(&scan, way))
                && !proved.iter().any(|known| self.implies(known, &scan))
            {
                proved.retain(|known| !self.implies(&scan, known));
                proved.push(scan);
            }
        }
        proved
    }

    fn implies(&self, a: &Scan, b: &Scan) -> bool {
        (a.item, a.ascends) == (b.item, b.ascends)
            && match (&a.claim, &b.claim) {
                (Claim::Holds(a), Claim::Holds(b)) => {
                    self.entails(&self.assuming(&Default::default(), a), b)
                }
                (a, b) => a == b,
            }
    }

    fn candidate_scans(&mut self) -> Vec<Scan> {
        let mut scans: Vec<Scan> = Vec::new();
        for way in self.rounds.clone().iter().filter(|_| self.is_complete).collect::<Vec<_>>() {
            for step in &way.steps {
                let Some((item, claim)) = self.claim_of(way, step) else { continue };
                let Node::Part(sequence, Key::Item(position)) = self.node(item).clone() else {
                    continue;
                };
                let Some(index) = position.filter(|var| !self.is_fixed(var)).as_var() else {
                    continue;
                };
                let Some(fall @ (-1 | 1)) = self.stride_on(way, index) else { continue };
                if self.is_changing(index) && !self.is_young(sequence) {
                    let position = (*position).clone();
                    scans.push(Scan { index, ascends: fall < 0, sequence, item, position, claim });
                }
            }
        }
        scans
    }

    fn stride_on(&mut self, way: &Way, index: Var) -> Option<i128> {
        self.is_changing(index).then_some(())?;
        let fall = self.fall(way, &index.into());
        [0, -1, 1].into_iter().find(|&by| self.entails(way.facts(), &fall.equals(by)))
    }

    /// What the step found out about the one changing value that it looked at.
    fn claim_of(&self, way: &Way, step: &Step) -> Option<(Var, Claim)> {
        let mut changing = Vec::new();
        let mut note = |var| changing.extend((!self.is_fixed(var)).then_some(var));
        let claim = match &step.action {
            Action::Call { args, value: Value::Int(result), .. } if step.events.is_empty() => {
                let operator = operator(self.std_function(step)?.id()?)?;
                let operands: [Value; 2] = args.clone().try_into().ok()?;
                operands.iter().all(|it| matches!(it, Value::Unknown(_))).then_some(())?;
                operands.iter().for_each(|operand| operand.each_var(&mut note));
                let holds = self.memory().symbols.holds(result);
                let truth = self.entails(way.facts(), &holds);
                (truth || self.entails(way.facts(), &!holds)).then_some(())?;
                Claim::Returned { operator, operands, truth }
            }
            _ => {
                step.condition().each_var(note);
                Claim::Holds(step.condition())
            }
        };
        let &item = changing.first()?;
        changing.iter().all(|&var| var == item).then_some((item, claim))
    }

    fn keeps(&mut self, scan: &Scan, way: &Way) -> bool {
        let Some(swaps) = self.swaps(scan, way) else { return false };
        let is_outside =
            |at: &Linear| if scan.ascends { at.ge(&scan.position) } else { at.le(&scan.position) };
        if !swaps.iter().flatten().all(|at| self.entails(way.facts(), &is_outside(at))) {
            return false;
        }
        match self.stride_on(way, scan.index) {
            Some(0) => true,
            Some(fall) if (fall < 0) == scan.ascends => self.takes_in(scan, way, &swaps).is_some(),
            _ => false,
        }
    }

    /// `Some` if the claim holds of the item that ends up at the scan's position.
    fn takes_in(&mut self, scan: &Scan, way: &Way, swaps: &[[Linear; 2]]) -> Option<()> {
        let Claim::Holds(formula) = &scan.claim else {
            let mut claims = way.steps.iter().filter_map(|step| self.claim_of(way, step));
            return (swaps.is_empty() && claims.any(|it| it.0 == scan.item && it.1 == scan.claim))
                .then_some(());
        };
        let mut from = scan.position.clone();
        for [a, b] in swaps.iter().rev() {
            let knows = |claim: Formula| self.entails(way.facts(), &claim);
            from = match () {
                _ if knows(from.equals(a)) => b.clone(),
                _ if knows(from.equals(b)) => a.clone(),
                _ => knows(from.differs(a) & from.differs(b)).then_some(from)?,
            };
        }
        let memory = &mut self.machine.memory;
        let ty = memory.symbols[scan.item].ty?;
        let Value::Int(item) = memory.part(&Value::Unknown(scan.sequence), Key::item(from), ty)
        else {
            return None;
        };
        let replace =
            |atom: &Linear| atom.combine(1, &(&item - scan.item), atom.coefficient(scan.item));
        let claim = formula.map(&mut |atom| replace(atom).map_or(Formula::FALSE, Formula::atom));
        self.entails(way.facts(), &claim).then_some(())
    }

    /// The pairs of positions that the way swaps, unless it changes the sequence in another way.
    fn swaps(&mut self, scan: &Scan, way: &Way) -> Option<Vec<[Linear; 2]>> {
        // A symbol stands for one value for ever, and its name says `old` if the variable has moved on.
        if self.is_fixed(scan.sequence) {
            return Some(Vec::new());
        }
        let place = self.head.places.iter().find(|place| place.1 == scan.sequence)?;
        let address: Address = place.0.address.clone();
        let mut value = self.machine.memory.read(&self.head.state, &address);
        let mut swaps = Vec::new();
        for step in &way.steps {
            let now = self.machine.memory.read(&step.state, &address);
            if now != value {
                let Action::Call { args, .. } = &step.action else { return None };
                let [_, Value::Int(a), Value::Int(b)] = &args[..] else { return None };
                (self.std_function(step)?.id()? == f::slice::swap
                    && step.targets.contains(&address))
                .then_some(())?;
                swaps.push([a.clone(), b.clone()]);
            }
            value = now;
        }
        (self.machine.memory.read(&way.state, &address) == value).then_some(swaps)
    }

    /// Whether the fact still holds at the end of a way out of the loop.
    pub fn survives(&mut self, scan: &Scan, exit: &Way) -> bool {
        self.stride_on(exit, scan.index) == Some(0)
            && self.swaps(scan, exit).is_some_and(|swaps| swaps.is_empty())
            && !self.changes_fixed(exit)
    }

    /// The fact in words. `known` may show that the range has reached an end of the sequence.
    pub fn scan_text(
        &mut self,
        scan: &Scan,
        entry: &mut Substitution,
        known: &Facts,
    ) -> Option<String> {
        let first = entry.term(&mut self.machine.memory, &scan.position);
        let (from, to) = match scan.ascends {
            true => (first, scan.position.clone()),
            false => (&scan.position + 1, first + 1),
        };
        let len = self.length_of(scan);
        let steps = self.rounds.first()?.steps.clone();
        let mut names = self.names(&steps);
        let from =
            if self.entails(known, &from.equals(0)) { String::new() } else { names.term(&from)? };
        let is_end = len.is_some_and(|len| self.entails(known, &to.equals(len)));
        let to = if is_end { String::new() } else { names.term(&to)? };
        let sequence = names.var(scan.sequence)?;
        let part = if from.is_empty() && to.is_empty() {
            sequence
        } else {
            format!("{sequence}[{from}..{to}]")
        };
        let item = if names.is_taken("item") { "each" } else { "item" };
        names.rename(scan.item, item.into());
        wording(&names, &scan.claim, item, &part)
    }

    fn length_of(&mut self, scan: &Scan) -> Option<Linear> {
        let memory = &mut self.machine.memory;
        let ty = memory.symbols[scan.sequence].ty?;
        let mut value = Value::Unknown(scan.sequence);
        for slot in self.head.state.slots.iter() {
            slot.value.walk(&mut |part| {
                if part.base() == Some(scan.sequence) {
                    value = part.clone();
                }
            });
        }
        Some(memory.len(&value, ty))
    }
}

fn wording(names: &Names, claim: &Claim, item: &str, part: &str) -> Option<String> {
    Some(match claim {
        Claim::Holds(formula) => {
            let text = names.formula(formula)?;
            match text.strip_prefix(&format!("{item} != ")) {
                Some(value) if !value.contains(item) => format!("{value} is not in {part}"),
                _ => format!("{text} for every {item} of {part}"),
            }
        }
        Claim::Returned { operator, operands, truth } => {
            let [a, b] = operands.each_ref().map(|operand| names.var(operand.base()?));
            format!("{} {operator} {} returned {truth} for every {item} of {part}", a?, b?)
        }
    })
}

fn operator(method: StdFn) -> Option<&'static str> {
    Some(match method {
        f::PartialEq::eq => "==",
        f::PartialEq::ne => "!=",
        f::PartialOrd::lt => "<",
        f::PartialOrd::le => "<=",
        f::PartialOrd::gt => ">",
        f::PartialOrd::ge => ">=",
        _ => return None,
    })
}
