//! A queue that looks ahead in a source, and is padded once that has run out.
//!
//! ```text
//! fn peek(&mut self) -> char {
//!     if self.ahead.is_empty() { self.ahead.push_back(self.input.next().unwrap_or('\0')) }
//!     self.ahead[0]
//! }
//! while self.peek().is_alphabetic() { self.ahead.pop_front(); }
//! ```
//!
//! Neither the source nor the queue has to shrink. But the queue's `Marks` count its items that are
//! not padding: neither zero nor `None`. Only an item from the source raises them, and taking a front
//! that is not padding, which `Ready` stands for, lowers them. The source need not be fused.

use super::{Call, Modelled};
use crate::ir::{IntType, TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Types, Value};
use crate::std_items::f::VecDeque as Deque;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

/// Whether the type is one in which lookaheads are kept. Counting costs time, so others are left out.
pub(crate) fn is_lookahead(types: &Types, ty: TyId) -> bool {
    let (queue, Some(item)) = (types.shape(ty), types.item(ty)) else { return false };
    let item = types.get(item);
    let is_byte = item.kind == TypeKind::Int(IntType { signed: false, bits: 8 });
    match queue.ty.std_id() {
        Some(Std::VecDeque) => item.kind == TypeKind::Char || is_byte || item.is(Std::Option),
        Some(Std::Vec) => item.kind == TypeKind::Char,
        _ => false,
    }
}

/// What is known of a queue before a call.
struct Queue {
    item: TyId,
    len: Linear,
    marks: Linear,
    ready: Linear,
    front: Value,
}

/// Runs the model of a call. If that is made on a lookahead, it also keeps count.
pub(super) fn around(
    call: &mut Call,
    id: StdFn,
    model: fn(&mut Call, StdFn) -> Modelled,
) -> Modelled {
    let types = call.types();
    if !call.args.first().is_some_and(|arg| is_lookahead(types, types.referent(arg.1).id)) {
        return model(call, id);
    }
    let queue = Queue::of(call)?;
    model(call, id)?;
    call.amend(|call, result| queue.carry(call, id, result));
    Some(())
}

/// 1 unless the item is padding.
fn mark(call: &mut Call, item: &Value, ty: TyId) -> Linear {
    call.memory.mark(item, ty).unwrap_or_else(|| {
        let number = call.memory.as_int(item, ty);
        call.math().truth(&number.ge(1))
    })
}

impl Queue {
    fn of(call: &mut Call) -> Option<Queue> {
        let (value, ty) = call.arg(0)?;
        let (item, len) = (call.types().item(ty)?, call.len(0)?);
        let (marks, ready) =
            (call.quantity(0, Quantity::Marks)?, call.quantity(0, Quantity::Ready)?);
        let front = call.memory.part(&value, Key::item(0), item);
        let is_marked = mark(call, &front, item).ge(1);
        call.given(
            ready.le(&marks) & marks.le(&len) & (len.ge(1) & is_marked).implies(ready.ge(1)),
        );
        Some(Queue { item, len, marks, ready, front })
    }

    /// Gives the queue its new counts. After any other change they are unknown.
    fn carry(&self, call: &mut Call, id: StdFn, result: &Value) -> Modelled {
        let Queue { item, len, marks, ready, .. } = self;
        let (marks, ready) = match id {
            Deque::push_back | f::Vec::push => {
                let added = mark(call, &call.args.get(1)?.0, *item);
                let front = call.math().max(ready, &(&added - len));
                (marks + added, Some(front))
            }
            Deque::push_front => {
                let added = mark(call, &call.args.get(1)?.0, *item);
                (marks + &added, Some(added))
            }
            Deque::pop_front => (self.without_front(call, result.get(&Key::field(1, 0))?), None),
            f::Vec::remove if call.int(1)? == 0.into() => (self.without_front(call, result), None),
            Deque::drain | f::Vec::drain => {
                let takes_front = takes_front(call).unwrap_or(Formula::FALSE);
                let left =
                    |left: &Linear| left.le(marks) & takes_front.implies(left.le(marks - ready));
                (call.within(Interval::NATURAL, left), None)
            }
            Deque::clear | Deque::truncate | Deque::pop_back | Deque::remove | f::Vec::clear => {
                (call.within(Interval::NATURAL, |left| left.le(marks)), None)
            }
            _ => return None,
        };
        let queue = call.arg(0)?.0.with(Key::Of(Quantity::Marks), Value::Int(marks));
        call.update(
            ready.map_or(queue.clone(), |it| queue.with(Key::Of(Quantity::Ready), Value::Int(it))),
        )
    }

    /// The marks that are left once the front has been taken, as this item.
    fn without_front(&self, call: &mut Call, taken: &Value) -> Linear {
        if let (Value::Int(taken), Value::Int(front)) = (taken, &self.front) {
            call.given(taken.equals(front));
        }
        let taken = mark(call, taken, self.item);
        call.given(taken.equals(&self.ready));
        &self.marks - &self.ready
    }
}

/// When the range that is drained starts with the front. Even a `Drain` that is leaked removes that.
fn takes_front(call: &mut Call) -> Option<Formula> {
    let (range, ty) = call.arg(1)?;
    let mut bound = |index| {
        let (bound, ty) = call.memory.field(&range, ty, 0, index)?;
        Some(call.memory.as_int(&bound, ty))
    };
    let (first, second) = (bound(0)?, bound(1));
    match call.std_type(1)? {
        Std::RangeTo => Some(first.ge(1)),
        Std::Range => Some(first.le(0) & second?.ge(1)),
        _ => None,
    }
}
