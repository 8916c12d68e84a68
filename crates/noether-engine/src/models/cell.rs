//! `Cell` and `RefCell`.
//!
//! While a `RefMut` lives nobody else can look at the content. So the guard takes the content with
//! it, and puts it back when it is dropped. If we lose track of the guard, the content is unknown.

use super::shapes::guarded;
use super::{Call, Modelled};
use crate::flow::{Access, each_access};
use crate::ir::{DropGlue, Local, Mutability, Rvalue, TerminatorKind, TyId};
use crate::logic::Var;
use crate::memory::{Address, Memory, Root, State, Value};
use crate::std_items::{StdFn, f};
use crate::symbols::{Key, Source};

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    let ty = *call.types().get(call.std.self_ty?).std()?.args.first()?;
    if call.types().holds_borrow(ty) {
        return None;
    }
    if let f::Cell::new | f::RefCell::new = id {
        let result = call.result;
        let cell = call.memory.fresh_var(result);
        if call.home.is_some_and(|home| is_confined(call, home)) {
            call.memory.symbols.set_source(cell, Source::ConfinedCell);
        }
        call.state.set(Root::Cell(cell), ty, call.args[0].0.clone());
        return call.gives(Value::Unknown(cell));
    }
    let Value::Unknown(cell) = call.arg(0)?.0 else { return None };
    let old = call.memory.read_root(&call.state, Root::Cell(cell), ty);
    // `set` drops the old value after it has stored the new one, and that may run code.
    let is_inert = call.types().program.drop_glue(ty) == DropGlue::Inert;
    let (new, result) = match id {
        f::Cell::get => return call.gives(old),
        f::RefCell::borrow => {
            return guard(call, [(Key::Inner, old)]).and_then(|guard| call.gives(guard));
        }
        f::Cell::set if is_inert => (call.args[1].0.clone(), Value::unit()),
        f::Cell::replace | f::RefCell::replace => (call.args[1].0.clone(), old),
        f::RefCell::borrow_mut => {
            let guard = guard(call, [(Key::Inner, old), (Key::Whole, Value::Unknown(cell))])?;
            (call.memory.fresh(ty), guard)
        }
        _ => return None,
    };
    write(call.memory, &mut call.state, call.site.inputs, cell, (new, ty));
    call.gives(result)
}

fn guard(call: &mut Call, parts: impl IntoIterator<Item = (Key, Value)>) -> Option<Value> {
    let result = call.result;
    guarded(call.types(), result)?;
    Some(Value::of(Some(call.memory.fresh_var(result)), parts))
}

fn write(
    memory: &mut Memory,
    state: &mut State,
    inputs: Var,
    cell: Var,
    (value, ty): (Value, TyId),
) {
    memory.disturb(state, cell, inputs);
    state.set(Root::Cell(cell), ty, value);
}

/// Drops the `RefMut` at this address. Symbols older than `inputs` were there before the run.
pub(crate) fn release(memory: &mut Memory, state: &mut State, inputs: Var, address: &Address) {
    let guard = memory.read(state, address);
    if let Some(ty) = guarded(memory.types, address.ty())
        && let (Some(&Value::Unknown(cell)), Some(content)) = (guard.get(&Key::Whole), guard.get(&Key::Inner))
        // Only in a variable or its fields is a guard that was moved away known to be gone. Anywhere
        // else its stale content could be put back a second time.
        && address.path.iter().all(|step| matches!(step.0, Key::Field { .. }))
    {
        write(memory, state, inputs, cell, (content.clone(), ty));
        memory.write(state, address, Value::Moved);
    }
}

/// Whether the variable is only ever borrowed for a direct call of `get`, `set` or `replace`.
fn is_confined(call: &mut Call, cell: Local) -> bool {
    let body = call.site.body;
    let uses = |local: Local| {
        let mut uses = usize::from(local.0 == 0);
        for block in &body.blocks {
            each_access(block, |used, access| {
                uses += usize::from(used == local && access == Access::Use)
            });
        }
        uses
    };
    let is_only_receiver = |borrow: Local| {
        uses(borrow) == 1
            && body.blocks.iter().any(|block| {
                matches!(&block.terminator.kind, TerminatorKind::Call { callee, args, .. }
                if args.first().and_then(|arg| arg.place()) == Some(&borrow.into())
                    && matches!(
                        call.types().program.function(*callee).std_id(),
                        Some(f::Cell::get | f::Cell::set | f::Cell::replace)
                    ))
            })
    };
    let borrows = body.blocks.iter().flat_map(|block| &block.statements).filter(|statement| {
        statement.value == Rvalue::Ref(Mutability::Shared, cell.into())
            && statement.place.projections.is_empty()
            && is_only_receiver(statement.place.local)
    });
    borrows.count() == uses(cell)
}
