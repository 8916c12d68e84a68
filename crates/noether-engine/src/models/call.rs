//! The vocabulary in which models are written.

use std::rc::Rc;

use super::site::{Modelled, Outcomes, Site};
use crate::ir::{FnId, Local, Mutability, Span, StdFunction, TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Address, Class, Decision, Extent, Memory, Root, Stakes, State, Types, Value};
use crate::solver::Arithmetic;
use crate::std_items::Std;
use crate::symbols::{Key, Quantity};

pub(super) struct Call<'a, 'p> {
    pub memory: &'a mut Memory<'p>,
    pub site: &'a Site<'a>,
    /// The state of the case being described.
    pub state: State,
    pub callee: FnId,
    pub std: &'a StdFunction,
    pub args: &'a [(Value, TyId)],
    /// The type of the value that the case is to give.
    pub result: TyId,
    /// The variable that the result goes to.
    pub home: Option<Local>,
    pub span: Span,
    /// Set by a model that describes what happens behind the arguments after the first. Otherwise
    /// all that they can change becomes unknown.
    pub keeps_args: bool,
    /// Set by a model whose function drops nothing and runs no `dyn`, whatever the types.
    pub is_pure: bool,
    /// Set by a model that itself calls every method of the callee's bounds that can run.
    pub runs_callbacks: bool,
    outcomes: Outcomes,
}

impl<'a, 'p> Call<'a, 'p> {
    pub fn new(
        memory: &'a mut Memory<'p>,
        site: &'a Site<'a>,
        state: &State,
        (callee, std): (FnId, &'a StdFunction),
        args: &'a [(Value, TyId)],
        (result, home): (TyId, Option<Local>),
    ) -> Self {
        let (state, outcomes, span) = (state.clone(), Vec::new(), site.span);
        let (keeps_args, is_pure, runs_callbacks) = (false, false, false);
        Call {
            memory,
            site,
            state,
            callee,
            std,
            args,
            result,
            home,
            span,
            keeps_args,
            is_pure,
            runs_callbacks,
            outcomes,
        }
    }

    /// The outcomes, with the effects that the model has not opted out of. `may_run_code` says
    /// whether the function can drop a value or call a `dyn`.
    pub fn finish(mut self, may_run_code: bool) -> Outcomes {
        let types = self.types();
        let values = self.args.iter().map(|arg| &arg.1);
        let mut involved = self.std.args.iter().chain(&self.std.self_ty).chain(values);
        let runs_code = (!self.runs_callbacks && types.program.calls_back(self.callee))
            || (may_run_code && !self.is_pure && !involved.all(|&ty| types.is_plain(ty)));
        for (state, _) in &mut self.outcomes {
            for (value, ty) in self.args.iter().skip(1).filter(|_| !self.keeps_args) {
                self.memory.forget(state, value, *ty);
            }
            if runs_code {
                self.memory.clobber(state);
            }
        }
        self.outcomes
    }

    pub fn types(&self) -> &'p Types<'p> {
        self.memory.types
    }

    /// The outcomes of a call that the callee makes in turn.
    pub fn invoke(&mut self, callee: FnId, args: &[(Value, TyId)], result: TyId) -> Outcomes {
        self.site.caller.call(self.memory, self.site, self.state.clone(), callee, args, result)
    }

    /// Has the effects of a call about which nothing is known, and returns its result.
    pub fn unknown(&mut self) -> Value {
        self.site.unknown_call(self.memory, &mut self.state, self.callee, self.args, self.result)
    }

    /// Notes that the outside world has chosen this case, and could have chosen another.
    pub fn obey(&mut self) {
        self.state.waits.add(self.site.caller.stakes(), self.span);
    }

    /// Notes that the case takes time, which by itself decides nothing.
    pub fn block(&mut self) {
        self.state.waits.add(Stakes::TIME, self.span);
    }

    /// Notes that the case blocks until the outside world has something to give.
    pub fn receive(&mut self) {
        self.memory.notes.ask(None);
        self.block();
        self.obey();
    }

    pub fn math(&mut self) -> Arithmetic<'_> {
        self.memory.arithmetic(&self.state.facts)
    }

