//! What the answers of the outside world can decide at each point of a body.

use std::cell::OnceCell;
use std::ops::BitOr;
use std::rc::Rc;

use crate::flow::{Code, CycleId, Flow, Goal, Slice};
use crate::ir::{BlockId, LoopKind};
use crate::limits;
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
pub(crate) fn stake_of(code: &Code, flow: &Flow, cycle: CycleId) -> Stakes {
    let source = flow.cycles[cycle].source.map(|index| &flow.body.loops[index]);
    let is_service = source.is_some_and(|it| it.kind == LoopKind::Loop && it.after.is_none());
    if is_service && flow.exits(cycle).next().is_none() && !gives_up(code, flow, cycle) {
        Stakes::TIME
    } else {
        Stakes::exit_of(cycle)
    }
}

/// Whether the loop spells out a panic, and no call or other branch has a say in that.
fn gives_up(code: &Code, flow: &Flow, cycle: CycleId) -> bool {
    let assertions: Vec<_> = flow.assertions(cycle).collect();
    !assertions.is_empty() && {
        let slice = code.slice(flow, Goal::Panicking(cycle));
        flow.cycles[cycle].blocks.iter().all(|&it| !slice.keeps(it) || assertions.contains(&it))
    }
}

impl<'p> Watch<'p> {
    pub fn new(code: &'p Code<'p>, flow: Rc<Flow>, cycles: Vec<CycleId>, is_summary: bool) -> Self {
        Watch { code, flow, cycles, is_summary, pauses: OnceCell::new() }
    }

    /// The stakes at a block, for which something there passes the test.
    pub fn stakes(&self, block: BlockId, bears_on: impl Fn(&Slice) -> bool) -> Stakes {
        let at = |goal, stakes| {
            if bears_on(&self.code.slice(&self.flow, goal)) { stakes } else { Stakes::NONE }
        };
        let cycles = self.flow.cycles_around(block).filter(|cycle| self.cycles.contains(cycle));
        let exits = cycles.map(|cycle| at(Goal::Leaving(cycle), Stakes::exit_of(cycle)));
        let exits = exits.fold(Stakes::NONE, Stakes::bitor);
        if !self.is_summary {
            return exits;
        }
        let mut writes = at(Goal::Writes(None), Stakes::WRITES);
        if let (Stakes::WRITES, count @ 2..) = (writes, self.lent_fields()) {
            let field = |index| Some(index).filter(|&it| it < limits::STAKED_FIELDS);
            let fields = 0..count.min(limits::STAKED_FIELDS + 1);
            let each = fields.map(|index| at(Goal::Writes(field(index)), Stakes::writes_to(index)));
            writes = each.fold(Stakes::NONE, Stakes::bitor);
        }
        exits | writes | at(Goal::Result(limits::WAIT_DEPTH), Stakes::RESULT)
    }

    /// The most fields that an argument has through which the body can write.
    fn lent_fields(&self) -> u32 {
        let (types, body) = (&self.code.types, &self.flow.body);
        let lent = body.args().map(|arg| body.local(arg).ty).filter(|&ty| types.holds_borrow(ty));
        lent.map(|ty| types.fields(types.referent(ty).id).len() as u32).max().unwrap_or(0)
    }
}
