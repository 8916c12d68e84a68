//! Calling whatever implements `Fn`, `FnMut` or `FnOnce`.

use super::Call;
use crate::ir::{AdtKind, TypeKind};
use crate::witness::machine::{Family, Machine, Pointer, Run, Stop, Tag, Value};

pub fn call(machine: &mut Machine, call: &Call) -> Run<Value> {
    match call.args {
        [function, Value::Node(Tag::Adt(Family::Tuple, _), args)] => machine.invoke(function, args),
        _ => Err(Stop::NoModel),
    }
}

impl Machine<'_> {
    /// Calls a closure that is given by reference, or for the last time by value.
    pub(super) fn invoke(&mut self, function: &Value, args: &[Value]) -> Run<Value> {
        if let Value::Pointer(_) = function {
            return self.invoke_at(&self.target(function)?, args);
        }
        self.lose(function)?;
        self.with_temporary(function.clone(), |machine, at| machine.invoke_at(at, args))
    }

    pub(super) fn invoke_at(&mut self, at: &Pointer, args: &[Value]) -> Run<Value> {
        let at = self.target(&at.clone().into())?;
        let closure = self.memory.get(&at)?.clone();
        let ty = match closure.tag() {
            Some(Tag::StandIn) => return self.stand_in(closure.parts()?, args),
            Some(Tag::Adt(Family::Named(ty), _)) => ty,
            _ => return Err(Stop::Unknown),
        };
        match &self.program.ty(ty).kind {
            TypeKind::Function(function) => return self.nested(|m| m.call(*function, args, None)),
            TypeKind::Adt(adt) if adt.kind == AdtKind::Closure => {}
            _ => return Err(Stop::Unknown),
        }
        let (function, this) = match self.method(ty, "ops::FnMut::call_mut") {
            Some(function) => (function, at.into()),
            None => (self.method(ty, "ops::FnOnce::call_once").ok_or(Stop::Unknown)?, closure),
        };
        self.call_body(function, &[this, Value::tuple(args)])
    }

    pub(super) fn holds(&mut self, predicate: &Pointer, args: &[Value]) -> Run<bool> {
        let verdict = self.invoke_at(predicate, args)?;
        self.truth(&verdict)
    }

    fn stand_in(&mut self, parts: &[Value], args: &[Value]) -> Run<Value> {
        self.lose_all(args)?;
        if let (Some(stored), Some(at)) = (parts.get(1), args.first()) {
            let old = self.memory.replace(at.pointer()?, stored.clone())?;
            self.lose(&old)?;
        }
        match &parts[0] {
            Value::Vacant => args.first().cloned().ok_or(Stop::Unknown),
            result => Ok(result.clone()),
        }
    }
}
