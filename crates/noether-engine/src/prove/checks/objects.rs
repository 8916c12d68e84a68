//! A `dyn` iterator or reader is assumed to run out, unless this crate is seen to make it endless.
//!
//! ```text
//! let bytes: Box<dyn Iterator<Item = u8>> = Box::new(iter::repeat(0));
//! for byte in bytes { .. }
//! ```

use crate::interpret::Machine;
use crate::ir::{
    Body, CastKind, FnId, Operand, Origin, Rvalue, Span, TerminatorKind, TyId, TypeKind,
};
use crate::models::Need;
use crate::prove::case::{Assumed, Broken, Case, Conclusion, Obstacle};
use crate::prove::prover::Prover;

pub(super) fn check(prover: &mut Prover, case: &mut Case) {
    let (machine, function) = (&prover.machine, case.entry.function);
    for need in case.proved().map(|proved| proved.needs.clone()).unwrap_or_default() {
        let Need::Finite(object) = need else { continue };
        let sources = sources(machine, object);
        let Some(&endless) = sources.iter().find(|&&source| machine.courses.is_endless(source))
        else {
            continue;
        };
        let cast_in = |function| endless_cast(machine, &*machine.program.body(function)?, &sources);
        let (body, types) = (&case.flow.body, machine.memory.types);
        let args = || body.args().map(|arg| body.local(arg).ty);
        // It is the caller who chooses an argument. One that the body makes is what it is made of.
        let is_argument = args().any(|ty| types.referent(ty).id == object);
        let objects: Vec<_> = sources
            .iter()
            .copied()
            .filter(|&ty| types.referent(ty).ty.kind == TypeKind::Generic)
            .collect();
        let is_made_here =
            !args().chain(received(machine, body)).any(|ty| types.mentions(ty, &objects));
        if is_made_here && cast_in(function).is_none() {
            continue;
        }
        if !is_argument
            || local_callees(machine, body).chain([function]).any(|it| cast_in(it).is_some())
        {
            case.conclusion = Some(Conclusion::Unproved(Obstacle::Endless(endless)));
            return;
        }
        let broken =
            |caller| Some(Broken { caller, call: cast_in(caller)?, assumed: Assumed::Need(need) });
        case.broken_calls
            .extend(machine.program.callers(function).direct.into_iter().filter_map(broken));
    }
}

/// The object's type, and all that the crate turns into it, also by way of other objects.
fn sources(machine: &Machine, object: TyId) -> Vec<TyId> {
    let (mut sources, mut next) = (vec![object], 0);
    while let Some(&ty) = sources.get(next) {
        next += 1;
        for source in machine.program.made_into(machine.memory.types.referent(ty).id) {
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
    }
    sources
}

/// The types of what the body gets from code outside the standard library, and from statics.
fn received(machine: &Machine, body: &Body) -> impl Iterator<Item = TyId> {
    body.blocks.iter().flat_map(|block| {
        let result = match &block.terminator.kind {
            TerminatorKind::Call { callee, result, args, .. } => {
                let is_plain = machine.program.function(*callee).origin == Origin::Std
                    && args.iter().all(|arg| arg.place().is_some());
                (!is_plain).then(|| body.local(result.local).ty)
            }
            _ => None,
        };
        let constants = block
            .statements
            .iter()
            .filter(|it| matches!(it.value, Rvalue::Use(Operand::Const(..)) | Rvalue::Unknown(_)));
        constants.map(|it| body.local(it.place.local).ty).chain(result)
    })
}

fn local_callees(machine: &Machine, body: &Body) -> impl Iterator<Item = FnId> {
    body.blocks.iter().filter_map(|block| match block.terminator.kind {
        TerminatorKind::Call { callee, .. }
            if machine.program.function(callee).origin == Origin::Local =>
        {
            Some(callee)
        }
        _ => None,
    })
}

/// Where the body turns something endless into one of these objects.
fn endless_cast(machine: &Machine, body: &Body, objects: &[TyId]) -> Option<Span> {
    body.blocks.iter().flat_map(|block| &block.statements).find_map(|statement| {
        let Rvalue::Cast(CastKind::Unsize, operand) = &statement.value else { return None };
        let [from, to] = [operand.place()?, &statement.place].map(|place| {
            place
                .projections
                .is_empty()
                .then(|| machine.memory.types.referent(body.local(place.local).ty).id)
        });
        (objects.contains(&to?) && machine.courses.is_endless(from?)).then_some(statement.span)
    })
}
