//! Shows that an iterator from outside the standard library runs out, by proving a loop round the
//! body of its `next`.
//!
//! ```text
//! loop { loop { yield; match { ..next.. } { Some(_) => break, None => return or continue } } }
//! ```
//!
//! The `yield` stands for whatever runs between two calls.

use std::rc::Rc;

use super::judge::Outcome;
use super::proved::Proved;
use super::prover::Prover;
use crate::flow::Flow;
use crate::interpret::{Entry, Machine, Query};
use crate::ir::*;
use crate::limits;
use crate::memory::{Class, Value};
use crate::symbols::Key;

/// Proves that `next` gives finitely many items from any state. If it `resumes`, it is also called
/// again after it has given `None`.
pub(super) fn runs_out(prover: &mut Prover, next: FnId, resumes: bool) -> Option<Proved> {
    let body = prover.machine.flow(next)?.body.clone();
    // A summary is cheaper, but merges the outcomes that the body itself keeps apart.
    [&forwarder(next, &body)?, &body]
        .into_iter()
        .find_map(|body| prove(prover, next, body, resumes))
}

fn prove(prover: &mut Prover, next: FnId, body: &Body, resumes: bool) -> Option<Proved> {
    let (body, head) = driver(body, resumes)?;
    let flow = Rc::new(Flow::new(None, Rc::new(body))?);
    let Some(cycle) = flow.cycle_at(head) else { return Some(Proved::default()) };
    let entry = prover.machine.any_entry(next, &flow);
    let steps = Some(prover.machine.budget / limits::ITERATOR_SHARE);
    let mut query = Query { cycles: vec![cycle], steps, ..Query::default() };
    Proved::all(by_variant(&mut prover.machine, &flow, entry).iter().map(|entry| {
        loop {
            let mut failed = match prover.run_one(&flow, entry, &query) {
                Outcome::Fails(failed) => failed,
                outcome => return outcome.proved(),
            };
            match prover.deeper(&mut failed) {
                Some(mode) => query.mode = mode,
                None if failed.may_overflow(&mut prover.machine.memory) => {
                    query.mode.no_overflow = true
                }
                None => return None,
            }
        }
    }))
}

/// One entry for each variant, if the iterator is an enum or wraps one: each variant usually has a
/// measure of its own.
fn by_variant(machine: &mut Machine, flow: &Flow, entry: Entry) -> Vec<Entry> {
    let memory = &mut machine.memory;
    let Class::Borrow(ty) = memory.types.class(flow.body.local(Local(1)).ty) else {
        return vec![entry];
    };
    let mut place = memory.target(&entry.args[0], ty);
    let types = &memory.types;
    while types.class(place.ty()) == Class::Record && !types.shape(place.ty()).borrowed {
        let mut fields = types.fields(place.ty());
        fields.retain(|field| types.get(field.2).size != Some(0));
        let [(_, index, field)] = fields[..] else { break };
        place = place.then(Key::field(0, index), field);
    }
    let own = memory.types.get(place.ty());
    let variants = own.adt().filter(|adt| adt.kind == AdtKind::Enum).map(|adt| &adt.variants);
    let Some(variants) =
        variants.filter(|all| (2..=limits::ITERATOR_VARIANTS).contains(&all.len()))
    else {
        return vec![entry];
    };
    let value = memory.read(&entry.state, &place);
    let of_variant = |variant: &Variant| {
        let mut entry = entry.clone();
        memory.write(
            &mut entry.state,
            &place,
            value.with(Key::TAG, Value::int(variant.discriminant)),
        );
        entry
    };
    variants.iter().map(of_variant).collect()
}

/// A body that only calls `next`.
fn forwarder(next: FnId, body: &Body) -> Option<Body> {
    let (result, args) = (Local(0).into(), vec![Operand::Copy(Local(1).into())]);
    let call = TerminatorKind::Call { callee: next, args, result, next: Some(BlockId(1)) };
    let blocks = [call, TerminatorKind::Return].map(|kind| block(Vec::new(), kind)).into();
    Some(Body { arg_count: 1, locals: body.locals.get(..2)?.into(), blocks, loops: Vec::new() })
}

fn block(statements: Vec<Statement>, kind: TerminatorKind) -> Block {
    Block { statements, terminator: Terminator { kind, span: Span::default() } }
}

/// The body with the two loops round it, and the head of the outer one.
fn driver(next: &Body, resumes: bool) -> Option<(Body, BlockId)> {
    let [item_decl, this_decl, ..] = &next.locals[..] else { return None };
    let local = |index: usize| Place::from(Local(index as u32));
    let [item, this] = [0, 1].map(local);
    let [kept, tag] = [0, 1].map(|index| local(next.locals.len() + index));
    let [outer, inner, enter, first, test, some, end] =
        std::array::from_fn(|index| BlockId((next.blocks.len() + index) as u32));

    let span = Span::default();
    let assign = |place: &Place, value| vec![Statement { place: place.clone(), value, span }];
    let copy = |place: &Place| Rvalue::Use(Operand::Copy(place.clone()));

    let mut blocks = next.blocks.clone();
    for Block { terminator, .. } in &mut blocks {
        if terminator.kind.successors().contains(&BlockId(0)) {
            return None;
        } else if terminator.kind == TerminatorKind::Return {
            terminator.kind = TerminatorKind::Goto(test);
        }
    }
    let start = block(assign(&kept, copy(&this)), TerminatorKind::Goto(outer));
    let own_start = std::mem::replace(&mut blocks[0], start);
    let cases = vec![(0, if resumes { inner } else { end })];
    blocks.extend([
        block(vec![], TerminatorKind::Goto(inner)),
        block(vec![], TerminatorKind::Yield { resume: tag.clone(), next: enter }),
        block(assign(&this, copy(&kept)), TerminatorKind::Goto(first)),
        own_start,
        block(
            assign(&tag, Rvalue::Discriminant(item)),
            TerminatorKind::Switch { value: Operand::Copy(tag), cases, otherwise: some },
        ),
        block(vec![], TerminatorKind::Goto(outer)),
        block(vec![], TerminatorKind::Panic),
    ]);
    let added = [this_decl, item_decl].map(|decl| LocalDecl { ty: decl.ty, name: None });
    let locals = [&next.locals[..], &added].concat();
    Some((Body { arg_count: 1, locals, blocks, loops: Vec::new() }, outer))
}
