//! Checks that a body keeps a claim about the private fields of a struct.
//!
//! The claim is to hold for every value of the struct whenever a block ends, which is the only time
//! at which other code can run or a panic can unwind. So it may be assumed until a block's first
//! write, and must be shown again after its last. A field may be lent only in a way
//! that cannot change the numbers that the claim is about.
//!
//! A struct that is being put together in a variable is exempt until it is handed on: nothing else
//! can see it before.

use super::Frame;
use super::places::Location;
use crate::ir::{
    Block, DropGlue, Mutability, Operand, Place, Projection, Rvalue, Statement, TerminatorKind,
    TyId,
};
use crate::logic::{Formula, Var};
use crate::memory::{Address, Class, State, Substitution, Value};
use crate::solver::Effort;
use crate::std_items::{Std, StdFn, f};

pub(crate) struct FieldClaim {
    pub definition: u32,
    pub ty: TyId,
    pub fields: Vec<u32>,
    /// The symbol that stands for the struct in the formula.
    pub subject: Var,
    pub formula: Formula,
}

impl Frame<'_, '_> {
    /// Runs the statements of a block, and says whether they keep the claim.
    pub(super) fn statements_keeping(
        &mut self,
        claim: &FieldClaim,
        block: &Block,
        state: &mut State,
    ) -> bool {
        let mut written: Vec<Address> = Vec::new();
        let mut is_kept = true;
        for statement in &block.statements {
            is_kept &= self.hands_on(claim, state, statement.value.reads(), Formula::TRUE);
            if written.is_empty() {
                for place in statement.value.reads().into_iter().chain([&statement.place]) {
                    if let Some((owner, _)) = self.claimed_field(claim, state, place)
                        && !self.is_draft(claim, &owner)
                    {
                        let value = self.read_place(state, &owner).0;
                        let holds = self.reading(claim, state, value);
                        state.facts.add(&self.memory.symbols, &holds);
                    }
                }
            } else {
                // A struct that is moved or copied now would take its broken state along.
                let mut reads = statement.value.reads().into_iter();
                is_kept &= reads.all(|place| {
                    let ty = self.locate(state, place).1;
                    !matches!(self.memory.types.class(ty), Class::Record | Class::Enum)
                        || self.claimed_field(claim, state, place).is_some()
                });
            }
            if let Rvalue::Ref(Mutability::Mutable, place)
            | Rvalue::RawPtr(Mutability::Mutable, place) = &statement.value
                && let Some((_, rest)) = self.claimed_field(claim, state, place)
            {
                is_kept &= self.reaches_items_only(state, place, rest)
                    || self.is_lent_for_items(block, &statement.place);
            }
            if let Some((owner, _)) = self.claimed_field(claim, state, &statement.place)
                && !self.is_draft(claim, &owner)
            {
                match self.locate(state, &owner).0 {
                    Location::At(address) => written.push(address),
                    _ => is_kept = false,
                }
            }
            self.statement(state, statement);
            if matches!(statement.value, Rvalue::Aggregate { .. })
                && !self.is_draft(claim, &statement.place)
            {
                let (value, ty) = self.read_place(state, &statement.place);
                is_kept &= !self.is_claimed(claim, ty) || self.shows(claim, state, value);
            }
        }
        for address in written {
            let value = self.memory.read(state, &address);
            is_kept &= self.shows(claim, state, value);
        }
        if let TerminatorKind::Call { result: place, .. }
        | TerminatorKind::Yield { resume: place, .. } = &block.terminator.kind
        {
            is_kept &= self.claimed_field(claim, state, place).is_none();
        }
        if let TerminatorKind::Call { callee, args, .. } = &block.terminator.kind {
            let when = match (self.memory.types.program.function(*callee).std_id(), &args[..]) {
                (Some(f::bool::then_some), [flag, _]) => {
                    let (flag, ty) = self.operand(state, flag);
                    let flag = self.memory.as_int(&flag, ty);
                    self.memory.symbols.holds(&flag)
                }
                _ => Formula::TRUE,
            };
            is_kept &= self.hands_on(claim, state, args.iter().filter_map(Operand::place), when);
        }
        is_kept
    }

