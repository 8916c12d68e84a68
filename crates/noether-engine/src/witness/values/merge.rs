//! From two states to a set of states that holds both.

use std::rc::Rc;

use super::{Collection, Int, IntSet, Memory, Tag, Value};
use crate::ir::IntType;
use crate::limits::concrete::MERGE_EFFORT;

/// How the second of two values relates to the first. The result always covers the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Merge {
    /// It came one round later. Guess that each integer goes on by the same step.
    Extrapolate,
    /// It came one round later, so it has to be covered with `t + 1` in place of `t`.
    Advance,
    /// It just has to be covered too.
    Join,
}

pub struct Merger {
    pub usize: IntType,
    /// The nodes that may still be opened.
    effort: u32,
}

impl Merger {
    pub fn new(usize: IntType) -> Self {
        Merger { usize, effort: MERGE_EFFORT }
    }

    /// Cells that only `next` has are left out: a pointer to one differs from what `first` has in
    /// its place, so it becomes `Any`.
    pub fn memories(&mut self, how: Merge, first: &Memory, next: &Memory) -> Memory {
        let stack = self.lists(how, &first.stack, &next.stack);
        Memory { stack, heap: self.lists(how, &first.heap, &next.heap), sealed: first.sealed }
    }

    fn lists(&mut self, how: Merge, first: &[Value], next: &[Value]) -> Vec<Value> {
        first.iter().zip(next).map(|(a, b)| self.values(how, a, b)).collect()
    }

    pub fn values(&mut self, how: Merge, a: &Value, b: &Value) -> Value {
        if let (Some(a), Some(b)) = (a.int_set(), b.int_set()) {
            return if a.ty == b.ty { integers(how, a, b).value().into() } else { Value::Any };
        }
        // A tied integer that stays as it is has fallen behind, so being equal is not enough.
        if a == b && (how == Merge::Extrapolate || !has_sets(a)) {
            return a.clone();
        }
        let (Value::Node(tag, first), Value::Node(other, next), 1..) = (a, b, self.effort) else {
            return Value::Any;
        };
        self.effort -= 1;
        match (*tag, *other) {
            (Tag::Items(kind) | Tag::Growing(kind), Tag::Items(same) | Tag::Growing(same))
                if kind == same && (tag != other || first.len() != next.len()) =>
            {
                self.growing(how, kind, a, b)
            }
            (Tag::Growing(kind), _) if tag == other => self.growing(how, kind, a, b),
            _ if tag == other && first.len() == next.len() => {
                Value::Node(*tag, Rc::new(self.lists(how, first, next)))
            }
            _ => Value::Any,
        }
    }

    fn growing(&mut self, how: Merge, kind: Collection, a: &Value, b: &Value) -> Value {
        let (Some((first, items)), Some((next, more))) = (self.contents(a), self.contents(b))
        else {
            return Value::Any;
        };
        if !kind.is_sequence() || kind == Collection::Array {
            return Value::Any;
        }
        // Of a length that has dropped once, only "not empty" is worth another try.
        let lo = if next.lo >= first.lo { first.lo } else { next.lo.min(1) };
        let length = integers(how, first, next).unbounded(lo).value().into();
        let item = self.cover(items.iter().chain(more));
        Value::node(Tag::Growing(kind), [length, item])
    }

    fn contents<'v>(&self, collection: &'v Value) -> Option<(IntSet, &'v [Value])> {
        match collection {
            Value::Node(Tag::Growing(_), parts) => Some((parts[0].int_set()?, &parts[1..])),
            Value::Node(_, items) => {
                Some((IntSet::of(Int::new(items.len() as i128, self.usize))?, items))
            }
            _ => None,
        }
    }

    /// One value that covers all of these, in every round.
    pub fn cover<'v>(&mut self, items: impl IntoIterator<Item = &'v Value>) -> Value {
        let mut cover = None;
        for item in items {
            cover = Some(self.values(Merge::Join, cover.as_ref().unwrap_or(item), item));
        }
        cover.unwrap_or(Value::Any)
    }
}

fn has_sets(value: &Value) -> bool {
    match value {
        Value::Ints(_) => true,
        Value::Node(_, parts) => parts.iter().any(has_sets),
        Value::Pointer(pointer) => pointer.constant().is_some_and(has_sets),
        _ => false,
    }
}

fn integers(how: Merge, a: IntSet, b: IntSet) -> IntSet {
    let mask = u64::MAX >> (64 - a.ty.bits);
    let gap = b.base.wrapping_sub(a.base) & mask;
    let (step, tied) = match how {
        Merge::Extrapolate if a.step == 0 && b.step == 0 => (gap, true),
        Merge::Advance if a.tied && b.tied && a.step == b.step && gap == a.step => (gap, true),
        _ => (a.step | b.step | gap, false),
    };
    let merged = IntSet { base: a.base, step, tied, ..IntSet::full(a.ty) };
    if a.is_unbounded() || b.is_unbounded() { merged.unbounded(0) } else { merged }
}
