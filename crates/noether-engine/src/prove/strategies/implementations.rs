//! Proves a loop that calls a trait's methods once for each implementation that is in sight.
//!
//! ```text
//! pub fn count<S: Source>(input: &mut S) { while !input.is_empty() { input.byte()?; } }
//! impl Source for &[u8] { .. }                    // `byte` shortens the slice, or fails
//! impl<S: Source> Source for Limited<S> { .. }    // and so does this, round a slice
//! ```
//!
//! If no one else can implement the trait, these are all the cases. Otherwise what they have in
//! common is the trait's *contract*, and the proof assumes that other implementations keep it too.

use super::shape::{Cost, Strategy, Tries};
use super::{alone, by_type, coarse, fields, finer, from_entry, large_callees, no_overflow};
use crate::interpret::Machine;
use crate::ir::{FnId, Instance, Origin, TerminatorKind, TyId, TypeKind};
use crate::limits;
use crate::memory::Types;
use crate::models::Need;
use crate::prove::case::{Case, Conclusion, Unkept};
use crate::prove::checks;
use crate::prove::judge::Failed;
use crate::prove::proved::Proved;
use crate::prove::prover::Prover;

pub(super) const STRATEGY: Strategy = Strategy {
    cost: Cost::Retry(limits::IMPLEMENTATIONS),
    applies: |_, case| !case.has_hints(),
    tries: Tries::Each(|prover, case| attempt(prover, case, limits::CHOSEN_PARAMETERS)),
};

/// What is tried on each instance.
const FOR_INSTANCES: [Strategy; 8] = [
    by_type::STRATEGY,
    alone::STRATEGY,
    from_entry::STRATEGY,
    coarse::STRATEGY,
    large_callees::STRATEGY,
    finer::STRATEGY,
    fields::STRATEGY,
    no_overflow::STRATEGY,
];

/// Chooses a type for one parameter, and for up to `parameters` in all if the instances need that.
fn attempt(prover: &mut Prover, case: &mut Case, parameters: usize) {
    let program = prover.machine.program;
    let Some(failed) = &mut case.failed else { return };
    let blamed = blamed(&mut prover.machine, failed);
    let methods = unresolved(&prover.machine, &blamed, failed.work < limits::SHORT_RUN);
    let with_instances =
        |method| Some((method, program.implementations(case.entry.function, method)?));
    let Some((method, found)) = methods.into_iter().find_map(with_instances) else { return };
    let is_mixed = |it: &Instance| objects(&prover.machine, case, it.function) != Some(1);
    if found.may_be_mixed && found.instances.len() > 1 && found.instances.iter().all(is_mixed) {
        return;
    }
    let mut proved = Proved::default();
    for (index, &instance) in found.instances.iter().enumerate() {
        let Some(mut own) = decide(prover, case, instance.function, parameters - 1) else { return };
        let Some(Conclusion::Ends(more)) = &mut own.conclusion else {
            // Otherwise the trait may have nothing to do with the failure.
            let is_telling = index > 0 || blamed.contains(&method);
            let is_explained = own.conclusion.is_none() && own.failed.is_some();
            let unkept = Unkept { instance, case: own, is_odd: index > 0 };
            case.unkept = (is_telling && is_explained).then(|| Box::new(unkept));
            return;
        };
        // The last reason is the one that is shown, and the first instance is the simplest.
        proved = std::mem::take(more).and(proved);
    }
    case.ends(Some(proved.assuming((!found.are_all).then_some(Need::Contract(method)))));
}

/// How many values the loop starts each iteration with, of the types that this instance chooses.
fn objects(machine: &Machine, case: &Case, instance: FnId) -> Option<usize> {
    let (generic, chosen) = (&case.flow.body, &machine.flow(instance)?.body);
    let live = case.flow.live_at(case.source().head).iter().map(|&local| {
        let pair = (generic.local(local).ty, chosen.locals.get(local.0 as usize)?.ty);
        Some(chosen_parts(machine.memory.types, pair, limits::FIELD_DEPTH + 1))
    });
    live.sum()
}

