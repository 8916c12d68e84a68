//! `Cell`. Two cells may be one, so a write to one loses what was known about the others.

use super::{Call, Modelled};
use crate::flow::{Access, each_access};
use crate::ir::{DropGlue, Local, Mutability, Rvalue, TerminatorKind};
use crate::memory::{Address, Root, Value};
use crate::symbols::Source;

pub(super) fn method(call: &mut Call, name: &str) -> Modelled {
    let ty = *call.types().get(call.std.self_ty?).std()?.args.first()?;
    if call.types().holds_borrow(ty) {
        return None;
    }
    if name == "new" {
        let result = call.result;
        let cell = call.memory().fresh_var(result);
        if call.home.is_some_and(|home| is_confined(call, home)) {
            call.memory().symbols.set_source(cell, Source::ConfinedCell);
        }
        call.state.set(Root::Cell(cell), ty, call.args[0].0.clone());
        return call.gives(Value::Unknown(cell));
    }
    let Value::Unknown(cell) = call.arg(0)?.0 else { return None };
    let (memory, content) = (&mut call.run.machine.memory, Address::new(Root::Cell(cell), ty));
    let old = memory.read(&call.state, &content);
    // `set` drops the old value after it has stored the new one, and that may run code.
    let is_inert = memory.types.program.drop_glue(ty) == DropGlue::Inert;
    let result = match name {
        "get" => return call.gives(old),
        "set" if is_inert => Value::unit(),
        "replace" => old,
        _ => return None,
    };
    if !memory.is_confined(cell) {
        memory.clobber(&mut call.state);
    }
    memory.write(&mut call.state, &content, call.args[1].0.clone());
    call.gives(result)
}

/// Whether the variable is only ever borrowed for a direct call of `get`, `set` or `replace`.
fn is_confined(call: &mut Call, cell: Local) -> bool {
    let body = call.run.flow.body.clone();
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
                        && call.run.machine.program.function(*callee).std.as_ref().is_some_and(|std| {
                            matches!(&*std.path, "cell::Cell::get" | "cell::Cell::set" | "cell::Cell::replace")
                        }))
            })
    };
    let borrows = body.blocks.iter().flat_map(|block| &block.statements).filter(|statement| {
        statement.value == Rvalue::Ref(Mutability::Shared, cell.into())
            && statement.place.projections.is_empty()
            && is_only_receiver(statement.place.local)
    });
    borrows.count() == uses(cell)
}
