//! Where a call is made, as far as its effects depend on that.

use crate::flow::Code;
use crate::ir::{Body, FnId, Span, TyId, TypeKind};
use crate::logic::{Formula, Var};
use crate::memory::{Memory, Stakes, State, Types, Value};
use crate::std_items::{Std, f};
use crate::symbols::{Node, Source};

/// The states in which a call returns, each with its result.
pub(crate) type Outcomes = Vec<(State, Value)>;

/// `None` if the model declines.
pub(super) type Modelled = Option<()>;

#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub code: &'a Code<'a>,
    pub caller: &'a dyn Caller,
    pub body: &'a Body,
    pub span: Span,
    /// Symbols older than this are fixed for as long as the function under proof runs. `None` in a
    /// summary, whose arguments may change from one iteration of its caller's loop to the next.
    pub fixed: Option<Var>,
    /// Symbols older than this were there before the run of this body.
    pub inputs: Var,
    /// Symbols older than this were there before the current iteration of the innermost loop.
    pub iteration: Var,
}

/// What a model needs from the interpreter.
pub(crate) trait Caller {
    /// Makes a further call, such as that of a closure.
    fn call(
        &self,
        memory: &mut Memory,
        site: &Site,
        state: State,
        callee: FnId,
        args: &[(Value, TyId)],
        result: TyId,
    ) -> Outcomes;

    /// What the outcome of the call at hand can decide.
    fn stakes(&self) -> Stakes;
}

impl Site<'_> {
    /// Whether the condition depends on what the outside world said in this iteration.
    pub fn is_answered(&self, memory: &Memory, condition: &Formula) -> bool {
        !condition.all_vars(|var| memory.symbols[var].outside < Some(self.iteration))
    }

    /// The youngest answer of the outside world that the arguments depend on.
    pub fn latest_answer(memory: &Memory, args: &[(Value, TyId)]) -> Option<Var> {
        let mut latest = None;
        for (value, _) in args {
            value.each_var(|var| latest = latest.max(memory.symbols[var].outside));
        }
        latest
    }

    /// When the clock was read, if the value is a time that stems from it.
    pub(super) fn reading(memory: &Memory, value: &Value) -> Option<Var> {
        let symbol = &memory.symbols[value.base()?];
        symbol.outside.filter(|_| symbol.source == Source::Clock)
    }

    /// A call that may change all that it can reach, and return anything.
    pub fn unknown_call(
        &self,
        memory: &mut Memory,
        state: &mut State,
        callee: FnId,
        args: &[(Value, TyId)],
        result: TyId,
    ) -> Value {
        let start = memory.symbols.now();
        let returns_pointer = memory.types.holds_pointer(result);
        let mut outside = Self::latest_answer(memory, args);
        for (index, (value, ty)) in args.iter().enumerate() {
            let mut lent = Vec::new();
            memory.each_borrow(value, *ty, &mut |_, extent| lent.push((extent, false)));
            let is_direct = matches!(memory.types.get(*ty).kind, TypeKind::Ref(..));
            if let Some((target, _)) = lent.pop_if(|_| is_direct) {
                lent = self.code.written(callee, index, target);
            }
            for (extent, is_exposed) in lent {
                memory.havoc(state, &extent);
                if is_exposed || returns_pointer {
                    memory.expose(state, extent);
                }
            }
        }
        if !runs_no_code(memory.types, callee) {
            memory.clobber(state);
        }
        let var = memory.fresh_var(result);
        for made in (start.0..memory.symbols.now().0).map(Var) {
            if memory.symbols[made].node == Node::Fresh {
                memory.symbols.set_source(made, Source::Call(callee));
            }
        }
        match args {
            // The span between two readings of one iteration does not grow from one to the next.
            [a, b]
                if [a, b].iter().all(|it| Self::reading(memory, &it.0) >= Some(self.iteration)) =>
            {
                outside = None
            }
            // A reading that is moved by a duration.
            [(time, ty), _]
                if Self::reading(memory, time).is_some_and(|it| Some(it) == outside) =>
            {
                let id = memory.types.program.function(callee).std_id();
                if id == Some(f::Add::add) && *ty == result {
                    memory.symbols.set_source(var, Source::Clock);
                }
            }
            _ => {}
        }
        memory.symbols.set_outside(var, outside);
        memory.named(var, result)
    }
}

/// Whether a function without a model is at least known to leave cells and raw memory alone.
fn runs_no_code(types: &Types, callee: FnId) -> bool {
    use Std as S;
    let function = types.program.function(callee);
    let Some(std) = &function.std else { return false };
    match std.id() {
        Some(f::RefCell::borrow | f::RefCell::try_borrow) => return true,
        Some(f::String::from_raw_parts | f::String::into_raw_parts)
        | Some(f::str::from_raw_parts | f::str::from_raw_parts_mut) => return false,
        _ => {}
    }
    let only_computes = std.owner().is_some_and(|owner| {
        matches!(owner, S::int | S::float | S::char | S::str | S::String | S::NonZero)
            || matches!(owner, S::PartialEq | S::PartialOrd | S::Add | S::AddAssign)
            || matches!(owner, S::ToString | S::From | S::Into | S::ToOwned | S::Clone)
    });
    only_computes && std.args.iter().chain(&std.self_ty).all(|&ty| types.is_plain(ty))
}
