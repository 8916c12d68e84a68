//! The variables that a block reads and writes.

use crate::ir::{Block, Local, Operand, Place, Projection, Rvalue, TerminatorKind};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    /// Anything that needs the old value, such as a write to one field.
    Use,
    Overwrite,
}

/// Visits the accesses in the order in which they happen.
pub(crate) fn each_access(block: &Block, mut visit: impl FnMut(Local, Access)) {
    let mut place = |place: &Place, access| {
        for projection in &place.projections {
            if let Projection::Index(index) = projection {
                visit(*index, Access::Use);
            }
        }
        visit(place.local, if place.projections.is_empty() { access } else { Access::Use });
    };
    for statement in &block.statements {
        statement.value.reads().into_iter().for_each(|read| place(read, Access::Use));
        place(&statement.place, Access::Overwrite);
    }
    let mut read = |operands: &[Operand]| {
        operands.iter().filter_map(Operand::place).for_each(|read| place(read, Access::Use));
    };
    match &block.terminator.kind {
        TerminatorKind::Switch { value, .. } => read(std::slice::from_ref(value)),
        TerminatorKind::HintValue(values) => read(values),
        TerminatorKind::Call { args, result, .. } => {
            read(args);
            place(result, Access::Overwrite);
        }
        TerminatorKind::Drop { place: dropped, .. } => place(dropped, Access::Use),
        TerminatorKind::Yield { resume, .. } => place(resume, Access::Overwrite),
        TerminatorKind::Return => place(&Local(0).into(), Access::Use),
        TerminatorKind::Goto(_) | TerminatorKind::Panic | TerminatorKind::Unreachable => {}
    }
}

impl Rvalue {
    /// The places that are read or borrowed.
    pub(crate) fn reads(&self) -> smallvec::SmallVec<[&Place; 2]> {
        match self {
            Rvalue::Use(a) | Rvalue::Unary(_, a) | Rvalue::Cast(_, a) | Rvalue::Repeat(a) => {
                a.place().into_iter().collect()
            }
            Rvalue::Binary(_, a, b) | Rvalue::Overflowing(_, a, b) => {
                a.place().into_iter().chain(b.place()).collect()
            }
            Rvalue::Ref(_, place)
            | Rvalue::RawPtr(_, place)
            | Rvalue::Discriminant(place)
            | Rvalue::Len(place) => smallvec::smallvec![place],
            Rvalue::Aggregate { fields: all, .. } | Rvalue::Array(all) | Rvalue::Unknown(all) => {
                all.iter().filter_map(Operand::place).collect()
            }
        }
    }
}
