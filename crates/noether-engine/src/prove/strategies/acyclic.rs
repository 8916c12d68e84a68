//! Assumes that the links which a loop follows have no cycle, where [that is fair](crate::links).
//!
//! ```text
//! while at != END { at = self.nodes[at].next }
//! ```
//!
//! If only some paths follow a link, the loop gets a counter of the links that lie ahead, and is
//! then proved like any other.

use std::rc::Rc;

use super::shape::{Cost, Strategy, Tries};
use crate::catalogue::Relation;
use crate::flow::Flow;
use crate::interpret::Query;
use crate::ir::*;
use crate::links::{Rest, Walk};
use crate::memory::Types;
use crate::models::Need;
use crate::prove::case::Case;
use crate::prove::proved::{Proved, Reason};
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Bounded,
    applies: |_, case| case.witness.is_none() && !case.has_hints(),
    tries: Tries::Each(attempt),
};

fn attempt(prover: &mut Prover, case: &mut Case) {
    let Some(walk) = Walk::of(prover.machine.code, &case.flow, case.cycle()) else { return };
    let by_links = Proved::new(Reason::Links(Relation::Acyclic), Vec::new());
    let acyclic = |links: Vec<_>| links.into_iter().map(Need::Acyclic);
    let proved = match walk {
        Walk::Owned => Some(Proved::new(Reason::Links(Relation::Parent), Vec::new())),
        Walk::Causes => Some(by_links.assuming([Need::Causes])),
        Walk::Links(links) => Some(by_links.assuming(acyclic(links))),
        Walk::Partly(links, rest) => {
            prove_rest(prover, case, &rest).map(|it| it.assuming(acyclic(links)))
        }
    };
    case.ends(proved);
}

fn prove_rest(prover: &mut Prover, case: &Case, rest: &Rest) -> Option<Proved> {
    let body = counted(prover.machine.memory.types, &case.flow.body, rest)?;
    let flow = Rc::new(Flow::new(None, Rc::new(body))?);
    let query = Query { cycles: vec![flow.cycle_at(case.source().head)?], ..Query::default() };
    prover.run_one(&flow, &case.entry, &query).proved()
}

/// The body with a counter that starts anywhere, falls with each link and stops the loop at zero.
fn counted(types: &Types, body: &Body, rest: &Rest) -> Option<Body> {
    let ty = body
        .locals
        .iter()
        .map(|it| it.ty)
        .find(|&ty| types.get(ty).kind == TypeKind::Int(types.usize))?;
    let (mut body, span) = (body.clone(), Span::default());
    let counter = Place::from(Local(body.locals.len() as u32));
    body.locals.push(LocalDecl { ty, name: Some("links ahead".into()) });
    let (set, value) =
        (|value| Statement { place: counter.clone(), value, span }, Operand::Copy(counter.clone()));
    for &block in &rest.advances {
        let [end, onward] = [0, 1].map(|at| BlockId(body.blocks.len() as u32 + at));
        let ending = |kind| Block { statements: Vec::new(), terminator: Terminator { kind, span } };
        let test = TerminatorKind::Switch {
            value: value.clone(),
            cases: vec![(0, end)],
            otherwise: onward,
        };
        let mut own = std::mem::replace(&mut body.blocks[block.0 as usize], ending(test));
        own.statements.insert(
            0,
            set(Rvalue::Binary(BinaryOp::Sub, value.clone(), Operand::Const(Const::Int(1), ty))),
        );
        body.blocks.extend([ending(TerminatorKind::Panic), own]);
    }
    for block in rest.restarts.iter().chain([&BlockId(0)]) {
        body.blocks[block.0 as usize].statements.insert(0, set(Rvalue::Unknown(Vec::new())));
    }
    Some(body)
}
