//! The paper's table for one loop.

use super::Names;
use crate::interpret::{Entry, Visit};
use crate::ir::Body;
use crate::memory::Memory;
use crate::verdict::Table;

pub(crate) fn table(memory: &mut Memory, body: &Body, entry: &Entry, visit: &mut Visit) -> Table {
    let Some(iteration) = &visit.iteration else { return Table::default() };
    let names = Names::new(memory, body, entry, &iteration.head.state);
    let set =
        iteration.invariants.iter().filter_map(|invariant| names.formula(invariant)).collect();
    Table { set, ..Table::default() }
}
