//! The methods that skip items until one will do.

use super::cut::Keep;
use super::gather::give_some;
use super::kind::is_inert;
use super::members;
use super::pieces::Pieces;
use super::step::{End, Iter};
use crate::limits;
use crate::logic::Formula;
use crate::models::predicate::Closure;
use crate::models::{Call, Modelled};
use crate::std_items::StdFn;
use crate::std_items::f::{DoubleEndedIterator as Back, Iterator as It};

pub(super) fn search(call: &mut Call, id: StdFn, iter: &Iter) -> Modelled {
    let is_backwards = matches!(id, Back::rfind | It::rposition | Back::nth_back);
    let end = if is_backwards { End::Back } else { End::Front };
    if matches!(id, It::nth | Back::nth_back) && is_followed(call, iter, end) {
        return nth(call, iter, end);
    }
    let most = iter.most_items(call);
    let test = Closure::argument(call).filter(|_| iter.is_trusted(call));
    let [first_fails, first_passes] = match id {
        It::position => iter.about_first(call, test.clone()),
        _ => [Formula::TRUE, Formula::TRUE],
    };
    let is_decided_by = id == It::any;
    let members = test.as_ref().filter(|_| matches!(id, It::any | It::all));
    let members = members.and_then(|test| members::tested(call, iter, test, is_decided_by));
    let [none_decides, one_decides] = members.unwrap_or([Formula::TRUE, Formula::TRUE]);
    call.when(none_decides, |call| {
        call.given(most.as_ref().map_or(Formula::TRUE, |most| most.le(0) | first_fails.clone()));
        let rest = iter.exhausted(call)?;
        call.update(rest.value)?;
        match id {
            It::any | It::all => call.gives_int(i128::from(!is_decided_by)),
            _ => call.none(),
        }
    })?;
    call.when(one_decides, |call| {
        let mut skipped = iter.skipped(call)?;
        if matches!(id, It::any | It::all | It::position | It::rposition) {
            skipped = skipped.without_recipe(call);
        }
        skipped.step(call, end, &mut |call, rest, item| {
            let Some(item) = item else { return Some(()) };
            call.update(rest)?;
            match (id, &test) {
                (It::any | It::all, _) => call.gives_int(i128::from(is_decided_by)),
                (It::position | It::rposition, _) => {
                    let index = call.such_that(|index| {
                        most.as_ref().map_or(Formula::TRUE, |most| index.lt(most))
                    });
                    call.given(
                        (index.ge(1) | first_passes.clone()) & (index.le(0) | first_fails.clone()),
                    );
                    call.some(|call| call.gives_int(index))
                }
                (It::find | Back::rfind, Some(test)) => {
                    test.later(call).ask(call, &item, |call, is_true| {
                        call.when(is_true, |call| give_some(call, item.clone()))
                    })
                }
                (It::find_map, Some(test)) => test.later(call).if_some(call, &item, give_some),
                (It::find_map, None) => call.some(Call::gives_any),
                _ => give_some(call, item),
            }
        })
    })
}

/// Whether it is known which item `nth` gives.
fn is_followed(call: &mut Call, iter: &Iter, end: End) -> bool {
    let is_near = call
        .int(1)
        .and_then(|it| it.as_constant())
        .is_some_and(|skipped| skipped < limits::FOLLOWED_PIECES && end == End::Front);
    iter.is_exact(call.types())
        || (is_near && iter.recipe(call).is_some_and(|it| Pieces::of(call, iter, &it).is_some()))
}

fn nth(call: &mut Call, iter: &Iter, end: End) -> Modelled {
    let count = call.int(1)?;
    if !iter.is_exact(call.types()) {
        return step_past(call, iter, iter, end, count.as_constant()?);
    }
    call.is_pure = is_inert(call.types(), iter.ty);
    let rest = iter.cut(call, end, &count, Keep::Others)?;
    step_past(call, iter, &rest, end, 0)
}

/// Gives the item after `count` others of `rest`, which is what is left of `iter`.
fn step_past(call: &mut Call, iter: &Iter, rest: &Iter, end: End, count: i128) -> Modelled {
    rest.step(call, end, &mut |call, rest, item| match item {
        Some(_) if count > 0 => step_past(call, iter, &iter.moved_to(rest), end, count - 1),
        Some(item) => call.update(rest).and_then(|()| give_some(call, item)),
        None => {
            let rest = iter.exhausted(call)?;
            call.update(rest.value).and_then(|()| call.none())
        }
    })
}

impl Iter {
    /// What follows if it has a first item, and the test then says `false` or `true` of that.
    pub fn about_first(&self, call: &mut Call, test: Option<Closure>) -> [Formula; 2] {
        let mut answers = [Formula::TRUE, Formula::TRUE];
        if let Some(test) = test.filter(|_| self.is_exact(call.types())) {
            let before = call.state.facts.clone();
            self.step(call, End::Front, &mut |call, _, item| {
                if let Some(item) = item {
                    let known = call.state.facts.beyond(&call.memory.symbols, &before);
                    let known = Formula::all(known);
                    answers = test.answers(call, &item).map(|answer| known.clone() & answer);
                }
                Some(())
            });
        }
        answers
    }
}
