//! The methods that skip items until one will do.

use super::step::{End, Iter};
use crate::logic::Formula;
use crate::memory::Value;
use crate::models::predicate::{first_answer, predicate};
use crate::models::{Call, Modelled};
use crate::std_items::f::{DoubleEndedIterator as Back, Iterator as It};
use crate::std_items::{StdFn, f};

pub(super) fn search(call: &mut Call, id: StdFn, iter: &Iter) -> Modelled {
    let end = if matches!(id, Back::rfind | It::rposition | Back::nth_back) {
        End::Back
    } else {
        End::Front
    };
    let most = iter.most_items(call);
    let [first_fails, first_passes] = match id {
        It::position => about_first(call, iter),
        _ => [Formula::TRUE, Formula::TRUE],
    };
    call.maybe(|call| {
        call.given(most.as_ref().map_or(Formula::TRUE, |most| most.le(0) | first_fails.clone()));
        let rest = iter.skipped(call)?;
        call.update(rest.value)?;
        match id {
            It::any | It::all => call.gives_int(i128::from(id == It::all)),
            _ => call.none(),
        }
    })?;
    call.maybe(|call| {
        let skipped = iter.skipped(call)?;
        skipped.step(call, end, &mut |call, rest, item| {
            let Some(item) = item else { return Some(()) };
            call.update(rest)?;
            match id {
                It::any | It::all => call.gives_int(i128::from(id == It::any)),
                It::position | It::rposition => {
                    let index = call.such_that(|index| {
                        most.as_ref().map_or(Formula::TRUE, |most| index.lt(most))
                    });
                    call.given(
                        (index.ge(1) | first_passes.clone()) & (index.le(0) | first_fails.clone()),
                    );
                    call.some(|call| call.gives_int(index))
                }
                // Anyone else's `find` may ignore its predicate.
                It::find | Back::rfind if iter.is_exact(call.types()) => accepted(call, item),
                It::find_map => call.some(Call::gives_any),
                _ => call.some(|call| call.gives(item)),
            }
        })
    })
}

/// What follows if the iterator has a first item and the second argument says `false` or `true` of it.
pub(super) fn about_first(call: &mut Call, iter: &Iter) -> [Formula; 2] {
    let mut answers = [Formula::TRUE, Formula::TRUE];
    if iter.is_exact(call.types()) {
        let before = call.state.facts.clone();
        iter.step(call, End::Front, &mut |call, _, item| {
            if let Some(item) = item {
                let known = Formula::all(call.state.facts.beyond(&call.memory.symbols, &before));
                answers = first_answer(call, &item).map(|answer| known.clone() & answer);
            }
            Some(())
        });
    }
    answers
}

/// `Some(item)`, where the predicate in the second argument gave `true` for it.
fn accepted(call: &mut Call, item: Value) -> Modelled {
    let give = |call: &mut Call| call.some(|call| call.gives(item.clone()));
    let Some(predicate) = predicate(call, f::FnMut::call_mut) else { return give(call) };
    let (closure, ty) = call.args.get(1)?.clone();
    call.memory.clobber(&mut call.state);
    // A `move` closure may have changed what it owns on the way to this item.
    let changes_itself =
        call.types().fields(ty).iter().any(|capture| !call.types().shape(capture.2).frozen);
    let closure = if changes_itself { call.memory.fresh(ty) } else { closure };
    predicate.ask(call, closure, &item, |call, is_true| call.when(is_true, give))
}