    /// The value behind an argument's references, and its type.
    pub fn arg(&mut self, index: usize) -> Option<(Value, TyId)> {
        let (value, ty) = self.args.get(index)?;
        Some(self.memory.referent(&self.state, value, *ty))
    }

    pub fn int(&mut self, index: usize) -> Option<Linear> {
        match self.arg(index)?.0 {
            Value::Int(term) => Some(term),
            _ => None,
        }
    }

    pub fn quantity(&mut self, index: usize, quantity: Quantity) -> Option<Linear> {
        let (value, ty) = self.arg(index)?;
        Some(self.memory.quantity(&value, ty, quantity))
    }

    pub fn len(&mut self, index: usize) -> Option<Linear> {
        self.quantity(index, Quantity::Len)
    }

    /// The place behind an argument's `&mut`s, if it has any.
    pub fn place(&mut self, index: usize) -> Option<Address> {
        let (mut value, mut ty) = self.args.get(index)?.clone();
        let memory = &mut self.memory;
        let mut place = None;
        while let Class::Borrow(target) = memory.types.class(ty) {
            if memory.types.shape(ty).frozen {
                return None;
            }
            let address = memory.target(&value, target);
            (value, ty) = (memory.read(&self.state, &address), target);
            place = Some(address);
        }
        place
    }

    /// Replaces what the first argument points to.
    pub fn update(&mut self, value: Value) -> Modelled {
        let place = self.place(0)?;
        self.memory.write(&mut self.state, &place, value);
        Some(())
    }

    /// Gives the first argument this length, and other items.
    pub fn resize(&mut self, len: impl Into<Linear>) -> Modelled {
        let ty = self.arg(0)?.1;
        let value = self.memory.sequence(ty, len);
        self.update(value)
    }

    /// Lets the items of the first argument change, if it is a `&mut`.
    pub fn shuffle(&mut self) {
        if let Some(address) = self.place(0) {
            self.memory.havoc(&mut self.state, &Extent { address, keeps_len: true });
        }
    }

    /// Any `usize` that the condition allows. Where it allows none, the call is taken to panic.
    pub fn such_that(&mut self, condition: impl FnOnce(&Linear) -> Formula) -> Linear {
        let range = Interval::of(self.types().usize);
        self.within(range, condition)
    }

    /// As [`Self::such_that`], for a number in this range.
    pub fn within(
        &mut self,
        range: Interval,
        condition: impl FnOnce(&Linear) -> Formula,
    ) -> Linear {
        let number = self.memory.symbols.fresh_int(range);
        self.given(condition(&number));
        number
    }

    /// States a fact, or a condition without which the call panics.
    pub fn given(&mut self, fact: Formula) {
        self.state.facts.add(&self.memory.symbols, &fact);
    }

    /// Describes the outcomes that are possible when the condition holds.
    pub fn when(
        &mut self,
        condition: Formula,
        case: impl FnOnce(&mut Self) -> Modelled,
    ) -> Modelled {
        let (state, result) = (self.state.clone(), self.result);
        let symbols = &self.memory.symbols;
        let (time, mut described) = (symbols.now(), Some(()));
        if self.state.facts.assume(symbols, &condition) {
            if self.site.is_answered(self.memory, &condition) {
                self.obey();
            }
            let first = self.outcomes.len();
            described = case(self);
            for (state, value) in &mut self.outcomes[first..] {
                let (callee, result) = (self.callee, (value.clone(), result));
                let decision = Rc::new(Decision { callee, result, inside: None });
                state.trail.push_call(self.span, time, condition.clone(), decision);
            }
        }
        (self.state, self.result) = (state, result);
        described
    }

    /// Describes outcomes that are always possible.
    pub fn maybe(&mut self, case: impl FnOnce(&mut Self) -> Modelled) -> Modelled {
        self.when(Formula::TRUE, case)
    }

    /// `Some` of what `case` gives if the condition holds, else `None`.
    pub fn some_if(
        &mut self,
        condition: Formula,
        case: impl FnOnce(&mut Self) -> Modelled,
    ) -> Modelled {
        self.when(!&condition, Self::none)?;
        self.when(condition, |call| call.some(case))
    }

