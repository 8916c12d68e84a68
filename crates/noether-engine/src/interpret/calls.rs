//! Calls and drops. A call is answered by a model, else by a summary, else it is unknown.

use std::cell::Cell;

use super::futures::{Futures, Nature};
use super::places::Location;
use super::watch::Watch;
use super::{Callees, Entry, Missing, Run};
use crate::flow::{Code, Flow, Goal};
use crate::ir::*;
use crate::memory::{Class, Extent, Memory, Mode, Stakes, State, Types, Value};
use crate::models::{self, Caller, Outcomes, Site};
use crate::std_items::{Std, f};

/// Why a callee that is too large for the default mode may be worth following.
#[derive(Clone, Copy, PartialEq)]
enum Interest {
    /// It gets a `&mut`, or gives a number that a measure could use.
    Moves,
    /// It can reach a cell, or something that other threads share.
    Shares,
    None,
}

impl Interest {
    fn in_callee(types: &Types, flow: &Flow) -> Interest {
        let args = || flow.body.args().map(|arg| flow.body.local(arg).ty);
        if args().any(|ty| types.holds_borrow(ty)) || types.holds_number(flow.body.locals[0].ty) {
            Interest::Moves
        } else if args().any(|ty| types.holds_cell(ty) || types.holds_shared(ty)) {
            Interest::Shares
        } else {
            Interest::None
        }
    }

    fn is_followed(self, mode: Mode) -> bool {
        mode.deep && (self == Interest::Moves || (self == Interest::Shares && mode.shared))
    }
}

/// The callees that a summary of the body follows however large they are, in the order of its text.
pub(crate) fn deep_calls(code: &Code, flow: &Flow, mode: Mode) -> Vec<FnId> {
    let (slice, returns) = (code.slice(flow, Goal::Outputs), flow.leading_to(flow.returns()));
    let mut callees = Vec::new();
    for block in
        flow.blocks_ending(|_| true).filter(|it| returns[it.0 as usize] && slice.keeps(*it))
    {
        if let TerminatorKind::Call { callee, .. } = flow.body.block(block).terminator.kind
            && !callees.contains(&callee)
            && code
                .flow(callee)
                .is_some_and(|it| Interest::in_callee(&code.types, &it).is_followed(mode))
        {
            callees.push(callee);
        }
    }
    callees
}

/// How closely a callee is followed.
#[derive(Clone, Copy, PartialEq)]
enum Depth {
    /// Only its model is used.
    Model,
    /// Its summary too, if that is cheap.
    Brief,
    Full,
}

/// The maker of the call at the end of one block.
struct Calls<'a> {
    callees: &'a dyn Callees,
    watch: &'a Watch<'a>,
    block: BlockId,
    /// Whether a callee that matters was too large.
    lacks_summary: Cell<bool>,
}

impl Caller for Calls<'_> {
    fn call(
        &self,
        memory: &mut Memory,
        site: &Site,
        state: State,
        callee: FnId,
        args: &[(Value, TyId)],
        result: TyId,
    ) -> Outcomes {
        models::apply(memory, site, &state, callee, args, (result, None)).unwrap_or_else(|| {
            self.invoke(memory, site, state, (callee, Depth::Brief), args, result)
        })
    }

    fn stakes(&self) -> Stakes {
        self.watch.stakes(self.block, |slice| slice.keeps(self.block))
    }
}

