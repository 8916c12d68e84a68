//! The cheapest order: a `for` over an iterator whose type says that it ends.

use std::rc::Rc;

use super::attempt;
use crate::catalogue::Relation;
use crate::flow::Flow;
use crate::interpret::{Machine, Query};
use crate::ir::*;
use crate::models::{self, Course, Usage};
use crate::verdict::{Assumption, Limit, Proof, Verdict};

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

/// Proves that `next` gives finitely many items from any state, whatever runs between the calls.
/// If it `resumes`, it is also called again after it has given `None`.
pub(crate) fn iterator(
    machine: &mut Machine,
    next: FnId,
    resumes: bool,
) -> Option<(Relation, Vec<Assumption>)> {
    let callee = machine.flow(next)?;
    let [item, this, ..] = &callee.body.locals[..] else { return None };
    let flow = Rc::new(Flow::new(Rc::new(driver(next, item.ty, this.ty, resumes)))?);
    let entry = machine.any_entry(next, &flow);
    let mut query = Query { cycles: vec![0], ..Query::default() };
    let proof = loop {
        let mut tried = attempt(machine, &flow, &entry, &query, false);
        let mode = &mut query.mode;
        match tried.outcomes.remove(0).proof() {
            None if tried.matters.deep && !mode.deep => mode.deep = true,
            None if tried.matters.no_overflow && !mode.no_overflow => mode.no_overflow = true,
            proof => break proof,
        }
    };
    proof.map(|proof| (proof.order, proof.assumptions))
}

/// `loop { loop { yield; match next(this) { Some(_) => break, None => return or continue } } }`
fn driver(next: FnId, item_ty: TyId, this_ty: TyId, resumes: bool) -> Body {
    let [this, item, tag] = [1, 2, 3].map(|local| Place::from(Local(local)));
    let [outer, inner, call, test, some, end] = [1, 2, 3, 4, 5, 6].map(BlockId);
    let span = Span::default();
    let block = |statements, kind| Block { statements, terminator: Terminator { kind, span } };
    let discriminant =
        Statement { place: tag.clone(), value: Rvalue::Discriminant(item.clone()), span };
    let none = if resumes { inner } else { end };
    let blocks = vec![
        block(vec![], TerminatorKind::Goto(outer)),
        block(vec![], TerminatorKind::Goto(inner)),
        block(vec![], TerminatorKind::Yield { resume: item.clone(), next: call }),
        block(
            vec![],
            TerminatorKind::Call {
                callee: next,
                args: vec![Operand::Copy(this)],
                result: item,
                next: Some(test),
            },
        ),
        block(
            vec![discriminant],
            TerminatorKind::Switch {
                value: Operand::Copy(tag),
                cases: vec![(0, none)],
                otherwise: some,
            },
        ),
        block(vec![], TerminatorKind::Goto(outer)),
        block(vec![], TerminatorKind::Panic),
    ];
    let locals = [item_ty, this_ty, item_ty, item_ty].map(|ty| LocalDecl { ty, name: None }).into();
    Body { arg_count: 1, locals, blocks, loops: Vec::new() }
}
