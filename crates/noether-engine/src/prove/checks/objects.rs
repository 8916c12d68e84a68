//! A `dyn` iterator or reader is assumed to run out, unless this crate is seen to make it from one
//! that may not.
//!
//! ```text
//! let bytes: Box<dyn Iterator<Item = u8>> = Box::new(iter::repeat(0));
//! for byte in bytes { .. }
//! ```

use rustc_hash::FxHashSet;

use crate::interpret::Machine;
use crate::ir::{
    Body, CastKind, Operand, Origin, Projection, Rvalue, Span, TerminatorKind, TyId, TypeKind,
};
use crate::models::{self, Need, Usage};
use crate::prove::case::{Assumed, Broken, Case, Conclusion, Obstacle};
use crate::prove::prover::Prover;
use crate::std_items::f;

pub(super) fn check(prover: &mut Prover, case: &mut Case) {
    let (machine, function) = (&prover.machine, case.entry.function);
    for need in case.proved().map(|proved| proved.needs.clone()).unwrap_or_default() {
        let Need::Finite(object) = need else { continue };
        let sources = sources(machine, object);
        if sources.len() == 1 {
            continue;
        }
        let (body, types) = (&case.flow.body, machine.memory.types);
        let endless = sources.iter().copied().find(|&source| machine.courses.is_endless(source));
        let args = || body.args().map(|arg| body.local(arg).ty);
        // It is the caller who chooses an argument. One that the body makes is what it is made of.
        let is_argument = args().any(|ty| types.referent(ty).id == object);
        let objects: Vec<_> = sources
            .iter()
            .copied()
            .filter(|&ty| types.referent(ty).ty.kind == TypeKind::Generic)
            .collect();
        let is_made_here =
            || !args().chain(received(machine, body)).any(|ty| types.mentions(ty, &objects));
        let made = doubtful_source(machine, body, object);
        if let Some(source) = made.or(endless.filter(|_| !is_argument && !is_made_here())) {
            case.conclusion = Some(Conclusion::Unproved(Obstacle::Endless(source)));
            return;
        }
        let mut callees = Vec::from_iter(endless.filter(|_| is_argument).map(|_| function));
        let mut seen = FxHashSet::default();
        while !callees.is_empty() {
            let callers = callees.drain(..).flat_map(|it| machine.program.callers(it).direct);
            for caller in callers.filter(|&it| seen.insert(it)).collect::<Vec<_>>() {
                let Some(body) = machine.program.body(caller) else { continue };
                let is_endless = |cast: &Cast| {
                    objects.contains(&cast.to) && machine.courses.is_endless(cast.from)
                };
                if let Some(cast) = casts(machine, &body).find(is_endless) {
                    case.broken_calls.push(Broken {
                        caller,
                        call: cast.span,
                        assumed: Assumed::Need(need),
                    });
                } else if body
                    .args()
                    .any(|arg| objects.contains(&types.referent(body.local(arg).ty).id))
                {
                    callees.push(caller);
                }
            }
        }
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

/// What the body or its near callees turn into the object, and is not known to run out.
fn doubtful_source(machine: &Machine, body: &Body, object: TyId) -> Option<TyId> {
    let (program, types) = (machine.program, machine.memory.types);
    let mut all: Vec<_> = casts(machine, body).collect();
    for callee in models::reached(machine.code, body.blocks.iter()) {
        let is_own = program.function(callee).origin == Origin::Local;
        if let Some(body) = is_own.then(|| program.body(callee)).flatten() {
            all.extend(casts(machine, &body));
        }
    }
    let mut sources = vec![object];
    while let Some(cast) =
        all.iter().find(|it| sources.contains(&it.to) && !sources.contains(&it.from))
    {
        sources.push(cast.from);
    }
    sources.into_iter().find(|&ty| {
        let is_iterator = program.method(ty, f::Iterator::next.path()).is_some();
        machine.courses.is_endless(ty)
            || (is_iterator
                && !models::waits(types, ty)
                && machine.courses.course(ty, Usage::FOR).ends.is_none())
    })
}

struct Cast {
    from: TyId,
    to: TyId,
    span: Span,
}

/// Where the body turns something into an object or a slice.
fn casts(machine: &Machine, body: &Body) -> impl Iterator<Item = Cast> {
    body.blocks.iter().flat_map(|block| &block.statements).filter_map(|statement| {
        let Rvalue::Cast(CastKind::Unsize, operand) = &statement.value else { return None };
        let types = machine.memory.types;
        let [from, to] = [operand.place()?, &statement.place].map(|place| {
            let whole = types.referent(body.local(place.local).ty).id;
            place.projections.iter().try_fold(whole, |ty, step| match *step {
                Projection::Deref => Some(ty),
                Projection::Field { variant, index } => {
                    Some(types.referent(types.field(ty, variant as usize, index as usize)?).id)
                }
                _ => None,
            })
        });
        Some(Cast { from: from?, to: to?, span: statement.span })
    })
}
