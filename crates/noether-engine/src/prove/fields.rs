//! Invariants of private fields.
//!
//! ```text
//! pub struct Blocks<'a> { rest: &'a [u8], size: usize }
//! pub fn new(rest: &[u8], size: usize) -> Blocks { assert!(size > 0); Blocks { rest, size } }
//! ```
//!
//! A precondition that is about the fields of one struct needs no caller to meet it if every piece
//! of code that builds the struct or writes to those fields keeps it.

use std::rc::Rc;

use super::Prover;
use crate::interpret::{FieldClaim, Query};
use crate::logic::{Formula, Var};
use crate::memory::Class;
use crate::symbols::{Key, Node};

const MAX_WRITERS: usize = 24;

impl Prover<'_> {
    /// Whether a condition on the fields of one input holds for every value of that input's type.
    pub fn is_field_invariant(&mut self, condition: &Formula) -> bool {
        let Some(claim) = self.field_claim(condition) else { return false };
        let program = self.machine.program;
        let writers = claim.fields.iter().map(|&field| program.writers(claim.ty, field));
        let Some(mut writers) = writers.collect::<Option<Vec<_>>>().map(|all| all.concat()) else {
            return false;
        };
        writers.sort();
        writers.dedup();
        let query = Query { field_claim: Some(Rc::new(claim)), ..Query::default() };
        writers.len() <= MAX_WRITERS
            && writers.into_iter().all(|writer| {
                let Some(flow) = self.machine.flow(writer) else { return false };
                let entry = self.machine.any_entry(writer, &flow);
                self.machine
                    .explore(&flow, &entry, query.clone())
                    .is_ok_and(|records| !records.breaks_field_claim)
            })
    }

    fn field_claim(&self, condition: &Formula) -> Option<FieldClaim> {
        let memory = &self.machine.memory;
        let mut owners = Vec::new();
        condition.each_var(|var| owners.push(self.owner(var)));
        let owners: Vec<_> = owners.into_iter().collect::<Option<_>>()?;
        let subject = owners.first()?.0;
        let ty = memory.types.shape(memory.symbols[subject].ty?);
        let is_one_struct =
            ty.class == Class::Record && owners.iter().all(|owner| owner.0 == subject);
        let definition = self.machine.program.type_definition(ty.id).filter(|_| is_one_struct)?;
        let fields = owners.iter().map(|owner| owner.1).collect();
        Some(FieldClaim { definition, ty: ty.id, fields, subject, formula: condition.clone() })
    }

    /// The struct and field of which the symbol is the value or the length.
    fn owner(&self, var: Var) -> Option<(Var, u32)> {
        let memory = &self.machine.memory;
        match memory.symbols[var].node {
            Node::Part(owner, Key::Field { index, .. }) => Some((owner, index)),
            Node::Part(sequence, Key::LEN)
                if memory.types.len_range(memory.symbols[var].ty?).upper().is_some() =>
            {
                self.owner(sequence)
            }
            _ => None,
        }
    }
}
