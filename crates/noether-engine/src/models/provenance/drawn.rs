//! Which values are [drawn](crate::memory::Focus), through the functions of std that pass items on.
//!
//! ```text
//! for need in needs.get(&name).into_iter().flatten() { queue.push_back(need.clone()) }
//! ```
//!
//! `needs` is fixed, so what it holds is drawn. So are the items of an iterator over that, and those
//! of a worklist that gets no others.

use super::Sequel;
use super::trials::trial;
use crate::ir::TyId;
use crate::limits;
use crate::memory::{Class, Memory, Trait, Types, Value};
use crate::models::Call;
use crate::models::iter::wrapped;
use crate::models::keys::{has_plain, is_flat};
use crate::models::shapes::is_sequence;
use crate::std_items::f::{BinaryHeap as Heap, Iterator as It, VecDeque as Deque};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::Key;

/// All that a symbol has to be told, in order to stand for this value.
pub(crate) fn traits(memory: &Memory, value: &Value, ty: TyId) -> Vec<Trait> {
    let mut all = Vec::new();
    if memory.focus.since.is_some() {
        let spots = spots(memory.types, ty, limits::DRAWN_DEPTH).into_iter();
        all.extend(spots.filter(|it| memory.is_drawn(value, Some(ty), it)).map(Trait::Drawn));
    }
    if let Some(base) = value.base() {
        all.extend(memory.traits(base).iter().find(|it| **it == Trait::Yields).cloned());
        all.extend(memory.levels(base).map(|(first, blank)| Trait::Levels(first, blank)));
    }
    all
}

/// The ways to the parts that make up a value.
fn leaves(types: &Types, ty: TyId, depth: usize) -> Vec<(Vec<Key>, TyId)> {
    let fields = types.fields(ty);
    if depth == 0 || !is_flat(types, ty) || fields.len() > limits::TABLE_COLUMNS {
        return vec![(Vec::new(), ty)];
    }
    let below = |(variant, index, field)| {
        let step = [Key::field(variant, index)];
        leaves(types, field, depth - 1)
            .into_iter()
            .map(move |(way, ty)| ([&step, &way[..]].concat(), ty))
    };
    fields.into_iter().flat_map(below).collect()
}

/// The ways to those parts, and to what they hold in turn.
fn spots(types: &Types, ty: TyId, depth: usize) -> Vec<Vec<Key>> {
    let mut all = Vec::new();
    for (way, ty) in leaves(types, ty, depth) {
        let item = types.item(ty).map(|item| (Key::item(0), item));
        let inner = item.or_else(|| Some((Key::Inner, wrapped(types, ty)?)));
        if let Some((step, inner)) = inner.filter(|_| depth > way.len()) {
            let below = spots(types, inner, depth - way.len() - 1).into_iter();
            all.extend(below.map(|rest| [&way, std::slice::from_ref(&step), &rest].concat()));
        }
        all.extend((!types.holds_borrow(ty)).then_some(way));
    }
    all
}

/// Whether all of the part that lies these steps down, and has type `part`, is drawn.
fn is_all_drawn(memory: &Memory, (value, ty): &(Value, TyId), steps: &[Key], part: TyId) -> bool {
    let is_drawn = |way: &[Key]| memory.is_drawn(value, Some(*ty), &[steps, way].concat());
    !memory.types.holds_borrow(part)
        && leaves(memory.types, part, limits::DRAWN_DEPTH).iter().all(|leaf| is_drawn(&leaf.0))
}

/// Whether it is one of std's own, so that iterating it gives its parts.
fn is_collection(types: &Types, ty: TyId) -> bool {
    let is_option = matches!(types.shape(ty).ty.std_id(), Some(Std::Option | Std::Result));
    is_option || types.is_keyed(ty) || types.item(ty).is_some() || is_sequence(types, ty)
}

/// Whether a collection or an iterator gives only drawn items.
pub(in crate::models) fn yields(memory: &Memory, source: &(Value, TyId)) -> bool {
    let (types, ty) = (memory.types, source.1);
    source.0.base().is_some_and(|base| memory.traits(base).contains(&Trait::Yields))
        || match types.item(ty) {
            Some(item) => is_all_drawn(memory, source, &[Key::item(0)], item),
            None => is_collection(types, ty) && is_all_drawn(memory, source, &[], ty),
        }
}

