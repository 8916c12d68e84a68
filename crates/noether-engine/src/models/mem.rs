//! `std::mem`.

use super::{Call, Modelled};
use crate::ir::{Mutability, TypeKind};
use crate::logic::Interval;
use crate::memory::{Address, Value};
use crate::std_items::{StdFn, f};

pub(super) fn function(call: &mut Call, id: StdFn) -> Modelled {
    call.keeps_args = true;
    match id {
        f::mem::size_of => {
            let ty = *call.std.args.first()?;
            let size = call.memory.size_of(ty);
            call.gives_int(size)
        }
        f::mem::align_of => {
            let align = call.within(Interval::new(1, 1 << 29), |_| crate::logic::Formula::TRUE);
            call.gives_int(align)
        }
        f::mem::forget => call.gives(Value::unit()),
        f::mem::replace => {
            let place = target(call, 0)?;
            let old = exchange(call, &place, call.args[1].0.clone());
            call.gives(old)
        }
        f::mem::swap => {
            let (a, b) = (target(call, 0)?, target(call, 1)?);
            let second = call.memory.read(&call.state, &b);
            let first = exchange(call, &a, second);
            exchange(call, &b, first);
            call.gives(Value::unit())
        }
        f::mem::take => {
            let (place, ty) = (target(call, 0)?, call.result);
            let default = call.memory.types.program.method(ty, f::Default::default.path())?;
            let defaults = call.invoke(default, &[], ty);
            call.runs_callbacks = true;
            call.after(defaults, |call, default| {
                let old = exchange(call, &place, default);
                call.gives(old)
            })
        }
        _ => None,
    }
}

/// Where an argument points, through one `&mut` only.
fn target(call: &mut Call, index: usize) -> Option<Address> {
    let (pointer, ty) = call.args.get(index)?;
    let TypeKind::Ref(Mutability::Mutable, target) = call.types().get(*ty).kind else {
        return None;
    };
    Some(call.memory.target(pointer, target))
}

fn exchange(call: &mut Call, place: &Address, new: Value) -> Value {
    let memory = &mut *call.memory;
    let old = memory.read(&call.state, place);
    memory.write(&mut call.state, place, new);
    old
}
