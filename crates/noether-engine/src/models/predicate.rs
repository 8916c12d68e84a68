//! The tests that a caller passes to a search.
//!
//! ```text
//! if c.is_alphabetic() { rest = rest.trim_start_matches(char::is_alphabetic) }
//! ```
//!
//! That makes progress because the search puts to the first item the test that it has just passed.

pub(super) mod equality;
pub(super) mod pattern;

use super::{Call, Modelled};
use crate::ir::{AdtKind, FnId, TyId, TypeKind};
use crate::limits;
use crate::logic::Formula;
use crate::memory::{Address, Extent, Root, Value};
use crate::std_items::{StdFn, f};
use crate::symbols::Key;

/// A function, or a closure that changes nothing outside itself but cells, that is given one item.
#[derive(Clone)]
pub(super) struct Closure {
    value: Value,
    ty: TyId,
    callee: FnId,
    /// The types of the answer, the closure as it is passed, and the tuple of arguments.
    types: [TyId; 3],
}

impl Closure {
    pub fn of(call: &mut Call, value: Value, ty: TyId, method: StdFn) -> Option<Closure> {
        let types = call.types();
        let is_closure = types.get(ty).adt().is_some_and(|adt| adt.kind == AdtKind::Closure)
            || matches!(types.get(ty).kind, TypeKind::Function(_));
        (is_closure && !types.holds_borrow(ty)).then_some(())?;
        let callee = types.program.method(ty, method.path())?;
        let body = call.site.code.flow(callee)?.body.clone();
        let [answer, closure, args, ..] = &body.locals[..] else { return None };
        let is_unary = body.arg_count == 2 && types.fields(args.ty).len() == 1;
        (is_unary && !types.holds_borrow(args.ty)).then_some(())?;
        Some(Closure { value, ty, callee, types: [answer.ty, closure.ty, args.ty] })
    }

    /// The second argument, if that is an `FnMut`.
    pub fn argument(call: &mut Call) -> Option<Closure> {
        let (value, ty) = call.args.get(1)?.clone();
        Closure::of(call, value, ty, f::FnMut::call_mut)
    }

    /// The closure at any of its calls. Other code may have run by then, and a `move` closure may
    /// have changed what it owns.
    pub fn later(&self, call: &mut Call) -> Closure {
        call.memory.clobber(&mut call.state);
        let mut value = self.value.clone();
        for (variant, index, capture) in call.types().fields(self.ty) {
            if self.assigns(call, index) {
                value = value.with(Key::field(variant, index), call.memory.fresh(capture));
            }
        }
        Closure { value, ..self.clone() }
    }

    /// Whether a call may change this capture.
    fn assigns(&self, call: &mut Call, capture: usize) -> bool {
        let address = Address::new(Root::Local(0), self.ty);
        let written = call.site.code.written(self.callee, 0, Extent { address, keeps_len: false });
        let key = Key::field(0, capture);
        written.iter().any(|(it, _)| it.address.path.first().is_none_or(|step| step.0 == key))
    }

    /// Goes on with each result that it can give for the item.
    pub fn apply(
        &self,
        call: &mut Call,
        item: &Value,
        then: impl FnMut(&mut Call, Value) -> Modelled,
    ) -> Modelled {
        let [answer_ty, closure_ty, args_ty] = self.types;
        let args = [
            (call.behind(closure_ty, self.value.clone()), closure_ty),
            (Value::record([item.clone()]), args_ty),
        ];
        let outcomes = call.invoke(self.callee, &args, answer_ty);
        call.after(outcomes, then)
    }

    /// For one that gives a `bool`: goes on with the condition that it is `true`.
    pub fn ask(
        &self,
        call: &mut Call,
        item: &Value,
        mut then: impl FnMut(&mut Call, Formula) -> Modelled,
    ) -> Modelled {
        self.apply(call, item, |call, answer| {
            let answer = call.memory.as_int(&answer, self.types[0]);
            let is_true = call.memory.symbols.holds(&answer);
            then(call, is_true)
        })
    }

    /// For one that gives an `Option`: goes on with what is in a `Some`.
    pub fn if_some(
        &self,
        call: &mut Call,
        item: &Value,
        mut then: impl FnMut(&mut Call, Value) -> Modelled,
    ) -> Modelled {
        self.apply(call, item, |call, answer| {
            let is_some = call.memory.is_variant(&answer, self.types[0], 1);
            let (content, _) = call.memory.field(&answer, self.types[0], 1, 0)?;
            call.when(is_some, |call| then(call, content))
        })
    }

    /// What follows if it says `false` or `true` of the item.
    pub fn answers(&self, call: &mut Call, item: &Value) -> [Formula; 2] {
        let mut cases = [Vec::new(), Vec::new()];
        let before = call.state.facts.clone();
        let asked = self.ask(call, item, |call, is_true| {
            let known = Formula::all(call.state.facts.beyond(&call.memory.symbols, &before));
            cases[0].push(known.clone() & !&is_true);
            cases[1].push(known & is_true);
            Some(())
        });
        cases.map(|cases| {
            asked
                .map(|()| Formula::any(cases))
                .filter(|it| it.size() <= limits::PREDICATE_ATOMS)
                .unwrap_or(Formula::TRUE)
        })
    }
}

/// What follows if the second argument, on its first call, says `false` or `true` of this item.
pub(super) fn first_answer(call: &mut Call, item: &Value) -> [Formula; 2] {
    Closure::argument(call).map_or([Formula::TRUE, Formula::TRUE], |test| test.answers(call, item))
}

/// Whether any closure of this type panics when it is given an `Err`, or else, if it `may_refuse`,
/// gives `None`.
pub(super) fn stops_at_error(call: &mut Call, closure: TyId, may_refuse: bool) -> bool {
    let outcomes = (|| {
        let callee = call.types().program.method(closure, f::FnMut::call_mut.path())?;
        let body = call.site.code.flow(callee)?.body.clone();
        let [answer, closure, args, ..] = &body.locals[..] else { return None };
        let item = call.types().field(args.ty, 0, 0)?;
        let error = call.memory.fresh(call.types().field(item, 1, 0)?);
        let item = Value::record([call.memory.variant(item, 1, [error])]);
        let args = [(call.memory.fresh(closure.ty), closure.ty), (item, args.ty)];
        Some(call.invoke(callee, &args, answer.ty))
    })();
    let is_none = |answer: &Value| may_refuse && answer.get(&Key::TAG) == Some(&Value::int(0));
    outcomes.is_some_and(|outcomes| outcomes.iter().all(|outcome| is_none(&outcome.1)))
}
