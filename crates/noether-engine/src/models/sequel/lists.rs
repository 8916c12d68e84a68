//! Sequences that serve as sets, and the lengths of iterators over collections.
//!
//! ```text
//! if !seen.contains(&next) { seen.push(next); todo.push(next) }
//! ```

use crate::ir::TyId;
use crate::logic::{Interval, Linear};
use crate::memory::{Types, Value};
use crate::models::keys;
use crate::models::provenance::Sequel;
use crate::solver::Effort;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Node, Quantity};

pub(super) fn follow(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    match id {
        f::slice::contains | f::VecDeque::contains => {
            let (list, ty, has) = has_argument(sequel)?;
            let has = sequel.call.memory.number(&list, ty, has);
            sequel.call.memory.focus.has_listed_sets = true;
            sequel.state(|_, result| match result {
                Value::Int(answer) => Some(answer.equals(&has)),
                _ => None,
            });
            Some(())
        }
        f::Vec::push | f::VecDeque::push_back => push(sequel),
        _ => bound_length(sequel, id),
    }
}

/// The list, its type, and the part that says whether it holds the second argument.
fn has_argument(sequel: &mut Sequel) -> Option<(Value, TyId, Key)> {
    let ((list, ty), item) = (sequel.call.arg(0)?, sequel.call.arg(1)?);
    keys::has_plain(sequel.call.types(), item.1, &[f::PartialEq::eq]).then_some(())?;
    // No list is ever found to hold a NaN.
    (!sequel.call.types().holds_float(item.1)).then_some(())?;
    Some((list, ty, Key::Has(keys::numbers(sequel.call.memory, &item)?)))
}

/// An item that the list was found to lack takes up room, as in a set.
fn push(sequel: &mut Sequel) -> Option<()> {
    let (list, ty, has) = has_argument(sequel)?;
    let call = &mut sequel.call;
    let has = Linear::from(call.memory.symbols.lookup(&Node::Part(list.base()?, has))?);
    call.state.facts.entails(&call.memory.symbols, &has.le(0), Effort::Normal).then_some(())?;
    let (item, place) = (call.arg(1)?, call.place(0)?);
    let (foreign, room) =
        (keys::foreign(call, &item), call.memory.quantity(&list, ty, Quantity::Room));
    let used = call.memory.symbols.fresh_int(Interval::BOOL);
    for (state, _) in sequel.outcomes.iter_mut() {
        state.facts.add(&call.memory.symbols, &((&used + &foreign).ge(1) & room.ge(&used)));
        let longer = call
            .memory
            .read(state, &place)
            .with(Key::Of(Quantity::Room), Value::Int(&room - &used));
        call.memory.write(state, &place, longer);
    }
    Some(())
}

/// An iterator over one collection gives no more items than the memory holds.
fn bound_length(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let (types, (_, ty)) = (sequel.call.types(), sequel.call.arg(0)?);
    let is_optional = types.get(ty).std_module() == Some(Std::option);
    let collection = match id {
        f::Iterator::flatten if is_optional => {
            types.program.associated_type(ty, f::Iterator::Item.path())?
        }
        _ if types.is_keyed(ty) && (id.walks_items() || id == f::IntoIterator::into_iter) => ty,
        _ => return None,
    };
    let most = most_items(types, collection)?;
    sequel.state(|call, result| Some(call.memory.len(result, call.result).le(most)));
    Some(())
}

fn most_items(types: &Types, collection: TyId) -> Option<i128> {
    let shape = types.shape(collection);
    let key = || shape.ty.std().filter(|_| types.is_keyed(collection))?.args.first().copied();
    let size = types.get(types.item(collection).or_else(key)?).size.filter(|&size| size > 0)?;
    // Huge items must not make the end of memory look like a small bound.
    Some((Interval::of(types.usize).hi / i128::from(size)).max(2 * types.small()))
}
