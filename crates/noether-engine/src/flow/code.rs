//! The program's types and bodies, each prepared once.

use std::cell::{RefCell, RefMut};
use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fates::{self, Changes, Fates};
use super::{Flow, Goal, Memo, Reads, Slice};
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
    pub(super) slices: Memo<(FnId, Goal), Rc<Slice>>,
    /// For each definition, its instances that are being looked into, outermost first.
    entered: RefCell<FxHashMap<u32, Vec<Entered>>>,
}

#[derive(Clone, Copy)]
struct Entered {
    size: usize,
    /// How far the row of instances up to this one has gone towards [`limits::NESTED_INSTANCES`].
    depth: usize,
}

impl<'p> Code<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        let (flows, fates, changes, slices, entered) = Default::default();
        let (types, reads) = (Types::new(program), Reads::new(program));
        Code { program, types, reads, flows, fates, changes, slices, entered }
    }

    pub fn flow(&self, function: FnId) -> Option<Rc<Flow>> {
        let body = self.reads.body(function)?;
        let flow = || Flow::new(Some(function), body).map(Rc::new);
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
    /// `f::<Vec<T>>`. A row of ever smaller instances ends by itself.
    pub fn enter<T>(&self, function: FnId, look: impl FnOnce() -> T) -> Option<T> {
        let definition = self.program.function(function).definition;
        let size = self.program.instance_size(function);
        let row =
            || RefMut::map(self.entered.borrow_mut(), |all| all.entry(definition).or_default());
        let depth = row().last().map_or(0, |outer| match size.cmp(&outer.size) {
            Ordering::Less => outer.depth,
            Ordering::Equal => outer.depth + 1,
            Ordering::Greater => outer.depth + limits::GROWING_INSTANCE,
        });
        (depth <= limits::NESTED_INSTANCES).then_some(())?;
        row().push(Entered { size, depth });
        let seen = look();
        row().pop();
        Some(seen)
    }
}
