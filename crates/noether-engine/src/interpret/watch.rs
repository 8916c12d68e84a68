//! What the answers of the outside world can decide at each point of a body.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::flow::{Code, CycleId, Flow, Goal, Slice};
use crate::ir::{BlockId, LoopKind};
use crate::memory::Stakes;

pub(super) struct Watch<'p> {
    code: &'p Code<'p>,
    pub flow: Rc<Flow>,
    /// The loops under proof, and whether the run is for a summary.
    cycles: Vec<CycleId>,
    is_summary: bool,
    /// Whether the body sleeps or awaits, once that has been asked.
    pub pauses: OnceCell<bool>,
}

/// What a path round the loop must have waited for. One that has no way out only has to block.
pub(crate) fn stake_of(flow: &Flow, cycle: CycleId) -> Stakes {
    let source = flow.cycles[cycle].source.map(|index| &flow.body.loops[index]);
    let is_service = source.is_some_and(|it| it.kind == LoopKind::Loop && it.after.is_none());
    if is_service && flow.exits(cycle).next().is_none() {
        Stakes::TIME
    } else {
        Stakes::exit_of(cycle)
    }
}

impl<'p> Watch<'p> {
    pub fn new(code: &'p Code<'p>, flow: Rc<Flow>, cycles: Vec<CycleId>, is_summary: bool) -> Self {
        Watch { code, flow, cycles, is_summary, pauses: OnceCell::new() }
    }

    /// The stakes at a block, for which something there passes the test.
    pub fn stakes(&self, block: BlockId, bears_on: impl Fn(&Slice) -> bool) -> Stakes {
        let cycles = self.flow.cycles_around(block).filter(|cycle| self.cycles.contains(cycle));
        let outputs = [(Goal::Result, Stakes::RESULT), (Goal::Writes, Stakes::WRITES)];
        let goals = cycles.map(|cycle| (Goal::Leaving(cycle), Stakes::exit_of(cycle)));
        let goals = goals.chain(outputs.into_iter().filter(|_| self.is_summary));
        goals
            .filter(|(goal, _)| bears_on(&self.code.slice(&self.flow, goal.clone())))
            .fold(Stakes::NONE, |all, goal| all | goal.1)
    }
}
