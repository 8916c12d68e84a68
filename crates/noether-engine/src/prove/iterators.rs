//! What the type of a `for` loop's iterator says.

use super::proved::{Proved, Reason};
use crate::ir::{Body, Loop, LoopKind, TerminatorKind, TyId};
use crate::models::{Courses, Usage};

/// The type of a `for` loop's iterator.
pub(super) fn iterator_type(body: &Body, source: &Loop) -> Option<TyId> {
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

/// The body of a `for` cannot name its iterator, so that only ever moves on.
pub(super) fn by_type(courses: Courses, body: &Body, source: &Loop) -> Option<Proved> {
    let course = courses.course(iterator_type(body, source)?, Usage::FOR);
    Some(Proved::new(Reason::Iterator(course.order), course.ends?))
}