    /// Goes on from each outcome of another call.
    pub fn after(
        &mut self,
        outcomes: Outcomes,
        mut case: impl FnMut(&mut Self, Value) -> Modelled,
    ) -> Modelled {
        let before = self.state.clone();
        for (state, value) in outcomes {
            self.state = state;
            case(self, value)?;
        }
        self.state = before;
        Some(())
    }

    /// Adds to each outcome that has been described. `more` gets its result.
    pub fn amend(&mut self, mut more: impl FnMut(&mut Self, &Value) -> Modelled) {
        for (state, value) in std::mem::take(&mut self.outcomes) {
            self.state = state;
            more(self, &value);
            self.gives(value);
        }
    }

    pub fn gives(&mut self, value: Value) -> Modelled {
        self.outcomes.push((self.state.clone(), value));
        Some(())
    }

    pub fn gives_int(&mut self, term: impl Into<Linear>) -> Modelled {
        self.gives(Value::int(term))
    }

    pub fn gives_bool(&mut self, formula: Formula) -> Modelled {
        let flag = self.math().truth(&formula);
        self.gives_int(flag)
    }

    /// A `bool` that is true only if the condition holds.
    pub fn gives_true_only_if(&mut self, condition: Formula) -> Modelled {
        let flag = self.within(Interval::BOOL, |flag| flag.ge(1).implies(condition));
        self.gives_int(flag)
    }

    pub fn gives_any(&mut self) -> Modelled {
        let result = self.result;
        let value = self.memory.fresh(result);
        self.gives(value)
    }

    /// A collection or slice of this length.
    pub fn gives_len(&mut self, len: impl Into<Linear>) -> Modelled {
        let ty = self.types().referent(self.result).id;
        let value = self.memory.sequence(ty, len);
        let value = self.behind(self.result, value);
        self.gives(value)
    }

    /// A value of type `ty` that is, or is a new `&mut` to, the given one.
    pub fn behind(&mut self, ty: TyId, value: Value) -> Value {
        let Class::Borrow(target) = self.types().class(ty) else { return value };
        let pointer = self.memory.fresh_var(ty);
        self.state.set(Root::Heap(pointer), target, value);
        Value::Unknown(pointer)
    }

    /// The first argument's item at this index, as the result type has it: a `&mut` or a value.
    pub fn item(&mut self, index: &Linear) -> Option<Value> {
        let (sequence, ty) = self.arg(0)?;
        let item = self.types().item(ty)?;
        if matches!(self.types().get(self.result).kind, TypeKind::Ref(Mutability::Mutable, _)) {
            return Some(self.place(0)?.then(Key::item(index), item).into_value());
        }
        Some(self.memory.part(&sequence, Key::item(index), item))
    }

    /// Wraps what `case` gives in a variant of the result type.
    pub fn variant(
        &mut self,
        variant: usize,
        case: impl FnOnce(&mut Self) -> Modelled,
    ) -> Modelled {
        let (ty, first) = (self.result, self.outcomes.len());
        self.result = self.types().field(ty, variant, 0)?;
        let described = case(self);
        self.result = ty;
        for (_, value) in &mut self.outcomes[first..] {
            *value = self.memory.variant(ty, variant, [value.clone()]);
        }
        described
    }

    pub fn some(&mut self, case: impl FnOnce(&mut Self) -> Modelled) -> Modelled {
        self.variant(1, case)
    }

    pub fn none(&mut self) -> Modelled {
        let result = self.result;
        let none = self.memory.variant(result, 0, []);
        self.gives(none)
    }

    pub fn ok(&mut self, case: impl FnOnce(&mut Self) -> Modelled) -> Modelled {
        self.variant(0, case)
    }

    pub fn err(&mut self, case: impl FnOnce(&mut Self) -> Modelled) -> Modelled {
        self.variant(1, case)
    }

    /// The standard library's type behind an argument's references.
    pub fn std_type(&self, index: usize) -> Option<Std> {
        self.types().referent(self.args.get(index)?.1).ty.std_id()
    }
}
