//! Calls and drops. A call is answered by a model, else by a summary, else it is unknown.

use super::operands::Location;
use super::recursion::Missing;
use super::{Entry, Machine, Mode, Run};
use crate::flow::{Access, CycleId, Flow, each_access};
use crate::ir::{
    AdtKind, BlockId, CastKind, DropGlue, FnId, Local, Mutability, Operand, Origin, Place, Rvalue,
    Span, TerminatorKind, TyId, TypeKind,
};
use crate::memory::{Extent, State, Value};
use crate::models;
use crate::symbols::{Node, Source};

/// The states in which a call returns, each with its result.
pub(crate) type Outcomes = Vec<(State, Value)>;

impl Run<'_, '_> {
    pub(super) fn call(
        &mut self,
        mut state: State,
        callee: FnId,
        operands: &[Operand],
        result: &Place,
        span: Span,
        is_wanted: bool,
    ) -> Vec<State> {
        let args: Vec<_> = operands.iter().map(|arg| self.operand(&mut state, arg)).collect();
        if self
            .query
            .calls_of
            .is_some_and(|watched| watched == self.machine.function(callee).definition)
        {
            self.records.calls.push(Entry {
                function: callee,
                state: state.clone(),
                args: args.iter().map(|arg| arg.0.clone()).collect(),
                base: self.base + self.flow.body.locals.len() as u32,
                since: self.machine.memory.symbols.now(),
                span: Some(span),
            });
        }
        if !is_wanted {
            return Vec::new();
        }
        let (_, ty, _) = self.locate(&state, result);
        let home = result.projections.is_empty().then_some(result.local);
        let outcomes = self.call_with(state, callee, &args, (ty, home), span);
        let store = |(mut state, value)| {
            self.assign(&mut state, result, |_, _, _| value);
            state
        };
        outcomes.into_iter().map(store).collect()
    }

    /// `result` is the type returned and the variable that it goes to, if there is one.
    pub fn call_with(
        &mut self,
        state: State,
        callee: FnId,
        args: &[(Value, TyId)],
        result: (TyId, Option<Local>),
        span: Span,
    ) -> Outcomes {
        let modelled = models::apply(self, &state, callee, args, result, span);
        modelled.unwrap_or_else(|| self.invoke(state, callee, args, result.0, span))
    }

    /// A call that has no model.
    fn invoke(
        &mut self,
        state: State,
        callee: FnId,
        args: &[(Value, TyId)],
        result: TyId,
        span: Span,
    ) -> Outcomes {
        let types = &self.machine.memory.types;
        let is_dull =
            !types.is_informative(result) && !args.iter().any(|arg| types.holds_borrow(arg.1));
        let mode = self.query.mode;
        let mode = Mode { deep: mode.deep && (mode.shared || !is_dull), ..mode };
        let mut matters = match self.aside(|machine| machine.summary(callee, mode)) {
            Ok(summary) if summary.arity() == args.len() => {
                self.records.matters = self.records.matters | summary.matters;
                if self.is_light {
                    self.limit = self.limit.saturating_sub(summary.weight / 2);
                }
                return self.apply(&summary, state, args, span);
            }
            Err(Missing::TooDear) => Mode { deep: true, ..Mode::default() },
            _ => Mode::default(),
        };
        matters.shared = matters.deep && is_dull;
        if self.is_light && matters.deep && !is_dull {
            // A function is cheap only if all that it needs is.
            self.limit = 0;
        }
        self.records.matters = self.records.matters | matters;
        vec![self.unknown_call(state, callee, args, result)]
    }

    /// May change all that it can reach, and return anything.
    pub fn unknown_call(
        &mut self,
        mut state: State,
        callee: FnId,
        args: &[(Value, TyId)],
        result: TyId,
    ) -> (State, Value) {
        let is_quiet = models::runs_no_code(self.machine, callee);
        let machine = &mut *self.machine;
        let start = machine.memory.symbols.now();
        let returns_pointer = machine.memory.types.holds_pointer(result);
        let mut outside = None;
        for (index, (value, ty)) in args.iter().enumerate() {
            value.each_var(|var| outside = outside.max(machine.memory.symbols[var].outside));
            let mut lent = Vec::new();
            machine.memory.each_borrow(value, *ty, &mut |_, extent| lent.push((extent, false)));
            let is_direct = matches!(machine.memory.types.get(*ty).kind, TypeKind::Ref(..));
            if let Some((target, _)) = lent.pop_if(|_| is_direct) {
                lent = machine.written(callee, index, target);
            }
            for (extent, is_exposed) in lent {
                machine.memory.havoc(&mut state, &extent);
                if is_exposed || returns_pointer {
                    machine.memory.expose(&mut state, extent);
                }
            }
        }
        let memory = self.memory();
        if !is_quiet {
            memory.clobber(&mut state);
        }
        let var = memory.fresh_var(result);
        for made in (start.0..memory.symbols.now().0).map(crate::logic::Var) {
            if memory.symbols[made].node == Node::Fresh {
                memory.symbols.set_source(made, Source::Call(callee));
            }
        }
        memory.symbols.set_outside(var, outside);
        (state, memory.named(var, result))
    }

