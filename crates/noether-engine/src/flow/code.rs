//! The program's types and bodies, each prepared once.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fates::{self, Changes, Fates};
use super::{Flow, Memo, Reads};
use crate::ir::{FnId, Local, Program};
use crate::limits;
use crate::memory::Types;

pub(crate) struct Code<'p> {
    pub program: &'p dyn Program,
    pub types: Types<'p>,
    pub reads: Reads<'p>,
    flows: RefCell<FxHashMap<FnId, Option<Rc<Flow>>>>,
    fates: RefCell<FxHashMap<FnId, Rc<Fates>>>,
    pub(super) changes: Memo<(FnId, Local), Changes>,
    /// For each definition, how many of its instances are being looked into.
    entered: RefCell<FxHashMap<u32, usize>>,
}

impl<'p> Code<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        let (flows, fates, changes, entered) = Default::default();
        let (types, reads) = (Types::new(program), Reads::new(program));
        Code { program, types, reads, flows, fates, changes, entered }
    }

    pub fn flow(&self, function: FnId) -> Option<Rc<Flow>> {
        let body = self.reads.body(function)?;
        let flow = || Flow::new(body).map(Rc::new);
        self.flows.borrow_mut().entry(function).or_insert_with(flow).clone()
    }

    pub(super) fn fates(&self, function: FnId) -> Option<Rc<Fates>> {
        // The standard library's code is optimised, and may write through anything.
        self.program.function(function).std.is_none().then_some(())?;
        let body = self.reads.body(function)?;
        let read = || Rc::new(fates::read(&self.types, function, &body));
        Some(self.fates.borrow_mut().entry(function).or_insert_with(read).clone())
    }

    /// Looks into a callee, unless it is one of an endless row of instances, as when `f::<T>` calls
    /// `f::<Vec<T>>`.
    pub fn enter<T>(&self, function: FnId, look: impl FnOnce() -> T) -> Option<T> {
        let definition = self.program.function(function).definition;
        let count = |step: isize| {
            let mut entered = self.entered.borrow_mut();
            let count = entered.entry(definition).or_default();
            *count = count.wrapping_add_signed(step);
            *count
        };
        let seen = (count(1) <= limits::NESTED_INSTANCES).then(look);
        count(-1);
        seen
    }
}
