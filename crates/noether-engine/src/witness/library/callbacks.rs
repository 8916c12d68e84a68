//! How a model runs the user's code: closures, and the `impl`s of std's traits.

use crate::ir::{AdtKind, TyId, TypeKind};
use crate::std_items::{StdFn, f};
use crate::witness::machine::{self, Call, Machine, call_body};
use crate::witness::values::{Family, Pointer, Run, Stop, Tag, Value};

/// The methods of `Fn`, `FnMut` and `FnOnce`.
pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    match call.args {
        [function, Value::Node(Tag::Adt(Family::Tuple, _), args)] => {
            invoke(machine, function, args)
        }
        _ => Err(Stop::NoModel),
    }
}

/// Runs code that std may run once, several times or not at all, and gives up unless all of those
/// come to the same. So the code has to return, and may neither change anything that exists now
/// nor read a cell, which something else could change in between.
pub fn unobserved<T>(machine: &mut Machine, work: impl FnOnce(&mut Machine) -> Run<T>) -> Run<T> {
    let memory = &mut machine.memory;
    let outer = memory.sealed.replace((memory.stack.len(), memory.heap.len()));
    let outcome = work(machine);
    machine.memory.sealed = outer;
    outcome.map_err(|stop| if stop == Stop::OutOfFuel { stop } else { Stop::Unknown })
}

/// Runs the code of a trait's method for a type that no model knows.
pub fn call_impl(machine: &mut Machine, ty: TyId, method: StdFn, args: &[Value]) -> Run<Value> {
    let function = machine.code.method(ty, method).ok_or(Stop::Unknown)?;
    call_body(machine, function, args)
}

/// The models use a trait's required methods only, where std may use any.
pub fn refuse_overrides(machine: &mut Machine, ty: TyId, methods: &'static [StdFn]) -> Run<()> {
    if machine.code.overrides(ty, methods) { Err(Stop::Unknown) } else { Ok(()) }
}

/// Calls a closure that is given by reference, or for the last time by value.
pub fn invoke(machine: &mut Machine, function: &Value, args: &[Value]) -> Run<Value> {
    if let Value::Pointer(at) = function {
        return invoke_at(machine, at, args);
    }
    machine.discard(function)?;
    machine.with_temporary(function.clone(), |machine, at| invoke_at(machine, at, args))
}

pub fn invoke_at(machine: &mut Machine, at: &Pointer, args: &[Value]) -> Run<Value> {
    let at = machine.memory.target(&at.clone().into())?;
    let closure = machine.memory.get(&at)?.clone();
    if closure.tag() == Some(Tag::StandIn) {
        return stand_in(machine, closure.parts()?, args);
    }
    let ty = closure.named_type().ok_or(Stop::Unknown)?;
    match &machine.code.program.ty(ty).kind {
        TypeKind::Function(function) => {
            machine.nested(|machine| machine::call(machine, *function, args, None))
        }
        TypeKind::Adt(adt) if adt.kind == AdtKind::Closure => {
            let (method, this) = match machine.code.method(ty, f::FnMut::call_mut) {
                Some(_) => (f::FnMut::call_mut, at.into()),
                None => (f::FnOnce::call_once, closure),
            };
            call_impl(machine, ty, method, &[this, Value::tuple(args)])
        }
        _ => Err(Stop::Unknown),
    }
}

pub fn holds(machine: &mut Machine, predicate: &Pointer, args: &[Value]) -> Run<bool> {
    let verdict = invoke_at(machine, predicate, args)?;
    machine.truth(&verdict)
}

fn stand_in(machine: &mut Machine, parts: &[Value], args: &[Value]) -> Run<Value> {
    machine.discard_all(args)?;
    if let (Some(stored), Some(at)) = (parts.get(1), args.first()) {
        let old = machine.memory.replace(at.pointer()?, stored.clone())?;
        machine.discard(&old)?;
    }
    match &parts[0] {
        Value::Vacant => args.first().cloned().ok_or(Stop::Unknown),
        result => Ok(result.clone()),
    }
}
