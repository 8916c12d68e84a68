//! The decisions that make up a path.

use std::rc::Rc;

use super::{Frozen, Value};
use crate::ir::{FnId, Span, TyId};
use crate::logic::{Formula, Var};

/// Latest first. Paths share their trails up to the point at which they part.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail(Option<Rc<(Event, Trail)>>);

#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub span: Span,
    /// The symbols made before this time are shared with the paths that went the other way.
    pub time: Var,
    pub condition: Formula,
    pub call: Option<Rc<Decision>>,
    depth: u32,
}

/// The outcome that a callee chose.
#[derive(Debug)]
pub(crate) struct Decision {
    pub callee: FnId,
    /// Only the variants and constants in it mean anything here.
    pub result: (Value, TyId),
    pub inside: Option<Inside>,
}

/// How a callee with a body came to an outcome, in terms of its own unknown arguments.
pub(crate) struct Inside {
    pub trail: Trail,
    pub terms: Rc<Frozen>,
    pub args: Rc<[Value]>,
    pub epoch: Var,
}

impl std::fmt::Debug for Inside {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.trail.fmt(out)
    }
}

impl Trail {
    pub fn push(&mut self, span: Span, time: Var, condition: Formula) {
        self.push_event(Event { span, time, condition, call: None, depth: 0 });
    }

    pub fn push_call(&mut self, span: Span, time: Var, condition: Formula, call: Rc<Decision>) {
        self.push_event(Event { span, time, condition, call: Some(call), depth: 0 });
    }

    fn push_event(&mut self, event: Event) {
        let depth = self.depth() + 1;
        self.0 = Some(Rc::new((Event { depth, ..event }, self.clone())));
    }

    pub fn depth(&self) -> u32 {
        self.0.as_ref().map_or(0, |link| link.0.depth)
    }

    /// Latest first.
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        std::iter::successors(self.0.as_deref(), |link| link.1.0.as_deref()).map(|link| &link.0)
    }

    /// The trail that two paths share, and the time at which they parted.
    pub fn fork(&self, other: &Trail) -> (Trail, Option<Var>) {
        let (mut deeper, mut other, mut time) = (self, other, None);
        loop {
            if deeper.depth() < other.depth() {
                std::mem::swap(&mut deeper, &mut other);
            }
            match (&deeper.0, &other.0) {
                (Some(a), b) if b.as_ref().is_none_or(|b| !Rc::ptr_eq(a, b)) => {
                    time = Some(a.0.time.min(time.unwrap_or(a.0.time)));
                    deeper = &a.1;
                }
                _ => return (deeper.clone(), time),
            }
        }
    }
}

/// Unlinks one event at a time, since a long path would overflow the stack.
impl Drop for Trail {
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some((_, mut rest)) = next.and_then(Rc::into_inner) {
            next = rest.0.take();
        }
    }
}
