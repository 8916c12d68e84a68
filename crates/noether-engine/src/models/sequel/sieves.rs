//! A `filter` that marks the items which it lets through.
//!
//! ```text
//! todo.extend(edges[u].iter().filter(|&&v| seen.insert(v)));
//! ```
//!
//! Nobody can look at `seen` until the iterator is gone. By then it has lost as much room as the
//! iterator has given items, if no call of the closure makes room and each `true` takes some.

use crate::ir::TyId;
use crate::logic::Linear;
use crate::memory::{Address, Memory, State, Value};
use crate::models::Call;
use crate::models::iter::wrapped;
use crate::models::keys::decide_keys;
use crate::models::provenance::Sequel;
use crate::models::provenance::stays_with;
use crate::models::provenance::trial;
use crate::models::provenance::yields;
use crate::solver::Effort;
use crate::std_items::f::Iterator as It;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

pub(super) fn follow(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    match id {
        It::filter => filter(sequel),
        It::cloned => {
            let given = sequel.call.args[0].0.get(&Key::LEN)?.clone();
            (sequel.call.std_type(0) == Some(Std::Filter)).then_some(())?;
            for (_, copies) in sequel.outcomes.iter_mut().filter(|it| it.1.listed().is_empty()) {
                *copies = copies.with(Key::LEN, given.clone());
            }
            Some(())
        }
        f::Extend::extend => extend(sequel),
        _ => None,
    }
}

fn filter(sequel: &mut Sequel) -> Option<()> {
    let call = &mut sequel.call;
    let ((closure, ty), source) = (call.args.get(1)?.clone(), call.arg(0)?);
    let mut lent = Vec::new();
    call.memory.each_borrow(&closure, ty, &mut |_, extent| lent.push(extent.address));
    (!lent.is_empty() && stays_in_sight(call)).then_some(())?;
    let mut trial = trial(call, yields(call.memory, &source))?;
    trial.outcomes.iter_mut().for_each(|outcome| decide_keys(call.memory, &mut outcome.0));
    for place in lent {
        let Some(before) = room(call.memory, &trial.before, &place) else { continue };
        let pays = trial.outcomes.iter().all(|(state, (answer, ty))| {
            let answer = call.memory.as_int(answer, *ty);
            room(call.memory, state, &place).is_some_and(|after| {
                state.facts.entails(
                    &call.memory.symbols,
                    &(after + answer).le(&before),
                    Effort::Normal,
                )
            })
        });
        let first = room(call.memory, &call.state, &place)?;
        for (state, iterator) in sequel.outcomes.iter_mut().filter(|_| pays) {
            let last = room(call.memory, state, &place)? + call.memory.len(iterator, call.result);
            state.facts.add(&call.memory.symbols, &last.le(&first));
        }
    }
    Some(())
}

/// The keys that a set lacks, or the flags of a slice that are not set.
fn room(memory: &mut Memory, state: &State, place: &Address) -> Option<Linear> {
    let (value, ty) = (memory.read(state, place), place.ty());
    if memory.types.is_keyed(ty) {
        return Some(memory.quantity(&value, ty, Quantity::Room));
    }
    memory.types.item(ty).filter(|&item| memory.types.is_markable(item))?;
    Some(memory.len(&value, ty) - memory.quantity(&value, ty, Quantity::Marks))
}

/// Whether the iterator goes to no code that could catch a panic in the middle of the closure.
fn stays_in_sight(call: &Call) -> bool {
    stays_with(call, |id| match id {
        It::copied | It::cloned | It::map | f::IntoIterator::into_iter => Some(true),
        It::next | f::Extend::extend => Some(false),
        _ => None,
    })
}

/// A worklist gets no more items than a filter gives.
fn extend(sequel: &mut Sequel) -> Option<()> {
    let (types, call) = (sequel.call.types(), &mut sequel.call);
    let ((list, ty), place) = (call.arg(0)?, call.place(0)?);
    let mut source: (Value, TyId) = call.args.get(1)?.clone();
    while let Some(inner) = wrapped(types, source.1) {
        source = (source.0.get(&Key::Inner)?.clone(), inner);
    }
    let is_filter =
        matches!(types.get(source.1).std_id(), Some(Std::Filter | Std::Map | Std::Cloned));
    let Value::Int(given) = source.0.get(&Key::LEN).filter(|_| is_filter)? else { return None };
    let most = call.memory.len(&list, ty) + given;
    for (state, _) in sequel.outcomes.iter_mut().filter(|_| types.item(ty).is_some()) {
        let longer = call.memory.read(state, &place);
        let len = call.memory.len(&longer, ty);
        state.facts.add(&call.memory.symbols, &len.le(&most));
    }
    Some(())
}
