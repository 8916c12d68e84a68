//! The calls that start or move the totals of a table.

use crate::models::provenance::Sequel;
use crate::models::shapes::is_sequence;

/// `vec![item; len]`.
pub(super) fn fill(sequel: &mut Sequel) -> Option<()> {
    let (len, [(state, table)]) = (sequel.call.int(1)?, &sequel.outcomes[..]) else { return None };
    let (table, call) = (sequel.made(table)?, &mut sequel.call);
    let len = call.memory.types.len_range(call.result).upper().map(|most| (len, most));
    // A longer table cannot be made. This bounds no collection that grows.
    let facts = state.facts.with(&call.memory.symbols, &len.as_ref().map(|it| it.0.le(it.1))?);
    call.memory.start_levels(&facts, table, &len?.0, &call.args[0]);
    Some(())
}

pub(super) fn swap(sequel: &mut Sequel) -> Option<()> {
    let call = &mut sequel.call;
    let ((old, ty), place) = (call.arg(0)?, call.place(0)?);
    let (i, j) = (call.int(1)?, call.int(2)?);
    for (state, _) in sequel.outcomes.iter_mut().filter(|_| is_sequence(call.memory.types, ty)) {
        let new = call.memory.read(state, &place);
        let sorted = call.memory.swapped(&mut state.facts, ty, (&old, new.clone()), (&i, &j));
        if sorted != new {
            call.memory.write(state, &place, sorted);
        }
    }
    Some(())
}