/// The parts of a value that are generic in the first type alone. A collection counts as two.
fn chosen_parts(types: &Types, (generic, chosen): (TyId, TyId), depth: usize) -> usize {
    let (generic, chosen) = (types.referent(generic), types.referent(chosen));
    if generic.ty.kind == TypeKind::Generic || depth == 0 {
        return usize::from(
            generic.ty.kind == TypeKind::Generic && chosen.ty.kind != TypeKind::Generic,
        );
    }
    let parts = |id| match (types.item(id), &types.get(id).kind) {
        (Some(item), _) => vec![item; 2],
        (_, TypeKind::Std(std)) => std.args.repeat(1 + usize::from(types.is_keyed(id))),
        _ => types.fields(id).into_iter().map(|field| field.2).collect(),
    };
    let pairs = parts(generic.id).into_iter().zip(parts(chosen.id));
    pairs.map(|pair| chosen_parts(types, pair, depth - 1)).sum()
}

/// The case of the same loop in another instance of its function.
fn decide(prover: &mut Prover, case: &Case, instance: FnId, parameters: usize) -> Option<Case> {
    let flow = prover.machine.flow(instance)?;
    (flow.body.loops.len() == case.flow.body.loops.len()).then_some(())?;
    let entry = prover.machine.any_entry(instance, &flow);
    let mut own = [Case::new(flow, entry, case.index)];
    FOR_INSTANCES.iter().for_each(|strategy| strategy.apply(prover, &mut own));
    let [mut own] = own;
    if own.conclusion.is_none() && parameters > 0 {
        attempt(prover, &mut own, parameters);
    }
    checks::hold_to_account(prover, &mut own);
    Some(own)
}

/// The callees that the failed paths depend on, first those that change what the loop tests.
fn blamed(machine: &mut Machine, failed: &mut Failed) -> Vec<FnId> {
    let (mut blamed, _) = failed.failure.unfollowed(&mut machine.memory, &failed.iteration.head);
    blamed
        .sort_by_cached_key(|&(callee, changes)| (!changes, machine.program.function_name(callee)));
    blamed.into_iter().map(|it| it.0).collect()
}

/// The methods of generic types among these callees and below them, the most promising first.
fn unresolved(machine: &Machine, blamed: &[FnId], is_short: bool) -> Vec<FnId> {
    let (program, mut reached, mut next) = (machine.program, blamed.to_vec(), 0);
    while let Some(&caller) = reached.get(next).filter(|_| next < limits::SEARCHED_CALLEES) {
        next += 1;
        let is_own = program.function(caller).std.is_none();
        let Some(flow) = is_own.then(|| machine.flow(caller)).flatten() else { continue };
        let mut args = flow.body.args().map(|arg| flow.body.local(arg).ty);
        if !args.any(|ty| holds_generic(machine.memory.types, ty, limits::FIELD_DEPTH)) {
            continue;
        }
        for block in &flow.body.blocks {
            if let TerminatorKind::Call { callee, .. } = block.terminator.kind
                && !reached.contains(&callee)
            {
                reached.push(callee);
            }
        }
    }
    // A method that changes nothing is arithmetic or a question, which seldom drives a long loop.
    let moves = |it| program.changes_receiver(it) && program.function(it).std.is_none();
    reached.retain(|&it| program.function(it).origin == Origin::Unresolved);
    reached.retain(|it| moves(*it) || (is_short && blamed.contains(it)));
    reached.sort_by_key(|&it| (!moves(it), program.function(it).std.is_some()));
    reached
}

/// Whether a value is of a type that the caller chose, or has one in its fields.
fn holds_generic(types: &Types, ty: TyId, depth: usize) -> bool {
    let shape = types.referent(ty);
    let fields = || types.fields(shape.id).into_iter().map(|field| field.2);
    shape.ty.kind == TypeKind::Generic
        || (depth > 0 && fields().any(|field| holds_generic(types, field, depth - 1)))
}