    /// Whether the place is a variable that only ever gets a newly built struct, is never borrowed
    /// as a whole, and runs no code when it is dropped.
    fn is_draft(&self, claim: &FieldClaim, place: &Place) -> bool {
        let (body, ty) = (self.body, self.local_ty(place.local));
        let is_plain = |statement: &Statement| match &statement.value {
            Rvalue::Ref(_, lent) | Rvalue::RawPtr(_, lent) if lent == place => false,
            value => statement.place != *place || matches!(value, Rvalue::Aggregate { .. }),
        };
        let is_result = |block: &Block| {
            matches!(&block.terminator.kind,
                TerminatorKind::Call { result, .. } | TerminatorKind::Yield { resume: result, .. } if result == place)
        };
        place.projections.is_empty()
            && place.local.0 as usize > body.arg_count
            && self.is_claimed(claim, ty)
            && self.memory.types.program.drop_glue(ty) == DropGlue::Inert
            && body
                .blocks
                .iter()
                .all(|block| block.statements.iter().all(is_plain) && !is_result(block))
    }

    /// Whether those of the places that are drafts meet the claim, if the condition holds.
    fn hands_on<'a>(
        &mut self,
        claim: &FieldClaim,
        state: &State,
        places: impl IntoIterator<Item = &'a Place>,
        when: Formula,
    ) -> bool {
        places.into_iter().all(|place| {
            !self.is_draft(claim, place) || {
                let value = self.read_place(state, place).0;
                let facts = state.facts.with(&self.memory.symbols, &when);
                facts.is_impossible() || self.shows(claim, &State { facts, ..state.clone() }, value)
            }
        })
    }

    fn is_claimed(&self, claim: &FieldClaim, ty: TyId) -> bool {
        self.memory.types.program.type_definition(ty) == Some(claim.definition)
    }

    /// If the place is or lies in one of the claim's fields: the struct, and the steps beyond the field.
    fn claimed_field<'a>(
        &mut self,
        claim: &FieldClaim,
        state: &State,
        place: &'a Place,
    ) -> Option<(Place, &'a [Projection])> {
        (0..place.projections.len()).rev().find_map(|step| {
            let Projection::Field { index, .. } = place.projections[step] else { return None };
            let owner =
                Place { local: place.local, projections: place.projections[..step].to_vec() };
            let ty = claim.fields.contains(&index).then(|| self.locate(state, &owner).1)?;
            self.is_claimed(claim, ty).then(|| (owner, &place.projections[step + 1..]))
        })
    }

    fn reaches_items_only(
        &mut self,
        state: &State,
        place: &Place,
        beyond_field: &[Projection],
    ) -> bool {
        let ty = self.locate(state, place).1;
        self.memory.types.has_fixed_len(ty)
            || beyond_field.iter().any(|step| matches!(step, Projection::Index(_)))
    }

    /// Whether the borrow goes straight to a std method that only gives access to the items.
    fn is_lent_for_items(&mut self, block: &Block, borrow: &Place) -> bool {
        let TerminatorKind::Call { callee, args, .. } = &block.terminator.kind else {
            return false;
        };
        let types = self.memory.types;
        args.first() == Some(&Operand::Move(borrow.clone()))
            && types.program.function(*callee).std.as_ref().is_some_and(|std| {
                std.id().is_some_and(StdFn::lends_items)
                    && std.self_ty.is_some_and(|ty| types.get(ty).is(Std::Vec))
            })
    }

    fn reading(&mut self, claim: &FieldClaim, state: &State, value: Value) -> Formula {
        let mut reading = Substitution::new(state.clone(), Var(1), None);
        reading.bind(claim.subject, value);
        reading.formula(self.memory, &claim.formula)
    }

    fn shows(&mut self, claim: &FieldClaim, state: &State, value: Value) -> bool {
        let holds = self.reading(claim, state, value);
        state.facts.entails(&self.memory.symbols, &holds, Effort::Normal)
    }
}
