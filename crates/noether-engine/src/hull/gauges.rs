//! The numbers that model a value.

use crate::ir::TyId;
use crate::limits;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Class, Memory, Value};
use crate::models;
use crate::symbols::{Key, Quantity};

#[derive(Clone, Debug)]
pub(crate) struct Gauge {
    pub var: Var,
    /// When the number means anything: it may be part of one variant of an enum.
    pub guard: Formula,
}

impl Gauge {
    /// The numbers of a value that are born at `since` or later, shallowest first.
    pub fn all(memory: &mut Memory, value: &Value, ty: TyId, since: Var) -> Vec<Gauge> {
        let mut gauges = Vec::new();
        let mut level = vec![(value.clone(), ty, Formula::TRUE)];
        for _ in 0..limits::GAUGE_DEPTH {
            let mut below = Vec::new();
            for (value, ty, guard) in level.into_iter().take(2 * limits::GAUGES) {
                for number in split(memory, &value, ty, &guard, &mut below) {
                    let var = number.as_var().filter(|&var| !memory.symbols.is_older(var, since));
                    gauges.extend(var.map(|var| Gauge { var, guard: guard.clone() }));
                }
            }
            if gauges.len() >= limits::GAUGES {
                break;
            }
            level = below;
        }
        gauges.truncate(limits::GAUGES);
        gauges
    }

    pub fn term(&self) -> Linear {
        self.var.into()
    }
}

/// The value's own numbers. Its parts go to `below`.
fn split(
    memory: &mut Memory,
    value: &Value,
    ty: TyId,
    guard: &Formula,
    below: &mut Vec<(Value, TyId, Formula)>,
) -> Vec<Linear> {
    let shape = memory.types.shape(ty);
    let mut quantities = Vec::new();
    match shape.class {
        Class::Int(_) => return vec![memory.as_int(value, ty)],
        Class::Borrow(target) => {
            below.push((memory.part(value, Key::Target, target), target, guard.clone()))
        }
        Class::Record | Class::Enum => {
            quantities.extend((shape.class == Class::Enum).then_some(Quantity::Tag));
            if memory.types.is_tree(ty) {
                quantities.push(Quantity::Depth);
            } else if shape.ty.adt().is_some_and(|adt| adt.variants.len() <= limits::GAUGE_VARIANTS)
            {
                for (variant, index, field) in memory.types.fields(ty) {
                    let guard = guard.clone() & memory.is_variant(value, ty, variant);
                    below.push((
                        memory.part(value, Key::field(variant, index), field),
                        field,
                        guard,
                    ));
                }
            }
        }
        Class::Other => {
            let inner;
            (quantities, inner) = models::quantities(memory.types, ty, memory.mode.weights);
            below.extend(
                inner.map(|inner| (memory.part(value, Key::Inner, inner), inner, guard.clone())),
            );
        }
    }
    quantities.into_iter().map(|quantity| memory.quantity(value, ty, quantity)).collect()
}
