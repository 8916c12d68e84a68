//! The capacity of a vector or string, in a crate that asks for one.
//!
//! ```text
//! while buffer.capacity() < limit { buffer.reserve(buffer.capacity() + 1) }
//! ```
//!
//! Whatever changes a length gives the collection a new name, of which the capacity is unknown.

use crate::ir::TyId;
use crate::logic::Linear;
use crate::memory::{Types, Value};
use crate::models::{Call, Modelled};
use crate::std_items::{Std, f};
use crate::symbols::{Key, Node, Quantity};

const CAPACITY: Key = Key::Of(Quantity::Capacity);

/// It is one more number in every join, so it is followed only where it can matter.
pub(in crate::models) fn is_followed(types: &Types, ty: TyId) -> bool {
    match types.shape(ty).ty.std_id() {
        Some(Std::Vec) => types.program.uses(f::Vec::capacity.path()),
        Some(Std::String) => types.program.uses(f::String::capacity.path()),
        _ => false,
    }
}

/// `with_capacity`, which gives this empty collection.
pub(in crate::models) fn allocated(call: &mut Call, empty: Value) -> Modelled {
    let least = call.int(0)?;
    // A size that was worked out would draw its arithmetic into each question about the vector.
    let symbols = &call.memory.symbols;
    let is_given =
        |var| symbols.is_older(var, call.site.inputs) && !matches!(symbols[var].node, Node::Op(..));
    if !is_followed(call.types(), call.result) || !least.vars().all(is_given) {
        return call.gives(empty);
    }
    let capacity = call.such_that(|capacity| capacity.ge(least));
    call.gives(empty.with(CAPACITY, Value::Int(capacity)))
}

pub(in crate::models) fn of(call: &mut Call, len: Linear) -> Modelled {
    let ty = call.arg(0)?.1;
    let capacity = match is_followed(call.types(), ty) {
        true => call.quantity(0, Quantity::Capacity)?,
        false => call.such_that(|capacity| capacity.ge(0)),
    };
    call.given(capacity.ge(len));
    call.gives_int(capacity)
}

pub(in crate::models) fn reserve(call: &mut Call, len: Linear) -> Modelled {
    let ty = call.arg(0)?.1;
    let mut least = len + call.int(1)?;
    if is_followed(call.types(), ty) {
        let old = call.quantity(0, Quantity::Capacity)?;
        least = call.math().max(&least, &old);
    }
    change(call, least)
}

/// Gives the first argument some capacity from `least` up, and leaves its items.
pub(in crate::models) fn change(call: &mut Call, least: Linear) -> Modelled {
    let (value, _) = call.arg(0)?;
    // The same value can be a `String` here, and a `Vec` later.
    if !is_asked_for(call.types()) {
        return Some(());
    }
    let capacity = call.such_that(|capacity| capacity.ge(least));
    call.update(value.with(CAPACITY, Value::Int(capacity)))
}

fn is_asked_for(types: &Types) -> bool {
    [f::Vec::capacity, f::String::capacity].iter().any(|it| types.program.uses(it.path()))
}