    pub(super) fn drop_place(&mut self, mut state: State, place: &Place, span: Span) -> Vec<State> {
        let (location, ty, _) = self.locate(&state, place);
        let glue = self.machine.program.drop_glue(ty);
        let memory = self.memory();
        let address = match location {
            _ if glue == DropGlue::Inert => return vec![state],
            // The guard of a `RefCell` runs no code.
            _ if memory.types.get(ty).is_std("cell::Ref") => return vec![state],
            Location::At(address) if memory.types.get(ty).is_std("cell::RefMut") => {
                self.release(&mut state, &address);
                return vec![state];
            }
            Location::At(address) => address,
            Location::Within(extent, _) => {
                memory.havoc(&mut state, &Extent { keeps_len: false, ..extent.clone() });
                extent.address
            }
            Location::Raw => {
                memory.clobber(&mut state);
                return vec![state];
            }
        };
        let value = memory.read(&state, &address);
        if value == Value::Moved {
            return vec![state];
        }
        if let DropGlue::Call(destructor) = glue
            && memory.types.holds_borrow(ty)
            && let Some(flow) = self.machine.flow(destructor)
            && let [unit, pointer, ..] = &flow.body.locals[..]
        {
            // After a join the place may be empty without our knowing, so the drop may be skipped.
            let args = [(address.into_value(), pointer.ty)];
            let dropped = self.invoke(state.clone(), destructor, &args, unit.ty, span);
            return dropped.into_iter().map(|outcome| outcome.0).chain([state]).collect();
        }
        self.memory().forget(&mut state, &value, ty);
        self.memory().clobber(&mut state);
        vec![state]
    }
}

impl Run<'_, '_> {
    /// Whether nothing is done with a variable but to drop it.
    pub fn is_only_dropped(&self, local: Local) -> bool {
        let mut others = i32::from(local.0 == 0);
        for block in &self.flow.body.blocks {
            each_access(block, |used, access| {
                others += i32::from(used == local && access == Access::Use)
            });
            others -= i32::from(
                matches!(&block.terminator.kind, TerminatorKind::Drop { place, .. } if place.local == local),
            );
        }
        others == 0
    }
}

impl Machine<'_> {
    /// Whether the code that runs before a loop may turn a `&mut` into a raw pointer.
    pub fn may_expose(&self, flow: &Flow, cycle: CycleId) -> bool {
        let (body, is_before) = (&flow.body, flow.leading_to([flow.cycles[cycle].head]));
        let is_inside =
            |id| flow.cycles[cycle].parent.is_none() && flow.contains(cycle, BlockId(id));
        let mut before =
            body.blocks.iter().zip(0..).filter(|&(_, id)| is_before[id as usize] && !is_inside(id));
        let types = &self.memory.types;
        let is_borrow = |operand: &Operand| {
            operand.place().is_some_and(|place| types.holds_borrow(body.local(place.local).ty))
        };
        // The standard library keeps no pointer but in its result, unless it runs someone's closure.
        let may_keep = |callee, args: &[Operand], result: &Place| {
            let is_code = |place: &Place| {
                types
                    .referent(body.local(place.local).ty)
                    .ty
                    .adt()
                    .is_some_and(|adt| adt.kind == AdtKind::Closure)
            };
            self.program.function(callee).origin != Origin::Std
                || types.holds_pointer(body.local(result.local).ty)
                || args.iter().filter_map(Operand::place).any(is_code)
        };
        before.any(|(block, _)| {
            let by_call = match &block.terminator.kind {
                TerminatorKind::Call { callee, args, result, .. } => {
                    args.iter().any(is_borrow) && may_keep(*callee, args, result)
                }
                _ => false,
            };
            by_call
                || block.statements.iter().any(|statement| match &statement.value {
                    Rvalue::RawPtr(Mutability::Mutable, _) => true,
                    // A `&mut` can be copied out of it.
                    Rvalue::RawPtr(Mutability::Shared, _) => {
                        let pointer = types.get(body.local(statement.place.local).ty);
                        !matches!(pointer.kind, TypeKind::RawPtr(_, to) if !types.holds_borrow(to))
                    }
                    Rvalue::Cast(CastKind::Transmute, operand) => is_borrow(operand),
                    Rvalue::Unknown(operands) => operands.iter().any(is_borrow),
                    _ => false,
                })
        })
    }
}