impl Calls<'_> {
    /// A call that has no model.
    fn invoke(
        &self,
        memory: &mut Memory,
        site: &Site,
        mut state: State,
        (callee, depth): (FnId, Depth),
        args: &[(Value, TyId)],
        result: TyId,
    ) -> Outcomes {
        if let Some(flow) = (depth != Depth::Model).then(|| site.code.flow(callee)).flatten() {
            let interest = if depth == Depth::Full {
                Interest::in_callee(memory.types, &flow)
            } else {
                Interest::None
            };
            let deep = interest.is_followed(memory.mode);
            let mode = Mode { deep, shared: deep && memory.mode.shared, ..memory.mode };
            let summary = self.callees.summary(callee, mode);
            let mut matters = summary
                .as_ref()
                .map_or(Mode { deep: true, ..Mode::default() }, |it| it.notes.matters);
            matters.deep &= interest != Interest::None;
            matters.shared = matters.deep && (matters.shared || interest == Interest::Shares);
            memory.notes.matters = memory.notes.matters | matters;
            match summary {
                Ok(summary) if summary.args.len() == args.len() => {
                    let meaning = |output| {
                        self.watch.stakes(self.block, |it| it.keeps_output(self.block, output))
                    };
                    return summary.apply(memory, site, &state, args, &meaning);
                }
                Err(Missing::TooLarge) if interest == Interest::Moves => {
                    self.lacks_summary.set(true)
                }
                _ => {}
            }
        }
        let value = site.unknown_call(memory, &mut state, callee, args, result);
        if self.may_inquire(site, callee, result) {
            state.waits.inquire(self.stakes(), site.span);
        }
        vec![(state, value)]
    }

    /// Whether an unknown call may be a question that the body asks between two pauses: it runs the
    /// caller's code or foreign code, or it can fail with an `io::Error`.
    fn may_inquire(&self, site: &Site, callee: FnId, result: TyId) -> bool {
        let (program, types) = (site.code.program, &site.code.types);
        let is_pause = |kind: &TerminatorKind| match kind {
            TerminatorKind::Call { callee, .. } => {
                matches!(
                    program.function(*callee).std_id(),
                    Some(f::thread::sleep | f::thread::park | f::thread::park_timeout)
                )
            }
            kind => matches!(kind, TerminatorKind::Yield { .. }),
        };
        let is_io =
            types.field(result, 1, 0).is_some_and(|error| types.get(error).is(Std::IoError));
        let origin = program.function(callee).origin;
        (matches!(origin, Origin::Unresolved | Origin::Foreign)
            || (is_io && origin == Origin::Dependency))
            && *self
                .watch
                .pauses
                .get_or_init(|| self.watch.flow.blocks_ending(is_pause).next().is_some())
    }
}

impl Run<'_, '_> {
    fn with_site<T>(
        &mut self,
        block: BlockId,
        task: impl FnOnce(&mut Memory, &Site, &Calls) -> T,
    ) -> T {
        let (watch, callees) = (&self.watch, self.machine.callees);
        let calls = Calls { callees, watch, block, lacks_summary: Cell::new(false) };
        let site = Site {
            code: self.machine.code,
            caller: &calls,
            body: &watch.flow.body,
            span: watch.flow.body.block(block).terminator.span,
            fixed: self.fixed,
            inputs: self.since,
            iteration: self.iteration,
        };
        let result = task(&mut self.machine.memory, &site, &calls);
        if calls.lacks_summary.get() && self.query.returns && !self.query.mode.deep {
            // A function is cheap only if all that it needs is.
            self.limit = 0;
        }
        result
    }

    /// A callee outside the slice is followed only where its panics or its leaving cells and raw
    /// memory alone may tell something.
    fn depth(&self, block: BlockId, state: &State, args: &[(Value, TyId)]) -> Depth {
        let is_number =
            |arg: &(Value, TyId)| matches!(self.machine.memory.types.class(arg.1), Class::Int(_));
        match &self.slice {
            Some(slice) if !slice.keeps(block) => {
                let may_tell = slice.reads_cells
                    || !state.exposed.is_empty()
                    || (!self.is_on_detour && args.iter().any(is_number));
                if may_tell { Depth::Brief } else { Depth::Model }
            }
            _ => Depth::Full,
        }
    }

