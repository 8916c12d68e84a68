//! What the runs of one analysis share.

use std::rc::Rc;

use super::{Entry, Summary};
use crate::flow::{Code, Flow};
use crate::ir::{FnId, Program, TyId};
use crate::memory::{Memory, Mode, State};
use crate::models::{Courses, Need};

/// Where the summaries of callees come from.
pub(crate) trait Callees {
    fn summary(&self, callee: FnId, mode: Mode) -> Result<Rc<Summary>, Missing>;
}

/// Why a function has no summary.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Missing {
    NoBody,
    TooLarge,
}

pub(crate) struct Machine<'p> {
    pub program: &'p dyn Program,
    pub code: &'p Code<'p>,
    pub callees: &'p dyn Callees,
    pub courses: Courses<'p>,
    pub memory: Memory<'p>,
    /// The steps that one run of one body may take.
    pub budget: u64,
    /// The total work at which every run and every search gives up.
    pub deadline: u64,
}

impl<'p> Machine<'p> {
    pub fn new(code: &'p Code<'p>, callees: &'p dyn Callees, budget: u64) -> Self {
        let (courses, memory) = (Courses::of_std(&code.types), Memory::new(&code.types));
        Machine {
            program: code.program,
            code,
            callees,
            courses,
            memory,
            budget,
            deadline: u64::MAX,
        }
    }

    pub fn work(&self) -> u64 {
        self.memory.symbols.work()
    }

    pub fn flow(&self, function: FnId) -> Option<Rc<Flow>> {
        self.code.flow(function)
    }

    /// What it takes for the `Len` of a value of this type to be a measure.
    pub fn len_needs(&self, ty: TyId) -> Option<Vec<Need>> {
        self.courses.len_needs(ty)
    }

    /// An entry that stands for every call.
    pub fn any_entry(&mut self, function: FnId, flow: &Flow) -> Entry {
        let state = State::new(self.memory.new_epoch());
        let args = flow.body.args().map(|arg| self.memory.fresh(flow.body.local(arg).ty)).collect();
        Entry { function, state, args, base: 0, since: self.memory.symbols.now(), span: None }
    }
}