/// The ways from an item of type `item` to the parts that are drawn in all that a source gives.
fn drawn_in(memory: &Memory, source: &(Value, TyId), item: TyId) -> Vec<Vec<Key>> {
    let mut ways = spots(memory.types, item, limits::DRAWN_DEPTH - 1);
    if !yields(memory, source) {
        let own = memory.types.item(source.1).is_some();
        let step = [Key::item(0)];
        ways.retain(|way| {
            own && memory.is_drawn(&source.0, Some(source.1), &[&step, &way[..]].concat())
        });
    }
    ways
}

fn of_items(ways: Vec<Vec<Key>>) -> Vec<Trait> {
    ways.into_iter().map(|way| Trait::Drawn([&[Key::item(0)], &way[..]].concat())).collect()
}

/// Gives the values that a call has made the traits that they have from its arguments.
pub(in crate::models) fn pass_on(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let (source, types) = (sequel.call.arg(0)?, sequel.call.types());
    if let Some(item) = types.item(source.1).filter(|_| is_worklist(types, source.1))
        && change_worklist(sequel, id, &source, item).is_some()
    {
        return Some(());
    }
    let memory = &*sequel.call.memory;
    let yielded = || types.program.associated_type(source.1, It::Item.path());
    let is_passed = match id {
        f::vec::from_array | f::From::from | f::slice::to_vec | f::Clone::clone | It::collect => {
            let item = types
                .item(sequel.call.result)
                .filter(|_| is_worklist(types, sequel.call.result))?;
            // A `Clone`, or an `impl` for the caller's type, could make any item.
            let is_moved = matches!(id, It::collect | f::vec::from_array)
                || (types.is_plain(source.1) && types.item(source.1).is_some());
            let ways = is_moved.then(|| drawn_in(memory, &source, item))?;
            return sequel.tell_result(&of_items(ways));
        }
        f::IntoIterator::into_iter => is_collection(types, source.1) && yields(memory, &source),
        _ if id.walks_items() || id.keeps_items() => yields(memory, &source),
        It::cloned => has_plain(types, yielded()?, &[f::Clone::clone]) && yields(memory, &source),
        It::flatten => is_collection(types, yielded()?) && yields(memory, &source),
        It::chain => {
            let other = sequel.call.args.get(1)?;
            yields(memory, &source) && yields(memory, other)
        }
        It::map | It::filter_map | It::map_while | It::flat_map => {
            maps_to_drawn(&mut sequel.call, &source, id == It::flat_map)?
        }
        _ if id.picks_item()
            && yields(memory, &source)
            && !types.holds_borrow(sequel.call.result) =>
        {
            sequel.tell_receiver(&[Trait::Yields]);
            return sequel.tell_payload(&[Trait::Drawn(Vec::new())]);
        }
        _ => false,
    };
    // Behind a `&mut` an adaptor could outlast a change to its iterator.
    (is_passed && !matches!(types.class(sequel.call.args[0].1), Class::Borrow(_)))
        .then(|| sequel.tell_result(&[Trait::Yields]))?
}

fn is_worklist(types: &Types, ty: TyId) -> bool {
    matches!(types.shape(ty).ty.std_id(), Some(Std::Vec | Std::VecDeque | Std::BinaryHeap))
}

fn change_worklist(sequel: &mut Sequel, id: StdFn, list: &(Value, TyId), item: TyId) -> Option<()> {
    let ways = |sequel: &Sequel| drawn_in(sequel.call.memory, list, item);
    let (last, last_ty) = sequel.call.args.last()?.clone();
    let kept = match id {
        f::Vec::push | Heap::push | Deque::push_back | Deque::push_front => {
            let mut ways = ways(sequel);
            ways.retain(|way| sequel.call.memory.is_drawn(&last, Some(last_ty), way));
            ways
        }
        f::Extend::extend | f::Vec::append | Deque::append | Heap::append => {
            let others = sequel.call.arg(1)?;
            let added = drawn_in(sequel.call.memory, &others, item);
            ways(sequel).into_iter().filter(|way| added.contains(way)).collect()
        }
        f::Vec::pop | Heap::pop | Deque::pop_back | Deque::pop_front => {
            let ways = ways(sequel);
            sequel.tell_payload(&ways.iter().cloned().map(Trait::Drawn).collect::<Vec<_>>());
            ways
        }
        _ => return None,
    };
    sequel.tell_receiver(&of_items(kept))
}

/// Whether the closure in the second argument makes something drawn of each item of the source.
fn maps_to_drawn(call: &mut Call, source: &(Value, TyId), is_flat: bool) -> Option<bool> {
    let trial = trial(call, yields(call.memory, source))?;
    Some(trial.outcomes.iter().all(|(_, made)| match is_flat {
        true => yields(call.memory, made),
        false => is_all_drawn(call.memory, made, &[], made.1),
    }))
}
