//! Hashers that are written outside the standard library.
//!
//! With one that hashes a key differently each time, a set takes the same key again and again. So its
//! code has to be in sight, and to compute from its arguments alone: it has no raw pointer, by which it
//! could see an address or a `static mut`, and calls nothing of std that reads a cell, a clock or the like.

use crate::flow::{Code, Flow};
use crate::ir::{AdtKind, CastKind, FnId, Origin, Rvalue, TerminatorKind, TyId, TypeKind};
use crate::ir::{DropGlue, StdFunction};
use crate::limits;
use crate::std_items::{Std, StdFn, f};

/// Whether this `BuildHasher` gives a key the same hash each time.
pub(super) fn is_steady(code: &Code, builder: TyId) -> bool {
    let mut seen = entries(code, builder).unwrap_or_default();
    let mut next = 0;
    while let Some(&function) = seen.get(next) {
        let Some(callees) = callees(code, function).filter(|_| next < limits::HASHER_FUNCTIONS)
        else {
            return false;
        };
        for callee in callees {
            seen.extend((!seen.contains(&callee)).then_some(callee));
        }
        next += 1;
    }
    next > 0
}

/// The functions outside the standard library that hashing a key can begin with.
fn entries(code: &Code, builder: TyId) -> Option<Vec<FnId>> {
    let (program, ty) = (code.program, code.types.get(builder));
    let hasher = program.associated_type(builder, f::BuildHasher::Hasher.path())?;
    let make = match ty.is(Std::BuildHasherDefault) {
        true => program.method(hasher, f::Default::default.path()),
        false if program.overrides(builder, f::BuildHasher::hash_one.path()) => None,
        false => program.method(builder, f::BuildHasher::build_hasher.path()),
    };
    // A `Box` or a reference would pass the calls on to an `impl` that is not looked at.
    code.types.get(hasher).adt().filter(|adt| adt.std.is_none())?;
    let methods = StdFn::all().filter(|id| id.owner == Std::Hasher);
    let own = methods.filter(|id| program.overrides(hasher, id.path()));
    own.map(|id| program.method(hasher, id.path())).chain([make]).collect()
}

/// The functions that this one can call, if it does nothing else but compute.
fn callees(code: &Code, function: FnId) -> Option<Vec<FnId>> {
    let described = code.program.function(function);
    let computes = |std: &&StdFunction| {
        matches!(std.owner(), Some(Std::int | Std::char))
            || std.id().is_some_and(StdFn::only_computes)
    };
    let std = described.std.as_ref().filter(|_| described.origin == Origin::Std).filter(computes);
    let mut callees = Vec::new();
    let mut involved = std.iter().flat_map(|std| std.args.iter().chain(&std.self_ty));
    if std.is_some() && involved.all(|&ty| add_closures(code, ty, &mut callees).is_some()) {
        return Some(callees);
    }
    called_in(code, &*code.flow(function)?)
}

fn called_in(code: &Code, flow: &Flow) -> Option<Vec<FnId>> {
    let (body, returns) = (&flow.body, flow.leading_to(flow.returns()));
    let is_pointer = |ty| matches!(code.types.shape(ty).ty.kind, TypeKind::RawPtr(..));
    let is_inert = |ty| code.program.drop_glue(ty) == DropGlue::Inert;
    body.locals.iter().all(|local| !is_pointer(local.ty) && is_inert(local.ty)).then_some(())?;
    let mut callees = Vec::new();
    for (block, _) in body.blocks.iter().zip(returns).filter(|it| it.1) {
        let is_open = |value: &Rvalue| {
            matches!(
                value,
                Rvalue::Unknown(_) | Rvalue::Cast(CastKind::Pointer | CastKind::Transmute, _)
            )
        };
        block.statements.iter().all(|statement| !is_open(&statement.value)).then_some(())?;
        match block.terminator.kind {
            TerminatorKind::Call { callee, .. } => callees.push(callee),
            TerminatorKind::Yield { .. } => return None,
            _ => {}
        }
    }
    let is_union = |ty| code.types.referent(ty).ty.kind == TypeKind::Opaque;
    body.locals.iter().all(|local| !is_union(local.ty)).then_some(callees)
}

/// Adds the closures that std may call when it handles this type, which has to be numbers otherwise.
fn add_closures(code: &Code, ty: TyId, callees: &mut Vec<FnId>) -> Option<()> {
    let shape = code.types.referent(ty);
    let parts = match &shape.ty.kind {
        TypeKind::Int(_) | TypeKind::Bool | TypeKind::Char | TypeKind::Str => Vec::new(),
        TypeKind::Slice(item) | TypeKind::Array(item, _) => vec![*item],
        TypeKind::Adt(adt) if adt.kind == AdtKind::Closure => {
            callees.push(code.program.method(shape.id, f::FnMut::call_mut.path())?);
            Vec::new()
        }
        TypeKind::Adt(adt) if adt.kind == AdtKind::Tuple => {
            code.types.fields(shape.id).into_iter().map(|field| field.2).collect()
        }
        _ => {
            let module = shape.ty.std_module()?;
            matches!(module, Std::slice | Std::array | Std::iter | Std::ops | Std::option)
                .then(|| shape.ty.std().map(|std| std.args.clone()))??
        }
    };
    parts.into_iter().try_for_each(|part| add_closures(code, part, callees))
}
