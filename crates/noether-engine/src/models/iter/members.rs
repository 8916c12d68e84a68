//! What `any` and `all` tell about the members of a sequence.
//!
//! ```text
//! fn at(&self, kinds: &[Token]) -> bool { kinds.iter().any(|kind| kind == self.peek()) }
//! while !self.at(&[Token::Comma, Token::End]) { self.pos += 1 }
//! ```
//!
//! The summary of `at` cannot list the items, which only its caller knows. So it says that a number
//! which would have decided the search, here the variant `End`, is not among them.

use super::step::Iter;
use crate::limits;
use crate::logic::{Formula, Linear, Var};
use crate::memory::{Class, Value};
use crate::models::Call;
use crate::models::predicate::Closure;
use crate::std_items::Std;
use crate::symbols::{Key, Quantity};

/// What follows if the test gives `answer` for no item of the iterator, and if it does for one.
pub(super) fn tested(
    call: &mut Call,
    iter: &Iter,
    test: &Closure,
    answer: bool,
) -> Option<[Formula; 2]> {
    let (items, ty) = super::kind::items(call, &iter.value, iter.ty)?;
    let item_ty = call.types().item(ty)?;
    let is_enum = call.types().class(item_ty) == Class::Enum;
    let is_numbered = is_enum || matches!(call.types().class(item_ty), Class::Int(_));
    let is_view =
        matches!(call.types().get(ty).std_id(), Some(Std::SliceIter | Std::ArrayIntoIter));
    (is_view && iter.is_exact(call.types()) && !call.types().holds_borrow(item_ty)).then_some(())?;
    (is_numbered || call.types().is_text(item_ty)).then_some(())?;

    let (test, start) = (test.later(call), call.memory.symbols.now());
    let index = call.such_that(|_| Formula::TRUE);
    let item = call.memory.part(&items, Key::item(&index), item_ty);
    let decides = test.answers(call, &item)[usize::from(answer)].clone();
    if !is_numbered {
        return Some([Formula::TRUE, decides]);
    }
    let own = match is_enum {
        true => call.memory.quantity(&item, item_ty, Quantity::Tag),
        false => call.memory.as_int(&item, item_ty),
    };
    let whole = items.get(&Key::Whole)?;
    let has = |call: &mut Call, number: &Linear| call.memory.has_number(whole, ty, number);
    let mut numbers = Vec::new();
    equated(call, &decides, own.as_var()?, &mut numbers);
    numbers.retain(|it| it.vars().all(|var| call.memory.symbols.is_older(var, start)));
    numbers.sort_by_key(|number| number.terms.len());
    // An iterator that has moved on has not tested every member of the whole.
    if call.memory.len(&items, ty) != call.memory.len(whole, ty) {
        numbers.clear();
    }
    let none_decides = numbers.iter().take(limits::TESTED_MEMBERS).map(|number| {
        let member = match is_enum {
            true => call.memory.fresh(item_ty).with(Key::TAG, Value::int(number)),
            false => Value::int(number),
        };
        let goes_on = test.answers(call, &member)[usize::from(!answer)].clone();
        has(call, number).implies(goes_on)
    });
    let none_decides = Formula::all(none_decides.collect::<Vec<_>>());
    Some([none_decides, has(call, &own) & decides])
}

/// Adds the terms that some case of the formula makes equal to the variable. They are only guesses.
fn equated(call: &Call, formula: &Formula, var: Var, found: &mut Vec<Linear>) {
    let range = call.memory.symbols[var].range;
    let (mut lower, mut upper) = (vec![range.lo.into()], vec![range.hi.into()]);
    for part in formula.conjuncts() {
        match part {
            Formula::Atom(term) if term.coefficient(var) == 1 => {
                lower.push(Linear::from(var) - term)
            }
            Formula::Atom(term) if term.coefficient(var) == -1 => upper.push(term + var),
            Formula::Any(cases) => cases.iter().for_each(|case| equated(call, case, var, found)),
            _ => {}
        }
    }
    for bound in lower {
        if upper.contains(&bound) && !found.contains(&bound) {
            found.push(bound);
        }
    }
}
