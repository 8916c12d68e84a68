//! Invariants of private fields.
//!
//! A condition on the fields of one struct needs no caller to meet it if every piece of code that
//! builds the struct or writes to those fields keeps it.

use std::rc::Rc;

use crate::interpret::{FieldClaim, Machine, Query};
use crate::limits;
use crate::logic::{Formula, Var};
use crate::memory::{Class, Memory};
use crate::symbols::{Key, Node};

/// Whether a condition on the fields of one input holds for every value of that input's type.
pub(super) fn is_invariant(machine: &mut Machine, condition: &Formula) -> bool {
    let Some(claim) = field_claim(&machine.memory, condition) else { return false };
    let writers = claim.fields.iter().map(|&field| machine.program.writers(claim.ty, field));
    let Some(mut writers) = writers.collect::<Option<Vec<_>>>().map(|all| all.concat()) else {
        return false;
    };
    writers.sort();
    writers.dedup();
    let query = Query { field_claim: Some(Rc::new(claim)), ..Query::default() };
    writers.len() <= limits::FIELD_WRITERS
        && writers.into_iter().all(|writer| {
            let Some(flow) = machine.flow(writer) else { return false };
            let entry = machine.any_entry(writer, &flow);
            machine
                .explore(&flow, &entry, query.clone())
                .is_ok_and(|records| !records.breaks_field_claim)
        })
}

fn field_claim(memory: &Memory, condition: &Formula) -> Option<FieldClaim> {
    let mut owners = Vec::new();
    condition.each_var(|var| owners.push(owner(memory, var)));
    let owners: Vec<_> = owners.into_iter().collect::<Option<_>>()?;
    let subject = owners.first()?.0;
    let ty = memory.types.shape(memory.symbols[subject].ty?);
    let is_one_struct = ty.class == Class::Record && owners.iter().all(|owner| owner.0 == subject);
    let definition = memory.types.program.type_definition(ty.id).filter(|_| is_one_struct)?;
    let fields = owners.iter().map(|owner| owner.1).collect();
    Some(FieldClaim { definition, ty: ty.id, fields, subject, formula: condition.clone() })
}

/// The struct and field of which the symbol is the value or the length.
fn owner(memory: &Memory, var: Var) -> Option<(Var, u32)> {
    match memory.symbols[var].node {
        Node::Part(owner, Key::Field { index, .. }) => Some((owner, index)),
        Node::Part(sequence, Key::LEN)
            if memory.types.len_range(memory.symbols[var].ty?).upper().is_some() =>
        {
            owner(memory, sequence)
        }
        _ => None,
    }
}