    pub(super) fn call(
        &mut self,
        block: BlockId,
        mut state: State,
        (callee, operands): (FnId, &[Operand]),
        result: &Place,
        is_wanted: bool,
    ) -> Vec<State> {
        let args: Vec<_> =
            operands.iter().map(|arg| self.frame().operand(&mut state, arg)).collect();
        let program = self.machine.program;
        if self.query.calls_of.is_some_and(|watched| watched == program.function(callee).definition)
        {
            let body = &self.watch.flow.body;
            self.records.calls.push(Entry {
                function: callee,
                state: state.clone(),
                args: args.iter().map(|arg| arg.0.clone()).collect(),
                base: self.base + body.locals.len() as u32,
                since: self.machine.memory.symbols.now(),
                span: Some(body.block(block).terminator.span),
            });
        }
        if !is_wanted {
            return Vec::new();
        }
        let (_, ty, _) = self.frame().locate(&state, result);
        let home = result.projections.is_empty().then_some(result.local);
        let types = self.machine.memory.types;
        let is_arithmetic = || {
            let owner = program.function(callee).std.as_ref().and_then(|std| std.owner());
            matches!(owner, Some(Std::int | Std::float | Std::char))
                && args.iter().all(|arg| types.is_scalar(arg.1))
        };
        if self.is_idle(result) && is_arithmetic() {
            state.unset(self.local(result.local).root);
            return vec![state];
        }
        let depth = self.depth(block, &state, &args);
        let outcomes = self.with_site(block, |memory, site, calls| {
            let before = memory.mode.weights.then(|| (state.clone(), memory.symbols.now()));
            let futures = Futures { code: site.code, callees: calls.callees };
            let awaited = |memory: &mut Memory, stakes| {
                models::awaited(memory, site, &state, callee, &args, (ty, stakes))
            };
            let modelled =
                match futures.awaited(&calls.watch.flow, block).map(|it| futures.nature(it)) {
                    None | Some(Nature::Asks) => {
                        models::apply(memory, site, &state, callee, &args, (ty, home))
                    }
                    Some(Nature::Ready) if program.function(callee).origin == Origin::Local => None,
                    // Any other code would be taken to poll a future that is not known.
                    Some(Nature::Ready) => {
                        let mut state = state.clone();
                        let value = site.unknown_call(memory, &mut state, callee, &args, ty);
                        Some(vec![(state, value)])
                    }
                    Some(Nature::Pauses) => awaited(memory, Stakes::NONE),
                    Some(Nature::Answers) => awaited(
                        memory,
                        calls.watch.stakes(block, |it| it.keeps_payload(site.body, result.local)),
                    ),
                };
            let mut outcomes = modelled
                .unwrap_or_else(|| calls.invoke(memory, site, state, (callee, depth), &args, ty));
            if let Some(before) = before {
                models::follow_up(
                    memory,
                    site,
                    &before,
                    (callee, (ty, home)),
                    &args,
                    &mut outcomes,
                );
            }
            outcomes
        });
        let store = |(mut state, value)| {
            self.frame().assign(&mut state, result, |_, _, _| value);
            state
        };
        outcomes.into_iter().map(store).collect()
    }

    /// Whether the place is a number that nothing in the slice needs.
    pub(super) fn is_idle(&self, place: &Place) -> bool {
        place.projections.is_empty()
            && self.slice.as_ref().is_some_and(|slice| !slice.needs(place.local))
            && self.machine.memory.types.is_scalar(self.watch.flow.body.local(place.local).ty)
    }

    pub(super) fn drop_place(
        &mut self,
        block: BlockId,
        mut state: State,
        place: &Place,
    ) -> Vec<State> {
        let (location, ty, _) = self.frame().locate(&state, place);
        let (glue, inputs) = (self.machine.program.drop_glue(ty), self.since);
        let memory = self.memory();
        let address = match location {
            _ if glue == DropGlue::Inert => return vec![state],
            // The guard of a `RefCell` runs no code.
            _ if memory.types.get(ty).is(Std::Ref) => return vec![state],
            Location::At(address) if memory.types.get(ty).is(Std::RefMut) => {
                models::release(memory, &mut state, inputs, &address);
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
            let dropped = self.with_site(block, |memory, site, calls| {
                calls.invoke(
                    memory,
                    site,
                    state.clone(),
                    (destructor, Depth::Brief),
                    &args,
                    unit.ty,
                )
            });
            return dropped.into_iter().map(|outcome| outcome.0).chain([state]).collect();
        }
        self.memory().forget(&mut state, &value, ty);
        self.memory().clobber(&mut state);
        vec![state]
    }
}
