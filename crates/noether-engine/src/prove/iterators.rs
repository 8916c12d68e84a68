//! The cheapest order: a `for` over an iterator whose type says that it ends.

use crate::catalogue::Relation;
use crate::interpret::Machine;
use crate::ir::{Body, Loop, LoopKind, TerminatorKind, TyId};
use crate::models::{self, Course, Usage};
use crate::verdict::{Limit, Proof, Verdict};

/// The type of a `for` loop's iterator.
fn iterator_type(body: &Body, source: &Loop) -> Option<TyId> {
    let mut block = body.block(source.head);
    while let (LoopKind::For, TerminatorKind::Goto(next)) = (source.kind, &block.terminator.kind) {
        block = body.block(*next);
    }
    let (LoopKind::For, TerminatorKind::Call { args, .. }) = (source.kind, &block.terminator.kind)
    else {
        return None;
    };
    let iterator = args.first()?.place().filter(|place| place.projections.is_empty())?;
    Some(body.local(iterator.local).ty)
}

/// The course of a `for` loop's iterator. The body cannot name it, so it only ever moves on.
pub(super) fn course_of(machine: &mut Machine, body: &Body, source: &Loop) -> Option<Course> {
    Some(machine.course(iterator_type(body, source)?, Usage::FOR))
}

/// A `for` that its body ends can still hang before an item, in an adaptor that discards them all.
/// Returns the verdict that allows for this.
pub(crate) fn with_discards(
    machine: &mut Machine,
    body: &Body,
    source: &Loop,
    mut proof: Proof,
) -> Verdict {
    let Some(ty) = iterator_type(body, source) else { return Verdict::Ends(proof) };
    match machine.course(ty, Usage::FOR).answers {
        Some(needs) => {
            proof.assumptions.extend(
                needs.into_iter().filter(|it| !proof.assumptions.contains(it)).collect::<Vec<_>>(),
            );
            Verdict::Ends(proof)
        }
        None if models::waits(&machine.memory.types, ty) => {
            Verdict::External("its iterator waits on the outside world for each item".into())
        }
        None => Verdict::Unproved(
            Limit::NoOrder,
            "its iterator can discard item after item from a source that is not shown to run out"
                .into(),
        ),
    }
}

pub(crate) fn by_type(machine: &mut Machine, body: &Body, source: &Loop) -> Option<Proof> {
    let course = course_of(machine, body, source)?;
    let (order, measure) = (course.order, "the items left in the iterator".into());
    let constructions = vec![Relation::Induced];
    Some(Proof {
        order,
        measure,
        constructions,
        assumptions: course.ends?,
        bound: None,
        certificate: None,
    })
}
