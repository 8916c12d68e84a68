//! The tests that a caller passes to a search.
//!
//! ```text
//! if c.is_alphabetic() { rest = rest.trim_start_matches(char::is_alphabetic) }
//! ```
//!
//! That makes progress because the search puts to the first item the test that it has just passed.

use super::{Call, Modelled};
use crate::ir::{AdtKind, FnId, TyId, TypeKind};
use crate::limits;
use crate::logic::Formula;
use crate::memory::Value;
use crate::std_items::{StdFn, f};
use crate::symbols::Key;

/// A closure that is given a reference to an item and answers with a `bool`.
pub(super) struct Predicate {
    callee: FnId,
    /// The types of the answer, the closure as it is passed, and the tuple of arguments.
    types: [TyId; 3],
}

/// The second argument, if it is a function or a closure that changes nothing outside itself but cells.
pub(super) fn predicate(call: &mut Call, method: StdFn) -> Option<Predicate> {
    let (ty, types) = (call.args.get(1)?.1, call.types());
    let is_closure = types.get(ty).adt().is_some_and(|adt| adt.kind == AdtKind::Closure)
        || matches!(types.get(ty).kind, TypeKind::Function(_));
    let callee = types
        .program
        .method(ty, method.path())
        .filter(|_| is_closure && !types.holds_borrow(ty))?;
    let body = call.site.code.flow(callee)?.body.clone();
    let [answer, closure, args, ..] = &body.locals[..] else { return None };
    (body.arg_count == 2 && !call.types().holds_borrow(args.ty))
        .then_some(Predicate { callee, types: [answer.ty, closure.ty, args.ty] })
}

impl Predicate {
    pub fn ask(
        &self,
        call: &mut Call,
        closure: Value,
        item: &Value,
        mut then: impl FnMut(&mut Call, Formula) -> Modelled,
    ) -> Modelled {
        let [answer_ty, closure_ty, args_ty] = self.types;
        let args = [
            (call.behind(closure_ty, closure), closure_ty),
            (Value::record([item.clone()]), args_ty),
        ];
        let outcomes = call.invoke(self.callee, &args, answer_ty);
        call.after(outcomes, |call, answer| {
            let answer = call.memory.as_int(&answer, answer_ty);
            let is_true = call.memory.symbols.holds(&answer);
            then(call, is_true)
        })
    }
}

/// What follows if the second argument, on its first call, says `false` or `true` of this item.
pub(super) fn first_answer(call: &mut Call, item: &Value) -> [Formula; 2] {
    let mut cases = [Vec::new(), Vec::new()];
    let before = call.state.facts.clone();
    let asked = predicate(call, f::FnMut::call_mut).and_then(|predicate| {
        predicate.ask(call, call.args[1].0.clone(), item, |call, is_true| {
            let known = Formula::all(call.state.facts.beyond(&call.memory.symbols, &before));
            cases[0].push(known.clone() & !&is_true);
            cases[1].push(known & is_true);
            Some(())
        })
    });
    cases.map(|cases| {
        asked
            .map(|()| Formula::any(cases))
            .filter(|it| it.size() <= limits::PREDICATE_ATOMS)
            .unwrap_or(Formula::TRUE)
    })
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
